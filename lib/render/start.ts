import { HtmlError } from '../errors/error.js';
import { argument } from '../errors/position.js';
import { describe } from '../values/kinds.js';
import { isServerEvents } from './events/mark.js';
import { blame } from './order/blame.js';
import { ContextChain, type ContextKey } from './order/context.js';
import { idPrefixOf } from './order/ids.js';
import { type Job, LOOK_AHEAD, running } from './order/job.js';
import { Part } from './order/part.js';
import { Reader } from './order/reader.js';
import { Place } from './order/turn.js';
import { ownCopy } from './output/block.js';
import { StringWriter } from './output/string-writer.js';
import type { Chunk, Writer } from './output/writer.js';
import { searchRegions } from './walk/region.js';
import { Walk } from './walk/walk.js';

const ROOT = argument('The render');

function provide(walk: Walk, pairs: Iterable<readonly [ContextKey<unknown>, unknown]>): void {
  for (const pair of Symbol.iterator in Object(pairs) ? pairs : [pairs]) {
    if (!Array.isArray(pair) || typeof pair[0]?.accept !== 'function') {
      const cause = `The option provide has ${describe(pair)} that is not a context with its value.`;
      throw new HtmlError('invalid-option', `${cause} Write provide: [[Theme, 'dark']].`);
    }
    walk.context = walk.context.with(pair[0], pair[0].accept(pair[1], walk.job.dev));
  }
}

let prepare: ((walk: Walk, value: unknown) => void) | undefined;

/** For `tagloom dev`: has each render's first turn shown to `hook` before anything is written. */
export function beforeEachRender(hook: typeof prepare): void {
  prepare = hook;
}

/** Takes the first turn of a render. Gives the page if that was all it took, and else its reader. */
export function start(job: Job, value: unknown): Chunk | Reader {
  const { options } = job;
  const head = new Part();
  const writer = job.mode.borrowWriter();
  const walk = new Walk(job, new ContextChain(job), head, writer);
  let page: Chunk | undefined;
  if (options.signal) job.watchSignal();
  const outer = running.turn;
  running.turn = walk;
  job.firstWriter = writer;
  try {
    job.throwIfStopped();
    if (options.xhtml) walk.place = Place.xml | Place.inOrder;
    if (options.inOrder || !job.mode.streams) walk.place |= Place.inOrder;
    if (options.provide) provide(walk, options.provide);
    prepare?.(walk, value);
    const { region } = options;
    const isEvents = isServerEvents(value);
    if (isEvents) job.idPrefix = idPrefixOf({ ...options, isFetched: true });
    if (region === undefined || region === null || region === false || isEvents) walk.result(value, ROOT);
    else searchRegions(walk, value, region, ROOT);
    if (head.next !== undefined || job.outcome) walk.flush();
    else page = writer.cut();
  } catch (error) {
    walk.fail(error);
  } finally {
    running.turn = outer;
  }
  const result = page ?? readAtOnce(job, head, writer);
  job.firstWriter = undefined;
  writer.release();
  if (!(result instanceof Reader)) job.finish();
  return result;
}

/** Most pages with parts wait for nothing, and are copied once. Any other gets copies of all that was lent. */
function readAtOnce(job: Job, head: Part, writer: Writer): Chunk | Reader {
  const reader = new Reader(job, head, true);
  const isShort = !job.mode.streams || job.buffered < LOOK_AHEAD;
  try {
    if (job.root.open === 0 && isShort) reader.advance(job.mode.streams ? LOOK_AHEAD : undefined);
  } catch (error) {
    job.stop(blame(error, undefined, job.dev), true);
  }
  const lent = job.lent ?? [];
  job.lent = undefined;
  if (reader.isDone && !job.outcome) return writer instanceof StringWriter ? reader.takeText() : reader.takeBytes();
  for (const output of lent) output.chunk = ownCopy(output.chunk);
  reader.keep();
  return reader;
}
