// The `region` option: the page is walked with its output thrown away, until every region has turned up.
import { HtmlError } from '../../errors/error.js';
import { nearest } from '../../errors/nearest.js';
import type { Hole } from '../../errors/position.js';
import { describe } from '../../values/kinds.js';
import { type Ids, inDocumentOrder } from '../order/ids.js';
import { needStack } from '../order/limits.js';
import { Part } from '../order/part.js';
import { Section } from '../order/section.js';
import { ABANDONED, Place } from '../order/turn.js';
import type { Walk } from './walk.js';

/** A region's place in the page that is thrown away, and the ends of its own list. */
interface Found {
  readonly ids: Ids;
  readonly head: Part;
  readonly end: Part;
}

class Search {
  /** Around both the page and the regions, since one region may turn up inside another. */
  private readonly whole: Section;
  private readonly page: Section;
  /** The ends of the page's list. */
  private readonly head = new Part();
  private readonly end = this.head.append(new Part());
  /** Fills the only slot of the output. */
  private readonly output: Walk;
  private readonly found: Found[] = [];
  private readonly seen = new Set<string>();

  constructor(
    walk: Walk,
    readonly missing: Set<string>,
  ) {
    this.whole = new Section(walk.section);
    this.page = new Section(this.whole);
    this.output = walk.leaveSlot();
    this.whole.holds = true;
    const giveUp = (): void => walk.job.stop(this.unknownRegion(), true);
    this.whole.onSettled = giveUp;
  }

  run(walk: Walk, value: unknown, hole: Hole): void {
    this.page.count(1);
    walk.enclose(this.head, this.page, (inner) => {
      inner.context = inner.context.with(Search, this);
      inner.value(value, hole);
    });
    this.page.count(-1);
  }

  meet(walk: Walk, name: string, children: unknown, hole: Hole): void {
    const isLooking = this.missing.size > 0 && walk.job === this.output.job;
    if (isLooking) this.seen.add(name);
    const isWanted = isLooking && this.missing.delete(name);
    if (isWanted && walk.section.isWithin(this.page)) {
      this.writeApart(walk, children, hole);
      return;
    }
    // Inside another region, it is written once, as a part of that one.
    if (isWanted && this.missing.size === 0) this.finish();
    walk.value(children, hole);
  }

  private writeApart(walk: Walk, children: unknown, hole: Hole): void {
    const { whole } = this;
    // No turn further out could take a failure of the region.
    needStack(2);
    const [ids, head] = [walk.ids.branch(), new Part()];
    this.found.push({ ids, head, end: head.append(new Part()) });
    const content = this.output.fork(head, whole);
    content.context = walk.context;
    content.frame = walk.frame;
    content.ids = ids.branch();
    whole.count(1);
    if (this.missing.size === 0) this.finish();
    content.run((inner) => inner.value(children, hole));
    whole.count(-1);
    if (walk.section.isCancelled()) throw ABANDONED;
  }

  private finish(): void {
    const { output, whole } = this;
    whole.onSettled = undefined;
    whole.holds = false;
    this.page.cancel();
    output.job.discard(this.head, this.end);
    for (const { head, end } of inDocumentOrder(this.found.splice(0)).reverse()) {
      end.next = output.tail.next;
      output.tail.next = head;
    }
    output.fill(() => {});
  }

  private unknownRegion(): HtmlError {
    const { seen } = this;
    const [name] = this.missing;
    const close = nearest(name, seen);
    const known = seen.size > 0 ? `Its regions are: ${[...seen].slice(0, 20).join(', ')}.` : 'It has no <Region>.';
    const remedy = close ? `Did you mean "${close}"?` : known;
    return new HtmlError('unknown-region', `The page has no region named ${JSON.stringify(name)}. ${remedy}`);
  }
}

function namesOf(option: unknown): Set<string> {
  const names = new Set<unknown>(Array.isArray(option) ? option : [option]);
  for (const name of names) {
    if (typeof name === 'string') continue;
    const cause = `The option region ${Array.isArray(option) ? 'has in its list' : 'is'} ${describe(name)}.`;
    const remedy = 'Give it a name, an array of names, or undefined for the whole page.';
    throw new HtmlError('invalid-option', `${cause} ${remedy}`);
  }
  return names as Set<string>;
}

export function searchRegions(walk: Walk, value: unknown, option: unknown, hole: Hole): void {
  const names = namesOf(option);
  // A region is swapped in whole, so a fallback would never be seen.
  walk.place |= Place.inOrder;
  if (names.size > 0) new Search(walk, names).run(walk, value, hole);
}

/** Whether a region that is asked for may yet turn up here. */
export const isSearching = (walk: Walk): boolean =>
  ((walk.context.provided(Search) as Search | undefined)?.missing.size ?? 0) > 0;

export function writeRegion(walk: Walk, name: string, children: unknown, hole: Hole): void {
  const search = walk.context.provided(Search) as Search | undefined;
  if (search) search.meet(walk, name, children, hole);
  else walk.value(children, hole);
}
