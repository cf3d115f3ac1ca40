// The text of an event: https://html.spec.whatwg.org/multipage/server-sent-events.html#event-stream-interpretation
import { argument, holeError } from '../../errors/position.js';
import { isPlainObject, wrongKind } from '../../values/kinds.js';
import type { Child } from '../child.js';

/** One server-sent event. */
export interface ServerEvent {
  /** The type that the browser dispatches. By default `message`. */
  event?: string | null | undefined;
  /** What the browser sends as `Last-Event-ID` when it reconnects. */
  id?: string | number | bigint | null | undefined;
  /** How many milliseconds the browser waits before it reconnects. */
  retry?: number | null | undefined;
  /** Rendered as a text hole is, so a string is escaped. */
  data?: Child;
}

export const EVENT = argument('An item of serverEvents()');

/** A line that clients ignore. */
export const COMMENT = ':\n\n';

const FIELDS = ['event', 'id', 'retry', 'data'];

/** The event that an item of the source stands for. */
export function toEvent(item: unknown): ServerEvent {
  if (!isPlainObject(item) || 'then' in item || Symbol.iterator in item || Symbol.asyncIterator in item) {
    return { data: item as Child };
  }
  // The key is not named, since it may be data.
  if (Object.keys(item).every((key) => FIELDS.includes(key))) return item;
  const remedy = 'Put the content in data: a view, or raw(JSON.stringify(value)) for a script that parses it.';
  throw holeError(EVENT, 'invalid-value', 'has a key other than event, id, retry and data', remedy);
}

function textField(name: 'event' | 'id', value: unknown): string {
  if (value === undefined || value === null) return '';
  const hole = argument(`The ${name} of a server-sent event`);
  const isNumber = name === 'id' && (typeof value === 'bigint' || Number.isFinite(value));
  if (typeof value !== 'string' && !isNumber) throw wrongKind(value, hole, 'Give it a string.');
  // The format has no escapes. A line break would start another field, and an id with a NUL is ignored.
  if (!/[\r\n\0]/.test(String(value))) return `${name}: ${value}\n`;
  throw holeError(hole, 'invalid-value', 'has a line break or a NUL', 'Encode it, with encodeURIComponent for one.');
}

function retryField(value: unknown): string {
  if (value === undefined || value === null) return '';
  if (Number.isSafeInteger(value) && (value as number) >= 0) return `retry: ${value}\n`;
  const hole = argument('The retry of a server-sent event');
  throw holeError(hole, 'invalid-value', 'is not a whole number of 0 or more', 'Give it in milliseconds.');
}

/** The lines before the data. */
export const fieldsOf = ({ event, id, retry }: ServerEvent): string =>
  textField('event', event) + textField('id', id) + retryField(retry);

/** Empty data gets a line too: without one, a browser would not dispatch the event. */
export const dataLines = (data: string): string => `data: ${data.replace(/\r\n?|\n/g, '\ndata: ')}\n`;
