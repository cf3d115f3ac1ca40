import { codeAt, lengthOf } from '../../escape/characters.js';
import { LAST_ESCAPED, mayNeedEscape, REFERENCES } from '../../escape/text.js';
import { Block, OVERRUN } from './block.js';
import { recurring } from './recurring.js';
import { type Run, toBytes, toWords, type Writer } from './writer.js';

/** From this length on, it is quicker to encode natively and escape the bytes than to read the characters. */
const LONG_TEXT = 32;
const LONGEST_REFERENCE = 6;
/** Escaping needs six times a text's size to work in, so a long one is taken in stretches. */
const STRETCH = 8 * 1024;

const REFERENCE_SIZES = Uint8Array.from({ length: 256 }, (_, code) => REFERENCES[code]?.length ?? 0);
const REFERENCE_WORDS = Float64Array.from(REFERENCES, (reference) => (reference ? toWords(toBytes(reference))[0] : 0));

/** Each number below 100 as two bytes. */
const DIGIT_PAIRS = Uint16Array.from({ length: 100 }, (_, value) => 0x3030 + ((value / 10) | 0) + ((value % 10) << 8));

const encoder = new TextEncoder();

/** A render inside a render, as of a view in an attribute, needs a second writer. */
const KEPT_WRITERS = 3;
const spares: ByteWriter[] = [];

/** Escapes and encodes in one pass. */
export class ByteWriter extends Block implements Writer {
  static borrow(): ByteWriter {
    return spares.pop() ?? new ByteWriter(spares);
  }

  protected constructor(private readonly shelf: ByteWriter[]) {
    super();
  }

  release(): void {
    this.start = 0;
    this.forget();
    if (this.isWorthKeeping && this.shelf.length < KEPT_WRITERS) this.shelf.push(this);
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
    if ((value | 0) === value && value >= 0) this.digits(value);
    else this.text(String(value));
  }

  private digits(value: number): void {
    let rest = value | 0;
    if (rest >= 10_000) {
      this.digits((rest / 10_000) | 0);
      rest %= 10_000;
    }
    const size = value >= 1000 ? 4 : value >= 100 ? 3 : value >= 10 ? 2 : 1;
    // Divides by 100, exactly for four digits.
    const hundreds = (rest * 5243) >> 19;
    const word = DIGIT_PAIRS[hundreds] | (DIGIT_PAIRS[rest - hundreds * 100] << 16);
    const at = this.position + 4 > this.limit ? this.grow(4) : this.position;
    this.view.setInt32(at, word >> (32 - 8 * size), true);
    this.position = at + size;
  }

  markup(markup: string): void {
    this.encode(markup);
  }

  /** Returns the number of bytes. */
  protected encode(markup: string): number {
    const worstCase = lengthOf(markup) * 3;
    if (this.position + worstCase > this.limit) this.grow(worstCase);
    const { bytes, position } = this;
    const size =
      bytes.utf8Write?.(markup, position, worstCase) ?? encoder.encodeInto(markup, bytes.subarray(position)).written;
    this.position = position + size;
    return size;
  }

  text(text: string): void {
    const length = lengthOf(text);
    const { view, position } = this;
    if (length >= LONG_TEXT || position + length > this.limit) {
      this.longText(text);
      return;
    }
    // Most values are short, plain ASCII. This loop copies that much, and leaves the rest to `escape`.
    let index = 0;
    for (; index < length; index++) {
      const code = codeAt(text, index);
      if (code > 0x7f || (code <= LAST_ESCAPED && REFERENCE_SIZES[code] !== 0)) break;
      view.setUint8(position + index, code);
    }
    this.position = position + index;
    if (index < length) this.escape(text, index);
  }

  attributeText(text: string): void {
    const length = lengthOf(text);
    const run = length < LONG_TEXT ? undefined : recurring(text, length);
    if (run === undefined) this.text(text);
    else this.run(run);
  }

  protected longText(text: string): void {
    this.escapeLast(this.encode(text));
  }

  protected escapeLast(count: number): void {
    const { view, position } = this;
    // The last two words may reach past the text.
    view.setFloat64(position, 0);
    for (let at = position - count; at < position; at += 8) {
      if (!mayNeedEscape(view.getInt32(at, true)) && !mayNeedEscape(view.getInt32(at + 4, true))) continue;
      this.escapeBytes(position - at);
      return;
    }
  }

  /** Escapes the last bytes that were written, from a copy of them. */
  private escapeBytes(count: number): void {
    if (count > STRETCH) {
      const copy = Uint8Array.prototype.slice.call(this.bytes, this.position - count, this.position);
      this.position -= count;
      for (let at = 0; at < count; at += STRETCH) {
        const stretch = copy.subarray(at, at + STRETCH);
        if (this.position + STRETCH > this.limit) this.grow(STRETCH);
        this.bytes.set(stretch, this.position);
        this.position += stretch.length;
        this.escapeBytes(stretch.length);
      }
      return;
    }
    // The copy lies beyond all that the escaped text can take up.
    const gap = count * LONGEST_REFERENCE + OVERRUN;
    if (this.position + gap > this.limit) this.grow(gap);
    const { bytes, view } = this;
    const end = this.position + gap;
    let position = this.position - count;
    bytes.copyWithin(end - count, position, this.position);
    for (let at = end - count; at < end; ) {
      const word = view.getInt32(at, true);
      if (at + 4 <= end && !mayNeedEscape(word)) {
        view.setInt32(position, word, true);
        position += 4;
        at += 4;
        continue;
      }
      const byte = word & 0xff;
      const size = REFERENCE_SIZES[byte];
      if (size === 0) bytes[position++] = byte;
      else {
        view.setFloat64(position, REFERENCE_WORDS[byte], true);
        position += size;
      }
      at++;
    }
    this.position = position;
  }

  protected escape(text: string, from: number): void {
    const end = lengthOf(text);
    const worstCase = (end - from) * LONGEST_REFERENCE;
    if (this.position + worstCase > this.limit) this.grow(worstCase);
    const { bytes } = this;
    let { position } = this;
    let index = from;
    while (index < end) {
      let code = codeAt(text, index++);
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
  }
}

/** For generated code: what `run` does, with the bytes as numbers. */
export function storeSource(bytes: Uint8Array): string {
  const { length } = bytes;
  const stores = toWords(bytes).map((word, index) => `view.setFloat64((at + ${index * 8}) | 0, ${word}, true);`);
  return `at = writer.position; if (at + ${length} > writer.limit) at = writer.grow(${length}); view = writer.view;
    ${stores.join('')} writer.position = at + ${length};`;
}
