import type { Job } from '../../render/order/job.js';
import { Part, partsBetween, type Reading } from '../../render/order/part.js';
import type { Section } from '../../render/order/section.js';
import { raw } from '../../render/view.js';
import { Tree } from '../../render/walk/tree.js';
import type { Walk } from '../../render/walk/walk.js';
import { rawText } from '../../values/markup.js';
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

/** The stretch of the page that a scope or a shadow root collects from. */
interface Bounds {
  readonly start?: ScopeStart;
  readonly end: Part;
  /** The shadow root that it is, or lies in. */
  readonly shadow: Tree | undefined;
}

/** The key of a component's CSS or script that comes from a cache, and so is known only by its text. */
export const STORED_ASSET: object = {};

/** The keys that have been written. The text of an asset is there too, and says whether it came from a cache. */
type Written = Map<unknown, boolean>;

function has(written: Written | undefined, { key, value }: Item): boolean {
  if (typeof key !== 'object') return written?.has(key) === true;
  return key === STORED_ASSET
    ? written?.has(String(value)) === true
    : (written?.has(key) || written?.get(String(value))) === true;
}

function add(written: Written, { key, value }: Item): Written {
  if (typeof key === 'object') written.set(String(value), key === STORED_ASSET);
  return written.set(key, false);
}

/** A cache that records gives its render another class. */
const newCollection = (kind: Kind, job: Job): Collection =>
  new (job.state(Collection, () => Collection))(kind, job, job.root);

const shadowStyles = new WeakMap<Tree, Collection>();

/** The items of one collector, in one render or in one scope or shadow root of it. */
export class Collection implements Owner {
  /** The sections of the outlets that have been met but not written, by outlet. */
  readonly outlets = new Map<Part, Section>();
  /** Items that the reader has passed, kept for an outlet. */
  private kept: Item[] = [];
  private readonly writtenKeys: Written = new Map();
  /** The keys written inside each `template` and `noscript`, where they are of no use to the rest of the page. */
  private inertKeys: WeakMap<Tree, Written> | undefined;
  /** Where the last item wins: every item that has each key, by the inert tree that it is in. */
  private readonly rivals = new Map<Tree | undefined, Map<unknown, Item[]>>();
  /** With none of these left, an outlet after the first has nothing to look for. */
  untaken = 0;
  private hasGathered = false;

  constructor(
    readonly kind: Kind,
    readonly job: Job,
    /** What an outlet waits for. */
    readonly section: Section,
    private readonly bounds?: Bounds,
  ) {}

  /** The collection of the nearest scope, or for CSS of a shadow root if that is nearer, or else the render's. */
  static of(walk: Walk, kind: Kind): Collection {
    const provided = walk.context.provided(kind) as Collection | undefined;
    const scoped = provided && walk.section.isWithin(provided.section) ? provided : undefined;
    const shadow = kind.language === 'css' ? Tree.around(walk)?.shadow : undefined;
    if (shadow === undefined || shadow === scoped?.bounds?.shadow) {
      return scoped ?? walk.job.state(kind, (job) => newCollection(kind, job));
    }
    const own = shadowStyles.get(shadow) ?? new Collection(kind, walk.job, shadow.section, { end: shadow.end, shadow });
    shadowStyles.set(shadow, own);
    return own;
  }

  add(item: Item): void {
    this.untaken++;
    if (this.kind.lastWins && item.key !== undefined) this.rivalsFor(item.key, item.tree?.inert).push(item);
  }

  private rivalsFor(key: unknown, inert: Tree | undefined): Item[] {
    const byKey = this.rivals.get(inert) ?? new Map<unknown, Item[]>();
    const rivals = byKey.get(key) ?? [];
    this.rivals.set(inert, byKey.set(key, rivals));
    return rivals;
  }

  /** Whether it deals with an outlet in a way of its own. */
  takesOutlet(_walk: Walk, _format: unknown): boolean {
    return false;
  }

  keep(item: Item): boolean {
    for (const [outlet, section] of this.outlets) {
      if (section.isCancelled()) {
        this.outlets.delete(outlet);
        continue;
      }
      // A boundary may yet remove the outlet.
      if (this.kept.push(item) === 1) this.job.readLast(new Delivery(() => this.takeKept()));
      return true;
    }
    return false;
  }

  claim(item: Item, inert?: Tree): boolean {
    const { key } = item;
    if (key === undefined) return true;
    if (this.kind.lastWins) {
      const rivals = this.rivalsFor(key, inert);
      while (rivals.length > 0 && !rivals[rivals.length - 1].isOpen) rivals.pop();
      return rivals.length === 0;
    }
    // A component's asset is its own key. A scope has its own copies.
    const sent = typeof key === 'object' && !this.bounds ? this.job.options.sentAssets : undefined;
    const written = sent ?? this.writtenKeys;
    if (has(written, item)) return false;
    if (inert) return this.claimInside(inert, item);
    add(written, item);
    return true;
  }

  private claimInside(inert: Tree, item: Item): boolean {
    this.inertKeys ??= new WeakMap();
    for (let tree: Tree | undefined = inert; tree; tree = tree.outer?.inert) {
      if (has(this.inertKeys.get(tree), item)) return false;
    }
    this.inertKeys.set(inert, add(this.inertKeys.get(inert) ?? new Map(), item));
    return true;
  }

  reconcileInPlace(first: Item): void {
    const { job } = this;
    // In a stream, what a boundary holds may yet be taken back, and so must not replace anything.
    const counts = (item: Item): boolean =>
      !item.isReconciled && !item.tree?.inert && (!job.mode.streams || item.walk.section === job.root);
    if (!this.kind.reconcile || !counts(first)) return;
    const items = [first];
    for (const part of partsBetween(first)) {
      if (items.length > this.untaken) break;
      if (part instanceof Item && part.owner === this && part.isOpen && counts(part) && part.prepare())
        items.push(part);
    }
    for (const item of items) item.isReconciled = true;
    this.reconciled(this.unique(items));
  }

  /** Takes every item that an outlet should write now, or gives undefined if it has to wait. */
  gather(reading: Reading): unknown[] | undefined {
    if (this.section.pending > 0) this.job.hold(this.section);
    if (this.section.pending > 0) return undefined;
    const { bounds } = this;
    for (const part of partsBetween(bounds?.start?.isPassed === false ? bounds.start : reading.cursor, bounds?.end)) {
      if (this.untaken === 0 && this.hasGathered) break;
      if (!(part instanceof Item) || !part.isOpen) continue;
      const isLate = part.walk.section.isLate();
      // A script must not run before its markup is there. Other collectors' items may hold ours.
      if (isLate && (part.owner !== this || this.kind.language === 'js')) continue;
      if (!part.prepare()) {
        if (isLate) continue;
        return undefined;
      }
      if (part.owner !== this) continue;
      part.take();
      this.kept.push(part);
    }
    this.hasGathered = true;
    return this.takeKept().map((item) => item.value);
  }

  private takeKept(): Item[] {
    return this.reconciled(this.unique(this.kept.splice(0)));
  }

  /** Changes the items' values, and gives the items of which something is left. */
  private reconciled(items: Item[]): Item[] {
    const { reconcile } = this.kind;
    if (!reconcile) return items;
    const texts = items.map((item) => rawText(item.value) as string);
    const left = reconcile(texts);
    items.forEach((item, index) => {
      if (left[index] !== texts[index]) item.value = raw(left[index]);
    });
    return items.filter((_, index) => left[index] !== '');
  }

  private unique(items: Item[]): Item[] {
    const live = items.filter((item) => !item.walk.section.isCancelled());
    if (!this.kind.lastWins) return live.filter((item) => this.claim(item));
    const winners = new Map(live.map((item) => [item.key, item]));
    return live.filter((item) => item.key === undefined || winners.get(item.key) === item);
  }
}
