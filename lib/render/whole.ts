// The render calls that give the page in one piece.

import type { Child } from './child.js';
import type { RenderOptions } from './options.js';
import { Job, type Mode } from './order/job.js';
import { Reader } from './order/reader.js';
import { ByteWriter } from './output/byte-writer.js';
import type { Bytes } from './output/writer.js';
import type { Pairs, Providing } from './provide-types.js';
import { start } from './start.js';
import { SYNC_STRING } from './walk/walk.js';

const SYNC_BYTES: Mode = { canWait: false, streams: false, borrowWriter: ByteWriter.borrow };
const ASYNC_STRING: Mode = { ...SYNC_STRING, canWait: true };

const NO_OPTIONS: RenderOptions = {};

/** Reads once nothing is pending, so that every outlet has been met. Returns whether that was all. */
export function read(job: Job, reader: Reader): boolean {
  if (job.root.pending === 0) reader.advance();
  job.throwIfStopped();
  if (reader.isDone) job.finish();
  return reader.isDone;
}

/** The page as a string. Throws if a value has to be awaited. */
export function render<List extends Pairs = Pairs>(
  view: Child,
  options: Providing<List> & RenderOptions = NO_OPTIONS,
): string {
  const job = new Job(SYNC_STRING, options);
  const page = start(job, view);
  if (!(page instanceof Reader)) return page as string;
  read(job, page);
  return page.takeText();
}

/** The page as UTF-8, in a buffer of its own. Throws if a value has to be awaited. */
export function renderBytes<List extends Pairs = Pairs>(
  view: Child,
  options: Providing<List> & RenderOptions = NO_OPTIONS,
): Bytes {
  const job = new Job(SYNC_BYTES, options);
  const page = start(job, view);
  if (!(page instanceof Reader)) return page as Bytes;
  read(job, page);
  return page.takeBytes();
}

/** The page as a string, once everything in it has arrived. */
export async function renderAsync<List extends Pairs = Pairs>(
  view: Child,
  options: Providing<List> & RenderOptions = NO_OPTIONS,
): Promise<string> {
  const job = new Job(ASYNC_STRING, options);
  const page = start(job, view);
  if (!(page instanceof Reader)) return page as string;
  while (!read(job, page)) await job.changed();
  return page.takeText();
}
