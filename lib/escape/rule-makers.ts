import { isEmpty } from '../values/kinds.js';
import { type Encoder, eachHole, type Rule } from './parts.js';
import { presence } from './plain.js';

/** A rule with the usual meaning for empty values, whose holes are encoded alike whole or in parts. */
export function ruleOf(encoder: Encoder, takesText = false): Rule {
  return {
    takesText,
    whole: (value, hole, host) => (isEmpty(value) ? presence(value) : encoder(value, hole, host)),
    parts: (parts) => eachHole(parts, encoder),
  };
}

/** Makes booleans the words `true` and `false`. */
export function spellingBooleans(rule: Rule): Rule {
  return {
    ...rule,
    whole: (value, hole, host) => (typeof value === 'boolean' ? String(value) : rule.whole(value, hole, host)),
  };
}
