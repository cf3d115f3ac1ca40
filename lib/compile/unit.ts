import type { Hole } from '../errors/position.js';
import type { Site } from '../errors/site.js';
import type { HoleNode } from '../template/tree.js';

/** `xhtml` reads HTML and writes XML. */
export type Dialect = 'html' | 'xhtml' | 'xml';

/** What is being compiled. */
export interface Unit {
  /** Absent for a tree that no template describes. */
  readonly source: string | undefined;
  readonly dialect: Dialect;
  /** Where the user wrote the template. */
  readonly site?: Site | undefined;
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
