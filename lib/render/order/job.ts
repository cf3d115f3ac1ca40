import { HtmlError } from '../../errors/error.js';
import { inDevMode } from '../dev-mode.js';
import type { RenderOptions } from '../options.js';
import type { Writer } from '../output/writer.js';
import { watchAbort } from './abort.js';
import type { Watcher } from './context.js';
import { Ids, idPrefixOf } from './ids.js';
import { Origin, prepareHere } from './origin.js';
import { type Output, type Part, partsBetween, type Slot } from './part.js';
import { Section } from './section.js';

/** How far a stream works ahead of its reader, in bytes. */
export const LOOK_AHEAD = 256 * 1024;

/** A component that holds itself twice, with a boundary at each level, would recover for ever. */
const MAX_OVERFLOWS = 100;

/** What a render call can do and wants back. */
export interface Mode {
  readonly canWait: boolean;
  /** Whether output leaves before the page is complete. */
  readonly streams: boolean;
  readonly borrowWriter: () => Writer;
}

/** Passes on an error that nobody is there to catch. */
export function report(options: RenderOptions, error: unknown): void {
  try {
    (options.onError ?? console.error)(error);
  } catch (second) {
    console.error(second);
  }
}

let lastNumber = 0;

function nextNumber(): number {
  lastNumber = (lastNumber + 1) % 2 ** 30;
  return lastNumber;
}

/** The turn that is on the stack. Components share their context, so only this tells where an id is asked for. */
export const running: { turn: { readonly job: Job; readonly ids: Ids } | undefined } = { turn: undefined };

/** One render, from its call to its last byte. Nothing that belongs to a render lives anywhere else. */
export class Job {
  /** Tells it from the renders before it, without keeping them alive. */
  readonly number = nextNumber();
  readonly mode: Mode;
  readonly options: RenderOptions;
  readonly nonce: string | undefined;
  readonly dev: boolean;
  readonly root = new Section(undefined);
  /** Set if it renders a part of another's page apart. */
  readonly outer: Job | undefined;
  watcher: Watcher | undefined;
  /** Where its ids are counted from, and what they start with once that has been asked for. */
  ids: Ids;
  idPrefix: string | undefined;
  /** While the render call runs: its writer, and the parts that point into that writer's memory. */
  firstWriter: Writer | undefined;
  lent: Output[] | undefined;
  /** The weight of the parts that the reader has not passed. */
  buffered = 0;
  /** Promises that have not settled. */
  waits = 0;
  /** Set once the render has failed or been cancelled. */
  outcome: { readonly error: unknown; readonly isFailure: boolean } | undefined;
  /** Called when `outcome` is set. */
  onStop: (() => void) | undefined;
  /** Parts that are read after the document. */
  epilogue: Part[] | undefined;
  /** Set once reading may run user code. A reader that calls from outside must then do its work through it. */
  origin: Origin | undefined;
  private lateIds = 0;
  private overflows = 0;
  private shared: Map<object, unknown> | undefined;
  private parked: Set<Slot> | undefined;
  private controller: AbortController | undefined;
  /** Aborts the controller soon, in the async context of the render. */
  private abortAtOrigin: (() => void) | undefined;
  private onChange: (() => void) | undefined;
  private unwatch: (() => void) | undefined;

  constructor(mode: Mode, options: RenderOptions, outer?: Job) {
    this.outer = outer;
    this.watcher = outer?.watcher;
    this.ids = outer?.ids ?? new Ids();
    this.mode = mode;
    this.options = options;
    this.nonce = options.nonce;
    this.dev = options.dev ?? inDevMode();
  }

  get active(): Job {
    const job = running.turn?.job;
    for (let inner = job; inner; inner = inner.outer) if (inner === this) return job as Job;
    return this;
  }

  id(): string {
    const { active } = this;
    const { turn } = running;
    return turn?.job === active ? active.idOf(turn.ids.branch()) : `${this.idOf(this.ids)}-late-${this.lateIds++}`;
  }

  idOf(ids: Ids): string {
    if (this.outer?.ids === this.ids) return this.outer.idOf(ids);
    this.idPrefix ??= idPrefixOf(this.options);
    return [this.idPrefix, ...ids.path(this.ids)].join('-');
  }

  get signal(): AbortSignal {
    if (this.controller === undefined) {
      this.controller = new AbortController();
      if (this.mode.canWait) this.abortAtOrigin = prepareHere(() => this.abort());
    }
    if (this.outcome) this.abort();
    return this.controller.signal;
  }

  private abort(): void {
    this.controller?.abort(this.outcome?.error);
  }

  /** For a turn that leaves user code to be run by the reader. */
  keepOrigin(): void {
    if (this.mode.canWait) this.origin ??= new Origin();
  }

  /** What one feature keeps for the length of this render. */
  state<State>(key: object, create: (job: Job) => State): State {
    this.shared ??= new Map();
    if (!this.shared.has(key)) this.shared.set(key, create(this));
    return this.shared.get(key) as State;
  }

  readLast(part: Part): void {
    this.epilogue ??= [];
    this.epilogue.push(part);
  }

  /** Takes out the parts between two others. */
  discard(after: Part, before: Part): void {
    for (const part of partsBetween(after, before)) this.buffered -= part.weight;
    after.next = before;
  }

  park(slot: Slot, work: (isWanted: boolean) => void): void {
    this.keepOrigin();
    this.parked ??= new Set();
    this.parked.add(slot);
    const resume = (isWanted: boolean): void => {
      this.parked?.delete(slot);
      slot.resume = undefined;
      if (!slot.section.isCancelled()) work(isWanted);
    };
    slot.resume = resume;
  }

  /** Goes on with parked work while there is room for its output. */
  lookAhead(): void {
    for (const slot of this.parked ?? []) {
      if (this.buffered >= LOOK_AHEAD / 2) return;
      slot.resume?.(false);
    }
  }

  /** Lifts back-pressure from a section whose whole output the reader needs. */
  hold(section: Section): void {
    if (section.holds) return;
    section.holds = true;
    for (const slot of this.parked ?? []) if (slot.section.isHeld()) slot.resume?.(false);
  }

  changed(): Promise<void> {
    return new Promise((resolve) => {
      this.onChange = resolve;
    });
  }

  notify(): void {
    const { onChange } = this;
    this.onChange = undefined;
    onChange?.();
  }

  report(error: unknown): void {
    report(this.options, error);
  }

  /** Hands a failure to the nearest section that recovers from it. With none, the render fails. */
  fail(origin: Section, error: unknown): void {
    if (origin.isCancelled()) return;
    const isEndless =
      error instanceof HtmlError && error.code === 'nesting-too-deep' && ++this.overflows > MAX_OVERFLOWS;
    if (isEndless || !origin.lineage().some((section) => section.recover?.(error))) this.stop(error, true);
  }

  stop(error: unknown, isFailure: boolean): void {
    if (this.outcome) return;
    this.outcome = { error, isFailure };
    this.unwatch?.();
    // A failure arises inside the render. Any other stop comes from outside it.
    if (isFailure || !this.abortAtOrigin) this.abort();
    else this.abortAtOrigin();
    this.root.cancel();
    this.notify();
    this.onStop?.();
  }

  watchSignal(): void {
    const { signal } = this.options;
    if (signal?.aborted) this.stop(signal.reason, false);
    else if (signal && !this.outcome) this.unwatch = watchAbort(signal, () => this.stop(signal.reason, false));
  }

  throwIfStopped(): void {
    if (this.outcome) throw this.outcome.error;
  }

  finish(): void {
    this.unwatch?.();
    // What still runs was left behind by a boundary or a region.
    if (this.waits === 0) return;
    this.controller ??= new AbortController();
    if (this.abortAtOrigin) this.abortAtOrigin();
    else this.abort();
  }
}
