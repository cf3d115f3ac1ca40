// What turns a page without end into an error, before it takes the process down.
import type { HtmlError } from '../../errors/error.js';
import { type Hole, holeError } from '../../errors/position.js';
import type { Frame } from './blame.js';
import type { Ids } from './ids.js';

/** Far above real use. Each takes up to 2 KB. */
const MAX_WAITS = 500_000;
/** For work that branches. It would fill a small heap long before it came to the limit above. */
export const MAX_BRANCHING_WAITS = 25_000;
/** So many waits inside one another count as branching, where no component shows it. */
const DEEP_WAITS = 8;

function isInsideItself(frame: Frame | undefined): boolean {
  for (let at = frame?.outer; at; at = at.outer) if (at.component === frame?.component) return true;
  return false;
}

/** The error for one more wait, if a render that has this many open may not have it. */
export function tooManyWaits(waits: number, frame: Frame | undefined, ids: Ids, hole: Hole): HtmlError | undefined {
  const limit = isInsideItself(frame) || ids.path().length >= DEEP_WAITS ? MAX_BRANCHING_WAITS : MAX_WAITS;
  if (waits < limit) return undefined;
  const remedy = 'Look for async components that nest without end, or stream the page with renderStream.';
  return holeError(hole, 'too-many-waits', `would be one of more than ${limit} values awaited at once`, remedy);
}

/** Arguments take eight bytes of stack each. */
const FILLER = Array.from({ length: 6000 });
const ignore = (): void => {};

/** Throws as the engine does if the stack has less than `shares` times the room that dealing with a failure takes. */
export function needStack(shares: number): void {
  Reflect.apply(shares > 1 ? () => needStack(shares - 1) : ignore, undefined, FILLER);
}
