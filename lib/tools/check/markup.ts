// The mistakes in a template's own text: names, static values and end tags.
import type ts from 'typescript';
import { partsOf } from '../../compile/dialect.js';
import type { ComponentNode, TextNode } from '../../template/tree.js';
import { type Finding, findingAt, withSuggested } from './finding.js';
import { asComponent } from './hints/spelling.js';
import { sceneOfNode } from './scene.js';
import type { Template } from './template.js';
import type { Program } from './typescript/compiler.js';
import { outcomesOf } from './typescript/syntax.js';
import type { AttributeUse, ComponentUse, Use } from './uses.js';
import type { Vocabulary } from './vocabulary.js';

function checkAttribute(template: Template, use: AttributeUse, vocabulary: Vocabulary): Finding | undefined {
  const { key } = use.element;
  const { name, offset, value } = use.node;
  if (vocabulary.declaredName(key, name) !== undefined) return undefined;
  const unknown = vocabulary.attributeProblem(key, name, use.around.isInSvg);
  if (unknown) return withSuggested(findingAt(template.spanAt(offset, name.length), 'unknown-attribute', unknown));
  if (!value || value.holes.length > 0) return undefined;
  const [text] = partsOf({ source: undefined, dialect: 'html' }, value, name).texts;
  const wrong = vocabulary.valueProblem(key, name, text);
  return wrong
    ? withSuggested(findingAt(template.spanAt(value.offset, value.texts[0].length), 'unknown-value', wrong))
    : undefined;
}

/** `</${B}>` after `<${A}>`. Two names with one type may be one value, so they pass. */
function checkEndTag(template: Template, { hole, endHole }: ComponentNode, program: Program): Finding | undefined {
  if (!endHole || template.codeOf(hole) === template.codeOf(endHole)) return undefined;
  const [opened, closed] = [hole, endHole].map(({ index }) =>
    program.checker.getTypeAtLocation(template.holes[index].expression),
  );
  if (opened === closed) return undefined;
  const cause = `This end tag names ${template.codeOf(endHole)}, but the open tag is ${template.codeOf(hole)}.`;
  return findingAt(template.spanAt(endHole.offset - 2, 3), 'stray-tag', `${cause} Name that, or write <//>.`);
}

/** Element names that are written out in a tag's hole. */
function checkNameInHole(template: Template, { node, around }: ComponentUse, program: Program): Finding | undefined {
  const { index, offset } = node.hole;
  const children = node.children.slice(0, 1).map((): TextNode => ({ kind: 'text', text: 'a', offset }));
  const scene = sceneOfNode(template, { ...node, attributes: [], children }, around.hasCode);
  return outcomesOf(template.holes[index].expression, program.enums)
    .filter(({ kind }) => kind === program.enums.SyntaxKind.StringLiteral)
    .map((name) => scene(Object.assign([], { [index]: (name as ts.StringLiteral).text })))
    .find(({ markup }) => markup === undefined)
    ?.problems.at(-1);
}

export function checkMarkup(
  template: Template,
  use: Use,
  program: Program,
  vocabulary: Vocabulary,
): Finding | undefined {
  if (use.kind === 'component')
    return checkNameInHole(template, use, program) ?? checkEndTag(template, use.node, program);
  if (template.isXml || (use.kind !== 'element' && use.kind !== 'attribute')) return undefined;
  if (use.kind === 'attribute') return checkAttribute(template, use, vocabulary);
  const { name, offset } = use.node;
  const unknown = vocabulary.elementProblem(name, use.around.isInMath);
  if (!unknown) return undefined;
  const finding = findingAt(template.spanAt(offset + 1, name.length), 'unknown-element', unknown);
  return unknown.includes('${')
    ? asComponent(finding, template, use.node)
    : withSuggested(finding, ...template.endNameOf(use.node));
}
