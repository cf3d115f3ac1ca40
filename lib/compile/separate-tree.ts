import { attributeText } from '../escape/plain.js';
import { Tree } from '../render/walk/tree.js';
import type { PlanBuilder } from '../render/walk/walk.js';
import type { ElementNode, TreeNode } from '../template/tree.js';
import type { AttributeList } from './attribute-list.js';
import { spotOf, type Unit } from './unit.js';

const SHADOW_MODE = /^(?:open|closed)$/i;

const mayCollect = (node: TreeNode): boolean =>
  node.kind === 'element' ? node.children.some(mayCollect) : node.kind === 'component' || node.kind === 'hole';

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
  const readMode = element.key === 'template' ? attributes.getter('shadowrootmode') : undefined;
  plan.step(spot, (walk, values) => {
    const isShadow = SHADOW_MODE.test(attributeText(readMode?.(walk, values), spot, walk));
    Tree.enter(walk, isShadow, Tree.around(walk));
  });
  content();
  plan.step(spot, (walk) => Tree.leave(walk));
}
