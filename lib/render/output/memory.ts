// The memory that pages are written into. It is used again and again, because fresh memory costs more than a render.

/** Bytes on a plain `ArrayBuffer`, as `Response` wants them, in a spelling that every TypeScript 5 reads. */
export type Bytes = ReturnType<Uint8Array['slice']>;

const SMALLEST = 64 * 1024;
const LARGEST_SPARE = 1024 * 1024;
const KEPT_SPARES = 4;
/** A long stream must not keep all the memory that it has passed through. */
const MOST_ON_LOAN = 3;

const hasBuffer = typeof Buffer === 'function';

/** Bytes with a buffer of their own. The caller fills all of it, so it need not be zeroed. */
export const allocate = (size: number): Bytes => (hasBuffer ? Buffer.allocUnsafeSlow(size) : new Uint8Array(size));

/** `utf8Write` is what `buffer.write` calls after its checks. Unlike `encodeInto`, it needs no window on the bytes. */
export type NodeBytes = Bytes & {
  utf8Write?(text: string, offset: number, room: number): number;
  latin1Slice?(start: number, end: number): string;
};

const spares: Memory[] = [];

export class Memory {
  readonly bytes: NodeBytes;
  readonly view: DataView;
  /** How many renders may still read from it. */
  loans = 0;
  /** Whether its writer has moved on to other memory. */
  isLeft = false;

  private constructor(size: number) {
    this.bytes = allocate(size);
    this.view = new DataView(this.bytes.buffer);
  }

  static ofAtLeast(size: number): Memory {
    const index = spares.findIndex(({ bytes }) => bytes.length >= size);
    if (index < 0) return new Memory(Math.max(size, SMALLEST));
    const [spare] = spares.splice(index, 1);
    spare.isLeft = false;
    return spare;
  }
}

/** The memory that holds one render's output. A loan that never ends leaves its memory to the garbage collector. */
export class Loan {
  private memories: Memory[] | undefined = [];

  add(memory: Memory): void {
    if (this.memories?.includes(memory)) return;
    memory.loans++;
    if (this.memories?.length === MOST_ON_LOAN) this.forget();
    this.memories?.push(memory);
  }

  forget(): void {
    this.memories = undefined;
  }

  /** Call it only when the last of the output has been copied. */
  end(): void {
    for (const memory of this.memories ?? []) {
      const isSpare = --memory.loans === 0 && memory.isLeft && memory.bytes.length <= LARGEST_SPARE;
      if (isSpare && spares.push(memory) > KEPT_SPARES) spares.shift();
    }
    this.forget();
  }
}
