// Makes up the values that an expression may have, from its syntax and its type.
import type ts from 'typescript';
import { interleave } from '../../../escape/parts.js';
import { raw } from '../../../render/view.js';
import { trustedUrl } from '../../../values/trusted.js';
import type { TypedCode } from '../typed-code.js';
import type { Enums } from '../typescript/compiler.js';
import { operandsOf, outcomesOf, stringOf } from '../typescript/syntax.js';
import { isCallable, literalOf } from '../typescript/types.js';
import { declarationOf } from './flow.js';

// What is not known is tried with each of these in turn. Every place that takes some string takes one of them, so a
// problem that all of them have is one of the template's.
const STRINGS = ['hidden', '1', '/a', '{}', 'color:red', 'true'];
const ANYTHING = [undefined, trustedUrl('/a'), raw('a'), 1, {}, 'a'];

export const ROUNDS = STRINGS.length;

/** One value that an expression may have. The parts of it that are not known differ from round to round. */
export type Guess = (round: number) => unknown;

const anyFunction = (): void => {};
const unknownValue: Guess = (round) => ANYTHING[round];

/** Constants may be made of each other, and unions may be vast. */
const MAX_DEPTH = 6;
const MAX_GUESSES = 24;

/** The first guess of each list, and then each other guess in turn among those. */
export function combinations(lists: readonly (readonly Guess[])[]): Guess[][] {
  const firsts = lists.map(([first]) => first);
  return [firsts, ...lists.flatMap((list, index) => list.slice(1).map((guess) => firsts.with(index, guess)))];
}

function byType(type: ts.Type, { program }: TypedCode): Guess {
  const { String: Text, NumberLike } = program.enums.TypeFlags;
  const literal = literalOf(program, type);
  if (literal.length > 0) return () => literal[0];
  if (type.flags & Text) return (round) => STRINGS[round];
  if (type.flags & NumberLike) return () => 1;
  return isCallable(program, type) ? () => anyFunction : unknownValue;
}

/** An expression that is made of others, as those and the way to put their values together. */
function compound(node: ts.Node, code: TypedCode): [ts.Node[], (values: unknown[]) => unknown] | undefined {
  const { enums } = code.program;
  const { SyntaxKind: Kind } = enums;
  const string = stringOf(node, enums);
  if (string) return [string.holes, (values) => interleave(string.texts, values.map(String))];
  const operands = operandsOf(node, Kind.PlusToken, enums);
  if (operands && code.typesOf(node)[0].flags & enums.TypeFlags.String) return [operands, (values) => values.join('')];
  if (node.kind === Kind.ArrayLiteralExpression) {
    const items = [...(node as ts.ArrayLiteralExpression).elements];
    return items.some(({ kind }) => kind === Kind.SpreadElement) ? undefined : [items, (values) => values];
  }
  if (node.kind !== Kind.ObjectLiteralExpression) return undefined;
  const entries = [...(node as ts.ObjectLiteralExpression).properties] as ts.PropertyAssignment[];
  const isPlain = ({ kind, name }: ts.ObjectLiteralElement): boolean =>
    (kind === Kind.PropertyAssignment || kind === Kind.ShorthandPropertyAssignment) &&
    name?.kind !== Kind.ComputedPropertyName;
  if (!entries.every(isPlain)) return undefined;
  return [
    entries.map(({ name, initializer }) => initializer ?? name),
    (values) => Object.fromEntries(entries.map(({ name }, index) => [(name as ts.Identifier).text, values[index]])),
  ];
}

/** What a name of the type `string` was declared with, if nothing can change that. */
function constantOf(node: ts.Node, { program }: TypedCode): ts.Node | undefined {
  const declaration = declarationOf(node, program) as ts.VariableDeclaration | undefined;
  if (declaration?.kind !== program.enums.SyntaxKind.VariableDeclaration) return undefined;
  return declaration.parent.flags & program.enums.NodeFlags.Const ? declaration.initializer : undefined;
}

/** Whether a node stands left of `||` or `??`, where an empty value is not what the hole gets. */
function hasFallback(node: ts.Node, enums: Enums): boolean {
  const { BarBarToken, QuestionQuestionToken } = enums.SyntaxKind;
  const { parent } = node;
  const isLeft = [BarBarToken, QuestionQuestionToken].some((token) => operandsOf(parent, token, enums)?.[0] === node);
  return isLeft || (outcomesOf(parent, enums)[0] !== parent && hasFallback(parent, enums));
}

/** Never empty. */
export function guessesOf(expression: ts.Node, code: TypedCode, depth = 0): Guess[] {
  if (depth > MAX_DEPTH) return [unknownValue];
  const { enums } = code.program;
  const inner = (node: ts.Node): Guess[] => guessesOf(node, code, depth + 1);
  const guessesFor = (node: ts.Node): Guess[] => {
    const [parts, build] = compound(node, code) ?? [];
    if (parts && build) {
      return combinations(parts.map(inner)).map((each) => (round) => build(each.map((guess) => guess(round))));
    }
    const types = code.typesOf(node);
    const constant = types[0].flags & enums.TypeFlags.String ? constantOf(node, code) : undefined;
    return constant ? inner(constant) : types.map((type) => byType(type, code));
  };
  const guesses = outcomesOf(expression, enums).flatMap((node) =>
    guessesFor(node).filter((guess) => guess === unknownValue || guess(0) || !hasFallback(node, enums)),
  );
  return guesses.length > 0 ? [...new Set(guesses)].slice(0, MAX_GUESSES) : [unknownValue];
}
