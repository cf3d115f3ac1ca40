// What `...${object}` and a hole alone in a tag may hold, on elements and on components.
import { type Hole, holeError } from '../errors/position.js';
import { BOOLEAN_ATTRIBUTES } from '../escape/tables.js';
import type { Props } from '../render/walk/walk.js';
import { isBytes, isForeign, isPlainObject, isThenable, stringOf, wrongKind } from '../values/kinds.js';
import { Markup } from '../values/markup.js';

const NOTHING: Props = {};

export function spreadEntries(value: unknown, hole: Hole): Props {
  // Much quicker than asking for the prototype, and true of nearly all.
  if (value?.constructor === Object || isPlainObject(value)) return value as Props;
  if (!value || value === true) return NOTHING;
  // An instance of a data class is fine. These kinds keep their content somewhere other than their own keys.
  const hidesContent =
    typeof value !== 'object' ||
    Symbol.iterator in value ||
    value instanceof Markup ||
    isThenable(value) ||
    isBytes(value) ||
    isForeign(value) ||
    (Object.keys(value).length === 0 && stringOf(value) !== undefined);
  if (hidesContent)
    throw wrongKind(value, hole, 'Spread an object of names and values. For a Map, use Object.fromEntries.');
  return value as Props;
}

export function flagEntries(value: unknown, hole: Hole): Props {
  if (!value || value === true) return NOTHING;
  const name = typeof value === 'string' ? value.trim() : '?';
  if (name === '') return NOTHING;
  if (BOOLEAN_ATTRIBUTES.has(name.toLowerCase())) return { [name]: true };
  const remedy = 'Write name=${value}, or spread an object: ...${attributes}.';
  throw holeError(hole, 'invalid-value', 'takes only the name of a boolean attribute, such as "selected"', remedy);
}
