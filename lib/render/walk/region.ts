// The `region` option: the page is walked with its output thrown away, until the region turns up.
import { HtmlError } from '../../errors/error.js';
import { nearest } from '../../errors/nearest.js';
import type { Hole } from '../../errors/position.js';
import { Part } from '../order/part.js';
import { Section } from '../order/section.js';
import { ABANDONED, Place } from '../order/turn.js';
import type { Walk } from './walk.js';

interface Search {
  readonly name: string;
  readonly section: Section;
  /** Fills the page's only slot. */
  readonly page: Walk;
  readonly others: Set<string>;
}

const SEARCH = {};

function unknownRegion({ name, others }: Search): HtmlError {
  const close = nearest(name, others);
  const known = others.size > 0 ? `Its regions are: ${[...others].slice(0, 20).join(', ')}.` : 'It has no <Region>.';
  const remedy = close ? `Did you mean "${close}"?` : known;
  return new HtmlError('unknown-region', `The page has no region named ${JSON.stringify(name)}. ${remedy}`);
}

export function searchRegion(walk: Walk, value: unknown, name: string, hole: Hole): void {
  // A region is swapped in whole, so a fallback would never be seen.
  walk.place |= Place.inOrder;
  const section = new Section(walk.section);
  const search: Search = { name, section, page: walk.leaveSlot(), others: new Set() };
  section.holds = true;
  section.count(1);
  section.onSettled = () => walk.job.stop(unknownRegion(search), true);
  const { context } = walk;
  walk.context = context.with(SEARCH, search);
  walk.enclose(new Part(), section, (inner) => inner.value(value, hole));
  walk.context = context;
  section.count(-1);
}

export function writeRegion(walk: Walk, name: string, children: unknown, hole: Hole): void {
  const search = walk.context.provided(SEARCH) as Search | undefined;
  if (search?.name !== name || search.page.job !== walk.job) {
    search?.others.add(name);
    walk.value(children, hole);
    return;
  }
  search.section.cancel();
  walk.job.buffered = 0;
  const { page } = search;
  page.context = walk.context.with(SEARCH, undefined);
  page.frame = walk.frame;
  page.fill((region) => region.value(children, hole));
  throw ABANDONED;
}
