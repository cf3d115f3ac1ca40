// The rule for each kind of attribute. tables.ts says which attribute is of which kind.
import { type Hole, holeError } from '../errors/position.js';
import { isPlainObject, wrongKind } from '../values/kinds.js';
import { Markup } from '../values/markup.js';
import { FRAMEWORK_RULES } from './frameworks/rules.js';
import { type Encoder, eachHole, type Host, type Rule } from './parts.js';
import { attributeText, scalarText } from './plain.js';
import { ruleOf, spellingBooleans } from './rule-makers.js';
import { programParts, wholeScript } from './script.js';
import { styleObject, styleParts } from './style.js';
import { escapeText } from './text.js';
import { URL_RULES } from './url-rules.js';

function classNames(value: unknown, hole: Hole, host?: Host): string {
  if (typeof value === 'string') return value;
  let names = '';
  if (Array.isArray(value)) {
    for (const item of value) {
      const name = item ? classNames(item, hole, host) : '';
      if (name) names = names ? `${names} ${name}` : name;
    }
  } else if (isPlainObject(value)) {
    for (const name of Object.keys(value)) if (value[name]) names = names ? `${names} ${name}` : name;
  } else names = value instanceof Set ? classNames([...value], hole, host) : attributeText(value, hole, host);
  return names;
}

function wholeStyle(value: unknown, hole: Hole, host?: Host): string {
  if (isPlainObject(value)) return styleObject(value, hole, host);
  if (value instanceof Markup || scalarText(value) !== undefined) return attributeText(value, hole, host);
  throw wrongKind(value, hole, 'Give it a string, css`…` or one object of properties.');
}

/** The frame parses the value again, so anything but markup is escaped once more. */
const frameMarkup: Encoder = (value, hole, host) =>
  value instanceof Markup ? attributeText(value, hole, host) : escapeText(attributeText(value, hole, host));

const WHOLE_TAG = /<[^<>"']*(?:(?:"[^"]*"|'[^']*')[^<>"']*)*>/g;

const text = ruleOf(attributeText, true);

export const RULES = {
  text,
  boolean: { ...text, takesText: false, whole: (value, hole, host) => (value ? text.whole(value, hole, host) : false) },
  enumerated: spellingBooleans(text),
  class: ruleOf(classNames, true),
  style: { ...ruleOf(wholeStyle, true), parts: styleParts },
  nonce: { ...text, whole: (value, hole, host) => text.whole(value === true ? host?.nonce : value, hole, host) },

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
