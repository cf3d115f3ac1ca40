// The code in a file's holes, as TypeScript sees it in the rewritten file. Only there do callbacks have typed parameters.
import type ts from 'typescript';
import type { Span } from './finding.js';
import type { SourceFile } from './source-file.js';
import type { FileHole } from './template.js';
import type { Program } from './typescript/compiler.js';
import { nodesOver, spanOf } from './typescript/syntax.js';
import type { VirtualFile } from './virtual-file.js';

export class TypedCode {
  readonly syntax: ts.SourceFile;
  private expressions: Map<number, ts.Expression> | undefined;

  /** A file without templates has no rewritten form. */
  constructor(
    readonly program: Program,
    readonly file: SourceFile,
    readonly virtual: VirtualFile | undefined,
  ) {
    this.syntax = program.sourceFile(file.path) as ts.SourceFile;
  }

  expressionOf(hole: FileHole): ts.Expression {
    const copy = this.virtual?.holes.get(hole.start) as Span;
    this.expressions ??= this.findExpressions();
    return this.expressions.get(copy.end) as ts.Expression;
  }

  /** The members of a node's type. */
  typesOf(node: ts.Node): readonly ts.Type[] {
    return this.program.membersOf(this.program.checker.getTypeAtLocation(node));
  }

  /** Where a stretch of this syntax stands in the file. */
  originOf(span: Span): Span {
    return this.virtual?.originOf(span) ?? span;
  }

  /** Where a node stands in the file, unless it is in another. */
  placeOf(node: ts.Node): Span | undefined {
    const isHere = node.getSourceFile().fileName === this.syntax.fileName;
    return isHere ? this.originOf(spanOf(node, this.syntax)) : undefined;
  }

  /** Those of all holes in one walk, by the end of their parentheses. */
  private findExpressions(): Map<number, ts.Expression> {
    const starts = Array.from(this.virtual?.holes.values() ?? [], ({ start }) => start).sort(
      (one, other) => one - other,
    );
    const kind = this.program.enums.SyntaxKind.ParenthesizedExpression;
    const nodes = nodesOver<ts.ParenthesizedExpression>(this.syntax, starts, kind);
    return new Map(nodes.map(({ end, expression }) => [end, expression]));
  }
}
