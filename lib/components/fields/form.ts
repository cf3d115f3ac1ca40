// What one use of `Fields` knows. It travels in the context.
import { type Ids, inDocumentOrder } from '../../render/order/ids.js';
import type { Section } from '../../render/order/section.js';
import type { Walk } from '../../render/walk/walk.js';
import type { Group, Messages } from './messages.js';
import { type Entry, textOf, type Values } from './values.js';

export const FORM: object = {};

export const formAround = (walk: Walk): Form | undefined => walk.context.provided(FORM) as Form | undefined;

/** One of the fields that share a list. */
export interface Sharer {
  readonly ids: Ids;
  readonly section: Section;
  readonly isDisabled: boolean;
  /** Set for a box or a hidden field: it accounts for an item only if that is its own value. */
  readonly text: string | undefined;
  /** The place of its item, once that has been worked out. It is -1 if it has none. */
  index?: number;
}

interface Shown {
  readonly id: string;
  readonly section: Section;
}

export class Form {
  private readonly sharers = new Map<Entry, Sharer[]>();
  private readonly shown = new Map<Group, Shown[]>();

  constructor(
    readonly values: Values | undefined,
    readonly messages: Messages,
    private readonly section: Section,
    private readonly id: string,
  ) {}

  /** Whether all of the form has been met, as far as this place can wait for it. */
  isWhole(walk: Walk): boolean {
    // A region and cached content are rendered apart from the form around them.
    const section = walk.section.isWithin(this.section) ? this.section : walk.job.root;
    if (section.open > 0) walk.job.hold(section);
    return section.open === 0;
  }

  share(entry: Entry, sharer: Sharer): Sharer {
    const sharers = this.sharers.get(entry) ?? [];
    this.sharers.set(entry, sharers);
    sharers.push(sharer);
    return sharer;
  }

  /** Hands out a list's items in the order of the document, which is the order in which a browser posts them. */
  deal(entry: Entry): void {
    // The page around a region is cancelled as a whole, and its fields still count.
    const live = (this.sharers.get(entry) ?? []).filter(
      ({ section }) => !section.isCancelled() || this.section.isCancelled(),
    );
    const takers = live.filter(({ text }) => text === undefined);
    // A body has no items for disabled fields, and a record has.
    const hasDisabled = takers.every(({ isDisabled }) => isDisabled) || live.length <= entry.items.length;
    let next = 0;
    for (const sharer of inDocumentOrder(live)) {
      const item = entry.items[next];
      const fits = sharer.text === undefined || (item !== undefined && sharer.text === textOf(item));
      sharer.index = fits && (hasDisabled || !sharer.isDisabled) ? next++ : -1;
    }
  }

  /** Notes that the messages are written here. Gives the id for them, unless another place has it. */
  show(group: Group, walk: Walk, ownId: string | undefined): string | undefined {
    const shown = this.placesOf(group);
    const id = ownId ?? this.idOf(group);
    if (shown.some((other) => other.id === id)) return ownId;
    this.shown.set(group, [...shown, { id, section: walk.section }]);
    return id;
  }

  /** The ids under which the messages stand. A render apart cannot wait to see, and takes it that they will. */
  idsOf(group: Group, walk: Walk): string[] {
    const ids = this.placesOf(group).map(({ id }) => id);
    return ids.length === 0 && walk.job.outer && !this.section.isWithin(walk.job.root) ? [this.idOf(group)] : ids;
  }

  private placesOf(group: Group): Shown[] {
    return (this.shown.get(group) ?? []).filter(({ section }) => !section.isCancelled() || this.section.isCancelled());
  }

  private idOf(group: Group): string {
    return `${this.id}-${group.number}`;
  }
}
