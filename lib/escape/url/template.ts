// Fills the holes of url`…`. Each is exactly one segment, name or value, whatever its text holds.
import type { Hole } from '../../errors/position.js';
import { wrongKind } from '../../values/kinds.js';
import { type Piece, Url } from '../../values/trusted.js';
import { type Host, join, type Parts, WarningList } from '../parts.js';
import { scalarText } from '../plain.js';
import { scriptParts } from '../script/index.js';
import { isScriptUrl, isSettled, isWholeUrl, judgePieces, textOf } from './judge.js';
import { KEPT_PIECES, longUrl } from './outline.js';
import { authored, piecesOf } from './pieces.js';
import { takesQuery, type UrlPlace, urlPlaces } from './places.js';
import {
  DOT_SEGMENT,
  EMPTY_SEGMENT,
  ENCODED_PIECE,
  LOOKS_LIKE_QUERY,
  SECOND_QUERY,
  swallows,
  URL_AS_VALUE,
} from './problems.js';
import { encodeComponent, queryOf, valueText } from './query.js';

type Fill = (value: unknown, hole: Hole, host: Host) => Piece | readonly Piece[];

const isPiece = (filled: ReturnType<Fill>): filled is Piece => !Array.isArray(filled);

function textOfOne(value: unknown, hole: Hole): string {
  const text = scalarText(value);
  if (text !== undefined) return text;
  const remedy = 'Pass a string or a number, an object straight after ? or &, or a list of url`…` pieces.';
  throw wrongKind(value, hole, remedy);
}

/** Encodes everything but the delimiters that belong to one value in this part of a URL. */
function encoderOf({ part, head, after }: UrlPlace): (text: string) => string {
  const keeping = (kept: RegExp) => (text: string) => encodeComponent(text).replace(kept, decodeURIComponent);
  if (part === 'base64') return keeping(/%2B|%2F|%3D/g);
  if (part === 'path' && /^(?:mailto|tel|sms):/i.test(head)) return keeping(/%2B|%40/g);
  if (part !== 'host' || !head.endsWith('//') || /^[^/?#]/.test(after)) return encodeComponent;
  // A whole host, as a request's Host header gives it.
  return (text) => (/^(?:[\w.-]+|\[[\da-f:.]+\])(?::\d+)?$/i.test(text) ? text : encodeComponent(text));
}

const base: Fill = (value, hole, host) =>
  piecesOf(value, host, true) ?? { text: textOfOne(value, hole), hole, isBase: true };

const afterEquals: Fill = (value, hole, host) => {
  // An empty list is a value here, not a lack of pieces.
  const pieces = typeof value !== 'object' || Array.isArray(value) ? undefined : piecesOf(value, host, true);
  if (!pieces) return { text: encodeComponent(valueText(value, hole, host)), hole };
  const text = value instanceof Url ? textOf(pieces) : '';
  if (isWholeUrl(text) && /[#%&+]/.test(text)) host.warn(hole, URL_AS_VALUE);
  return pieces;
};

function fillFor(place: UrlPlace): Fill {
  const { part, head, after } = place;
  if (head === '' && !after.startsWith('=')) return base;
  if (head.endsWith('=')) return afterEquals;
  const encode = encoderOf(place);
  const isQuery = takesQuery(place);
  const isInnerSegment = part === 'path' && head.length > 1 && head.endsWith('/') && after.startsWith('/');
  const mistake = isQuery ? /^[^=&\s]+=/ : /[\w\0]$/.test(head) && part !== 'body' ? LOOKS_LIKE_QUERY : undefined;
  return (value, hole, host) => {
    if (typeof value === 'object') {
      const pieces = piecesOf(value, host, true);
      if (pieces) return pieces;
      const query = isQuery ? queryOf(value, hole, host) : undefined;
      if (query !== undefined) return { text: query, hole };
    }
    if (Number.isSafeInteger(value)) return { text: `${value}`, hole };
    const text = textOfOne(value, hole);
    if (mistake?.test(text)) host.warn(hole, ENCODED_PIECE);
    if (isInnerSegment && text === '') host.warn(hole, EMPTY_SEGMENT);
    return { text: encode(text), hole };
  };
}

const isOnlyDots = (text: string): boolean => text === '' || text === '.' || text === '..';

/** Whether the data at this index makes a segment of a path `.` or `..`. */
function makesDotSegment(pieces: readonly Piece[], index: number): boolean {
  const before = textOf(pieces.slice(0, index));
  if (/^(?:&|data:)|[?#]/i.test(before)) return false;
  const start = Math.max(before.lastIndexOf('/'), before.lastIndexOf('\\')) + 1;
  // In `..${rest}` the dots are the author's.
  if (start === 0 && pieces[index].text === '') return false;
  return /^(?:\.|%2e){1,2}(?:[\\/?#]|$)/i.test(before.slice(start) + textOf(pieces.slice(index)));
}

const ONE_SLASH = /^\/(?![\t\n\r\\/])/;

/** Joins a base to the rest, which starts at `end`, with one slash: two could start a host. */
function joinBase(pieces: Piece[], end: number, hole: Hole, host: Host): void {
  const last = pieces.findLastIndex((piece, index) => index < end && piece.text !== '');
  if (last < 0) return;
  const rest = textOf(pieces.slice(end));
  if (swallows(textOf(pieces.slice(0, end)), rest)) host.warn(hole, SECOND_QUERY);
  const { text } = pieces[last];
  if (text.endsWith('/') && ONE_SLASH.test(rest)) pieces[last] = { ...pieces[last], text: text.slice(0, -1) };
}

type MakePieces = (values: readonly unknown[], host: Host) => readonly Piece[];

function scriptPieces(parts: Parts): MakePieces {
  const joiner = scriptParts(parts);
  return (values, host) => [authored(join(parts, joiner, values, host))];
}

function addressPieces({ texts, holes }: Parts): MakePieces {
  const fills = urlPlaces(texts).map(fillFor);
  const statics = texts.map(authored);
  return (values, host) => {
    const pieces = [statics[0]];
    let baseEnd = 0;
    let suspects: number[] | undefined;
    for (let index = 0; index < holes.length; index++) {
      const hole = holes[index];
      const value = values[index];
      const filled = fills[index](value, hole, host);
      if (isPiece(filled)) {
        if (!filled.isBase && typeof value !== 'boolean' && isOnlyDots(filled.text)) {
          suspects ??= [];
          suspects.push(pieces.length);
        }
        pieces.push(filled);
      } else for (const piece of filled) pieces.push(piece);
      if (fills[index] === base) baseEnd = pieces.length;
      pieces.push(statics[index + 1]);
    }
    if (baseEnd > 0) joinBase(pieces, baseEnd, holes[0], host);
    for (const index of suspects ?? []) {
      if (!makesDotSegment(pieces, index)) continue;
      const { text, hole } = pieces[index];
      host.warn(hole as Hole, DOT_SEGMENT);
      pieces[index] = { text: '%252E'.repeat(text.length || 1), hole };
    }
    return pieces;
  };
}

/** Prepares one call site of the tag. */
export function urlTemplate(parts: Parts): (values: readonly unknown[]) => Url {
  const [start] = parts.texts;
  const makePieces = isScriptUrl(start) ? scriptPieces(parts) : addressPieces(parts);
  // Where it will land is not known yet, so its own text gets the rule that allows the most.
  const needsJudging = !isSettled(start, 'media');
  const isSettledForAnyUse = isSettled(start, 'code');
  function finish(pieces: readonly Piece[], host: WarningList): Url {
    const mistakes = host.warnings?.slice();
    const href = needsJudging ? judgePieces(pieces, 'media', host) : textOf(pieces);
    return new Url(href, pieces, isSettledForAnyUse, mistakes, host.warnings);
  }
  return (values) => {
    const host = new WarningList();
    const pieces = makePieces(values, host);
    if (pieces.length <= KEPT_PIECES) return finish(pieces, host);
    return longUrl(pieces, host.warnings?.slice(), (all) => finish(all, host));
  };
}
