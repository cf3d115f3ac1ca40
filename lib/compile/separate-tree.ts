import type { PlanBuilder } from '../render/walk/walk.js';
import type { ElementNode } from '../template/tree.js';
import type { AttributeList } from './attribute-list.js';
import type { Unit } from './unit.js';

/** Compiles the content of `template` or `noscript`, which the page's own styles and scripts may not reach. */
export function compileSeparateTree(
  _plan: PlanBuilder,
  _unit: Unit,
  _element: ElementNode,
  _attributes: AttributeList,
  content: () => void,
): void {
  content();
}
