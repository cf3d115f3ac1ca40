// All that senders know of `serverEvents`, so that a bundle without it holds none of its code.

export const IS_EVENTS: unique symbol = Symbol('events');

/** Whether the value came from `serverEvents`. It must then be streamed, with `EVENT_HEADERS`. */
export const isServerEvents = (value: unknown): boolean =>
  (value as { [IS_EVENTS]?: boolean } | null | undefined)?.[IS_EVENTS] === true;

export const EVENT_HEADERS: Readonly<Record<string, string>> = {
  'content-type': 'text/event-stream; charset=utf-8',
  'cache-control': 'no-cache',
  // nginx would otherwise hold events back until its buffer is full.
  'x-accel-buffering': 'no',
};
