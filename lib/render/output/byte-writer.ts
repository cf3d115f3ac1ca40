import { NEEDS_ESCAPE, REFERENCES } from '../../escape/text.js';
import { type Bytes, type Chunk, type Run, toBytes, toWords, type Writer } from './writer.js';

const BLOCK_SIZE = 64 * 1024;
const LARGEST_KEPT_BLOCK = 4 * 1024 * 1024;
/** From this length on, a native search and a native encoder beat one loop in JavaScript. */
const LONG_TEXT = 32;
/** Where special characters come close together, this much goes through the loop before the next search. */
const DENSE_STRETCH = 512;
const NEXT_SPECIAL = new RegExp(NEEDS_ESCAPE, 'g');
const LONGEST_REFERENCE = 6;
/** Eight bytes are stored at a time, so a store may reach this far past the end of what it writes. */
const OVERRUN = 8;

const REFERENCE_SIZES = Uint8Array.from(REFERENCES, (reference) => reference.length);
const REFERENCE_WORDS = Float64Array.from(REFERENCES, (reference) => (reference ? toWords(toBytes(reference))[0] : 0));

const encoder = new TextEncoder();
const hasBuffer = typeof Buffer === 'function';

/** `utf8Write` is what `buffer.write` calls after its checks. Unlike `encodeInto`, it needs no window on the block. */
type Block = Bytes & { utf8Write?(text: string, offset: number, room: number): number };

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

let spare: ByteWriter | undefined;

/**
 * Escapes and encodes in one pass into a block that renders take turns with. A cut is a window on the
 * block that is never written again; users only ever get copies, so no render can see another's bytes.
 */
export class ByteWriter implements Writer {
  private bytes: Block = allocate(BLOCK_SIZE);
  private view = new DataView(this.bytes.buffer);
  private limit = BLOCK_SIZE - OVERRUN;
  private start = 0;
  private position = 0;

  static borrow(): ByteWriter {
    const writer = spare ?? new ByteWriter();
    spare = undefined;
    return writer;
  }

  release(): void {
    this.position = this.start;
    if (this.limit < LARGEST_KEPT_BLOCK) spare = this;
  }

  get size(): number {
    return this.position - this.start;
  }

  cut(): Uint8Array {
    const chunk = new Uint8Array(this.view.buffer, this.start, this.size);
    this.start = this.position;
    return chunk;
  }

  /** A copy of what has been written, whose room in the block is used again. */
  finish(destination = allocate): Bytes {
    const copy = destination(this.size);
    copy.set(new Uint8Array(this.view.buffer, this.start, this.size));
    this.position = this.start;
    return copy;
  }

  private grow(needed: number): void {
    const { size } = this;
    const bytes = allocate(Math.max(BLOCK_SIZE, 2 * size + needed + OVERRUN));
    bytes.set(this.bytes.subarray(this.start, this.position));
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer);
    this.limit = bytes.length - OVERRUN;
    this.start = 0;
    this.position = size;
  }

  run(run: Run): void {
    const { size, words } = run;
    const { position, view } = this;
    if (words === undefined || position + size > this.limit) {
      this.longRun(run);
      return;
    }
    view.setFloat64(position, words[0], true);
    for (let at = 8; at < size; at += 8) view.setFloat64(position + at, words[at >> 3], true);
    this.position = position + size;
  }

  /** Also takes a run that has not been encoded yet, or that there is no room for. */
  private longRun(run: Run): void {
    const bytes = run.encode();
    if (this.position + bytes.length > this.limit) this.grow(bytes.length);
    this.bytes.set(bytes, this.position);
    this.position += bytes.length;
  }

  number(value: number): void {
    if ((value | 0) !== value || value < 0) {
      this.text(String(value));
      return;
    }
    if (this.position + 10 > this.limit) this.grow(10);
    let end = this.position + 1;
    for (let rest = value; rest >= 10; rest = (rest / 10) | 0) end++;
    const { bytes, position } = this;
    this.position = end;
    for (let rest = value; end > position; rest = (rest / 10) | 0) bytes[--end] = 48 + (rest % 10);
  }

  markup(markup: string): void {
    const worstCase = markup.length * 3;
    if (this.position + worstCase > this.limit) this.grow(worstCase);
    const { bytes, position } = this;
    this.position +=
      bytes.utf8Write?.(markup, position, worstCase) ?? encoder.encodeInto(markup, bytes.subarray(position)).written;
  }

  text(text: string): void {
    const { length } = text;
    const { bytes, position } = this;
    if (length >= LONG_TEXT || position + length > this.limit) {
      this.longText(text);
      return;
    }
    // Most values are short, plain ASCII. This loop copies that much, and leaves the rest to `escape`.
    let index = 0;
    for (; index < length; index++) {
      const code = text.charCodeAt(index);
      if (code > 0x7f || REFERENCE_SIZES[code] !== 0) break;
      bytes[position + index] = code;
    }
    this.position = position + index;
    if (index < length) this.escape(text, index, length);
  }

  private longText(text: string): void {
    if (!NEEDS_ESCAPE.test(text)) {
      this.markup(text);
      return;
    }
    const { length } = text;
    for (let at = 0; at < length; ) {
      NEXT_SPECIAL.lastIndex = at;
      const end = NEXT_SPECIAL.test(text) ? NEXT_SPECIAL.lastIndex - 1 : length;
      if (end - at < LONG_TEXT) at = this.escape(text, at, Math.min(length, at + DENSE_STRETCH));
      else {
        this.markup(text.slice(at, end));
        at = end < length ? this.escape(text, end, end + 1) : length;
      }
    }
  }

  /** Returns where it stopped, which is one past `end` if a surrogate pair lay across it. */
  private escape(text: string, from: number, end: number): number {
    const worstCase = (end - from) * LONGEST_REFERENCE;
    if (this.position + worstCase > this.limit) this.grow(worstCase);
    const { bytes } = this;
    let { position } = this;
    let index = from;
    while (index < end) {
      let code = text.charCodeAt(index++);
      if (code < 0x80) {
        const size = REFERENCE_SIZES[code];
        if (size === 0) bytes[position++] = code;
        else {
          this.view.setFloat64(position, REFERENCE_WORDS[code], true);
          position += size;
        }
        continue;
      }
      if (code < 0x800) bytes[position++] = 0xc0 | (code >> 6);
      else {
        if ((code & 0xf800) === 0xd800) {
          code = text.codePointAt(index - 1) as number;
          if (code > 0xffff) index++;
          else code = 0xfffd;
        }
        if (code > 0xffff) {
          bytes[position++] = 0xf0 | (code >> 18);
          bytes[position++] = 0x80 | ((code >> 12) & 0x3f);
        } else bytes[position++] = 0xe0 | (code >> 12);
        bytes[position++] = 0x80 | ((code >> 6) & 0x3f);
      }
      bytes[position++] = 0x80 | (code & 0x3f);
    }
    this.position = position;
    return index;
  }
}
