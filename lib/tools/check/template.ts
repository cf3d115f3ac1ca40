// One tagged template in a file: its source as the run time reads it, and the way back to the file.
import type ts from 'typescript';
import { compile } from '../../compile/compile.js';
import type { Unit } from '../../compile/unit.js';
import { HtmlError } from '../../errors/error.js';
import { offsetOfLine, withTagName } from '../../errors/excerpt.js';
import { HOLE_MARK } from '../../errors/position.js';
import { parse } from '../../template/parse.js';
import { scan } from '../../template/scan.js';
import { joinSource, readRaw, withLineFeeds } from '../../template/source.js';
import type { ElementNode, HoleNode, TreeNode } from '../../template/tree.js';
import { type Finding, findingAt, type Span } from './finding.js';
import { spanOf } from './typescript/syntax.js';
import { allUsesIn, outermost, type Use } from './uses.js';

/** From its `${` to its `}`. */
export interface FileHole extends Span {
  readonly expression: ts.Expression;
}

/** The offset in a static text as written, of an offset in that text as read. */
function writtenOffset(written: string, readOffset: number): number {
  let offset = readOffset;
  readRaw(withLineFeeds(written), (read, raw) => {
    if (read <= readOffset) offset = raw + readOffset - read;
  });
  for (const { index } of written.matchAll(/\r\n/g)) if (index < offset) offset++;
  return offset;
}

export class Template implements Span {
  readonly start: number;
  readonly end: number;
  readonly tag: Span;
  readonly holes: FileHole[] = [];
  readonly texts: string[];
  readonly source: string;
  /** Empty until `parse` succeeds. */
  tree: readonly TreeNode[] = [];
  /** The static texts as they stand in the file. */
  readonly statics: Span[] = [];
  private walked: { tree: readonly TreeNode[]; uses: readonly Use[] } | undefined;

  constructor(
    private readonly file: ts.SourceFile,
    node: ts.TaggedTemplateExpression,
    readonly isXml: boolean,
  ) {
    this.tag = spanOf(node.tag, file);
    this.start = this.tag.start;
    this.end = node.end;
    let start = node.template.getStart(file) + 1;
    for (const span of (node.template as ts.TemplateExpression).templateSpans ?? []) {
      const opening = span.pos - '${'.length;
      this.statics.push({ start, end: opening });
      start = span.literal.getStart(file) + 1;
      this.holes.push({ start: opening, end: start, expression: span.expression });
    }
    this.statics.push({ start, end: this.end - 1 });
    this.texts = this.statics.map((span) => readRaw(withLineFeeds(file.text.slice(span.start, span.end))));
    this.source = this.texts.join(HOLE_MARK);
  }

  /** How each part of the tree is used, those in the children of components included. */
  get uses(): readonly Use[] {
    if (this.walked?.tree !== this.tree)
      this.walked = { tree: this.tree, uses: allUsesIn(this.tree, outermost(this.isXml)) };
    return this.walked.uses;
  }

  get unit(): Unit {
    return { source: this.source, dialect: this.isXml ? 'xml' : 'html' };
  }

  /** Parses and compiles as the run time does, and gives the mistake that it would throw. */
  parse(): Finding | undefined {
    const { isXml } = this;
    try {
      const tree = parse(joinSource(this.texts), { whitespace: 'collapse', comments: true, isXml });
      compile(tree, this.unit);
      this.tree = tree;
      return undefined;
    } catch (error) {
      if (error instanceof HtmlError) return this.findingOf(error);
      throw error;
    }
  }

  /** Where a stretch of the source stands in the file. */
  spanAt(offset: number, length: number): Span {
    return { start: this.locate(offset), end: this.locate(offset + length) };
  }

  /** The first character of a node that is not white space. */
  startOf({ offset }: TreeNode): Span {
    return this.spanAt(offset + Math.max(0, this.source.slice(offset).search(/\S/)), 1);
  }

  /** Where the end tag of an element has its name. The list is empty if it has no end tag that names it. */
  endNameOf({ key, offset, isSelfClosed }: ElementNode): Span[] {
    let depth = 0;
    for (const token of isSelfClosed ? [] : scan(this.source, this.isXml)) {
      if (token.kind === 'start' && token.node.offset >= offset && !token.isSelfClosed) {
        if (token.node.kind === 'element' && token.node.key === key) depth++;
      } else if (token.kind === 'end' && depth > 0 && token.name?.toLowerCase() === key && --depth === 0) {
        return [this.spanAt(token.offset + '</'.length, key.length)];
      }
    }
    return [];
  }

  /** The code in a hole, shortened to name it in a message. */
  codeOf({ index }: HoleNode): string {
    const { start, end } = spanOf(this.holes[index].expression, this.file);
    const code = this.file.text.slice(start, end).replace(/\s+/g, ' ');
    return code.length > 40 ? `${code.slice(0, 39)}…` : code;
  }

  /** The source up to an offset in the file, unless that is in a hole or outside the template. */
  sourceBefore(offset: number): string | undefined {
    const index = this.statics.findIndex(({ start, end }) => start <= offset && offset <= end);
    if (index < 0) return undefined;
    const last = readRaw(withLineFeeds(this.file.text.slice(this.statics[index].start, offset)));
    return [...this.texts.slice(0, index), last].join(HOLE_MARK);
  }

  /** An error or a warning of the run time's, at its place in the file. */
  findingOf({ code, message, line = 1, column = 1 }: HtmlError): Finding {
    const { source } = this;
    const offset = offsetOfLine(source, line) + column - 1;
    const word = /^(?:<\/?)?(?:\0|[^\s<>=/\0]*)/.exec(source.slice(offset, offset + 80))?.[0] || ' ';
    // The run time counts lines within the template and draws its own excerpt. Here both come from the file.
    const plain = message.replace(/ \(line \d+, column \d+\)\.\n\n.*\n.*\n\n/, '. ').replace(/^Hole \d+/, 'This hole');
    const span = this.spanAt(offset, word.length);
    return findingAt(span, code, withTagName(plain, this.file.text.slice(span.start, span.end)));
  }

  private locate(sourceOffset: number): number {
    let offset = sourceOffset;
    for (const [index, text] of this.texts.entries()) {
      const { start, end } = this.statics[index];
      if (offset <= text.length) {
        return start + (end - start === text.length ? offset : writtenOffset(this.file.text.slice(start, end), offset));
      }
      offset -= text.length + 1;
    }
    return this.end - 1;
  }
}
