import type { Span } from './finding.js';

/** Both count from 0, and `character` is in UTF-16 code units, as editors and TypeScript have it. */
export interface Position {
  readonly line: number;
  readonly character: number;
}

/** Converts between offsets and positions in one text. */
export class Lines {
  private readonly starts = [0];

  constructor(private readonly text: string) {
    for (const match of text.matchAll(/\r\n?|\n/g)) this.starts.push(match.index + match[0].length);
  }

  positionOf(offset: number): Position {
    const line = this.starts.findLastIndex((start) => start <= offset);
    return { line, character: offset - this.starts[line] };
  }

  rangeOf({ start, end }: Span): { start: Position; end: Position } {
    return { start: this.positionOf(start), end: this.positionOf(end) };
  }

  offsetOf({ line, character }: Position): number {
    return this.startOf(line) + Math.min(character, this.textOf(line).length);
  }

  /** The end of the text, for a line past the last. */
  startOf(line: number): number {
    return this.starts[line] ?? this.text.length;
  }

  textOf(line: number): string {
    return this.text.slice(this.startOf(line), this.startOf(line + 1)).replace(/[\r\n]+$/, '');
  }
}
