// What is stored: markup, and between it what has to be done anew in each page.
import type { ContextChain } from '../render/order/context.js';
import { Run } from '../render/output/writer.js';
import { withLabel } from './labels.js';

/** A `template`, `noscript` or shadow root of the content. */
export type TreeMark = readonly [number: number, isShadow: boolean];

interface Placed {
  readonly collector: string;
  /** The trees around it, outermost first. */
  readonly trees: readonly TreeMark[];
  readonly place: number;
  /** Set if it cannot be stored: an outlet's function or an item's value, in the context where it stood. */
  readonly live?: { readonly value: unknown; readonly context: ContextChain };
}

export interface Collected extends Placed {
  readonly type: 'code' | 'asset' | 'markup' | 'data';
  readonly number: number;
  readonly key?: readonly Piece[];
  readonly content: readonly Piece[];
}

export interface Outlet extends Placed {
  readonly type: 'outlet';
}

export type Piece =
  | Run
  | Collected
  | Outlet
  | { readonly type: 'id' | 'id-without-dashes' | 'nonce' | 'nonce-in-url' }
  /** Where the script of this number goes if no outlet takes it. */
  | { readonly type: 'anchor'; readonly number: number };

export interface Fragment {
  /** Absent if the content has shown that it cannot be stored. */
  readonly pieces?: readonly Piece[];
  /** In milliseconds since 1970, since a store may ignore a time to live. */
  readonly expires?: number;
}

const TYPES = /^(?:code|asset|markup|data|outlet|id|id-without-dashes|nonce|nonce-in-url|anchor)$/;

export const toJson = (fragment: Fragment): unknown => ({ ...fragment, pieces: fragment.pieces?.map(pieceToJson) });

function pieceToJson(piece: Piece): unknown {
  if (piece instanceof Run) return piece.text;
  return 'content' in piece
    ? { ...piece, key: piece.key?.map(pieceToJson), content: piece.content.map(pieceToJson) }
    : piece;
}

/** Throws for anything that `toJson` did not give, or that this process cannot write. */
export const fromJson = ({ pieces, expires }: Fragment): Fragment => ({ pieces: pieces?.map(pieceFromJson), expires });

function pieceFromJson(piece: Piece | string): Piece {
  if (typeof piece === 'string') return new Run(piece);
  if (piece instanceof Run || !TYPES.test(piece.type)) throw new TypeError('This is no piece of a fragment.');
  if ('collector' in piece && !withLabel(piece.collector))
    throw new TypeError('This process has not met the collector.');
  return 'content' in piece
    ? { ...piece, key: piece.key?.map(pieceFromJson), content: piece.content.map(pieceFromJson) }
    : piece;
}

/** Each piece, and those inside it. */
const allPieces = (pieces: readonly Piece[]): Piece[] =>
  pieces.flatMap((piece) => ('content' in piece ? [piece, ...(piece.key ?? []), ...allPieces(piece.content)] : piece));

const PIECE_BYTES = 100;

/** A text takes up to two bytes for each character, and is kept as UTF-8 too. */
export const sizeOf = ({ pieces = [] }: Fragment): number =>
  allPieces(pieces).reduce(
    (size, piece) => size + PIECE_BYTES + (piece instanceof Run ? piece.text.length * (piece.isAscii ? 3 : 5) : 0),
    0,
  );
