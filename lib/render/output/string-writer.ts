import { codeAt, lengthOf } from '../../escape/characters.js';
import { escapeText } from '../../escape/text.js';
import { ByteWriter } from './byte-writer.js';
import { type Run, toText } from './writer.js';

const spares: StringWriter[] = [];

/**
 * Joining many small strings is slower than writing bytes, and so is decoding UTF-8. So ASCII is written as bytes,
 * which become a string in one copy, and all other text is set aside and put back in its place.
 */
export class StringWriter extends ByteWriter {
  /** Each text that is set aside, after the number of bytes that come before it. */
  private aside: (number | string)[] = [];
  private asideLength = 0;

  static override borrow(): StringWriter {
    return spares.pop() ?? new StringWriter(spares);
  }

  override get size(): number {
    return this.position + this.asideLength;
  }

  override run(run: Run): void {
    if (run.isAscii) super.run(run);
    else this.setAside(run.text);
  }

  override markup(markup: string): void {
    this.setAside(markup.toWellFormed());
  }

  protected override longText(text: string): void {
    this.escape(text, 0);
  }

  protected override escape(text: string, from: number): void {
    const rest = from === 0 ? text : text.slice(from);
    if (codeAt(rest, 0) <= 0x7f) {
      const size = this.encode(rest);
      if (size === lengthOf(rest)) {
        this.escapeLast(size);
        return;
      }
      this.position -= size;
    }
    this.setAside(escapeText(rest));
  }

  private setAside(text: string): void {
    this.aside.push(this.position, text);
    this.asideLength += lengthOf(text);
  }

  override cut(): string {
    const { aside, bytes, position } = this;
    const ascii = bytes.latin1Slice?.(0, position) ?? toText(bytes.subarray(0, position));
    let text = '';
    let copied = 0;
    for (let index = 0; index < aside.length; index += 2) {
      text += ascii.slice(copied, aside[index] as number) + aside[index + 1];
      copied = aside[index] as number;
    }
    this.forget();
    return text + ascii.slice(copied);
  }

  override lend(): string {
    return this.cut();
  }

  override forget(): void {
    if (this.aside.length > 0) this.aside = [];
    this.asideLength = 0;
    this.position = 0;
  }
}
