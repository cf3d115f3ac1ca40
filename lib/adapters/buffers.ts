// A new buffer for each response costs more than the render, so whole pages take turns with a few.
// A page stays in its buffer only if nothing but Node's own code will see it.
import type { ServerResponse } from 'node:http';
import { Socket } from 'node:net';
import { Writable } from 'node:stream';
import type { Bytes } from '../render/output/writer.js';
import { unguarded } from './guards.js';
import type { NodeResponse } from './response.js';

const SMALLEST = 4 * 1024;
const LARGEST = 1024 * 1024;
const KEPT_OF_EACH_SIZE = 4;

/** Sizes are powers of two, and each has a shelf. */
const shelfFor = (size: number): number => 32 - Math.clz32(Math.max(size, SMALLEST) - 1);
const shelves: ArrayBuffer[][] = Array.from({ length: shelfFor(LARGEST) + 1 }, () => []);

/** Room for a page. The rest of its buffer holds what is left of other pages. */
export function borrow(size: number): Bytes {
  if (size > LARGEST) return Buffer.allocUnsafeSlow(size);
  const shelf = shelfFor(size);
  return Buffer.from(shelves[shelf].pop() ?? new ArrayBuffer(2 ** shelf), 0, size);
}

export function giveBack(page: Bytes): void {
  const shelf = shelves[shelfFor(page.length)];
  if (page.length <= LARGEST && shelf.length < KEPT_OF_EACH_SIZE) shelf.push(page.buffer);
}

/** The page in a buffer of its own, for code that may keep it. */
export function toOwnBuffer(page: Bytes): Bytes {
  if (page.length > LARGEST) return page;
  const copy = Buffer.allocUnsafeSlow(page.length);
  copy.set(page);
  giveBack(page);
  return copy;
}

export function giveBackWhenWritten(page: Bytes, response: NodeResponse): void {
  // Most pages fit into the socket's buffer at once. One that is never written is left to the collector.
  if (response.writableEnded && response.writableLength === 0) giveBack(page);
  else response.once('finish', () => giveBack(page));
}

/**
 * Makes a test for a library's own function, by a word in its source. Comparing with the prototype would
 * take a wrapper that was put there earlier for the original. A wrong "no" only costs a copy.
 */
export function recogniser(word: string): (candidate: unknown) => boolean {
  let known: unknown = recogniser;
  return (candidate) => {
    if (candidate === known) return true;
    if (typeof candidate !== 'function' || !Function.prototype.toString.call(candidate).includes(word)) return false;
    known = candidate;
    return true;
  };
}

const isNodesEnd = recogniser('ERR_HTTP_CONTENT_LENGTH_MISMATCH');
const isNodesWrite = recogniser('kNeedDrain');

/** Whether bytes that are written to the response reach the network through Node's own code alone. */
export function writesDirectly(response: NodeResponse): boolean {
  const { socket } = response as ServerResponse;
  return (
    isNodesEnd(unguarded(response, 'end')) &&
    isNodesWrite(unguarded(response, 'write')) &&
    socket instanceof Socket &&
    socket.write === Writable.prototype.write &&
    socket._write === Socket.prototype._write &&
    socket._writev === Socket.prototype._writev
  );
}
