// The memory that a writer works in.
import { type Bytes, type Chunk, toBytes } from './writer.js';

const SMALLEST_BLOCK = 64 * 1024;
const LARGEST_KEPT_BLOCK = 4 * 1024 * 1024;
/** Eight bytes are stored at a time, so a store may reach this far past the end of what it writes. */
export const OVERRUN = 8;

const hasBuffer = typeof Buffer === 'function';

/** Bytes with a buffer of their own. The caller fills all of it, so it need not be zeroed. */
const allocate = (size: number): Bytes => (hasBuffer ? Buffer.allocUnsafeSlow(size) : new Uint8Array(size));

/** `utf8Write` is what `buffer.write` calls after its checks. Unlike `encodeInto`, it needs no window on the bytes. */
type NodeBytes = Bytes & {
  utf8Write?(text: string, offset: number, room: number): number;
  latin1Slice?(start: number, end: number): string;
};

/** Copies the chunks into bytes that share their buffer with nothing. */
export function concatenate(chunks: readonly Chunk[]): Bytes {
  const pieces = chunks.map(toBytes);
  const joined = allocate(pieces.reduce((size, piece) => size + piece.length, 0));
  let position = 0;
  for (const piece of pieces) {
    joined.set(piece, position);
    position += piece.length;
  }
  return joined;
}

export const ownCopy = (chunk: Chunk): Chunk => (typeof chunk === 'string' ? chunk : concatenate([chunk]));

/** Renders take turns with a block. Only copies outlast a render's hold on it, so no render can see or hold another's bytes. */
export class Block {
  protected bytes: NodeBytes = allocate(SMALLEST_BLOCK);
  protected view = new DataView(this.bytes.buffer);
  protected limit = this.bytes.length - OVERRUN;
  protected position = 0;
  /** What lies before this has been lent. */
  protected start = 0;

  protected get isWorthKeeping(): boolean {
    return this.limit < LARGEST_KEPT_BLOCK;
  }

  get size(): number {
    return this.position - this.start;
  }

  cut(): Chunk {
    const copy = allocate(this.size);
    copy.set(new Uint8Array(this.view.buffer, this.start, this.size));
    this.position = this.start;
    return copy;
  }

  lend(): Chunk {
    const window = new Uint8Array(this.view.buffer, this.start, this.size);
    this.start = this.position;
    return window;
  }

  forget(): void {
    this.position = this.start;
  }

  /** Returns the position, for generated code. */
  protected grow(needed: number): number {
    const bytes = allocate(2 * this.position + needed + OVERRUN);
    bytes.set(this.bytes.subarray(0, this.position));
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer);
    this.limit = bytes.length - OVERRUN;
    return this.position;
  }
}
