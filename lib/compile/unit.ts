import type { Hole } from '../errors/position.js';
import type { Site } from '../errors/site.js';
import type { PlanBuilder } from '../render/walk/walk.js';
import type { HoleNode, TreeNode } from '../template/tree.js';

/** `xhtml` reads HTML and writes XML. */
export type Dialect = 'html' | 'xhtml' | 'xml';

/** What is being compiled. */
export interface Unit {
  /** Absent for a tree that no template describes. */
  readonly source: string | undefined;
  readonly dialect: Dialect;
  /** Where the user wrote the template. */
  readonly site?: Site | undefined;
  readonly variant?: Extension | undefined;
}

export type CompileNode = (plan: PlanBuilder, node: TreeNode) => void;

/** Sees each node as it is compiled. `next` compiles a node in the usual way, and may be called later or many times. */
export interface Extension {
  readonly name: string;
  node(plan: PlanBuilder, node: TreeNode, unit: Unit, next: CompileNode): void;
}

/** Names a hole for errors. `role` says where it stands. */
export function holeOf(unit: Unit, node: HoleNode, role: string): Hole {
  const label = unit.source === undefined ? role[0].toUpperCase() + role.slice(1) : `Hole ${node.index + 1} (${role})`;
  return { index: node.index, label, source: unit.source, offset: node.offset, site: unit.site };
}

/** A place in the source that is no hole. */
export const spotOf = (unit: Unit, offset: number, label: string): Hole => ({
  index: 0,
  label,
  source: unit.source,
  offset,
  site: unit.site,
});
