import type { Hole } from '../../errors/position.js';
import { Part, type Reading } from '../../render/order/part.js';
import { Section } from '../../render/order/section.js';
import { Tree } from '../../render/walk/tree.js';
import type { Walk } from '../../render/walk/walk.js';
import { Collection, ScopeStart } from './collection.js';
import type { Kind } from './kinds.js';

type Format = (items: unknown[]) => unknown;

/** Writes a collection once everything that could add to it has run. */
class Outlet extends Part {
  private readonly walk: Walk;

  constructor(
    walk: Walk,
    private readonly collection: Collection,
    private readonly format: Format,
    private readonly hole: Hole,
  ) {
    super();
    this.walk = walk.branch(this);
    collection.outlets.set(this, walk.section);
  }

  override get openUntil(): Part | undefined {
    return this.collection.outlets.has(this) && !this.walk.section.isCancelled() ? this : undefined;
  }

  override complete(reading: Reading): boolean {
    return this.walk.section.isLate() || this.pass(reading);
  }

  override pass(reading: Reading): boolean {
    const { collection, walk } = this;
    if (!this.openUntil) return true;
    const items = collection.gather(reading);
    if (items === undefined) return false;
    collection.outlets.delete(this);
    walk.run((inner) => inner.result(this.format(items), this.hole));
    return true;
  }
}

export function writeOutlet(walk: Walk, collection: Collection, format: Format | undefined, hole: Hole): void {
  if (collection.takesOutlet(walk, format)) return;
  // The user's function runs at the reader's call.
  if (format) walk.job.keepOrigin();
  walk.append(new Outlet(walk, collection, format ?? collection.kind.format, hole));
}

export function writeScope(walk: Walk, kind: Kind, isBefore: boolean, children: unknown, hole: Hole): void {
  const start = new ScopeStart();
  const end = new Part();
  const section = new Section(walk.section);
  const collection = new Collection(kind, walk.job, section, { start, end, shadow: Tree.around(walk)?.shadow });
  if (isBefore) writeOutlet(walk, collection, undefined, hole);
  walk.append(start);
  walk.append(end);
  // Inside the bounds, so that looking for items from the reader's place stops at once.
  if (!isBefore) start.append(new Outlet(walk, collection, kind.format, hole));
  walk.enclose(start, section, (inner) => {
    inner.context = inner.context.with(kind, collection);
    inner.value(children, hole);
  });
}
