// Attributes that hold several URLs, or more than a URL.
import type { Hole } from '../../errors/position.js';
import { isEmpty, isList } from '../../values/kinds.js';
import type { Piece } from '../../values/trusted.js';
import type { Encoder, Host } from '../parts.js';
import { encoderFor } from './encoders.js';
import { judgePieces, textOf, type UrlUse } from './judge.js';
import { authored, dataText, piecesOf, writtenPieces } from './pieces.js';
import type { UrlPlace } from './places.js';
import { NOT_PLAIN } from './query.js';

export interface UrlList {
  /** Matches each URL as its first group. Needs the `d` and `g` flags. */
  readonly pattern: RegExp;
  /** What ends one URL. Needs the `g` flag. */
  readonly separator: RegExp;
  /** What stands between the items of an array. Absent if the attribute takes none. */
  readonly joint?: string;
  /** Encodes the white space that belongs to a URL. `isItem` says that the text is meant as one item. */
  readonly mend?: (text: string, isItem: boolean) => string;
  /** Whether a browser follows what it finds, so that a misread list could run a script. */
  readonly navigates: boolean;
}

const SPACE = /[ \t\n\r\f]/g;
// White space that neither follows a comma, nor leads to a descriptor, a comma or the end.
const SPACE_IN_URL = /(?<=[^\s,])[ \t\n\r\f]+(?![\s,]|$|(?:[\d.]+(?:e[+-]?\d+)?[wxh]\s*){1,2}(?:,|$))/gi;
// As in `Smith, John.png`: no descriptor or file name ends at the comma, and no path or scheme starts after it.
const SPACE_AFTER_COMMA = /(?<=,)(?<!(?:(?:^|\s)[\d.]+[wxh]\s*|[.=]\w+),)[ \t\n\r\f]+(?![\s/]|\.\.?\/|[a-z]+:|$)/gi;

function mendCandidates(text: string, isItem: boolean): string {
  return (isItem ? text.replace(SPACE_AFTER_COMMA, encodeURIComponent) : text).replace(
    SPACE_IN_URL,
    encodeURIComponent,
  );
}

/** https://html.spec.whatwg.org/multipage/images.html#parsing-a-srcset-attribute */
export const CANDIDATES: UrlList = {
  pattern: /([^ \t\n\r\f,](?:[^ \t\n\r\f]*[^ \t\n\r\f,])?)(?:,+|[^,]*)/dg,
  separator: SPACE,
  joint: ', ',
  mend: mendCandidates,
  navigates: false,
};

export const SPACED_URLS: UrlList = {
  pattern: /([^ \t\n\r\f]+)/dg,
  separator: SPACE,
  joint: ' ',
  mend: (text, isItem) => (isItem ? text.trim().replace(SPACE, encodeURIComponent) : text),
  navigates: false,
};

export const ANIMATION_VALUES: UrlList = { pattern: /([^;]+)/dg, separator: /;/g, joint: ';', navigates: true };

/** https://html.spec.whatwg.org/multipage/semantics.html#shared-declarative-refresh-steps */
export const REFRESH: UrlList = {
  pattern: /^[\s\d.]*[;,]?\s*(?:url\s*=\s*)?['"]?(.*)/dgis,
  separator: /url\s*=\s*['"]?/gi,
  navigates: true,
};

/** Keeps each piece of data inside its one URL. */
const keptWhole = (pieces: readonly Piece[], { separator }: UrlList): Piece[] =>
  pieces.map((piece) => (piece.hole ? { ...piece, text: piece.text.replace(separator, encodeURIComponent) } : piece));

/** A value that stands for whole items: a string, a URL, or an array or a set of those. */
export function listPieces(value: unknown, list: UrlList, isItem: boolean, hole: Hole, host?: Host): Piece[] {
  const { joint, mend } = list;
  if (joint !== undefined && isList(value)) {
    return [...value]
      .flat(Number.POSITIVE_INFINITY)
      .filter((item) => !isEmpty(item) && item !== '')
      .flatMap((item) => [authored(joint), ...listPieces(item, list, true, hole, host)])
      .slice(1);
  }
  const pieces = piecesOf(value, host);
  if (pieces) return keptWhole(pieces, list);
  const text = dataText(value, hole, host);
  return [{ text: mend ? mend(text, isItem) : text, hole }];
}

const BEFORE_DESCRIPTOR = /^\s+[\d.]+[wxh]/;
const HAS_SPACE = /\s/;

/** For a hole at the start of an item, which may hold several. */
function itemsEncoder(place: UrlPlace, list: UrlList): Encoder {
  const { after } = place;
  // In `${width}w`, the hole is the end of a descriptor.
  if (list === CANDIDATES && /^[wxh]\b/.test(after)) return encoderFor(place);
  // Space alone leads to a hole for the descriptor.
  const isItem = list === CANDIDATES && (BEFORE_DESCRIPTOR.test(after) || /^\s+$/.test(after));
  return (value, hole, host) =>
    typeof value === 'string' && !HAS_SPACE.test(value) ? value : textOf(listPieces(value, list, isItem, hole, host));
}

export function listEncoder(place: UrlPlace, list: UrlList): Encoder {
  if (place.part === 'start') return itemsEncoder(place, list);
  const encode = encoderFor(place);
  const endsCandidate = list === CANDIDATES && BEFORE_DESCRIPTOR.test(place.after);
  return (value, hole, host) => {
    const text = encode(value, hole, host);
    if (!NOT_PLAIN.test(text)) return text;
    const inOneUrl = textOf(keptWhole(writtenPieces(value, text, hole), list));
    // A comma at the end of a URL would end the item before its descriptor.
    return endsCandidate ? inOneUrl.replace(/,$/, '%2C') : inOneUrl;
  };
}

/** Judges each URL by itself. */
export function judgeList(pieces: readonly Piece[], use: UrlUse, list: UrlList, host?: Host): string {
  const whole = textOf(pieces);
  let judged = '';
  let copied = 0;
  // The piece that holds the current URL's start, and where that piece starts.
  let first = 0;
  let firstOffset = 0;
  for (const match of whole.matchAll(list.pattern)) {
    const [start, end] = match.indices?.[1] ?? [0, 0];
    if (start === end) continue;
    while (firstOffset + pieces[first].text.length <= start) firstOffset += pieces[first++].text.length;
    const inside: Piece[] = [];
    for (let index = first, offset = firstOffset; offset < end; offset += pieces[index++].text.length) {
      inside.push({ ...pieces[index], text: pieces[index].text.slice(Math.max(0, start - offset), end - offset) });
    }
    judged += whole.slice(copied, start) + judgePieces(inside, use, host);
    copied = end;
  }
  return judged + whole.slice(copied);
}
