// Follows a value back from a hole, through the expressions, variables and functions that it may have come by.
import type ts from 'typescript';
import { type Enums, isSource, type Program } from '../typescript/compiler.js';
import { nodesHolding, operandsOf, outcomesOf, receiverOf, stringOf } from '../typescript/syntax.js';
import { targetOf } from '../typescript/types.js';

function isFunction({ kind }: ts.Node, { SyntaxKind: Kind }: Enums): boolean {
  return [Kind.ArrowFunction, Kind.FunctionExpression, Kind.FunctionDeclaration, Kind.MethodDeclaration].includes(kind);
}

function resultsOf({ body }: ts.FunctionLikeDeclaration, enums: Enums): ts.Node[] {
  if (body?.kind !== enums.SyntaxKind.Block) return body ? [body] : [];
  const results: ts.Node[] = [];
  const visit = (node: ts.Node): void => {
    const { expression } = node as ts.ReturnStatement;
    const gives = node.kind === enums.SyntaxKind.ReturnStatement || node.kind === enums.SyntaxKind.YieldExpression;
    if (gives && expression) results.push(expression);
    else if (!isFunction(node, enums)) node.forEachChild(visit);
  };
  body.forEachChild(visit);
  return results;
}

/** The parts of an expression whose values are written when its own is. It follows no name. */
export function partsOf(node: ts.Node, enums: Enums): ts.Node[] {
  const { SyntaxKind: Kind } = enums;
  const outcomes = outcomesOf(node, enums);
  if (outcomes[0] !== node) return outcomes;
  if (isFunction(node, enums)) return resultsOf(node as ts.FunctionLikeDeclaration, enums);
  if (node.kind === Kind.ArrayLiteralExpression) return [...(node as ts.ArrayLiteralExpression).elements];
  if ([Kind.AwaitExpression, Kind.AsExpression, Kind.NonNullExpression, Kind.SpreadElement].includes(node.kind)) {
    return [(node as ts.AwaitExpression).expression];
  }
  if (['map', 'flatMap', 'then'].some((method) => receiverOf(node, method, enums))) {
    return [...(node as ts.CallExpression).arguments].slice(0, 1);
  }
  const list = receiverOf(node, 'join', enums);
  if (list) return [list, ...(node as ts.CallExpression).arguments];
  return operandsOf(node, Kind.PlusToken, enums) ?? stringOf(node, enums)?.holes ?? [];
}

/** The declaration of a name, if the project has it. */
export function declarationOf(name: ts.Node, program: Program): ts.Declaration | undefined {
  if (name.kind !== program.enums.SyntaxKind.Identifier) return undefined;
  const found = program.checker.getSymbolAtLocation(name);
  const symbol = found && targetOf(program, found);
  return symbol && isSource(program.declaringFile(symbol) ?? '') ? program.declarationsOf(symbol).at(-1) : undefined;
}

/** What is given to a variable after its declaration: by `=`, `+=` and `push`. */
function laterValues({ name, parent: list }: ts.VariableDeclaration, program: Program): ts.Node[] {
  const { checker, enums } = program;
  const { SyntaxKind: Kind } = enums;
  const { text } = name as ts.Identifier;
  if (list.flags & enums.NodeFlags.Const && !name.getSourceFile().text.includes('push')) return [];
  const pattern = new RegExp(`(?<![\\w$])${text.replaceAll('$', '\\$')}\\s*(?:\\+?=(?![=>])|\\.push\\b)`, 'g');
  return nodesHolding<ts.Identifier>(name.getSourceFile(), pattern, Kind.Identifier).flatMap((use) => {
    if (use === name || checker.getSymbolAtLocation(use) !== checker.getSymbolAtLocation(name)) return [];
    const { parent } = use;
    if (receiverOf(parent.parent, 'push', enums)) return [...(parent.parent as ts.CallExpression).arguments];
    // The whole of `+=`, since it turns what it adds into a string.
    if (operandsOf(parent, Kind.PlusEqualsToken, enums)) return [parent];
    return operandsOf(parent, Kind.EqualsToken, enums)?.slice(1) ?? [];
  });
}

const renderAmong = (members: readonly ts.NamedDeclaration[]): ts.Node[] =>
  [...members].filter(({ name }) => (name as ts.Identifier | undefined)?.text === 'render');

/** One step back. */
function sourcesOf(node: ts.Node, program: Program): ts.Node[] {
  const { enums } = program;
  const { SyntaxKind: Kind } = enums;
  const parts = operandsOf(node, Kind.PlusEqualsToken, enums)?.slice(1) ?? partsOf(node, enums);
  if (parts.length > 0) return parts;
  switch (node.kind) {
    case Kind.Identifier:
      return [declarationOf(node, program) ?? []].flat();
    case Kind.VariableDeclaration: {
      const variable = node as ts.VariableDeclaration;
      return [...(variable.initializer ? [variable.initializer] : []), ...laterValues(variable, program)];
    }
    case Kind.CallExpression: {
      const { expression, arguments: given } = node as ts.CallExpression;
      const [definition] = given;
      const isDeclared = (expression as ts.Identifier).text === 'component';
      if (!isDeclared || definition?.kind !== Kind.ObjectLiteralExpression) return [expression];
      return renderAmong((definition as ts.ObjectLiteralExpression).properties);
    }
    case Kind.ClassDeclaration:
      return renderAmong((node as ts.ClassDeclaration).members);
    case Kind.PropertyAssignment:
      return [(node as ts.PropertyAssignment).initializer];
    case Kind.ExportAssignment:
      return [(node as ts.ExportAssignment).expression];
    default:
      return [];
  }
}

/** The nearest nodes that `isEnd` accepts, on each way by which a value may reach `start`. */
export function traceBack(start: ts.Node, program: Program, isEnd: (node: ts.Node) => boolean): ts.Node[] {
  const nodes = new Set([start]);
  const ends: ts.Node[] = [];
  for (const node of nodes) {
    if (isEnd(node)) ends.push(node);
    else for (const source of sourcesOf(node, program)) nodes.add(source);
  }
  return ends;
}
