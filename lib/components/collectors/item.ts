import type { Hole } from '../../errors/position.js';
import { Part, type Reading } from '../../render/order/part.js';
import { Reader } from '../../render/order/reader.js';
import { Section } from '../../render/order/section.js';
import { Place } from '../../render/order/turn.js';
import { raw } from '../../render/view.js';
import { Tree } from '../../render/walk/tree.js';
import type { Walk } from '../../render/walk/walk.js';
import type { Kind } from './kinds.js';
import { opensDocument, writeOpening } from './opening.js';

/** What an item needs from the collection that it belongs to. */
export interface Owner {
  readonly kind: Kind;
  untaken: number;
  /** Keeps the item for an outlet that is yet to be written, if there is one. */
  keep(item: Item): boolean;
  /** Whether to write the item where it is. Only one item for each key is, in the page and in each `inert` tree. */
  claim(item: Item, inert?: Tree): boolean;
  /** Settles an item that no outlet takes against those after it, as far as they are known. */
  reconcileInPlace(item: Item): void;
}

/** One collected thing. It stands in the list where it arose, which is what gives items their order. */
export class Item extends Part {
  /** Whether it has been kept, written or found to be a repeat. */
  private isTaken = false;
  isReconciled = false;
  /** The part to write it after, if no outlet takes it. */
  anchor: Part = this;
  readonly walk: Walk;
  private content: Reader | undefined;

  constructor(
    walk: Walk,
    readonly owner: Owner,
    readonly key: unknown,
    public value: unknown,
    private readonly hole: Hole,
  ) {
    super();
    // Code takes no ids, and how often it is collected depends on where a stream pauses.
    this.walk = owner.kind.language ? walk.fork(this) : walk.branch(this);
  }

  get tree(): Tree | undefined {
    return Tree.around(this.walk);
  }

  /** The shadow root that it must stay in. */
  private get shadow(): Tree | undefined {
    return this.owner.kind.language === 'css' ? this.tree?.shadow : undefined;
  }

  /** Renders the value now, in the context and the boundary of this place, but off to the side. */
  renderAside(walk: Walk): void {
    const head = new Part();
    const section = new Section(walk.section);
    section.holds = true;
    this.content = new Reader(walk.job, head, false);
    walk.enclose(head, section, (inner) => {
      inner.place = (inner.place & Place.xml) | Place.inOrder;
      const { tree } = this;
      // An outlet may take the value out of this tree, so it brings its own CSS and uses up none of the tree's.
      if (tree) Tree.enter(inner, tree.shadow !== undefined, undefined);
      inner.value(this.value, this.hole);
      if (tree) Tree.leave(inner);
    });
  }

  /** Whether `value` is final. */
  prepare(): boolean {
    const { content } = this;
    if (content === undefined) return true;
    content.advance();
    if (!content.isDone) return false;
    this.value = raw(content.takeText());
    this.content = undefined;
    return true;
  }

  get isOpen(): boolean {
    return !this.isTaken && !this.walk.section.isCancelled();
  }

  take(): void {
    this.isTaken = true;
    this.owner.untaken--;
  }

  override pass(reading: Reading): boolean {
    if (!this.isOpen) return true;
    if (!this.prepare() || (this.anchor === this && !writeOpening(reading, this))) return false;
    this.take();
    if (this.owner.keep(this)) return true;
    // Inside a title or a text area it would show as text.
    const mustMove = (this.walk.place & Place.textOnly) !== 0;
    if (!this.owner.claim(this, mustMove ? undefined : this.tree?.inert)) return true;
    this.owner.reconcileInPlace(this);
    const place = mustMove ? this.shadow?.end : this.anchor;
    if (place) this.writeAfter(place);
    else this.walk.job.readLast(new Delivery(() => [this]));
    return true;
  }

  // A style sheet is written once for the whole page, so it must not go when one stretch is replaced.
  override outlast(reading: Reading): void {
    if (this.owner.kind.language !== 'css' || !this.isOpen || this.shadow || this.walk.section.isLate()) return;
    if (reading.recent.length === 0 && opensDocument(reading.cursor)) return;
    this.take();
    if (this.owner.keep(this) || !this.owner.claim(this)) return;
    reading.write(this.walk.markupOf(this.owner.kind.format([this.value]), this.hole));
  }

  writeAfter(part: Part): void {
    this.walk.fork(part).run((walk) => walk.value(this.owner.kind.format([this.value]), this.hole));
  }
}

/** Writes, at the end of the page, the items that found no other place. */
export class Delivery extends Part {
  constructor(private readonly items: () => Item[]) {
    super();
  }

  override pass(): boolean {
    for (const item of this.items().reverse()) item.writeAfter(this);
    return true;
  }
}
