// A handler, its components and its error handler all call the same response. This tells them apart.
import { AsyncLocalStorage } from 'node:async_hooks';

// It holds numbers, so that a socket which a component opened does not keep the response alive.
const storage = new AsyncLocalStorage<number>();
let lastCaller = 0;
let tracked = 0;

/**
 * Names some code, and all that it goes on to do. Before Node 24, tracking slows every promise in the process,
 * so it is on only until each caller has been forgotten.
 */
export function newCaller(): number {
  tracked++;
  return ++lastCaller;
}

export function forgetCaller(): void {
  try {
    if (--tracked === 0) storage.disable();
  } catch {
    // workerd cannot turn it off, and has no need to.
  }
}

export const runAs = <Result>(caller: number, action: () => Result): Result => storage.run(caller, action);

export const isCalling = (caller: number | undefined): boolean => caller !== undefined && storage.getStore() === caller;
