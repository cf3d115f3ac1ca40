import { HtmlError } from '../../errors/error.js';
import { holeError } from '../../errors/position.js';
import type { Context } from '../order/context.js';
import { planOf, View } from '../view.js';
import { Connection } from './connection.js';
import type { ServerEvent } from './frame.js';
import { IS_EVENTS } from './mark.js';
import { checkItems, type Items, iteratorOf, SOURCE } from './source.js';

export type { ServerEvent };

/** Views or events, or a function that gives them for each connection. */
export type ServerEventSource = Items | ((context: Context) => Items);

export interface ServerEventsOptions {
  /** After this many milliseconds without an event, a comment keeps the connection open. By default 15,000. */
  keepAlive?: number | false | undefined;
}

/** Timers take a 32-bit delay, and fire at once for a longer one. */
const LONGEST_DELAY = 2 ** 31 - 1;

const EVENTS_PLAN = planOf((walk, [source, keepAlive]) => {
  // Anywhere deeper, the response would be sent as HTML.
  if (walk.depth > 1) {
    const remedy = 'Send it as the whole response, from a route of its own.';
    throw holeError(SOURCE, 'invalid-value', 'is inside a template, a list, a promise or an event', remedy);
  }
  walk.checkCanWait(SOURCE, 'a source of events');
  const items: unknown = typeof source === 'function' ? source(walk.context) : source;
  checkItems(items);
  new Connection(walk, iteratorOf(items), keepAlive as number | false).open();
});

/** A response of server-sent events, one for each item of the source. Send it wherever you would send a view. */
export function serverEvents(source: ServerEventSource, { keepAlive = 15_000 }: ServerEventsOptions = {}): View {
  if (typeof source !== 'function') checkItems(source);
  if (keepAlive !== false && !(typeof keepAlive === 'number' && keepAlive > 0 && keepAlive <= LONGEST_DELAY)) {
    const remedy = `Give it milliseconds, above 0 and up to ${LONGEST_DELAY}, or false for no comments.`;
    throw new HtmlError('invalid-option', `The option keepAlive is no delay that a timer takes. ${remedy}`);
  }
  return Object.assign(new View(EVENTS_PLAN, [source, keepAlive]), { [IS_EVENTS]: true });
}
