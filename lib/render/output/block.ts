// A writer's place in its memory.
import { allocate, type Loan, Memory, type NodeBytes } from './memory.js';
import { type Bytes, type Chunk, toBytes } from './writer.js';

const LARGEST_KEPT_BLOCK = 4 * 1024 * 1024;
/** Eight bytes are stored at a time, so a store may reach this far past the end of what it writes. */
export const OVERRUN = 8;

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
 * Renders take turns with a block. A cut is a window on it that is not written again until its loan has ended, and
 * users only ever get copies, so no render can see another's bytes.
 */
export class Block {
  private memory = Memory.ofAtLeast(0);
  protected bytes: NodeBytes = this.memory.bytes;
  protected view = this.memory.view;
  protected limit = this.bytes.length - OVERRUN;
  protected position = 0;
  protected start = 0;

  /** Goes back to the start, if nothing that has been cut is still needed. */
  protected reclaim(): this {
    if (this.memory.loans === 0) {
      this.start = 0;
      this.position = 0;
    }
    return this;
  }

  /** Forgets what has not been cut. Returns whether the block is small enough to keep. */
  protected rewind(): boolean {
    this.position = this.start;
    return this.limit < LARGEST_KEPT_BLOCK;
  }

  get size(): number {
    return this.position - this.start;
  }

  cut(loan: Loan): Chunk {
    loan.add(this.memory);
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
    const memory = Memory.ofAtLeast(2 * size + needed + OVERRUN);
    const { bytes } = memory;
    bytes.set(this.bytes.subarray(this.start, this.position));
    this.memory.isLeft = true;
    this.memory = memory;
    this.bytes = bytes;
    this.view = memory.view;
    this.limit = bytes.length - OVERRUN;
    this.start = 0;
    this.position = size;
    return size;
  }
}
