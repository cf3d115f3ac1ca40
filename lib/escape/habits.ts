// What React and Preact read and a browser does not. None of it may carry an object's fields into the page.
import type { Problem } from '../errors/warning.js';
import { isEmpty } from '../values/kinds.js';
import type { Encoder, Rule } from './parts.js';
import { attributeText } from './plain.js';
import { ruleOf } from './rule-makers.js';

const IDENTITY: Problem = {
  code: 'dropped-value',
  cause: 'got an object or a function, which was left out',
  remedy: 'Remove the attribute: key and ref mean nothing on the server.',
};

const INNER_MARKUP: Problem = {
  code: 'dropped-value',
  cause: 'is no attribute, and was left out',
  remedy: 'For markup that you trust, give the element ${raw(markup)} as its content.',
};

function dropping(isDropped: (value: unknown) => boolean, problem: Problem): Rule {
  const encoder: Encoder = (value, hole, host) => {
    if (!isDropped(value)) return attributeText(value, hole, host);
    host?.warn(hole, problem);
    return '';
  };
  const rule = ruleOf(encoder);
  return {
    ...rule,
    whole(value, hole, host) {
      const text = rule.whole(value, hole, host);
      return !isDropped(value) && text;
    },
  };
}

const hasFields = (value: unknown): boolean =>
  Object(value) === value && !(value instanceof Date || value instanceof URL);

export const HABIT_RULES = {
  identity: dropping(hasFields, IDENTITY),
  innerMarkup: dropping((value) => !isEmpty(value), INNER_MARKUP),
} satisfies Record<string, Rule>;
