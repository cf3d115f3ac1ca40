// The rule for each kind of attribute. tables.ts says which attribute is of which kind.
import { holeError } from '../errors/position.js';
import type { Problem } from '../errors/warning.js';
import { Markup } from '../values/markup.js';
import { FIELD_RULES } from './fields.js';
import { FRAMEWORK_RULES } from './frameworks/rules.js';
import { HABIT_RULES } from './habits.js';
import { LIST_RULES } from './lists.js';
import { type Encoder, eachHole, type Rule } from './parts.js';
import { attributeText } from './plain.js';
import { ruleOf, spellingBooleans } from './rule-makers.js';
import { programParts, wholeScript } from './script/index.js';
import { styleRule } from './style/attribute.js';
import { escapeText } from './text.js';
import { URL_RULES } from './url/rules.js';

/** The frame parses the value again, so anything but markup is escaped once more. */
const frameMarkup: Encoder = (value, hole, host) =>
  value instanceof Markup && host?.markupOf ? host.markupOf(value, hole) : escapeText(attributeText(value, hole, host));

const WHOLE_TAG = /<[^<>"']*(?:(?:"[^"]*"|'[^']*')[^<>"']*)*>/g;

const text = ruleOf(attributeText, true);

const STILL_ON: Problem = {
  code: 'likely-mistake',
  cause: 'got the word false, but any text switches this attribute on',
  remedy: 'Give it a boolean, not a string.',
};

/** An empty string from data is off, as in `${error && true}`. With a name, the author's own `name=""` is on. */
export function booleanRule(name?: string): Rule {
  return {
    ...text,
    takesText: false,
    whole(value, hole, host) {
      if (typeof value === 'boolean') return value;
      if (value === 'false') host?.warn(hole, STILL_ON);
      if (value) return text.whole(value, hole, host);
      return value === '' && name !== undefined && host?.isSwitchedOn?.(name) === true;
    },
  };
}

export const RULES = {
  text,
  boolean: booleanRule(),
  enumerated: spellingBooleans(text),
  // The bare name is on, as in HTML, but only the word switches off what is on by default.
  unpolySwitch: { ...text, whole: (value, hole, host) => (value === false ? 'false' : text.whole(value, hole, host)) },
  style: styleRule,
  nonce: { ...text, whole: (value, hole, host) => text.whole(value === true ? host?.nonce : value, hole, host) },

  ...LIST_RULES,
  ...FIELD_RULES,
  ...HABIT_RULES,
  ...URL_RULES,
  ...FRAMEWORK_RULES,

  handler: { ...ruleOf(wholeScript), parts: programParts },
  frame: {
    ...ruleOf(frameMarkup),
    parts(parts) {
      parts.holes.forEach((hole, index) => {
        const before = parts.texts[index];
        if (!/<(?:script|style)/i.test(before) && !/<(?![ \d=])/.test(before.replace(WHOLE_TAG, ''))) return;
        const remedy = 'Pass the frame its page as a view, srcdoc=${html`…`}, so that each hole gets its own rule.';
        throw holeError(hole, 'misplaced-hole', "is inside a tag or code of the frame's page", remedy);
      });
      return eachHole(parts, frameMarkup);
    },
  },
} satisfies Record<string, Rule>;

export type RuleName = keyof typeof RULES;
