// Lists what the hints will most likely ask of the compiler. What is left out here is still answered, only more slowly.
import type ts from 'typescript';
import type { TypedCode } from '../typed-code.js';
import type { Program } from '../typescript/compiler.js';
import { operandsOf, outcomesOf, stringOf } from '../typescript/syntax.js';
import { partsOf } from './flow.js';

export function foreseeHints(program: Program, files: readonly TypedCode[]): void {
  const { enums } = program;
  const { SyntaxKind: Kind } = enums;
  const typed: ts.Node[] = [];
  const named: ts.Node[] = [];

  function inText(node: ts.Node): void {
    if (node.kind === Kind.Identifier) named.push(node);
    if (node.kind === Kind.CallExpression) inText((node as ts.CallExpression).expression);
    typed.push(...(operandsOf(node, Kind.AmpersandAmpersandToken, enums) ?? stringOf(node, enums)?.holes ?? []));
    partsOf(node, enums).forEach(inText);
  }

  function inTag(expression: ts.Node): void {
    for (const node of outcomesOf(expression, enums)) {
      const { elements } = node as ts.ArrayLiteralExpression;
      const { properties } = node as ts.ObjectLiteralExpression;
      const values = properties?.flatMap((entry) => (entry as ts.PropertyAssignment).initializer ?? entry.name ?? []);
      const parts = elements ?? values ?? stringOf(node, enums)?.holes;
      if (parts) for (const part of parts) inTag(part);
      else typed.push(node);
      if (node.kind === Kind.Identifier) named.push(node);
    }
  }

  for (const code of files) {
    for (const { uses, holes } of code.file.templates) {
      const expressionOf = ({ index }: { index: number }): ts.Node => code.expressionOf(holes[index]);
      for (const use of uses) {
        if (use.kind === 'component') inText(expressionOf(use.node.hole));
        else if (use.kind === 'attribute') for (const { hole } of use.values) inTag(expressionOf(hole));
        else if (use.kind === 'value') (use.place === 'text' ? inText : inTag)(expressionOf(use.hole));
      }
    }
  }
  program.foresee({ typed, named });
}
