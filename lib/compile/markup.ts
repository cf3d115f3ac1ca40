// Compiles the markup that is neither an element nor text: comments, CDATA and declarations.
import { type Hole, holeError } from '../errors/position.js';
import { scalarText } from '../escape/plain.js';
import { escapeComment } from '../escape/text.js';
import { afterCharacterDataHole, escapeCharacterData, xmlCharacters, xmlComment } from '../escape/xml.js';
import type { PlanBuilder, Walk } from '../render/walk/walk.js';
import type { CharacterDataNode, CommentNode, DeclarationNode, Stretch } from '../template/tree.js';
import { wrongKind } from '../values/kinds.js';
import { Markup } from '../values/markup.js';
import { holeOf, spotOf, type Unit } from './unit.js';

function plainText(value: unknown, hole: Hole): string {
  const text = scalarText(value);
  if (text === undefined) throw wrongKind(value, hole, 'Only strings, numbers and the like fit here.');
  return text;
}

function compileStretch(
  plan: PlanBuilder,
  { texts, holes }: Stretch,
  holeAt: (index: number) => Hole,
  encode: (value: unknown, hole: Hole, walk: Walk) => string,
): void {
  holes.forEach((_, index) => {
    const hole = holeAt(index);
    plan.markup(texts[index]).step(hole, (walk, values) => walk.markup(encode(values[hole.index], hole, walk)));
  });
  plan.markup(texts[holes.length]);
}

export function compileComment(plan: PlanBuilder, unit: Unit, node: CommentNode): void {
  const texts = unit.dialect === 'html' ? node.texts : node.texts.map(xmlComment);
  const holeAt = (index: number): Hole => holeOf(unit, node.holes[index], 'in a conditional comment');
  plan.markup('<!--');
  compileStretch(plan, { ...node, texts }, holeAt, (value, hole) => escapeComment(plainText(value, hole)));
  plan.markup('-->');
}

export function compileCharacterData(plan: PlanBuilder, unit: Unit, node: CharacterDataNode): void {
  const texts =
    unit.dialect === 'html'
      ? node.texts
      : node.texts.map((text, index) => xmlCharacters(index > 0 ? afterCharacterDataHole(text) : text));
  const holeAt = (index: number): Hole => holeOf(unit, node.holes[index], 'in CDATA');
  plan.markup('<![CDATA[');
  compileStretch(plan, { ...node, texts }, holeAt, (value, hole, walk) =>
    escapeCharacterData(value instanceof Markup ? walk.markupOf(value, hole) : plainText(value, hole)),
  );
  plan.markup(']]>');
}

const DOCTYPE = /^<!doctype\s*([a-z][\w.-]*)?(?:\s+(public|system)\s*("[^"]*"|'[^']*')(?:\s*("[^"]*"|'[^']*'))?)?/i;
const INSTRUCTION = /^<\?[a-z][\w.-]*(?:\s.*)?\?>$/is;

function asXhtml(text: string): string {
  // The element's start tag was left out, so its end tag must be too.
  if (text.startsWith('</')) return '';
  const doctype = DOCTYPE.exec(text);
  if (doctype) {
    // XML wants a system identifier after a public one, even if it is empty.
    const [, name = 'html', keyword, first, second = '""'] = doctype;
    const identifiers = keyword?.toUpperCase() === 'PUBLIC' ? ` PUBLIC ${first} ${second}` : ` SYSTEM ${first}`;
    return `<!DOCTYPE ${name.toLowerCase()}${keyword ? identifiers : ''}>`;
  }
  // To an HTML parser the rest are comments.
  return INSTRUCTION.test(text) ? text : `<!--${xmlComment(text.slice(text[1] === '!' ? 2 : 1, -1))}-->`;
}

export function compileDeclaration(plan: PlanBuilder, unit: Unit, { text, offset }: DeclarationNode): void {
  if (unit.dialect === 'xml' && !/^<(?:\?|!DOCTYPE\s)/.test(text)) {
    const remedy = 'XML has <?name …?>, <!DOCTYPE …> in capitals, comments and CDATA.';
    throw holeError(spotOf(unit, offset, 'This declaration'), 'stray-tag', 'is not XML', remedy);
  }
  plan.markup(unit.dialect === 'html' ? text : xmlCharacters(unit.dialect === 'xhtml' ? asXhtml(text) : text));
}
