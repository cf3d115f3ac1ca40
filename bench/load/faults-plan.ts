// What one request of the fault run does. The server and the client both work it out from the request's number.
import { seededRandom } from '../data.ts';

export interface FaultPlan {
  readonly rows: number;
  /** Which component throws, if any. Only a failure `in a boundary` leaves the page whole. */
  readonly failure: 'before the first byte' | 'in a row' | 'in a boundary' | undefined;
  readonly failingRow: number;
  /** The client leaves after this many chunks; with 0, before the response. */
  readonly leavesAfter: number | undefined;
  /** What the handler does wrong. Only a time-out before the view may change the answer. */
  readonly slip: (typeof SLIPS)[number] | undefined;
  /** What other code does meanwhile. A watchdog or a time limit may stop the page, but never pass it off as whole. */
  readonly neighbour: (typeof NEIGHBOURS)[number] | undefined;
}

const FAILURES = ['before the first byte', 'in a row', 'in a boundary'] as const;
const SLIPS = [
  'second send',
  'late second send',
  'end',
  'throw',
  'time-out before the view',
  'time-out during the view',
] as const;
const NEIGHBOURS = ['watchdog', 'time limit', 'write that returns nothing'] as const;

export function planFor(id: number): FaultPlan {
  const random = seededRandom(Math.imul(id + 1, 2654435761));
  const below = (limit: number): number => Math.floor(random() * limit);
  // One page in fifty is larger than the look-ahead.
  const rows = below(50) === 0 ? 20_000 : 1 + below(200);
  return {
    rows,
    failure: FAILURES[below(10)],
    failingRow: below(rows),
    leavesAfter: below(4) === 0 ? below(3) : undefined,
    slip: SLIPS[below(18)],
    neighbour: NEIGHBOURS[below(20)],
  };
}

/** Requests that time out have a route of their own, with a short limit. */
export const pathFor = (id: number, { slip }: FaultPlan): string =>
  slip?.startsWith('time-out') ? `/limited/${id}` : `/${id}`;

/** The page that a completed response must hold, written without tagloom. */
export function expectedPage(id: number, { rows, failure }: FaultPlan): string {
  const list = Array.from({ length: rows }, (_, row) => `<li>${id} &amp; ${row}</li>`).join('');
  return `<h1>Request ${id}</h1><ul>${list}</ul>${failure === 'in a boundary' ? '<p>failed</p>' : `<p>${id}</p>`}`;
}
