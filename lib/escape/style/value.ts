// Data as one CSS value: https://www.w3.org/TR/css-syntax-3/#tokenization

import type { Hole } from '../../errors/position.js';
import type { Problem, Warner } from '../../errors/warning.js';
import { closerAt, lengthOf } from '../characters.js';
import { judgeWhole } from '../url/judge.js';

export const NOT_ONE_VALUE: Problem = {
  code: 'replaced-value',
  cause: 'takes one CSS value, but got text that could end the declaration, so it became unset',
  remedy: 'Write declarations and rules as css`…`, whose holes are escaped as data.',
};

function inertValue(hole: Hole, warner: Warner | undefined): string {
  warner?.warn(hole, NOT_ONE_VALUE);
  return 'unset';
}

/** Text without any of these is always one value. */
const NEEDS_READING = /[^\w#%.,+ -]/;
// The start of a URL or a string, a run of other characters, or a bracket. Strings are read by `endOfString`.
const TOKEN = /(url\(\s*)|(["'])|u|[a-tv-z\d_#%.,+*/!\t\n\r \x80-\uffff-]+|[()[\]]/iy;
const BARE_URL = /[^\s"'()\\]+/y;
const URL_END = /\s*\)/y;
// A comment marker, or half of one that the neighbouring text could complete; or script in old browsers.
const UNSAFE_OUTSIDE_STRINGS = /\/\*|\*\/|^\*|\/$|expression\s*\(|url\(/i;

const cssEscape = (character: string): string => `\\${character.charCodeAt(0).toString(16)} `;

/** Text for the inside of a string or a comment. It stays inert even if it turns out to be outside one. */
export const escapeCssString = (text: string): string => text.replace(/[\0-\x1f"'\\(){}<>&;*\x7f]/g, cssEscape);

/** Text for the inside of `url()`, quoted or not. */
export const escapeCssUrl = (text: string): string => text.replace(/[\0- "'\\(){}<>&*\x7f]|;(?!base64,)/g, cssEscape);

function unquote(literal: string): string {
  return literal.slice(1, -1).replace(/\\(?:([\da-f]{1,6})[ \t]?|(.))/gis, (_, hex?: string, character?: string) => {
    const code = Number.parseInt(hex ?? '', 16);
    return character ?? (code > 0 && code <= 0x10ffff ? String.fromCodePoint(code) : '\ufffd');
  });
}

function urlToken(argument: string, hole: Hole, warner: Warner | undefined): string {
  const quote = /^["']/.exec(argument)?.[0] ?? '';
  return `url(${quote}${escapeCssUrl(judgeWhole(quote ? unquote(argument) : argument, 'media', hole, warner))}${quote})`;
}

/** Where the pattern's match at this offset ends, or -1. */
function endOf(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  return start >= 0 && pattern.test(text) ? pattern.lastIndex : -1;
}

/** Where the string that starts here ends, or -1 if it stays open or holds a line break. */
function endOfString(text: string, start: number): number {
  const closer = closerAt(text, text[start], start + 1);
  return closer < 0 || /[\n\r\f]/.test(text.slice(start, closer)) ? -1 : closer + 1;
}

/** The text if it is one CSS value, and `unset` if it could end the declaration, the block or the element. */
export function cssValue(text: string, hole: Hole, warner?: Warner): string {
  if (!NEEDS_READING.test(text)) return text;
  const closers: string[] = [];
  let written = '';
  let outsideStrings = '';
  for (let start = 0, end = 0; start < lengthOf(text); start = end) {
    TOKEN.lastIndex = start;
    const match = TOKEN.exec(text);
    if (!match) return inertValue(hole, warner);
    const [token, url, quote] = match;
    end = start + token.length;
    if (url) {
      const from = end;
      const to = /["']/.test(text[from]) ? endOfString(text, from) : endOf(BARE_URL, text, from);
      end = endOf(URL_END, text, to);
      if (end < 0) return inertValue(hole, warner);
      written += urlToken(text.slice(from, to), hole, warner);
    } else if (quote) {
      end = endOfString(text, start);
      if (end < 0) return inertValue(hole, warner);
      written += quote + escapeCssString(unquote(text.slice(start, end))) + quote;
    } else written += token;
    if (token === '(' || token === '[') closers.push(token === '(' ? ')' : ']');
    else if ((token === ')' || token === ']') && closers.pop() !== token) return inertValue(hole, warner);
    outsideStrings += url || quote ? '""' : token;
  }
  return closers.length > 0 || UNSAFE_OUTSIDE_STRINGS.test(outsideStrings) ? inertValue(hole, warner) : written;
}
