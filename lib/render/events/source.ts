import { argument } from '../../errors/position.js';
import { isBytes, wrongKind } from '../../values/kinds.js';
import { holdInProp, holdRejections } from '../../values/rejections.js';
import type { Child } from '../child.js';
import type { AnyIterator } from '../order/section.js';
import type { ServerEvent } from './frame.js';

type Item = Child | ServerEvent | PromiseLike<ServerEvent>;
export type Items = (Iterable<Item> | AsyncIterable<Item>) & object;

export const SOURCE = argument('serverEvents()');

export function checkItems(items: unknown): asserts items is Items {
  const isObject = typeof items === 'object' && items !== null && !isBytes(items);
  if (!isObject || !(Symbol.asyncIterator in items || Symbol.iterator in items)) {
    const remedy = 'Give it an array, a generator or another iterable of views or { event, id, data }.';
    throw wrongKind(items, SOURCE, remedy);
  }
  // The items of a list are reached one at a time, and a later one may reject meanwhile.
  holdRejections(items);
  if (Array.isArray(items)) for (const item of items) holdInProp(item?.data);
}

const isNodeStream = (items: object): items is { destroy(): void } =>
  'pipe' in items && 'destroy' in items && typeof items.destroy === 'function';

function closingWith(next: () => Promise<unknown>, close: () => unknown): AnyIterator {
  return { next, return: async () => ({ done: true, value: await close() }) } as AsyncIterator<unknown>;
}

/** A stream's own iterator closes only after its next item, which a quiet source may never have. */
export function iteratorOf(items: Items): AnyIterator {
  if (items instanceof ReadableStream) {
    const reader = items.getReader();
    return closingWith(
      () => reader.read(),
      () => reader.cancel(),
    );
  }
  if (!(Symbol.asyncIterator in items)) return items[Symbol.iterator]();
  const iterator = items[Symbol.asyncIterator]();
  if (!isNodeStream(items)) return iterator;
  return closingWith(
    () => iterator.next(),
    () => items.destroy(),
  );
}
