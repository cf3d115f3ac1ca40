// How a hole in an attribute's URL is encoded. Authors pass paths and encoded text here, so these keep what works.
// The `url` tag, which never guesses, has its own in template.ts.

import { HOLE_MARK, type Hole } from '../../errors/position.js';
import { TrustedUrl, Url } from '../../values/trusted.js';
import type { Encoder, Host } from '../parts.js';
import { attributeText } from '../plain.js';
import { isWholeUrl, textOf } from './judge.js';
import { dataText, piecesOf } from './pieces.js';
import { takesQuery, type UrlPlace } from './places.js';
import { ENCODED_PIECE, LOOKS_LIKE_QUERY, MAY_BE_FRAGMENT, SECOND_QUERY, swallows } from './problems.js';
import { encodeComponent, NOT_PLAIN, queryOf } from './query.js';

type Encode = (text: string, hole: Hole, host?: Host) => string;

/** Most values are short words or integers, which no place changes. `other` gets the rest. */
const unless =
  (needsWork: RegExp, other: Encoder): Encoder =>
  (value, hole, host) => {
    if (typeof value === 'string' && !needsWork.test(value)) return value;
    return Number.isSafeInteger(value) ? String(value) : other(value, hole, host);
  };

/** Writes a URL as it is, and encodes the text that `read` gives for anything else. */
const encoding =
  (encode: Encode, read: Encoder = dataText): Encoder =>
  (value, hole, host) => {
    const pieces = piecesOf(value, host);
    return pieces ? textOf(pieces) : encode(read(value, hole, host), hole, host);
  };

/** Someone who encodes by habit must not get it encoded twice. */
function encodeOnce(text: string): string {
  try {
    if (text.includes('%') && encodeURIComponent(decodeURIComponent(text)) === text) return text;
  } catch {
    // A stray `%` shows that it was not encoded.
  }
  return encodeComponent(text);
}

function wholeValue(value: unknown, hole: Hole, host?: Host): string {
  if (typeof value === 'string') return encodeOnce(value);
  if (value instanceof TrustedUrl) return value.href;
  if (value instanceof Url) {
    // As in `?next=${url`/books?page=${page}`}`, where the server must read the same URL back.
    return isWholeUrl(value.href) ? encodeComponent(attributeText(value, hole, host)) : asWritten(value, hole, host);
  }
  // `false` stays empty, for the sake of `${condition && value}`.
  return value === true ? 'true' : encodeOnce(attributeText(value, hole, host));
}

function encodeRestOfValue(text: string, hole: Hole, host?: Host): string {
  if (LOOKS_LIKE_QUERY.test(text)) host?.warn(hole, ENCODED_PIECE);
  return encodeOnce(text);
}

// A `%` that starts no escape, or one that runs into a word, as in `100%effort`: no lone byte like that is UTF-8.
const STRAY_PERCENT = /%(?![\da-fA-F]{2})|(?<!%[\da-fA-F]{2})%(?=[a-fA-F][a-f](?!%))/g;

function encodeSegment(text: string, hole: Hole, host?: Host): string {
  if (text.startsWith('?') && LOOKS_LIKE_QUERY.test(text)) host?.warn(hole, ENCODED_PIECE);
  return text.replace(STRAY_PERCENT, '%25').replace(/[?#\\]/g, encodeURIComponent);
}

/** The value may go on to a query or a fragment, where a stray `%` does no harm. */
const encodeRestOfPath = (text: string): string =>
  text.replace(/^[^?#]+/, (path) => path.replace(STRAY_PERCENT, '%25'));

const FILE_NAME = /\.[a-z][a-z\d]{1,10}$/i;

/** After `-` or `_`, a `?` or `#` is part of the name, as in `c#`, unless it plainly starts a query or a fragment. */
const restOfName =
  ({ after, isLast }: UrlPlace): Encode =>
  (text, hole, host) => {
    const start = text.search(/[?#]/);
    if (start < 0 || after.startsWith('/')) return encodeSegment(text, hole, host);
    const [name, rest] = [text.slice(0, start), text.slice(start)];
    if (/^\?[\w.%[\]-]+=/.test(rest)) return encodeSegment(name, hole, host) + rest;
    // The file's extension would land in the query or the fragment.
    if (after.startsWith('.')) return encodeSegment(text, hole, host);
    const isPlain = FILE_NAME.test(name) && (/^.\S/.test(rest) || (rest.length === 1 && !isLast));
    if (!isPlain) {
      if (name === '' || !/^#[a-z][\w-]*$/i.test(rest)) return encodeSegment(text, hole, host);
      host?.warn(hole, MAY_BE_FRAGMENT);
    }
    return encodeSegment(name, hole, host) + rest;
  };

/** Someone has encoded at least the `#`, the markup or the line breaks. */
const ENCODED_BY_HAND = /%(?:23|3c|0a)/i;
const isEncoded = (text: string): boolean =>
  ENCODED_BY_HAND.test(text) || (text.includes('%') && !/[\s#"<>]|%(?![\da-f]{2})/i.test(text));

/** Where a fragment starts that follows an encoded body or a whole picture, or else the end of the text. */
function endOfBody(text: string, { head, after }: UrlPlace): number {
  const end = text.lastIndexOf('#');
  if (end < 0 || /^\S/.test(after) || !/^#[\w.:=&,()-]+$/.test(text.slice(end))) return text.length;
  const body = text.slice(0, end);
  const endsPicture = /svg/i.test(head) && (body === '' ? head.endsWith(HOLE_MARK) : body.trimEnd().endsWith('>'));
  return endsPicture || isEncoded(body) ? end : text.length;
}

/** Encodes what a browser would drop from a `data:` URL, which reads a stray `%` as itself. */
function encodeBody(text: string, place: UrlPlace): string {
  const end = endOfBody(text, place);
  const body = text.slice(0, end);
  // No encoder leaves `#` or a line break, so the text is raw.
  const isRaw = /[#\n\r]/.test(body) && !ENCODED_BY_HAND.test(body);
  let encoded = body.replace(isRaw ? /[\0-\x1f#%]/g : /[\0-\x1f#]/g, encodeURIComponent);
  if (place.head.endsWith('/')) encoded = encoded.replace(/[?\\]/g, encodeURIComponent);
  return (place.isLast ? encoded.replace(/ $/, '%20') : encoded) + text.slice(end);
}

const inBody =
  (place: UrlPlace): Encoder =>
  (value, hole, host) => {
    if (value instanceof TrustedUrl) return value.href;
    const text = attributeText(value, hole, host);
    return value instanceof Url ? encodeComponent(text) : encodeBody(text, place);
  };

function queryOrText(value: unknown, hole: Hole, host?: Host): string {
  const query = queryOf(value, hole, host) ?? asWritten(value, hole, host);
  if (query.startsWith('?')) host?.warn(hole, SECOND_QUERY);
  return query;
}

const CHANGES_SEGMENT = /[?#\\%]/;

const inBase = ({ after }: UrlPlace): Encoder =>
  unless(/[?#]/, (value, hole, host) => {
    const base = asWritten(value, hole, host);
    if (swallows(base, after)) host?.warn(hole, SECOND_QUERY);
    return base;
  });

const asWritten = encoding((text) => text);
const asIs: Encoder = (value, hole, host) => (typeof value === 'string' ? value : asWritten(value, hole, host));
const inSegment = unless(CHANGES_SEGMENT, encoding(encodeSegment));
const afterDash = (place: UrlPlace): Encoder => unless(CHANGES_SEGMENT, encoding(restOfName(place)));
const inRestOfPath = unless(/%/, encoding(encodeRestOfPath));
const inQuery = unless(NOT_PLAIN, queryOrText);
const inComponent = unless(NOT_PLAIN, encoding(encodeOnce, attributeText));
const inWholeValue = unless(NOT_PLAIN, wholeValue);
const inRestOfValue = unless(NOT_PLAIN, encoding(encodeRestOfValue, attributeText));

/** For `/${path}`, where more slashes would start a host. */
export const inFirstSegment = unless(new RegExp(`^[\\0-/]|${CHANGES_SEGMENT.source}`), (value, hole, host) => {
  const text = inSegment(value, hole, host);
  return value instanceof TrustedUrl ? text : text.replace(/^[\t\n\r]*[\\/][\t\n\r\\/]*/, '');
});

// SVG's `to` and props such as `action` have the rule for URLs, but often hold `-${'50%'}` or `Save ${'50%'}`.
const MAY_BE_NO_URL = /^-?[\d.\0]*$|^\s*[^\s/(]+[\s(][^/]*$/;

export function encoderFor(place: UrlPlace): Encoder {
  const { part, head } = place;
  if (part === 'name') return inComponent;
  if (part === 'value') {
    if (head.endsWith('=')) return inWholeValue;
    return /[\w\0]$/.test(head) ? inRestOfValue : inComponent;
  }
  if (part === 'body') return inBody(place);
  if (takesQuery(place)) return inQuery;
  if (head === '' && /^[/?]/.test(place.after)) return inBase(place);
  if (head.endsWith('/')) return inSegment;
  if (part === 'start' || part === 'fragment' || part === 'base64' || MAY_BE_NO_URL.test(head)) return asIs;
  if (part !== 'host' && /[-_]$/.test(head)) return afterDash(place);
  return part === 'query' ? asIs : inRestOfPath;
}
