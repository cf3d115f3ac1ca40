import { HtmlError } from '../errors/error.js';
import { type Hole, holeError } from '../errors/position.js';
import type { Warning } from '../errors/warning.js';
import { foreignError, isBytes, isForeign, isThenable, nestedTooDeep, stringOf, wrongKind } from '../values/kinds.js';
import { Markup } from '../values/markup.js';
import { Code, Trusted } from '../values/trusted.js';
import { closerAt } from './characters.js';
import { type Host, passWarnings } from './parts.js';
import { plainJson } from './plain-json.js';

const REMEDY = 'JSON holds strings, numbers, booleans, null, arrays and plain objects: convert the value to those.';

/** Replaces each string in JSON text, with its quotes. */
export function replaceJsonStrings(json: string, replace: (quoted: string, isKey: boolean) => string): string {
  let replaced = '';
  let copied = 0;
  for (let start = json.indexOf('"'); start >= 0; start = json.indexOf('"', copied)) {
    const end = closerAt(json, '"', start + 1) + 1;
    if (end === 0) break;
    replaced += json.slice(copied, start) + replace(json.slice(start, end), json[end] === ':');
    copied = end;
  }
  return replaced + json.slice(copied);
}

export const fitsNumber = (value: bigint): boolean => Number.isSafeInteger(Number(value));

const NEEDS_ESCAPE = /[\0-\x1f"\\\ud800-\udfff]/;
const jsonString = (text: string): string => (NEEDS_ESCAPE.test(text) ? JSON.stringify(text) : `"${text}"`);

/** Hands on the warnings of a value made by `js`, `css` or `url`. */
export function passWarningsOf(value: unknown, host: Host | undefined): void {
  if (value instanceof Trusted && 'warnings' in value) passWarnings(value as { warnings: Warning[] | undefined }, host);
}

/** Whether `JSON.stringify` would drop the value or write something misleading for it. */
function isLostInJson(value: unknown): boolean {
  if (typeof value !== 'object') return typeof value === 'function' || typeof value === 'symbol';
  if (value === null) return false;
  if (value instanceof Date) return Number.isNaN(value.getTime());
  return value instanceof Markup || value instanceof Code || isThenable(value) || isBytes(value) || isForeign(value);
}

/**
 * `JSON.stringify`, but an error for what that would lose.
 * A bigint becomes a string of its digits, unless it stands alone and a number can hold it.
 */
export function toJson(root: unknown, hole: Hole, host?: Host): string {
  const plain = plainJson(root ?? null, jsonString);
  if (plain !== undefined) return plain;
  if (typeof root === 'bigint' && fitsNumber(root)) return String(root);

  function check(this: Record<string, unknown>, key: string, value: unknown): unknown {
    if (isLostInJson(this[key])) throw wrongKind(this[key], hole, REMEDY);
    passWarningsOf(this[key], host);
    if (typeof value === 'bigint') return String(value);
    if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
    const text = stringOf(value);
    if (text !== undefined) return value instanceof Number || value instanceof Boolean ? value : text;
    if (Symbol.iterator in value || Symbol.asyncIterator in value) throw wrongKind(value, hole, REMEDY);
    return value;
  }

  try {
    return JSON.stringify(root, check) ?? 'null';
  } catch (error) {
    // A view's `toJSON` throws before the check above can see the view.
    if ((error as HtmlError | undefined)?.code === 'no-adapter') {
      if (!(error instanceof HtmlError)) throw foreignError(hole);
      throw holeError(hole, 'invalid-value', 'cannot take a view as data', 'Render it first: render(view).');
    }
    if (error instanceof TypeError && /circular|cyclic/i.test(error.message)) {
      throw holeError(hole, 'invalid-value', 'got data that contains itself', 'Pass a copy without the cycle.');
    }
    throw error instanceof RangeError && /call stack/i.test(error.message) ? nestedTooDeep(hole) : error;
  }
}

export const unicodeEscape = (character: string): string =>
  `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** In valid JSON these characters occur only inside strings, where an escape means the same. */
export const escapeJsonMarkup = (json: string): string => json.replace(/[<>&\u2028\u2029\ufffe\uffff]/g, unicodeEscape);

export function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

/** A whole JSON value. A string is taken as JSON text, since that is how `JSON.stringify` hands it over. */
export function wholeJson(value: unknown, hole: Hole, host?: Host): string {
  if (typeof value !== 'string') return escapeJsonMarkup(toJson(value, hole, host));
  if (isJson(value)) return escapeJsonMarkup(value);
  const remedy = 'Pass the data itself, such as an object, or JSON.stringify(text) for a lone string.';
  throw holeError(hole, 'invalid-value', 'got a string that is not JSON', remedy);
}
