// Names, values and whole queries.

import type { Hole } from '../../errors/position.js';
import { isBytes, isForeign, isList, isThenable, stringOf } from '../../values/kinds.js';
import { Markup } from '../../values/markup.js';
import type { Host } from '../parts.js';
import { attributeText } from '../plain.js';

/** A character that may need encoding, in whichever part of a URL. */
export const NOT_PLAIN = /[^\w.~-]/;

export const encodeComponent = (text: string): string =>
  NOT_PLAIN.test(text) ? encodeURIComponent(text.toWellFormed()) : text;

/** The text of a value that stands straight after `name=`, before it is encoded. */
export const valueText = (value: unknown, hole: Hole, host?: Host): string =>
  typeof value === 'boolean' ? String(value) : attributeText(value, hole, host);

/** The names and values of an object, an instance of a data class or a `Map`. */
function entriesOf(value: object): Iterable<readonly [unknown, unknown]> | undefined {
  if (value instanceof Map) return value;
  const isOtherKind =
    Symbol.iterator in value ||
    value instanceof Markup ||
    value instanceof Date ||
    isThenable(value) ||
    isBytes(value) ||
    isForeign(value) ||
    stringOf(value) !== undefined;
  return isOtherKind ? undefined : Object.entries(value);
}

/** An object as `name=value` pairs. Undefined if the value is no such object. */
export function queryOf(value: unknown, hole: Hole, host?: Host): string | undefined {
  if (value instanceof URLSearchParams) return String(value);
  const entries = typeof value === 'object' && value !== null ? entriesOf(value) : undefined;
  if (entries === undefined) return undefined;
  let query = '';
  for (const [key, given] of entries) {
    const name = encodeComponent(valueText(key, hole, host));
    for (const item of isList(given) ? given : [given]) {
      if (item === undefined || item === null) continue;
      query += `${query && '&'}${name}=${encodeComponent(valueText(item, hole, host))}`;
    }
  }
  return query;
}
