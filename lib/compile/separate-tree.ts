import { interleave } from '../escape/parts.js';
import { attributeText } from '../escape/plain.js';
import { Tree } from '../render/walk/tree.js';
import type { PlanBuilder, Walk } from '../render/walk/walk.js';
import type { ElementNode, TreeNode } from '../template/tree.js';
import type { AttributeList } from './attribute-list.js';
import { partsOf } from './dialect.js';
import { spotOf, type Unit } from './unit.js';

const MODE = 'shadowrootmode';
const SHADOW_MODE = /^(?:open|closed)$/i;

const mayCollect = (node: TreeNode): boolean =>
  node.kind === 'element' ? node.children.some(mayCollect) : node.kind === 'component' || node.kind === 'hole';

/** Gives the element's `shadowrootmode` in one render. */
function compileMode(
  unit: Unit,
  element: ElementNode,
  attributes: AttributeList,
): (walk: Walk, values: readonly unknown[]) => string {
  if (element.key !== 'template') return () => '';
  const named = element.attributes.filter((attribute) => attribute.kind === 'named');
  if (named.length < element.attributes.length) return (walk, values) => attributes.siblings(walk, values)(MODE);
  const value = named.find(({ name }) => name.toLowerCase() === MODE)?.value;
  if (value === undefined) return () => '';
  const { texts, holes } = partsOf(unit, value, `the ${MODE} of <${element.name}>`);
  return (walk, values) =>
    interleave(
      texts,
      holes.map((hole) => attributeText(values[hole.index], hole, walk)),
    );
}

/** Compiles the content of `template` or `noscript`, which the page's own styles and scripts may not reach. */
export function compileSeparateTree(
  plan: PlanBuilder,
  unit: Unit,
  element: ElementNode,
  attributes: AttributeList,
  content: () => void,
): void {
  if (!mayCollect(element)) {
    content();
    return;
  }
  const spot = spotOf(unit, element.offset, 'An element');
  const modeOf = compileMode(unit, element, attributes);
  plan.step(spot, (walk, values) => Tree.enter(walk, SHADOW_MODE.test(modeOf(walk, values)), Tree.around(walk)));
  content();
  plan.step(spot, (walk) => Tree.leave(walk));
}
