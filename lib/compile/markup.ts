// Compiles the markup that is neither an element nor text: comments and CDATA.
import type { Hole } from '../errors/position.js';
import { scalarText } from '../escape/plain.js';
import { escapeComment } from '../escape/text.js';
import { afterCharacterDataHole, escapeCharacterData, xmlCharacters, xmlComment } from '../escape/xml.js';
import type { PlanBuilder, Walk } from '../render/walk/walk.js';
import type { CharacterDataNode, CommentNode, Stretch } from '../template/tree.js';
import { wrongKind } from '../values/kinds.js';
import { Markup } from '../values/markup.js';
import { holeOf, type Unit } from './unit.js';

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
