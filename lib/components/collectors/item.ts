import type { Hole } from '../../errors/position.js';
import { Part, type Reading } from '../../render/order/part.js';
import { Reader } from '../../render/order/reader.js';
import { Section } from '../../render/order/section.js';
import { Place } from '../../render/order/turn.js';
import { raw } from '../../render/view.js';
import type { Walk } from '../../render/walk/walk.js';
import type { Kind } from './kinds.js';
import { opensDocument, writeOpening } from './opening.js';

/** What an item needs from the collection that it belongs to. */
export interface Owner {
  readonly kind: Kind;
  /** Keeps the item for an outlet that is yet to be written, if there is one. */
  keep(item: Item): boolean;
  /** Whether to write the item where it is. Only one item for each key is. */
  claim(item: Item): boolean;
}

/** One collected thing. It stands in the list where it arose, which is what gives items their order. */
export class Item extends Part {
  /** Whether it has been kept, written or found to be a repeat. */
  isTaken = false;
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
    this.walk = walk.fork(this);
  }

  /** Renders the value now, in the context and the boundary of this place, but off to the side. */
  renderAside(walk: Walk): void {
    const head = new Part();
    const section = new Section(walk.section);
    section.holds = true;
    this.content = new Reader(walk.job, head, false);
    walk.enclose(head, section, (inner) => {
      inner.place = (inner.place & Place.xml) | Place.inOrder;
      inner.value(this.value, this.hole);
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

  override pass(reading: Reading): boolean {
    if (!this.isOpen) return true;
    if (!this.prepare() || (this.anchor === this && !writeOpening(reading, this))) return false;
    this.isTaken = true;
    if (this.owner.keep(this) || !this.owner.claim(this)) return true;
    // Inside a title or a text area it would show as text.
    if (this.walk.place & Place.textOnly) this.walk.job.readLast(new Delivery(() => [this]));
    else this.writeAfter(this.anchor);
    return true;
  }

  // A style sheet is written once for the whole page, so it must not go when one stretch is replaced.
  override outlast(reading: Reading): void {
    if (this.owner.kind.language !== 'css' || !this.isOpen || this.walk.section.isLate()) return;
    if (reading.recent.length === 0 && opensDocument(reading.cursor)) return;
    this.isTaken = true;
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
