// The mistakes in a template's own text: names, static values and end tags.
import type ts from 'typescript';
import { partsOf } from '../../compile/dialect.js';
import { RESERVED_ELEMENTS, VOID_ELEMENTS } from '../../data/elements.js';
import { isTagName } from '../../escape/tables.js';
import type { ComponentNode } from '../../template/tree.js';
import { type Finding, findingAt } from './finding.js';
import type { Template } from './template.js';
import type { Program } from './typescript/compiler.js';
import { outcomesOf } from './typescript/syntax.js';
import type { AttributeUse, Use } from './uses.js';
import type { Vocabulary } from './vocabulary.js';

function checkAttribute(template: Template, use: AttributeUse, vocabulary: Vocabulary): Finding | undefined {
  const { key } = use.element;
  const { name, offset, value } = use.node;
  if (vocabulary.declaredName(key, name) !== undefined) return undefined;
  const unknown = vocabulary.attributeProblem(key, name, use.isInSvg);
  if (unknown) return findingAt(template.spanAt(offset, name.length), 'unknown-attribute', unknown);
  if (!value || value.holes.length > 0) return undefined;
  const [text] = partsOf({ source: undefined, dialect: 'html' }, value, name).texts;
  const wrong = vocabulary.valueProblem(key, name, text);
  return wrong ? findingAt(template.spanAt(value.offset, value.texts[0].length), 'unknown-value', wrong) : undefined;
}

/** `</${B}>` after `<${A}>`. Two names with one type may be one value, so they pass. */
function checkEndTag(template: Template, { hole, endHole }: ComponentNode, program: Program): Finding | undefined {
  if (!endHole || template.codeOf(hole) === template.codeOf(endHole)) return undefined;
  const [opened, closed] = program.typesAt([hole, endHole].map(({ index }) => template.holes[index].expression));
  if (opened === closed) return undefined;
  const cause = `This end tag names ${template.codeOf(endHole)}, but the open tag is ${template.codeOf(hole)}.`;
  return findingAt(template.spanAt(endHole.offset - 2, 3), 'stray-tag', `${cause} Name that, or write <//>.`);
}

/** Element names that are written out in a tag's hole. */
function checkNameInHole(template: Template, use: Use & { kind: 'component' }, program: Program): Finding | undefined {
  const hole = template.holes[use.node.hole.index];
  for (const outcome of outcomesOf(hole.expression, program.enums)) {
    if (outcome.kind !== program.enums.SyntaxKind.StringLiteral) continue;
    const { text } = outcome as ts.StringLiteral;
    const key = template.isXml ? text : text.toLowerCase();
    if (!isTagName(text)) return findingAt(hole, 'invalid-name', `"${text}" is no tag name. Give a name such as "h2".`);
    if (use.around.hasCode && RESERVED_ELEMENTS.has(key)) {
      return findingAt(hole, 'invalid-name', `A hole cannot name <${text}>. Write that tag in the template itself.`);
    }
    if (!template.isXml && VOID_ELEMENTS.has(key) && use.node.children.length > 0) {
      return findingAt(hole, 'invalid-value', `<${text}> cannot have children. Remove them, or use another element.`);
    }
  }
  return undefined;
}

export function checkMarkup(
  template: Template,
  use: Use,
  program: Program,
  vocabulary: Vocabulary,
): Finding | undefined {
  if (use.kind === 'component')
    return checkNameInHole(template, use, program) ?? checkEndTag(template, use.node, program);
  if (template.isXml || use.kind === 'value') return undefined;
  if (use.kind === 'attribute') return checkAttribute(template, use, vocabulary);
  const { name, offset } = use.node;
  const unknown = vocabulary.elementProblem(name, use.isInMath);
  return unknown ? findingAt(template.spanAt(offset + 1, name.length), 'unknown-element', unknown) : undefined;
}
