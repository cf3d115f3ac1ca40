import { isEmpty, stringOf, wrongKind } from '../values/kinds.js';
import { Markup } from '../values/markup.js';
import { passWarningsOf, toJson } from './json.js';
import type { Encoder } from './parts.js';

/** A string, a number or a stringable as text. `null`, `undefined` and booleans are empty. */
export function scalarText(value: unknown): string | undefined {
  if (typeof value === 'string') return value;
  if (typeof value === 'number' || typeof value === 'bigint') return String(value);
  if (isEmpty(value)) return '';
  return typeof value === 'object' ? stringOf(value) : undefined;
}

/** Any value as the text of an attribute. */
export const attributeText: Encoder = (value, hole, host) => {
  if (typeof value === 'object') passWarningsOf(value, host);
  const text = scalarText(value);
  if (text !== undefined) return text;
  const written = value instanceof Markup || Array.isArray(value) ? host?.textOf?.(value, hole) : undefined;
  if (written !== undefined) return written;
  if (typeof value === 'function') throw wrongKind(value, hole, 'Call it, and pass what it returns.');
  return toJson(value, hole, host);
};

/** What an empty value means for a whole attribute: `true` is the bare name, the rest leave it out. */
export const presence = (value: null | undefined | boolean): boolean => value === true;
