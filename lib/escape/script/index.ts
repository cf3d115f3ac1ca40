// Data in JavaScript and in JSON.
import { type Hole, holeError } from '../../errors/position.js';
import type { Problem } from '../../errors/warning.js';
import { describe, isEmpty, MAX_NESTING, stringOf } from '../../values/kinds.js';
import { Markup, rawText } from '../../values/markup.js';
import { Code } from '../../values/trusted.js';
import {
  escapeJsonMarkup,
  fitsNumber,
  passWarningsOf,
  replaceJsonStrings,
  toJson,
  unicodeEscape,
  wholeJson,
} from '../json.js';
import { type Encoder, eachHole, type Host, hasOnlyHoles, type Joiner, type Parts } from '../parts.js';
import { scalarText } from '../plain.js';
import { plainJson } from '../plain-json.js';
import { holesInLiterals } from './scan.js';

// All ASCII but word characters, and whatever else a parser takes for white space or would replace.
const ACTIVE = /[^\w\x80-\u{10ffff}]|[\s\ud800-\udfff\ufffe\uffff]/gu;

const NO_WORD = /\W/;

const inertText = (text: string): string => (NO_WORD.test(text) ? text.replace(ACTIVE, unicodeEscape) : text);
const inertString = (text: string): string => `"${inertText(text)}"`;

/** The text of `js` or `raw`, or of a list of them. */
export function trustedScript(value: unknown, depth = 0): string | undefined {
  if (value instanceof Code) return value.language === 'js' ? value.text : undefined;
  if (!Array.isArray(value)) return rawText(value);
  const items = value.filter((item) => !isEmpty(item));
  if (items.length === 0 || Array.isArray(items[0]) || depth === MAX_NESTING) return undefined;
  const texts: string[] = [];
  for (const item of items) {
    const text = trustedScript(item, depth + 1);
    if (text === undefined) return undefined;
    texts.push(text);
  }
  return texts.join('\n');
}

/** The same, for a value that is being written, which is when its warnings are due. */
export function writtenScript(value: unknown, host: Host | undefined): string | undefined {
  const code = trustedScript(value);
  if (code !== undefined) for (const item of Array.isArray(value) ? value : [value]) passWarningsOf(item, host);
  return code;
}

/** A value as a JavaScript expression. */
export function scriptValue(value: unknown, hole: Hole, host?: Host): string {
  const plain = plainJson(value, inertString);
  if (plain !== undefined) return plain;
  const code = writtenScript(value, host);
  if (code !== undefined) return code;
  if (value instanceof Code) return inertString(literalText(value, hole, host));
  return replaceJsonStrings(toJson(value, hole, host), (quoted, isKey) => {
    const literal = inertString(JSON.parse(quoted));
    // In an object literal, only the computed form of this key makes a property.
    return isKey && literal === '"__proto__"' ? `[${literal}]` : literal;
  });
}

/** `a-${-1}` must not become a decrement. */
const afterMinus: Encoder = (value, hole, host) => scriptValue(value, hole, host).replace(/^-/, ' -');

/** In `${id}n` the author makes the bigint, and needs bare digits however many they are. */
const beforeBigintSuffix =
  (encoder: Encoder): Encoder =>
  (value, hole, host) =>
    typeof value === 'bigint' && !fitsNumber(value) ? String(value).replace('-', ' -') : encoder(value, hole, host);

const STRING_AS_NAME: Problem = {
  code: 'likely-mistake',
  cause: 'got a string where the code needs a name or an expression, and a string is written as data, in quotes',
  remedy: 'Write the code as js`…`, such as js`email`. To pick a property by a string, write form[${name}].',
};

/** For a place in code where a string literal is a syntax error or does nothing. */
export const expectingCode =
  (encoder: Encoder): Encoder =>
  (value, hole, host) => {
    if (typeof value === 'string' && value !== '') host?.warn(hole, STRING_AS_NAME);
    return encoder(value, hole, host);
  };

const afterDot = expectingCode(scriptValue);

/** A value as the text inside a string. */
export function literalText(value: unknown, hole: Hole, host?: Host): string {
  if (typeof value === 'string') return value;
  const text = typeof value === 'boolean' ? String(value) : scalarText(value);
  if (text === undefined) return toJson(value, hole, host);
  passWarningsOf(value, host);
  return text;
}

const insideLiteral: Encoder = (value, hole, host) =>
  typeof value === 'number' ? String(value) : (writtenScript(value, host) ?? inertText(literalText(value, hole, host)));

function looksLikeCode(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return !isEmpty(value) && typeof value !== 'number';
  if (Array.isArray(value)) return value.some((item) => !Array.isArray(item) && looksLikeCode(item));
  return value instanceof Markup || stringOf(value) !== undefined;
}

/** A hole that is the whole script or handler, where a string would be taken for code. */
export function wholeScript(value: unknown, hole: Hole, host?: Host): string {
  if (isEmpty(value) || value === '') return '';
  const code = writtenScript(value, host);
  if (code !== undefined) return code;
  if (!looksLikeCode(value)) return scriptValue(value, hole, host);
  const remedy = 'Write the code as js`…`, whose holes are escaped as data, or as raw(code) if you trust the string.';
  throw holeError(hole, 'untrusted-code', `is code, and cannot take ${describe(value)}`, remedy);
}

/** Holes among static code. */
export function scriptParts({ texts }: Parts): Joiner {
  const encoders = holesInLiterals(texts).map((inLiteral, index) => {
    if (inLiteral) return insideLiteral;
    if (/(?<!\.)\.$/.test(texts[index])) return afterDot;
    const encoder = texts[index].endsWith('-') ? afterMinus : scriptValue;
    return /^n\b/.test(texts[index + 1]) ? beforeBigintSuffix(encoder) : encoder;
  });
  return { encoders };
}

/** The content of a script element or a handler. */
export const programParts = (parts: Parts): Joiner =>
  hasOnlyHoles(parts) ? eachHole(parts, wholeScript) : scriptParts(parts);

export const jsonValue: Encoder = (value, hole, host) =>
  writtenScript(value, host) ?? escapeJsonMarkup(toJson(value, hole, host));

const insideJsonString: Encoder = (value, hole, host) =>
  escapeJsonMarkup(JSON.stringify(literalText(value, hole, host)).slice(1, -1));

export const jsonDocument: Encoder = (value, hole, host) => writtenScript(value, host) ?? wholeJson(value, hole, host);

export function jsonParts(parts: Parts): Joiner {
  if (parts.holes.length === 1 && hasOnlyHoles(parts)) return eachHole(parts, jsonDocument);
  return { encoders: holesInLiterals(parts.texts).map((inString) => (inString ? insideJsonString : jsonValue)) };
}

/**
 * Keeps finished code from ending its element, or from hiding the real end tag behind `<!--<script`.
 * https://html.spec.whatwg.org/multipage/scripting.html#restrictions-for-contents-of-script-elements
 */
export function sealScript(code: string): string {
  const sealed = code.replace(/<\/(?=script)/gi, '<\\/');
  if (!sealed.includes('<!--')) return sealed;
  return sealed.replace(/(?<=<)s(?=cript)/gi, unicodeEscape);
}
