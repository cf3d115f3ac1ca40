import type { RenderOptions } from './options.js';
import { Job, LOOK_AHEAD, type Mode } from './order/job.js';
import { Reader } from './order/reader.js';
import { ByteWriter, concatenate } from './output/byte-writer.js';
import type { Bytes } from './output/writer.js';
import { start } from './start.js';

export const CONTENT_TYPE = 'text/html; charset=utf-8';

const STREAM: Mode = { canWait: true, streams: true, borrowWriter: ByteWriter.borrow };
const WHOLE: Mode = { ...STREAM, streams: false };

/** A render that hands out its bytes as they are asked for. Streams and adapters are thin layers over it. */
export class Transfer {
  readonly job: Job;
  /** Whether the last bytes have been taken. */
  isDone = false;
  private readonly page: Bytes | Reader;

  /** Takes the first turn at once. A failure is thrown when bytes are asked for. */
  constructor(value: unknown, options: RenderOptions, streams = true) {
    this.job = new Job(streams ? STREAM : WHOLE, options);
    this.page = start(this.job, value) as Bytes | Reader;
  }

  /** The bytes that are ready now. The last ones may be empty. */
  take(): Bytes | undefined {
    const { job, page } = this;
    if (!(page instanceof Reader)) {
      this.isDone = true;
      return page;
    }
    if (job.mode.streams) page.advance(LOOK_AHEAD);
    else if (job.root.pending === 0) page.advance();
    job.throwIfStopped();
    if (page.isDone) {
      this.isDone = true;
      job.finish();
    } else if (page.size === 0 || !job.mode.streams) return undefined;
    return concatenate(page.take());
  }

  /** The next bytes, when there are some. */
  async next(): Promise<Bytes> {
    const { job } = this;
    for (;;) {
      // Values that settle together leave in one write, and timers and sockets get their turn.
      if (job.waits > 0 || job.root.pending > 0) await this.pause();
      const bytes = this.take();
      if (bytes) return bytes;
      const changed = job.changed();
      job.lookAhead();
      await changed;
    }
  }

  /** Until the next task, or until the page has nothing left to wait for. */
  private pause(): Promise<void> {
    const { job } = this;
    return new Promise((resolve) => {
      job.root.onSettled = job.root.pending > 0 ? resolve : undefined;
      if (typeof setImmediate === 'function') setImmediate(resolve);
      else setTimeout(resolve);
    });
  }

  cancel(reason: unknown = new DOMException('The reader has left.', 'AbortError')): void {
    if (!this.isDone) this.job.stop(reason, false);
  }

  /** From now on, a failure is reported and any stop calls back at once, also while nobody reads. */
  onStop(callback: (error: unknown) => void): void {
    const { job } = this;
    job.onStop = () => {
      if (job.outcome?.isFailure) job.report(job.outcome.error);
      callback(job.outcome?.error);
    };
    if (job.outcome) job.onStop();
  }
}
