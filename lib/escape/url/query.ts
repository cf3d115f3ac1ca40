// Names, values and whole queries.

import type { Hole } from '../../errors/position.js';
import { isBytes, isForeign, isList, isThenable, stringOf } from '../../values/kinds.js';
import { Markup } from '../../values/markup.js';
import { codeAt, finder, lengthOf } from '../characters.js';
import type { Host } from '../parts.js';
import { attributeText } from '../plain.js';

/** Whether it has a character that may need encoding, in whichever part of a URL. */
export const isNotPlain = finder(/[^\w.~-]/);

const ENCODED = Array.from({ length: 128 }, (_, code) => encodeURIComponent(String.fromCharCode(code)));
const STAYS = Uint8Array.from(ENCODED, ({ length }) => Number(length === 1));
const SHORT_TEXT = 32;

/** `encodeURIComponent`, whose call costs more than encoding a few words of ASCII here. */
export function encodeComponent(text: string): string {
  const length = lengthOf(text);
  if (length > SHORT_TEXT) return encodeURIComponent(text.toWellFormed());
  let encoded = '';
  let start = 0;
  for (let index = 0; index < length; index++) {
    const code = codeAt(text, index);
    if (code > 0x7f) return encodeURIComponent(text.toWellFormed());
    if (STAYS[code] === 1) continue;
    encoded += text.slice(start, index) + ENCODED[code];
    start = index + 1;
  }
  return start === 0 ? text : encoded + text.slice(start);
}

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
