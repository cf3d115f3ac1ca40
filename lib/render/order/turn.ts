import { type Hole, holeError } from '../../errors/position.js';
import type { Writer } from '../output/writer.js';
import { blame, type Frame } from './blame.js';
import type { ContextChain } from './context.js';
import type { Ids } from './ids.js';
import { type Job, LOOK_AHEAD, running } from './job.js';
import { MAX_BRANCHING_WAITS, needStack, tooManyWaits } from './limits.js';
import { Output, type Part, Slot } from './part.js';
import type { Section } from './section.js';

/** What work may write once the reader stands at it, however much is buffered further on. */
const QUANTUM = 32 * 1024;

/** Thrown to leave work whose section has been cancelled. Whatever cancelled it has the real error. */
export const ABANDONED: unique symbol = Symbol('abandoned');

/** Facts about the elements around a hole, as bits. */
export const Place = {
  /** A late patch cannot reach here. */
  inOrder: 1,
  /** Tags are text here. */
  textOnly: 2,
  xml: 4,
} as const;

/**
 * One synchronous stretch of a render: where in the page it writes, and what surrounds that place.
 * When a value has to wait, the turn leaves a slot and goes on; a fork fills the slot later.
 */
export abstract class Turn {
  declare readonly job: Job;
  declare section: Section;
  declare context: ContextChain;
  /** The part that new output follows. */
  declare tail: Part;
  declare writer: Writer;
  declare frame: Frame | undefined;
  declare ids: Ids;
  declare depth: number;
  declare place: number;
  /** How much may be buffered before this turn parks what it can. */
  declare limit: number;
  /** The styles and scripts that this turn has collected, so that a repeat costs one look-up. */
  declare collected: Set<object> | undefined;

  constructor(job: Job, context: ContextChain, tail: Part, writer: Writer) {
    this.job = job;
    this.section = job.root;
    this.context = context;
    this.tail = tail;
    this.writer = writer;
    this.frame = undefined;
    this.ids = job.ids;
    this.depth = 0;
    this.place = 0;
    this.limit = job.mode.streams ? LOOK_AHEAD : Number.POSITIVE_INFINITY;
    this.collected = undefined;
  }

  /** A turn with these surroundings that writes after `tail`. */
  fork(tail: Part, section: Section = this.section, job: Job = this.job): this {
    const Same = this.constructor as new (job: Job, context: ContextChain, tail: Part, writer: Writer) => this;
    const fork = new Same(job, this.context, tail, this.writer);
    fork.section = section;
    fork.frame = this.frame;
    fork.ids = this.ids;
    fork.depth = this.depth;
    fork.place = this.place;
    if (job === this.job) fork.limit = this.limit;
    return fork;
  }

  /** A fork for work that runs at some other time. */
  branch(tail: Part): this {
    const fork = this.fork(tail);
    fork.ids = this.ids.branch();
    return fork;
  }

  /** Moves what has been written into the list. */
  flush(): void {
    const { job, writer } = this;
    if (writer.size === 0) return;
    const isLent = writer === job.firstWriter;
    const output = new Output(isLent ? writer.lend() : writer.cut(), true);
    if (isLent) {
      job.lent ??= [];
      job.lent.push(output);
    }
    this.link(output);
  }

  append<Next extends Part>(part: Next): Next {
    this.flush();
    this.link(part);
    return part;
  }

  private link(part: Part): void {
    this.tail = this.tail.append(part);
    this.job.buffered += part.weight;
  }

  /** Runs work on the writer that this turn has. A failure goes to the section, not to the caller. */
  attempt(work: (turn: this) => void): void {
    const outer = running.turn;
    running.turn = this;
    try {
      work(this);
      this.flush();
    } catch (error) {
      this.fail(error);
    } finally {
      running.turn = outer;
    }
  }

  fail(error: unknown): void {
    this.writer.forget();
    if (this.section.isCancelled()) return;
    // Near the end of the stack, a recovery could break off halfway. The turn around this one gets the overflow instead.
    needStack(1);
    this.job.fail(this.section, blame(error, this.frame, this.job.dev));
  }

  /** Runs work after another turn has ended, with a writer that holds nothing of another's. */
  run(work: (turn: this) => void): void {
    const { firstWriter, mode } = this.job;
    this.writer = firstWriter?.size === 0 ? firstWriter : mode.borrowWriter();
    this.attempt(work);
    if (this.writer !== firstWriter) this.writer.release();
  }

  /** Runs work in the midst of this turn, into a section of its own. */
  enclose(tail: Part, section: Section, work: (turn: this) => void): void {
    this.flush();
    this.fork(tail, section).attempt(work);
    if (this.section.isCancelled()) throw ABANDONED;
  }

  /** Whether long work should park here until the reader has caught up. */
  isFull(): boolean {
    return this.job.buffered + this.writer.size > this.limit && !this.section.isHeld();
  }

  /** Leaves a slot, and returns the turn that will `fill` it. `goesOn` says that this turn's work continues there. */
  leaveSlot(goesOn = false): this {
    const slot = this.append(new Slot(this.section));
    this.section.count(1);
    return goesOn ? this.fork(slot) : this.branch(slot);
  }

  /** For the turn that `leaveSlot` returned. */
  fill(work: (turn: this) => void): void {
    if (this.section.isCancelled()) return;
    (this.tail as Slot).isFilled = true;
    this.run(work);
    this.section.count(-1);
    this.job.notify();
  }

  /** For the turn that `leaveSlot` returned: puts work off until there is room for its output. */
  park(work: () => void): void {
    this.job.park(this.tail as Slot, (isWanted) => {
      this.limit = isWanted ? Math.max(LOOK_AHEAD, this.job.buffered + QUANTUM) : LOOK_AHEAD;
      work();
    });
  }

  /** For the turn that `leaveSlot` returned: fills the slot when the promise settles. */
  fillWhen<Value>(promise: Value | PromiseLike<Value>, work: (turn: this, value: Value) => void): void {
    const settle = (outcome: (turn: this) => void): void => {
      this.job.waits--;
      this.fill(outcome);
    };
    this.job.waits++;
    Promise.resolve(promise).then(
      (value) => settle((turn) => work(turn, value)),
      (error: unknown) => settle((turn) => turn.fail(error)),
    );
  }

  /** Stops the render unless it may wait for one more value. No boundary can help with either cause. */
  checkCanWait(hole: Hole, awaited: string): void {
    const { job } = this;
    if (job.mode.canWait && job.waits < MAX_BRANCHING_WAITS) return;
    const error = job.mode.canWait
      ? tooManyWaits(job.waits, this.frame, this.ids, hole)
      : holeError(
          hole,
          'needs-await',
          `got ${awaited}, and this render cannot wait`,
          'Use renderAsync or renderStream. A view inside an attribute can never wait: await its data first.',
        );
    if (error === undefined) return;
    job.stop(blame(error, this.frame, this.job.dev), true);
    throw ABANDONED;
  }
}
