// Data in URLs: each hole is encoded for the part that it stands in, then the whole is judged.
import { HOLE_MARK, type Hole } from '../../errors/position.js';
import { isEmpty } from '../../values/kinds.js';
import { Code, type Piece, Url } from '../../values/trusted.js';
import { type Host, interleave, type Joiner, type Parts, passWarnings, type Rule } from '../parts.js';
import { presence } from '../plain.js';
import { scriptParts } from '../script/index.js';
import { encoderFor, inFirstSegment } from './encoders.js';
import { isScriptUrl, isSettled, judgePieces, judgeWhole, startsSafely, startsSegment, type UrlUse } from './judge.js';
import { judgeList, listEncoder, listPieces, type UrlList } from './lists.js';
import { authored, dataText, piecesOf, writtenPieces } from './pieces.js';
import { type UrlPlace, urlPlaces } from './places.js';

function piecesOfParts({ texts, holes }: Parts, encoded: readonly string[], values: readonly unknown[]): Piece[] {
  const pieces = [authored(texts[0])];
  holes.forEach((hole, index) => {
    for (const piece of writtenPieces(values[hole.index], encoded[index], hole)) pieces.push(piece);
    pieces.push(authored(texts[index + 1]));
  });
  return pieces;
}

function reviewing(parts: Parts, judge: (pieces: Piece[], host?: Host) => string): NonNullable<Joiner['review']> {
  return (encoded, values, host) => {
    const judged = judge(piecesOfParts(parts, encoded, values), host);
    return judged === interleave(parts.texts, encoded) ? encoded : judged;
  };
}

/** Whether the static start of the hole's own URL is settled. After a comma, another URL may have begun. */
function isInSettledUrl({ head }: UrlPlace, use: UrlUse): boolean {
  const [start] = head.split(HOLE_MARK);
  return isSettled(start, use) && isSettled(start.slice(start.lastIndexOf(',') + 1), use);
}

const ENDS_URL = /[\s,]/;

function listParts(parts: Parts, use: UrlUse, list: UrlList): Joiner {
  const places = urlPlaces(parts.texts, list.separator);
  const encoders = places.map((place) => listEncoder(place, list));
  if (!list.navigates && places.every((place) => isInSettledUrl(place, use))) return { encoders };
  const review = reviewing(parts, (pieces, host) => judgeList(pieces, use, list, host));
  const startsWithData = ({ head }: UrlPlace): boolean => head === '' || (head[0] === HOLE_MARK && !head.includes(','));
  if (list.navigates || !places.every((place) => startsWithData(place) || isInSettledUrl(place, use)))
    return { encoders, review };
  // In `${image}-400.jpg 400w, …`, data that cannot end its URL settles it by its first character.
  const isSettledByData = (values: readonly unknown[]): boolean =>
    parts.holes.every(({ index }, at) => {
      const value = values[index];
      if (typeof value !== 'string') return Number.isSafeInteger(value);
      return !ENDS_URL.test(value) && (places[at].head !== '' || startsSafely(value, use));
    });
  return { encoders, review, isSettled: isSettledByData };
}

/** One URL written in parts. */
export function urlParts(parts: Parts, use: UrlUse): Joiner {
  const { texts, holes } = parts;
  const [start, next] = texts;
  // The author wrote a script. Its data has no `%` either, so decoding the URL cannot revive it.
  if (use !== 'code' && isScriptUrl(start)) return scriptParts(parts);
  const encoders = urlPlaces(texts).map(encoderFor);
  if (isSettled(start, use)) return { encoders };
  // In `/${x}` and `/${x}?…`, only the first hole could start a host, and its encoder can see to that.
  if (start === '/' && (/^[?#]/.test(next) || (holes.length === 1 && (next === '' || startsSegment(next, 0))))) {
    return { encoders: encoders.with(0, inFirstSegment) };
  }

  const inFull = reviewing(parts, (pieces, host) => judgePieces(pieces, use, host));
  if (start !== '/' && start !== '') return { encoders, review: inFull };
  // In `/${x}/…` and `${base}/…`, the first character of data nearly always settles it.
  const { index } = holes[0];
  function isSettledByData(values: readonly unknown[]): boolean {
    const first = values[index];
    if (typeof first === 'number') return start === '/';
    return typeof first === 'string' && (start === '' ? startsSafely(first, use) : startsSegment(first, 0));
  }
  return { encoders, review: inFull, isSettled: isSettledByData };
}

/** A value that is a whole URL. */
export function wholeUrl(value: unknown, use: UrlUse, hole: Hole, host?: Host): string {
  const pieces = piecesOf(value, host);
  if (pieces) return value instanceof Url && value.isSettled ? value.href : judgePieces(pieces, use, host);
  // The author's own script for htmx, which is also how a prop that starts with `js:` arrives.
  if (value instanceof Code && value.language === 'js' && use === 'link' && value.text.startsWith('js:')) {
    passWarnings(value, host);
    return value.text;
  }
  return judgeWhole(dataText(value, hole, host), use, hole, host);
}

export function urlRule(use: UrlUse): Rule {
  return {
    takesText: false,
    whole(value, hole, host) {
      if (typeof value === 'string') return judgeWhole(value, use, hole, host);
      return isEmpty(value) ? presence(value) : wholeUrl(value, use, hole, host);
    },
    parts: (parts) => urlParts(parts, use),
  };
}

const OTHER_SCHEME = /(?<!https?):/;

export function urlListRule(use: 'link' | 'media', list: UrlList): Rule {
  return {
    takesText: false,
    whole(value, hole, host) {
      if (isEmpty(value)) return presence(value);
      const pieces = listPieces(value, list, false, hole, host);
      const isHarmless = typeof value === 'string' && !OTHER_SCHEME.test(value);
      return isHarmless ? pieces[0].text : judgeList(pieces, use, list, host);
    },
    parts: (parts) => listParts(parts, use, list),
  };
}
