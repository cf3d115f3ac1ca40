// The text that TypeScript checks in place of a file, with what is needed to bring its errors back.
import type { FindingCode, Span } from './finding.js';
import type { Place } from './probes.js';

/** A call whose result has a property for what a hole's place refuses. */
export interface ValueProbe {
  readonly call: Span;
  readonly place: Place | 'choice';
  readonly origin: Span;
  readonly code: FindingCode;
  readonly subject: string;
  /** The code in the hole. */
  readonly written: string;
  /** For an attribute with a closed set of values. */
  readonly choices?: readonly string[] | undefined;
}

/** A value for an attribute that the project declares. */
export interface DeclaredProbe {
  readonly value: Span;
  readonly origin: Span;
  readonly subject: string;
}

export interface PropProbe {
  readonly name: string;
  readonly key: Span;
  readonly value: Span;
  readonly origin: Span;
  /** The value in the file, with its quotes, if it is one hole or has none. */
  readonly written?: Span | undefined;
}

/** A component's tag, as a call with one object. */
export interface TagProbe {
  readonly label: string;
  /** The call that turns the component into a function of its props. */
  readonly callee: Span;
  readonly object: Span;
  readonly props: readonly PropProbe[];
  readonly origin: Span;
}

export class VirtualFile {
  text = '';
  readonly values: ValueProbe[] = [];
  readonly declared: DeclaredProbe[] = [];
  readonly tags: TagProbe[] = [];
  /** Where each hole's code stands here, in parentheses, by the hole's start in the file. */
  readonly holes = new Map<number, Span>();
  /** Names the probes in this file. */
  readonly probes: string;
  private readonly isJavaScript: boolean;
  private readonly copies: (Span & { readonly from: number })[] = [];
  private reached = 0;

  constructor(
    path: string,
    private readonly original: string,
  ) {
    this.isJavaScript = /\.[cm]?jsx?$/.test(path);
    // JavaScript cannot declare a variable without a value, but a function is hoisted.
    this.probes = this.isJavaScript ? '$tagloom()' : '$tagloom';
  }

  write(text: string): void {
    this.text += text;
  }

  /** The span of what `write` adds. */
  measure(write: () => void): Span {
    const start = this.text.length;
    write();
    return { start, end: this.text.length };
  }

  copy(start: number, end: number): void {
    const at = this.text.length;
    this.copies.push({ start: at, end: at + end - start, from: start });
    this.text += this.original.slice(start, end);
    this.reached = end;
  }

  /** Breaks the line where the file does, so that a `@ts-expect-error` covers no more and no less than it did. */
  advanceTo(offset: number): void {
    if (this.original.slice(this.reached, offset).includes('\n')) this.text += '\n';
    this.reached = Math.max(this.reached, offset);
  }

  /** Where a span stands in the file. One in written text is taken to be about the code that is copied next. */
  originOf({ start, end }: Span): Span {
    const copy = this.copies.find((candidate) => start < candidate.end) ?? this.copies[this.copies.length - 1];
    const within = (offset: number): number => copy.from + Math.max(0, Math.min(offset, copy.end) - copy.start);
    return { start: within(start), end: within(end) };
  }

  /** Where an offset in the file's code stands here. */
  offsetOf(origin: number): number | undefined {
    const copy = this.copies.find(({ start, end, from }) => from <= origin && origin <= from + end - start);
    return copy && copy.start + origin - copy.from;
  }

  /** Declares the probes, and adds a call that must fail: without its error, TypeScript did not check the file. */
  finish(library: string): Footer {
    const type = `import(${JSON.stringify(`${library}/tools/check/probes.js`)}).Probes`;
    const declaration = this.measure(() =>
      this.write(
        this.isJavaScript
          ? `\n;\n/** @returns {${type}} */\nfunction $tagloom() { throw 0; }\n`
          : `\n;declare var $tagloom: ${type};\n`,
      ),
    );
    this.write(`${this.probes}.none(`);
    const canary = this.measure(() => this.write(`${this.probes}.stringable`));
    this.write(');\n');
    return { declaration, canary };
  }
}

export interface Footer {
  readonly declaration: Span;
  /** Also an expression with the type of an object that stands for its text. */
  readonly canary: Span;
}
