// Markup that reaches a text hole as a string, and so shows on the page as its source.
import type ts from 'typescript';
import { HOLE_MARK } from '../../../errors/position.js';
import { contains, type Finding, type FindingCode, hintAt, insertion, withFix } from '../finding.js';
import type { FileHole } from '../template.js';
import type { TypedCode } from '../typed-code.js';
import { operandsOf, receiverOf, stringOf } from '../typescript/syntax.js';
import { isView } from '../typescript/types.js';
import { partsOf, traceBack } from './flow.js';

/** Each is more than `List<string>` or `Ann <${address}>` has. */
const TAGS = [
  /<\/(?:[a-z][\w-]*|\/|\0)>/i,
  /<(?:[a-z][\w-]*|\0)(?:\s[^<>]*)?\/>/i,
  /<[a-z][\w-]*\s+[\w:@.-]+=[^<>]*>/i,
  /(?<!\w)<[a-z][a-z\d]*>\0|<[bh]r>/i,
];

type Mistake = readonly [code: FindingCode, what: string, remedy: string];

const PLAIN: Mistake = [
  'plain-markup',
  'a plain string with tags',
  'Write it as html`…`, or as raw(text) if you trust it.',
];
const SEPARATOR: Mistake = ['plain-markup', 'a separator with tags', 'Use join(items, html`…`) from tagloom.'];
const STRINGIFIED: Mistake = [
  'stringified-view',
  'a view that is turned into a string',
  'Keep it a view: put the pieces in html`…` or in a list.',
];

/** The values of which an expression makes a string. */
function stringifiedBy(node: ts.Node, { program: { enums } }: TypedCode): readonly ts.Node[] {
  const { PlusToken, PlusEqualsToken, CallExpression } = enums.SyntaxKind;
  const operands = operandsOf(node, PlusToken, enums) ?? operandsOf(node, PlusEqualsToken, enums);
  if (operands || node.kind !== CallExpression) return operands ?? stringOf(node, enums)?.holes ?? [];
  const { expression, arguments: given } = node as ts.CallExpression;
  if ((expression as ts.Identifier).text === 'String') return [...given];
  return [receiverOf(node, 'toString', enums) ?? []].flat();
}

function mistakeIn(node: ts.Node, code: TypedCode): Mistake | undefined {
  const { program, file } = code;
  const text = stringOf(node, program.enums)?.texts.join(HOLE_MARK);
  if (text && TAGS.some((pattern) => pattern.test(text))) {
    return receiverOf(node.parent, 'join', program.enums) ? SEPARATOR : PLAIN;
  }
  const types = stringifiedBy(node, code).flatMap((part) => code.typesOf(part));
  return types.some((type) => isView(program, type, file.library)) ? STRINGIFIED : undefined;
}

/** Whether a value gets from `inner` to `outer` without becoming part of another string. */
function reachesAsItIs(outer: ts.Node, inner: ts.Node, code: TypedCode): boolean {
  if (outer === inner) return true;
  const { enums } = code.program;
  if (stringifiedBy(outer, code).length > 0 || receiverOf(outer, 'join', enums)) return false;
  return partsOf(outer, enums).some((part) => reachesAsItIs(part, inner, code));
}

/** For a hole in text, or one that names a component. */
export function escapedMarkup(code: TypedCode, hole: FileHole): Finding[] {
  const ends = traceBack(code.expressionOf(hole), code.program, (node) => mistakeIn(node, code) !== undefined);
  return ends.map((node) => {
    const mistake = mistakeIn(node, code) as Mistake;
    const [name, what, remedy] = mistake;
    const place = code.placeOf(node);
    const file = node.getSourceFile().fileName.split('/').at(-1);
    const subject = place ? `This is ${what}` : `This gives ${what}, from ${file}`;
    const hint = hintAt(place ?? hole, name, `${subject}, so the page will show the tags as text. ${remedy}`);
    // Outside the hole, or as an operand, other code may need the string.
    const isSure =
      mistake === PLAIN && place && contains(hole, place.start) && reachesAsItIs(code.expressionOf(hole), node, code);
    return isSure && code.file.syntax.text[place.start] === '`'
      ? withFix(hint, 'Add the html tag', insertion(place.start, 'html'))
      : hint;
  });
}
