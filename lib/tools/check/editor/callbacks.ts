// The code of a callback in a prop. TypeScript takes its parameters for `any`, and only the rewritten file has their
// types. Where TypeScript knows a type itself, the editor has its answer, and there is none here.
import type ts from 'typescript';
import type { Span } from '../finding.js';
import { readFiles } from '../source-file.js';
import type { TypedCode } from '../typed-code.js';
import type { Program } from '../typescript/compiler.js';
import { isIdentifier, nodesAround } from '../typescript/syntax.js';
import type { Completion } from './complete.js';
import { type Description, describe } from './describe.js';
import { typedFiles } from './typed-files.js';

/** Chooses the node whose type is wanted, from those around the cursor. */
type Choose = (nodes: readonly ts.Node[]) => ts.Node | undefined;

function newlyTyped(
  program: Program,
  path: string,
  offset: number,
  choose: Choose,
): { code: TypedCode; node: ts.Node; type: ts.Type } | undefined {
  const { Any } = program.enums.TypeFlags;
  const [file] = readFiles(program, [path]);
  const isInHole = file?.templates.some(({ holes }) => holes.some(({ start, end }) => start < offset && offset < end));
  const written = isInHole && choose(nodesAround(file.syntax, offset));
  if (!written || !(program.checker.getTypeAtLocation(written).flags & Any)) return undefined;
  for (const template of file.templates) template.parse();
  const [code] = typedFiles(program, [file]);
  const at = code.virtual?.offsetOf(offset);
  const node = at === undefined ? undefined : choose(nodesAround(code.syntax, at));
  const type = node && code.program.checker.getTypeAtLocation(node);
  return node && type && !(type.flags & Any) ? { code, node, type } : undefined;
}

export function describeInCallback(program: Program, path: string, offset: number): Description | undefined {
  const { Identifier } = program.enums.SyntaxKind;
  const found = newlyTyped(program, path, offset, ([node]) => (node?.kind === Identifier ? node : undefined));
  if (!found) return undefined;
  const { code, node, type } = found;
  const { checker } = code.program;
  const symbols = [checker.getSymbolAtLocation(node) ?? []].flat();
  return describe(
    code,
    `${(node as ts.Identifier).text}: ${checker.typeToString(type)}`,
    symbols,
    code.placeOf(node) as Span,
  );
}

/** The properties that may follow a dot, or stand in a pattern such as `({ name }) => …`. */
export function completeInCallback(program: Program, path: string, offset: number): Completion[] {
  const { SyntaxKind: Kind } = program.enums;
  const found = newlyTyped(program, path, offset, ([node, parent]) => {
    const inner = node?.kind === Kind.Identifier ? parent : node;
    if (inner?.kind === Kind.PropertyAccessExpression) {
      const { expression } = inner as ts.PropertyAccessExpression;
      return expression === node ? undefined : expression;
    }
    const pattern = inner?.kind === Kind.BindingElement ? inner.parent : inner;
    return pattern?.kind === Kind.ObjectBindingPattern ? pattern.parent : undefined;
  });
  if (!found) return [];
  const { checker } = found.code.program;
  const access = found.node.parent as ts.PropertyAccessExpression;
  const isAllowed = (name: string): boolean =>
    access.kind !== Kind.PropertyAccessExpression || checker.isValidPropertyAccess(access, name);
  return checker
    .getPropertiesOfType(checker.getApparentType(checker.getNonNullableType(found.type)))
    .filter(({ name }) => isIdentifier(name) && isAllowed(name))
    .map((symbol) => ({ name: symbol.name, type: checker.typeToString(checker.getTypeOfSymbol(symbol)), rank: 0 }));
}
