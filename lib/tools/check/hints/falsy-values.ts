// Conditions whose falsy side shows on the page, or fails to.
import type ts from 'typescript';
import { js } from '../../../tags/code.js';
import { edit, type Finding, hintAt, insertion, type Span, withFix } from '../finding.js';
import type { TypedCode } from '../typed-code.js';
import { operandsOf } from '../typescript/syntax.js';
import { isView, languageOf, literalOf } from '../typescript/types.js';
import type { Vocabulary } from '../vocabulary.js';
import { partsOf } from './flow.js';
import type { Trial } from './trials.js';

/** Whether two values in one hole give different markup. */
function differs(trial: Trial, index: number, one: unknown, other: unknown): boolean {
  const markupWith = (value: unknown): string | undefined =>
    trial.run(trial.holes.map((_, at) => (at === index ? value : 1))).markup;
  return markupWith(one) !== markupWith(other);
}

/** The operands of `&&` that may be 0 and then become the expression's value. `isGuard` is set left of an `&&`. */
function zeroGuards(node: ts.Node, code: TypedCode, isText: boolean, isGuard = false): ts.Node[] {
  const { program } = code;
  const { enums } = program;
  const { SyntaxKind: Kind, TypeFlags } = enums;
  const within = (part: ts.Node, guards = isGuard): ts.Node[] => zeroGuards(part, code, isText, guards);
  const mayBeZero = (type: ts.Type): boolean =>
    Boolean(type.flags & (TypeFlags.Number | TypeFlags.BigInt)) || literalOf(program, type)[0] === 0;

  if (node.kind === Kind.ParenthesizedExpression) return within((node as ts.ParenthesizedExpression).expression);
  const [guard, guarded] = operandsOf(node, Kind.AmpersandAmpersandToken, enums) ?? [];
  // In `count && total / count`, 0 is a result like any other.
  if (guard)
    return !isGuard && code.typesOf(guarded).every(mayBeZero) ? [] : [...within(guard, true), ...within(guarded)];
  const [, fallback] = operandsOf(node, Kind.BarBarToken, enums) ?? [];
  if (fallback) return within(fallback);
  if (isGuard) {
    const types = code.typesOf(node);
    // What may be a view is content, such as a `Child`, and no count.
    return types.some(mayBeZero) && !types.some((type) => isView(program, type, code.file.library)) ? [node] : [];
  }
  if (node.kind === Kind.ConditionalExpression) {
    const { whenTrue, whenFalse } = node as ts.ConditionalExpression;
    return [...within(whenTrue), ...within(whenFalse)];
  }
  // Lists in attributes, such as those of `class`, drop a 0.
  return isText ? partsOf(node, enums).flatMap((part) => within(part)) : [];
}

const textOf = ({ start, end }: Span, code: TypedCode): string => code.file.syntax.text.slice(start, end);

/** Other numbers than a length may be negative or absent, and `!!` keeps their meaning. */
function withComparison(hint: Finding, code: TypedCode): Finding {
  const guard = textOf(hint, code);
  const isPath = /^[\w$.?]+$/.test(guard) && !/\?(?!\.)/.test(guard);
  const test = /^[\w$.]+\.length$/.test(guard) ? `${guard} > 0` : `!!${isPath ? guard : `(${guard})`}`;
  return withFix(hint, `Change to ${test}`, edit(hint, test));
}

const zeroHints = (guards: readonly ts.Node[], code: TypedCode): Finding[] =>
  guards.flatMap((guard) => {
    const message = 'When this number is 0, && gives the 0 and the page shows it. Compare it, as in length > 0 && ….';
    const place = code.placeOf(guard);
    return place ? withComparison(hintAt(place, 'printed-zero', message), code) : [];
  });

export const zerosInText = (code: TypedCode, expression: ts.Node): Finding[] =>
  zeroHints(zeroGuards(expression, code, true), code);

export function zerosInTrial(code: TypedCode, trial: Trial): Finding[] {
  if (trial.isData) return [];
  return trial.holes.flatMap(({ expression }, index) => {
    const guards = zeroGuards(expression, code, false);
    return guards.length > 0 && differs(trial, index, 0, false) ? zeroHints(guards, code) : [];
  });
}

/** A boolean for a feature that only a word turns off. */
export function vanishingFalse(code: TypedCode, trial: Trial, vocabulary: Vocabulary): Finding[] {
  const { whole, holes } = trial;
  const off = whole && vocabulary.offWordOf(whole.element.key, whole.node.name);
  if (!off) return [];
  const values = code.typesOf(holes[0].expression).map((type) => literalOf(code.program, type));
  const isBoolean = values.every((literal) => literal.length > 0 && (literal[0] === true || !literal[0]));
  if (!isBoolean || !values.flat().includes(false) || differs(trial, 0, false, undefined)) return [];
  const { name } = whole.node;
  const cause = `false leaves ${name} out, and only ${name}="${off}" turns it off.`;
  const hint = hintAt(holes[0], 'vanishing-false', `${cause} Write ${name}=\${isOn ? null : '${off}'}.`);
  const condition = textOf(hint, code).slice('${'.length, -1);
  const fixed = `\${${/^[\w$.!]+$/.test(condition) ? condition : `(${condition})`} ? null : '${off}'}`;
  return [withFix(hint, `Write "${off}" for false`, edit(hint, fixed))];
}

const STATEMENT_START = /(?:^|[;{}]|[\w)\]'"`][ \t]*\n)\s*$/;
const OPERATOR = /^\s*[&|?:.,)*+=<>-]/;

/** `${condition && js`…`}` where a statement starts. */
export function falseStatements(code: TypedCode, trial: Trial): Finding[] {
  const { program } = code;
  const { script, holes } = trial;
  return holes.flatMap((hole, index) => {
    if (!script || !STATEMENT_START.test(script[index]) || OPERATOR.test(script[index + 1])) return [];
    const types = code.typesOf(hole.expression);
    const empty = types.flatMap((type) => literalOf(program, type)).filter((value) => !value);
    // Without `strictNullChecks` the type leaves the false out.
    const operands = operandsOf(hole.expression, program.enums.SyntaxKind.AmpersandAmpersandToken, program.enums);
    if (operands) empty.push(false);
    if (empty.length === 0 || !types.some((type) => languageOf(program, type) === 'js')) return [];
    if (!differs(trial, index, empty[0], js``)) return [];
    const cause = `Without its code this hole writes ${JSON.stringify(empty[0] ?? null)}, which runs into the code that follows.`;
    const hint = hintAt(hole, 'false-statement', `${cause} Write \${condition ? js\`…\` : js\`\`}.`);
    const [condition, statement] = operands?.map((operand) => code.placeOf(operand)) ?? [];
    if (!condition || !statement || !textOf(statement, code).startsWith('js`')) return hint;
    const operator = { start: condition.end, end: statement.start };
    return withFix(hint, 'Write nothing for false', edit(operator, ' ? '), insertion(statement.end, ' : js``'));
  });
}
