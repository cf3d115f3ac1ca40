// Compiles the markup that is neither an element nor text: comments and CDATA.
import type { Hole } from '../errors/position.js';
import { scalarText } from '../escape/plain.js';
import { afterCharacterDataHole, escapeCharacterData, xmlCharacters, xmlComment } from '../escape/xml.js';
import type { PlanBuilder } from '../render/walk/walk.js';
import type { CharacterDataNode, CommentNode } from '../template/tree.js';
import { wrongKind } from '../values/kinds.js';
import { Markup } from '../values/markup.js';
import { holeOf, type Unit } from './unit.js';

function plainText(value: unknown, hole: Hole): string {
  const text = scalarText(value);
  if (text === undefined) throw wrongKind(value, hole, 'Only strings, numbers and the like fit here.');
  return text;
}

/** A comment with no holes. */
export function compileComment(plan: PlanBuilder, unit: Unit, { texts: [text] }: CommentNode): void {
  plan.markup(`<!--${unit.dialect === 'html' ? text : xmlComment(text)}-->`);
}

export function compileCharacterData(plan: PlanBuilder, unit: Unit, node: CharacterDataNode): void {
  const texts =
    unit.dialect === 'html'
      ? node.texts
      : node.texts.map((text, index) => xmlCharacters(index > 0 ? afterCharacterDataHole(text) : text));
  plan.markup(`<![CDATA[${texts[0]}`);
  node.holes.forEach((holeNode, index) => {
    const hole = holeOf(unit, holeNode, 'in CDATA');
    plan.step(hole, (walk, values) => {
      const value = values[hole.index];
      walk.markup(escapeCharacterData(value instanceof Markup ? walk.markupOf(value, hole) : plainText(value, hole)));
    });
    plan.markup(texts[index + 1]);
  });
  plan.markup(']]>');
}
