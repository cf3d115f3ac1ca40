import { prepareHere } from './origin.js';

export type AnyIterator = Iterator<unknown> | AsyncIterator<unknown>;

/** Lets an iterator run its `finally` blocks. The render has already failed or been left, so their errors have no taker. */
export function closeIterator(iterator: AnyIterator): void {
  try {
    Promise.resolve(iterator.return?.()).catch(() => {});
  } catch {
    // As above.
  }
}

/** A stretch of the page whose work is counted, cancelled and recovered as one. Sections nest. */
export class Section {
  parent: Section | undefined;
  /** Whether the page goes on without it, so that the sections around it do not count its waits. */
  readonly isDeferred: boolean;
  /** Waits that are open in it, or in sections inside it that are not deferred. */
  pending = 0;
  /** The same with those in deferred sections. */
  open = 0;
  /** Its output is needed whole, so back-pressure must not stop its work. */
  holds = false;
  onSettled: (() => void) | undefined;
  /** Offered each failure inside it. Returns whether it took care of it. */
  recover: ((error: unknown) => boolean) | undefined;
  private cancelled = false;
  /** Its unfinished iterators, each with the function that closes it. */
  private iterators: Map<AnyIterator, () => void> | undefined;

  constructor(parent: Section | undefined, isDeferred = false) {
    this.parent = parent;
    this.isDeferred = isDeferred;
  }

  /** This section and those around it, innermost first. */
  lineage(): Section[] {
    const sections: Section[] = [];
    for (let section: Section | undefined = this; section; section = section.parent) sections.push(section);
    return sections;
  }

  // These loop, since sections may nest deeper than the stack has room for.
  isWithin(other: Section): boolean {
    for (let section: Section | undefined = this; section; section = section.parent) if (section === other) return true;
    return false;
  }

  isCancelled(): boolean {
    for (let section: Section | undefined = this; section; section = section.parent) if (section.cancelled) return true;
    return false;
  }

  isHeld(): boolean {
    for (let section: Section | undefined = this; section; section = section.parent) if (section.holds) return true;
    return false;
  }

  /** Whether it is in deferred content that is still waiting, and so comes in a later patch. */
  isLate(): boolean {
    for (let section: Section | undefined = this; section; section = section.parent) {
      if (section.isDeferred && section.pending > 0) return true;
    }
    return false;
  }

  /** `deferred` is the change in the waits of deferred content. */
  count(change: number, deferred = 0): void {
    let pending = change;
    for (let section: Section | undefined = this; section && !section.cancelled; section = section.parent) {
      section.pending += pending;
      section.open += change + deferred;
      if (pending !== 0 && section.pending === 0) section.onSettled?.();
      if (section.isDeferred) pending = 0;
    }
  }

  /** Keeps an unfinished iterator, to close it if this section or one around it is cancelled. */
  adopt(iterator: AnyIterator): void {
    if (this.isCancelled()) {
      closeIterator(iterator);
      return;
    }
    // Whoever cancels may be in another async context than the iterator's `finally` blocks expect.
    const close = prepareHere(() => closeIterator(iterator));
    for (const section of this.lineage()) {
      section.iterators ??= new Map();
      section.iterators.set(iterator, close);
    }
  }

  disown(iterator: AnyIterator): void {
    for (const section of this.lineage()) section.iterators?.delete(iterator);
  }

  cancel(): void {
    if (this.isCancelled()) return;
    this.cancelled = true;
    const counted = this.isDeferred ? 0 : this.pending;
    if (this.open > 0) this.parent?.count(-counted, counted - this.open);
    for (const [iterator, close] of this.iterators ?? []) {
      this.disown(iterator);
      close();
    }
  }
}
