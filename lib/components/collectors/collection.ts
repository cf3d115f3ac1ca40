import type { Job } from '../../render/order/job.js';
import { Part, partsBetween, type Reading } from '../../render/order/part.js';
import type { Section } from '../../render/order/section.js';
import type { Walk } from '../../render/walk/walk.js';
import { Delivery, Item, type Owner } from './item.js';
import type { Kind } from './kinds.js';

/** Where a scope starts. Its items are looked for from here, unless the reader is further on. */
export class ScopeStart extends Part {
  isPassed = false;

  override pass(): boolean {
    this.isPassed = true;
    return true;
  }
}

/** The items of one collector, in one render or in one scope of it. */
export class Collection implements Owner {
  /** The sections of the outlets that have been met but not written, by outlet. */
  readonly outlets = new Map<Part, Section>();
  /** Items that the reader has passed, kept for an outlet. */
  private kept: Item[] = [];
  private readonly writtenKeys = new Set<unknown>();
  /** Where the last item wins: every item that has each key. */
  private readonly rivals = new Map<unknown, Item[]>();

  constructor(
    readonly kind: Kind,
    readonly job: Job,
    /** What an outlet waits for. */
    readonly section: Section,
    private readonly bounds?: { readonly start: ScopeStart; readonly end: Part },
  ) {}

  /** The nearest scope's collection, or else the render's. */
  static of(walk: Walk, kind: Kind): Collection {
    const scoped = walk.context.provided(kind) as Collection | undefined;
    if (scoped?.job === walk.job && !scoped.section.isCancelled()) return scoped;
    return walk.job.state(kind, (job) => new Collection(kind, job, job.root));
  }

  add(item: Item): void {
    if (!this.kind.lastWins || item.key === undefined) return;
    const rivals = this.rivals.get(item.key) ?? [];
    rivals.push(item);
    this.rivals.set(item.key, rivals);
  }

  keep(item: Item): boolean {
    for (const [outlet, section] of this.outlets) {
      if (section.isCancelled()) {
        this.outlets.delete(outlet);
        continue;
      }
      // A boundary may yet remove the outlet.
      if (this.kept.push(item) === 1) this.job.readLast(new Delivery(() => this.unique(this.kept.splice(0))));
      return true;
    }
    return false;
  }

  claim(item: Item): boolean {
    const { key } = item;
    if (key === undefined) return true;
    if (!this.kind.lastWins) {
      // A component's asset is its own key. A scope has its own copies.
      const sent = typeof key === 'object' && !this.bounds ? this.job.options.sentAssets : undefined;
      const written = sent ?? this.writtenKeys;
      return !written.has(key) && written.add(key) !== undefined;
    }
    const rivals = this.rivals.get(key) ?? [];
    while (rivals.length > 0 && !rivals[rivals.length - 1].isOpen) rivals.pop();
    return rivals.length === 0;
  }

  /** Takes every item that an outlet should write now, or gives undefined if it has to wait. */
  gather(reading: Reading): unknown[] | undefined {
    if (this.section.pending > 0) this.job.hold(this.section);
    if (this.section.pending > 0) return undefined;
    const { bounds } = this;
    for (const part of partsBetween(bounds?.start.isPassed === false ? bounds.start : reading.cursor, bounds?.end)) {
      if (!(part instanceof Item) || !part.isOpen) continue;
      const isLate = part.walk.section.isLate();
      // A script must not run before its markup is there. Other collectors' items may hold ours.
      if (isLate && (part.owner !== this || this.kind.language === 'js')) continue;
      if (!part.prepare()) {
        if (isLate) continue;
        return undefined;
      }
      if (part.owner !== this) continue;
      part.isTaken = true;
      this.kept.push(part);
    }
    const values = this.unique(this.kept.splice(0)).map((item) => item.value);
    return this.kind.reconcile?.(values) ?? values;
  }

  private unique(items: Item[]): Item[] {
    const live = items.filter((item) => !item.walk.section.isCancelled());
    if (!this.kind.lastWins) return live.filter((item) => this.claim(item));
    const winners = new Map(live.map((item) => [item.key, item]));
    return live.filter((item) => item.key === undefined || winners.get(item.key) === item);
  }
}
