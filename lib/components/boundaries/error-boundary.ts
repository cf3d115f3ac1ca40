import type { Hole } from '../../errors/position.js';
import { Part, partsBetween, type Reading } from '../../render/order/part.js';
import { Section } from '../../render/order/section.js';
import type { Walk } from '../../render/walk/walk.js';
import { Patches } from './patches.js';
import { Suspended } from './suspense.js';

/** Holds the reader until the content up to `end` is whole, so that a failure can still replace all of it. */
class Boundary extends Part {
  readonly end = new Part();
  readonly section: Section;
  private readonly outer: Walk;
  private isPassed = false;
  /** Set if it went out between markers, because a `Suspense` inside may yet fail. */
  private name: string | undefined;

  constructor(
    walk: Walk,
    private readonly fallback: unknown,
    private readonly hole: Hole,
  ) {
    super();
    this.outer = walk.branch(this);
    this.section = new Section(walk.section);
    this.section.holds = true;
    this.section.recover = this.recover.bind(this);
  }

  override get openUntil(): Part | undefined {
    return this.section.open > 0 && !this.section.isCancelled() ? this.end : undefined;
  }

  override pass(reading: Reading): boolean {
    const { section } = this;
    let mayFailLate = false;
    if (section.pending === 0) {
      for (const part of partsBetween(this, this.end)) {
        if (!part.complete(reading)) return section.isCancelled();
        mayFailLate ||= part instanceof Suspended && part.isWaiting;
      }
    }
    if (section.isCancelled()) return true;
    if (section.pending > 0) return false;
    this.isPassed = true;
    if (mayFailLate) this.name = Patches.of(this.outer.job).mark(reading, section, this, this.end);
    return true;
  }

  private recover(error: unknown): boolean {
    const { outer, name, fallback, hole } = this;
    const { job } = outer;
    if (this.isPassed && name === undefined) return false;
    const writeFallback = (walk: Walk): void =>
      walk.result(typeof fallback === 'function' ? fallback(error) : fallback, hole);
    // The sections around it must not look settled between the old content and the new.
    outer.section.count(1);
    this.section.cancel();
    job.report(error);
    if (name === undefined) {
      job.discard(this, this.end);
      outer.run(writeFallback);
    } else {
      const head = new Part();
      const end = head.append(new Part());
      const section = new Section(outer.section, true);
      section.holds = true;
      outer.fork(head, section).run(writeFallback);
      Patches.of(job).add({ name, section, head, end });
    }
    outer.section.count(-1);
    return true;
  }
}

export function writeErrorBoundary(walk: Walk, children: unknown, fallback: unknown, hole: Hole): void {
  const boundary = walk.append(new Boundary(walk, fallback, hole));
  walk.append(boundary.end);
  walk.enclose(boundary, boundary.section, (inner) => inner.value(children, hole));
}
