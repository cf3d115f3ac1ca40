// Renders content apart from any page, so that many readers can share it and each can leave.
import { FORM } from '../components/fields/form.js';
import type { Hole } from '../errors/position.js';
import { watchAbort } from '../render/order/abort.js';
import { ContextChain, type Watcher } from '../render/order/context.js';
import type { Ids } from '../render/order/ids.js';
import { Job } from '../render/order/job.js';
import { Part } from '../render/order/part.js';
import { Reader } from '../render/order/reader.js';
import { Place } from '../render/order/turn.js';
import { SYNC_STRING, type Walk } from '../render/walk/walk.js';
import { read } from '../render/whole.js';
import type { Piece } from './fragment.js';
import { nameOfRead, type Reads, spellRead } from './reads.js';
import { Tape } from './tape.js';

let isLooking = false;

/** A recording's own looks into the context are not its content's. */
function quietly<Result>(look: () => Result): Result {
  isLooking = true;
  try {
    return look();
  } finally {
    isLooking = false;
  }
}

export class Recording implements Watcher {
  readonly job: Job;
  readonly reads: Reads = new Map();
  /** Set when it is whole. If it has ended without them, the job has the error. */
  pieces: readonly Piece[] | undefined;
  /** Whether a boundary wrote its fallback. */
  hasFallback = false;
  /** Resolves when it has ended. It is absent if that took no wait. */
  readonly ended: Promise<void> | undefined;
  private readonly tape = new Tape();
  private readonly around: ContextChain;
  private readers = 0;

  constructor(walk: Walk, ids: Ids, content: unknown, hole: Hole) {
    const { tape } = this;
    const page = walk.job;
    const onError = (error: unknown): void => {
      this.hasFallback = true;
      page.report(error);
    };
    const nonce = page.nonce && tape.nonce;
    const options = { ...page.options, dev: page.dev, signal: undefined, sentAssets: undefined, nonce, onError };
    const job = new Job({ ...SYNC_STRING, canWait: page.mode.canWait }, options, page);
    job.watcher = this;
    job.ids = ids;
    job.idPrefix = tape.idPrefix;
    tape.listenTo(job);
    this.job = job;
    this.around = walk.context;
    const head = new Part();
    const apart = walk.fork(head, job.root, job);
    apart.context = new ContextChain(job, walk.context, Recording);
    apart.ids = ids;
    apart.place |= Place.inOrder;
    apart.run((inner) => inner.value(content, hole));
    const reader = new Reader(job, head, true);
    this.ended = this.finish(reader) ? undefined : this.finishLater(reader);
  }

  /** Whether it holds something that is good for its own page alone. */
  get isLive(): boolean {
    return this.tape.isLive;
  }

  read(key: object, link: ContextChain | undefined, takesValue: boolean): void {
    const name = nameOfRead(key, takesValue);
    if (name === undefined || isLooking) return;
    if (link?.belongsTo(this.job)) {
      // A form's values are an object in a prop, and one user's.
      this.tape.isLive ||= key === FORM && quietly(() => link.provided(FORM)) !== undefined;
      return;
    }
    this.job.outer?.watcher?.read(key, link, takesValue);
    const value = quietly(() => spellRead(this.around, key, name));
    // It may come through a context from further out, which a function has captured, or the value may have changed.
    this.tape.isLive ||= link !== this.around.find(key) || (this.reads.has(name) && this.reads.get(name) !== value);
    this.reads.set(name, value);
  }

  /** It goes on for as long as one of its readers is there. */
  addReader({ signal }: Job): void {
    this.readers++;
    const unwatch = watchAbort(signal, () => --this.readers === 0 && this.job.stop(signal.reason, false));
    this.ended?.then(unwatch);
  }

  private finish(reader: Reader): boolean {
    try {
      if (!read(this.job, reader)) return false;
      this.pieces = this.tape.piecesOf(reader.takeText());
    } catch (error) {
      this.job.stop(error, true);
    }
    return true;
  }

  private async finishLater(reader: Reader): Promise<void> {
    do await this.job.changed();
    while (!this.finish(reader));
  }
}
