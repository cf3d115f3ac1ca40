// Which of the values that a framework would send as JSON are pages.
import { View } from '../render/view.js';

// An end to a list that contains itself.
const MAX_LIST_DEPTH = 4;

function holdsView(list: readonly unknown[], depth: number): boolean {
  for (const item of list) {
    if (item instanceof View || (Array.isArray(item) && depth < MAX_LIST_DEPTH && holdsView(item, depth + 1)))
      return true;
  }
  return false;
}

/** A view, or a list with a view in it. */
export const isPage = (body: unknown): boolean => body instanceof View || (Array.isArray(body) && holdsView(body, 1));

// Other thenables, such as query builders, start work when they are awaited.
const isPromise = (value: unknown): boolean => value instanceof Promise;

/** A promise, or a list with one in it. Whether that is a page shows only when it has settled. */
export const isPending = (body: unknown): boolean => isPromise(body) || (Array.isArray(body) && body.some(isPromise));

export async function settle(body: unknown): Promise<unknown> {
  const value = await (Array.isArray(body) ? Promise.all(body) : body);
  return isPending(value) ? settle(value) : value;
}
