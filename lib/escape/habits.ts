// What React and Preact read and a browser does not. None of it may carry an object's fields into the page unnoticed.
import { argument } from '../errors/position.js';
import type { Problem } from '../errors/warning.js';
import { isEmpty } from '../values/kinds.js';
import { Markup } from '../values/markup.js';
import { Trusted } from '../values/trusted.js';
import { toJson } from './json.js';
import type { Encoder, Rule } from './parts.js';
import { attributeText, scalarText } from './plain.js';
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

function dropping(isDropped: (value: unknown) => boolean, problem: Problem, write = attributeText): Rule {
  const encoder: Encoder = (value, hole, host) => {
    if (!isDropped(value)) return write(value, hole, host);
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
  Object(value) === value && ![Date, URL, Trusted, Markup].some((kind) => value instanceof kind);

const MAY_BE_IDENTITY: Problem = {
  code: 'likely-mistake',
  cause: 'got an object, whose fields were written into the page as JSON',
  remedy: 'If it is React’s key or ref, remove it. If the element reads it, pass JSON.stringify(value).',
};

const isRecord = (value: unknown): boolean => hasFields(value) && scalarText(value) === undefined;

function hasNoText(value: unknown): boolean {
  try {
    if (isRecord(value)) toJson(value, argument('A key'));
    return false;
  } catch {
    return true;
  }
}

/** A custom element may well read an attribute of this name, so it gets all that can be written. */
const customIdentity = dropping(hasNoText, IDENTITY, (value, hole, host) => {
  if (Array.isArray(value) ? value.some(isRecord) : isRecord(value)) host?.warn(hole, MAY_BE_IDENTITY);
  return attributeText(value, hole, host);
});

export const HABIT_RULES = {
  identity: dropping(hasFields, IDENTITY),
  customIdentity,
  innerMarkup: dropping((value) => !isEmpty(value), INNER_MARKUP),
} satisfies Record<string, Rule>;
