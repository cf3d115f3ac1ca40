// Reads the values that are URLs already, and keeps apart what their authors wrote and what data added.
import type { Hole } from '../../errors/position.js';
import { isEmpty, isPlainObject } from '../../values/kinds.js';
import { type Piece, TrustedUrl, Url } from '../../values/trusted.js';
import { type Host, passWarnings } from '../parts.js';
import { attributeText } from '../plain.js';
import { textOf } from './judge.js';
import { OBJECT_AS_JSON } from './problems.js';

export const authored = (text: string): Piece => ({ text, hole: undefined });

const isUrl = (value: unknown): value is Url | TrustedUrl => value instanceof Url || value instanceof TrustedUrl;

/** The pieces of a `url`, a `trustedUrl` or a list of them. Undefined for any other value. */
export function piecesOf(value: unknown, host?: Host, inOutline = false): readonly Piece[] | undefined {
  if (value instanceof TrustedUrl) return [authored(value.href)];
  if (value instanceof Url) {
    passWarnings({ warnings: value.mistakes }, host);
    return (inOutline && value.outline) || value.pieces;
  }
  if (!Array.isArray(value) || !value.every((item) => isUrl(item) || isEmpty(item) || item === '')) return undefined;
  return value.flatMap((item) => piecesOf(item, host, inOutline) ?? []);
}

/** What a hole wrote. A `url` keeps its pieces, unless its place has encoded it. */
export function writtenPieces(value: unknown, text: string, hole: Hole): readonly Piece[] {
  const pieces = piecesOf(value);
  return pieces && text !== '' && textOf(pieces) === text ? pieces : [{ text, hole }];
}

/** The text of data that is no name or value of a query. */
export function dataText(value: unknown, hole: Hole, host?: Host): string {
  const text = attributeText(value, hole, host);
  if (Array.isArray(value) || isPlainObject(value)) host?.warn(hole, OBJECT_AS_JSON);
  return text;
}
