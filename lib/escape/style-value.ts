// Data as one CSS value: https://www.w3.org/TR/css-syntax-3/#tokenization

import type { Hole } from '../errors/position.js';
import type { Problem, Warner } from '../errors/warning.js';
import { finder, lengthOf } from './characters.js';
import { judgeWhole } from './url-judge.js';

const REPLACED: Problem = {
  code: 'replaced-value',
  cause: 'takes one CSS value, but got text that could end the declaration, so it became unset',
  remedy: 'Write declarations and rules as css`…`, whose holes are escaped as data.',
};

function inertValue(hole: Hole, warner: Warner | undefined): string {
  warner?.warn(hole, REPLACED);
  return 'unset';
}

/** Text of these characters alone is always one value. */
export const HARMLESS = /[\w#%.,+ -]/;
const needsReading = finder(new RegExp(HARMLESS.source.replace('[', '[^')));
const STRING = String.raw`"(?:[^"\\\n\r\f]|\\[^\n\r\f])*"|'(?:[^'\\\n\r\f]|\\[^\n\r\f])*'`;
const TOKEN = new RegExp(
  String.raw`url\(\s*(${STRING}|[^\s"'()\\]+)\s*\)|(${STRING})|[\w#%.,+*/!\t\n\r -]|[^\0-\x7f]|[()[\]]`,
  'iy',
);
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

/** The text if it is one CSS value, and `unset` if it could end the declaration, the block or the element. */
export function cssValue(text: string, hole: Hole, warner?: Warner): string {
  if (!needsReading(text)) return text;
  const closers: string[] = [];
  let written = '';
  let outsideStrings = '';
  TOKEN.lastIndex = 0;
  while (TOKEN.lastIndex < lengthOf(text)) {
    const match = TOKEN.exec(text);
    if (!match) return inertValue(hole, warner);
    const [token, url, literal] = match;
    if (token === '(' || token === '[') closers.push(token === '(' ? ')' : ']');
    else if ((token === ')' || token === ']') && closers.pop() !== token) return inertValue(hole, warner);
    outsideStrings += url || literal ? '""' : token;
    if (url) written += urlToken(url, hole, warner);
    else written += literal ? literal[0] + escapeCssString(unquote(literal)) + literal[0] : token;
  }
  return closers.length > 0 || UNSAFE_OUTSIDE_STRINGS.test(outsideStrings) ? inertValue(hole, warner) : written;
}
