// Lists, iterators and promises in a text hole. Long ones park when a stream is far enough ahead.
import type { Hole } from '../../errors/position.js';
import { holdRejections } from '../../values/rejections.js';
import { closeIterator } from '../order/section.js';
import { ABANDONED, type Turn } from '../order/turn.js';

interface Walking extends Turn {
  value(value: unknown, hole: Hole): void;
}

/** Short lists never park, so the async components in them always start together. */
export const ITEMS_BETWEEN_CHECKS = 32;

function parkRest(walk: Walking, work: (walk: Walking) => void): void {
  const rest = walk.leaveSlot(true);
  rest.park(() => rest.fill(work));
}

export function writeArray(walk: Walking, items: readonly unknown[], from: number, hole: Hole): void {
  const { ids } = walk;
  for (let index = from; index < items.length; ) {
    walk.value(items[index++], hole);
    if (index % ITEMS_BETWEEN_CHECKS === 0 && parksRest(walk, items, index, hole)) break;
  }
  walk.ids = ids;
}

/**
 * Puts off the rest of a list if the stream is far enough ahead, and returns whether it did.
 * The rest has ids of its own either way, and the caller restores `walk.ids` after the list.
 */
export function parksRest(walk: Walking, items: readonly unknown[], from: number, hole: Hole): boolean {
  if (from >= items.length) return false;
  if (from === ITEMS_BETWEEN_CHECKS) walk.ids = walk.ids.branch();
  if (!walk.isFull()) return false;
  parkRest(walk, (rest) => writeArray(rest, items, from, hole));
  return true;
}

export function writeIterable(walk: Walking, iterable: Iterable<unknown>, hole: Hole): void {
  const { ids } = walk;
  walk.ids = ids.branch();
  writeIterator(walk, iterable[Symbol.iterator](), hole);
  walk.ids = ids;
}

function writeIterator(walk: Walking, iterator: Iterator<unknown>, hole: Hole): void {
  const { section } = walk;
  for (let step = iterator.next(); !step.done; step = iterator.next()) {
    try {
      holdRejections(step.value);
      walk.value(step.value, hole);
      if (section.isCancelled()) throw ABANDONED;
    } catch (error) {
      closeIterator(iterator);
      throw error;
    }
    if (walk.isFull()) {
      section.adopt(iterator);
      parkRest(walk, (rest) => {
        section.disown(iterator);
        writeIterator(rest, iterator, hole);
      });
      return;
    }
  }
}

export function writePromise(walk: Walking, promise: PromiseLike<unknown>, hole: Hole): void {
  holdRejections(promise);
  walk.checkCanWait(hole, 'a promise');
  walk.leaveSlot().fillWhen(promise, (later, value) => {
    holdRejections(value);
    later.value(value, hole);
  });
}

/** Leaves a slot for the next item of a source, and asks for it once the reader is near enough. */
export function whenThereIsRoom<Same extends Turn>(walk: Same, request: (slot: Same) => void): void {
  const isFull = walk.isFull();
  const following = walk.leaveSlot(true);
  if (isFull) following.park(() => request(following));
  else request(following);
}

export function writeAsyncIterable(walk: Walking, iterable: AsyncIterable<unknown>, hole: Hole): void {
  walk.checkCanWait(hole, 'an async iterable');
  const iterator = iterable[Symbol.asyncIterator]();
  const { section } = walk;
  // A `next` that throws at once counts as one that rejects.
  const next = async (): Promise<IteratorResult<unknown>> => iterator.next();

  function request(slot: Walking): void {
    slot.fillWhen(next(), (later, step) => {
      if (step.done) {
        section.disown(iterator);
        return;
      }
      holdRejections(step.value);
      later.value(step.value, hole);
      whenThereIsRoom(later, request);
    });
  }

  section.adopt(iterator);
  // Never parked: `return` on a generator that has not started would skip its clean-up.
  request(walk.leaveSlot());
}
