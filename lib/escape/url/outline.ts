// A URL that is built in a loop must not be copied and read whole at every turn. The `url` tag needs only the two
// ends of a nested one, so a long one has an outline, in which one piece stands for its middle.
import type { Warning } from '../../errors/warning.js';
import { type Piece, Url } from '../../values/trusted.js';
import { textOf } from './judge.js';

/** How many pieces an outline keeps at each end. Every list that holds an outline is longer than this. */
export const KEPT_PIECES = 32;

interface Middle extends Piece {
  readonly pieces: readonly Piece[];
}

function outlineOf(given: readonly Piece[]): Piece[] {
  // Of several empty pieces in a row, only the first hole says anything.
  const pieces: Piece[] = [];
  for (const piece of given) if (piece.text !== '' || (piece.hole && pieces.at(-1)?.text !== '')) pieces.push(piece);
  if (pieces.length <= 4 * KEPT_PIECES) return pieces;
  const inner = pieces.slice(KEPT_PIECES, -KEPT_PIECES);
  // Its text says only whether a query or a fragment has begun.
  const marks = textOf(inner).match(/\?|#.?/gs) ?? [];
  const middle: Middle = { text: `_${[...new Set(marks)].join('_')}_`, hole: undefined, pieces: inner };
  return [...pieces.slice(0, KEPT_PIECES), middle, ...pieces.slice(-KEPT_PIECES)];
}

function expand(outline: readonly Piece[]): Piece[] {
  const pieces: Piece[] = [];
  const pending = outline.toReversed();
  for (let piece = pending.pop(); piece; piece = pending.pop()) {
    if ('pieces' in piece) for (const inner of (piece as Middle).pieces.toReversed()) pending.push(inner);
    else pieces.push(piece);
  }
  return pieces;
}

/** A URL whose text is put together and judged when it is first read. */
export function longUrl(
  pieces: readonly Piece[],
  mistakes: readonly Warning[] | undefined,
  finish: (pieces: readonly Piece[]) => Url,
): Url {
  const outline = outlineOf(pieces);
  let whole: Url | undefined;
  const url = Object.assign(Object.create(Url.prototype), { outline, mistakes });
  for (const name of ['href', 'pieces', 'warnings', 'isSettled'] as const) {
    const get = (): unknown => {
      whole ??= finish(expand(outline));
      return whole[name];
    };
    Object.defineProperty(url, name, { get, enumerable: true });
  }
  return url;
}
