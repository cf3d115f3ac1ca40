import { isServerEvents } from './events/mark.js';
import type { RenderOptions } from './options.js';
import { Job, LOOK_AHEAD } from './order/job.js';
import { Reader } from './order/reader.js';
import { ByteWriter } from './output/byte-writer.js';
import { StringWriter } from './output/string-writer.js';
import type { Bytes, Chunk } from './output/writer.js';
import { start } from './start.js';

/** When the first bytes may leave: at the first wait, once all outside `Suspense` is there, or with the last. */
export type Streaming = boolean | 'shell';

/** A render that hands out its bytes as they are asked for. Streams and adapters are thin layers over it. */
export class Transfer<Piece extends Chunk = Bytes> {
  readonly job: Job;
  readonly isEvents: boolean;
  /** Whether the last bytes have been taken. */
  isDone = false;
  private readonly page: Piece | Reader;

  /** Takes the first turn at once. A failure is thrown when bytes are asked for. With `isText` it gives strings. */
  constructor(
    value: unknown,
    options: RenderOptions,
    streaming: Streaming = true,
    private readonly isText = false,
  ) {
    this.isEvents = isServerEvents(value);
    const borrowWriter = isText ? StringWriter.borrow : ByteWriter.borrow;
    this.job = new Job({ canWait: true, streams: Boolean(streaming) || this.isEvents, borrowWriter }, options);
    this.job.root.holds = streaming === 'shell' && !this.isEvents;
    this.page = start(this.job, value) as Piece | Reader;
  }

  /** Whether it has stopped in a way that someone must hear of. A time limit counts, and any other abort does not. */
  get hasFailed(): boolean {
    const { outcome, options } = this.job;
    if (outcome === undefined) return false;
    const reason = options.signal?.reason;
    return outcome.isFailure || (outcome.error === reason && reason?.name === 'TimeoutError');
  }

  /** The bytes that are ready now. The last ones may be empty. */
  take(): Piece | undefined {
    const { job, page } = this;
    if (!(page instanceof Reader)) {
      this.isDone = true;
      return page;
    }
    const { root, mode } = job;
    if (root.pending === 0) root.holds = false;
    if (mode.streams ? !root.holds : root.pending === 0) page.advance(mode.streams ? LOOK_AHEAD : undefined);
    job.throwIfStopped();
    if (page.isDone) {
      this.isDone = true;
      job.finish();
    } else if (page.size === 0 || !mode.streams) return undefined;
    return (this.isText ? page.takeText() : page.takeBytes()) as Piece;
  }

  /** The next bytes, when there are some. */
  async next(): Promise<Piece> {
    const { job } = this;
    for (;;) {
      // Values that settle together leave in one write, and timers and sockets get their turn.
      if (job.waits > 0 || job.root.pending > 0) await this.pause();
      // Work that was put off goes on in the render's async context, and not in its reader's.
      const step = job.origin ? job.origin.run<Piece | undefined>(() => this.step()) : this.step();
      const bytes = step instanceof Promise ? await step : step;
      if (bytes !== undefined) return bytes;
    }
  }

  /** The bytes that are ready, or else a promise that settles when there may be some. */
  private step(): Piece | Promise<undefined> {
    const bytes = this.take();
    if (bytes !== undefined) return bytes;
    const changed = this.job.changed();
    this.job.lookAhead();
    return changed as Promise<undefined>;
  }

  /** Until the next task, or until the page has nothing left to wait for. */
  private pause(): Promise<void> {
    const { job } = this;
    return new Promise((resolve) => {
      // Content inside `Suspense` may yet arrive in this task, and then needs no fallback.
      job.root.onSettled = job.root.pending > 0 ? () => job.waits === 0 && resolve() : undefined;
      if (typeof setImmediate === 'function') setImmediate(resolve);
      else setTimeout(resolve);
    });
  }

  cancel(reason?: unknown): void {
    if (this.isDone) return;
    this.job.stop(reason === undefined ? new DOMException('The reader has left.', 'AbortError') : reason, false);
  }

  /** From now on, a failure is reported and any stop calls back at once, also while nobody reads. */
  onStop(callback: (error: unknown) => void): void {
    const { job } = this;
    const onStop = (): void => {
      if (this.hasFailed) job.report(job.outcome?.error);
      callback(job.outcome?.error);
    };
    job.onStop = onStop;
    if (job.outcome) onStop();
  }
}
