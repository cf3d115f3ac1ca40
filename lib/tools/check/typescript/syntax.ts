// Questions about syntax trees, asked in a way that suits every version.
import type ts from 'typescript';
import type { Span } from '../finding.js';
import type { Enums } from './compiler.js';

export const spanOf = (node: ts.Node, file: ts.SourceFile): Span => ({ start: node.getStart(file), end: node.end });

/** The nodes of a kind that hold one of some rising offsets, outer before inner. Other subtrees are skipped. */
export function nodesOver<Found extends ts.Node>(
  file: ts.SourceFile,
  offsets: readonly number[],
  kind: Found['kind'],
): Found[] {
  const found: Found[] = [];
  let next = 0;
  const visit = (node: ts.Node): void => {
    while (offsets[next] < node.pos) next++;
    if (!(offsets[next] < node.end)) return;
    if (node.kind === kind) found.push(node as Found);
    node.forEachChild(visit);
  };
  if (offsets.length > 0) file.forEachChild(visit);
  return found;
}

/** The nodes of a kind whose text matches a global pattern. */
export function nodesHolding<Found extends ts.Node>(
  file: ts.SourceFile,
  pattern: RegExp,
  kind: Found['kind'],
): Found[] {
  const offsets = Array.from(file.text.matchAll(pattern), (match) => match.index);
  return nodesOver(file, offsets, kind);
}

/** The outermost node that lies within a span and ends with it. */
export function nodeAt(file: ts.SourceFile, span: Span): ts.Node {
  const search = (node: ts.Node): ts.Node | undefined => {
    if (node.pos > span.start || node.end < span.end) return undefined;
    return node.end === span.end && node.getStart(file) === span.start ? node : node.forEachChild(search);
  };
  return file.forEachChild(search) as ts.Node;
}

/** The expressions whose value may become that of this one: both branches of `a ? b : c`, and so on. */
export function outcomesOf(node: ts.Node, enums: Enums): ts.Node[] {
  const { SyntaxKind: Kind } = enums;
  let inner: ts.Node[] = [];
  if (node.kind === Kind.ParenthesizedExpression) inner = [(node as ts.ParenthesizedExpression).expression];
  else if (node.kind === Kind.ConditionalExpression) {
    const { whenTrue, whenFalse } = node as ts.ConditionalExpression;
    inner = [whenTrue, whenFalse];
  } else if (node.kind === Kind.BinaryExpression) {
    const { left, operatorToken, right } = node as ts.BinaryExpression;
    if (operatorToken.kind === Kind.AmpersandAmpersandToken) inner = [right];
    else if ([Kind.BarBarToken, Kind.QuestionQuestionToken].includes(operatorToken.kind)) inner = [left, right];
  }
  return inner.length === 0 ? [node] : inner.flatMap((part) => outcomesOf(part, enums));
}

/** The `a` of `a.method(…)`, if the node is such a call. */
export function receiverOf(node: ts.Node, method: string, { SyntaxKind: Kind }: Enums): ts.Expression | undefined {
  if (node.kind !== Kind.CallExpression) return undefined;
  const callee = (node as ts.CallExpression).expression as ts.PropertyAccessExpression;
  return callee.kind === Kind.PropertyAccessExpression && callee.name.text === method ? callee.expression : undefined;
}

/** The operands of `a operator b`, if the node is that. */
export function operandsOf(node: ts.Node, operator: ts.SyntaxKind, enums: Enums): ts.Expression[] | undefined {
  if (node.kind !== enums.SyntaxKind.BinaryExpression) return undefined;
  const { left, operatorToken, right } = node as ts.BinaryExpression;
  return operatorToken.kind === operator ? [left, right] : undefined;
}

/** The texts and the expressions between them, if the node is a quoted string or a template without a tag. */
export function stringOf(node: ts.Node, enums: Enums): { texts: string[]; holes: ts.Expression[] } | undefined {
  const { StringLiteral, NoSubstitutionTemplateLiteral, TemplateExpression } = enums.SyntaxKind;
  if (node.kind === StringLiteral || node.kind === NoSubstitutionTemplateLiteral) {
    return { texts: [(node as ts.StringLiteral).text], holes: [] };
  }
  if (node.kind !== TemplateExpression) return undefined;
  const { head, templateSpans } = node as ts.TemplateExpression;
  const spans = [...templateSpans];
  return {
    texts: [head.text, ...spans.map(({ literal }) => literal.text)],
    holes: spans.map((span) => span.expression),
  };
}

/** The nodes around an offset, innermost first. A node's end counts as inside it. */
export function nodesAround(file: ts.SourceFile, offset: number): ts.Node[] {
  const nodes: ts.Node[] = [];
  const visit = (node: ts.Node): boolean => {
    // A name that has not been typed yet is an empty node.
    if (node.pos > offset || node.end < offset || node.getStart(file) > offset) return false;
    node.forEachChild(visit);
    nodes.push(node);
    return true;
  };
  file.forEachChild(visit);
  return nodes;
}

export const isIdentifier = (name: string): boolean => /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(name);
