// The memory that a writer writes into.
import { type Bytes, type Chunk, toBytes } from './writer.js';

const BLOCK_SIZE = 64 * 1024;
const LARGEST_KEPT_BLOCK = 4 * 1024 * 1024;
/** Eight bytes are stored at a time, so a store may reach this far past the end of what it writes. */
export const OVERRUN = 8;

const hasBuffer = typeof Buffer === 'function';

/** `utf8Write` is what `buffer.write` calls after its checks. Unlike `encodeInto`, it needs no window on the block. */
type Memory = Bytes & {
  utf8Write?(text: string, offset: number, room: number): number;
  latin1Slice?(start: number, end: number): string;
};

/** Bytes with a buffer of their own. The caller fills all of it, so it need not be zeroed. */
const allocate = (size: number): Bytes => (hasBuffer ? Buffer.allocUnsafeSlow(size) : new Uint8Array(size));

/** Copies the chunks into bytes that share their buffer with nothing. */
export function concatenate(chunks: readonly Chunk[], destination = allocate): Bytes {
  const pieces = chunks.map(toBytes);
  const joined = destination(pieces.reduce((size, piece) => size + piece.length, 0));
  let position = 0;
  for (const piece of pieces) {
    joined.set(piece, position);
    position += piece.length;
  }
  return joined;
}

/**
 * Renders take turns with a block. A cut is a window on it that is never written again, and users only
 * ever get copies, so no render can see another's bytes.
 */
export class Block {
  protected bytes: Memory = allocate(BLOCK_SIZE);
  protected view = new DataView(this.bytes.buffer);
  protected limit = BLOCK_SIZE - OVERRUN;
  protected position = 0;
  protected start = 0;

  /** Forgets what has not been cut. Returns whether the block is small enough to keep. */
  protected rewind(): boolean {
    this.position = this.start;
    return this.limit < LARGEST_KEPT_BLOCK;
  }

  get size(): number {
    return this.position - this.start;
  }

  cut(): Chunk {
    const chunk = new Uint8Array(this.view.buffer, this.start, this.size);
    this.start = this.position;
    return chunk;
  }

  /** A copy of what has been written, whose room in the block is used again. */
  finish(destination = allocate): Chunk {
    const copy = destination(this.size);
    copy.set(new Uint8Array(this.view.buffer, this.start, this.size));
    this.position = this.start;
    return copy;
  }

  /** Returns the new position. */
  protected grow(needed: number): number {
    const size = this.position - this.start;
    const bytes = allocate(Math.max(BLOCK_SIZE, 2 * size + needed + OVERRUN));
    bytes.set(this.bytes.subarray(this.start, this.position));
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer);
    this.limit = bytes.length - OVERRUN;
    this.start = 0;
    this.position = size;
    return size;
  }
}
