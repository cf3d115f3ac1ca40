/** Bytes on a plain `ArrayBuffer`, as `Response` wants them, in a spelling that every TypeScript 5 reads. */
export type Bytes = ReturnType<Uint8Array['slice']>;
export type Chunk = string | Uint8Array;

const encoder = new TextEncoder();
// A byte-order mark at the start of a chunk is content like any other.
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

export const toBytes = (chunk: Chunk): Uint8Array => (typeof chunk === 'string' ? encoder.encode(chunk) : chunk);
export const toText = (chunk: Chunk): string => (typeof chunk === 'string' ? chunk : decoder.decode(chunk));

/** Up to this many bytes, copying eight at a time beats the call into `set`. */
export const SHORT_RUN = 192;

/** Bytes, eight to a number, and at least one number. UTF-8 never spells a NaN, so the bits survive. */
export function toWords(bytes: Uint8Array): number[] {
  const padded = new Uint8Array(bytes.length + 8);
  padded.set(bytes);
  const view = new DataView(padded.buffer);
  // Starting from a fraction gives every such array the same layout in the engine.
  const words = [0.5];
  for (let at = 0; at === 0 || at < bytes.length; at += 8) words[at >> 3] = view.getFloat64(at, true);
  return words;
}

/** Static markup, encoded once. */
export class Run {
  static readonly EMPTY = new Run('');
  static readonly QUOTE = new Run('"');
  readonly text: string;
  readonly isAscii: boolean;
  /** For a short run that has been encoded: its length in bytes, and those bytes. */
  size = 0;
  words: number[] | undefined;
  private bytes: Uint8Array | undefined;

  constructor(text: string) {
    this.isAscii = !/[^\0-\x7f]/.test(text);
    this.text = this.isAscii ? text : text.toWellFormed();
  }

  encode(): Uint8Array {
    if (this.bytes !== undefined) return this.bytes;
    const bytes = encoder.encode(this.text);
    if (bytes.length > SHORT_RUN) this.bytes = bytes;
    else {
      this.size = bytes.length;
      this.words = toWords(bytes);
    }
    return bytes;
  }
}

/** Where the walk writes. */
export interface Writer {
  /** How much has been written since the last cut. */
  readonly size: number;
  run(run: Run): void;
  /** Escapes the text. */
  text(text: string): void;
  /** The same for an attribute's value, which may well be one that comes again. */
  attributeText(text: string): void;
  number(value: number): void;
  /** Writes the text as it is. */
  markup(markup: string): void;
  /** Hands over what has been written since the last cut, in memory of its own. */
  cut(): Chunk;
  /** The same with no copy, so it is good only until the writer is released. */
  lend(): Chunk;
  /** Drops what has been written since the last cut. */
  forget(): void;
  /** Gives this writer back. Anything not cut is forgotten. */
  release(): void;
}
