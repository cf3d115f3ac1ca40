import type { Hole } from '../../errors/position.js';
import type { Job } from '../../render/order/job.js';
import { Part, type Reading } from '../../render/order/part.js';
import { Section } from '../../render/order/section.js';
import { Place } from '../../render/order/turn.js';
import type { Walk } from '../../render/walk/walk.js';
import { Patches } from './patches.js';

/** Is followed by the content, `middle`, the fallback and `end`. The reader keeps one of the two. */
export class Suspended extends Part {
  readonly middle = new Part();
  readonly end = new Part();
  readonly content: Section;
  readonly fallback: Section;

  constructor(
    private readonly job: Job,
    outer: Section,
  ) {
    super();
    this.content = new Section(outer, true);
    this.fallback = new Section(outer);
    this.content.holds = true;
    this.fallback.holds = true;
  }

  get isWaiting(): boolean {
    return this.content.pending > 0 && !this.content.isCancelled();
  }

  override get openUntil(): Part | undefined {
    return this.isWaiting ? this.end : undefined;
  }

  dropFallback(): void {
    this.fallback.cancel();
    this.job.discard(this.middle, this.end);
  }

  override pass(reading: Reading): boolean {
    if (!this.isWaiting) return true;
    if (this.fallback.pending > 0) return false;
    const head = new Part();
    head.next = this.next;
    this.next = this.middle.next;
    this.middle.next = undefined;
    const patches = Patches.of(this.job);
    const name = patches.mark(reading, this.fallback, this, this.end);
    patches.add({ name, section: this.content, head, end: this.middle, replaces: this.fallback });
    return true;
  }
}

export function writeSuspense(walk: Walk, children: unknown, fallback: unknown, hole: Hole): void {
  // Whether or not the fallback is written, the ids after it are the same.
  const ids = walk.ids.branch();
  if (walk.place & Place.inOrder) {
    walk.value(children, hole);
    return;
  }
  const start = walk.append(new Suspended(walk.job, walk.section));
  walk.append(start.middle);
  walk.append(start.end);
  walk.enclose(start, start.content, (inner) => inner.value(children, hole));
  if (!start.isWaiting) return;
  // Until the reader gets here, content that arrives simply takes its place.
  start.content.onSettled = start.dropFallback.bind(start);
  walk.enclose(start.middle, start.fallback, (inner) => {
    inner.ids = ids;
    inner.value(fallback, hole);
  });
}
