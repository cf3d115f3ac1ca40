// One use of a cache: finds the entry, or waits for another reader's render, or renders.
import { HtmlError } from '../errors/error.js';
import type { Hole } from '../errors/position.js';
import type { Problem } from '../errors/warning.js';
import type { Ids } from '../render/order/ids.js';
import type { Job } from '../render/order/job.js';
import { ABANDONED } from '../render/order/turn.js';
import type { Walk } from '../render/walk/walk.js';
import type { Fragment, Piece } from './fragment.js';
import { type Reads, readsIn, spellReads } from './reads.js';
import { Recording } from './recording.js';
import { Replay } from './replay.js';
import { ALL, type Soon, type Storage } from './storage.js';

export interface Shelf {
  readonly storage: Storage;
  /** The renders under way, by the name of their entry. */
  readonly flights: Map<string, Flight>;
}

interface Flight {
  readonly recording: Recording;
  /** Resolves when the render has ended, or has taken too long to wait for. */
  readonly over: Promise<void> | undefined;
}

export interface Use {
  /** The names of its key's token, and of its content. */
  readonly token: string;
  readonly name: string;
  /** In milliseconds. */
  readonly ttl: number | undefined;
  readonly content: unknown;
  readonly ids: Ids;
  readonly hole: Hole;
}

/** A render that hangs must not hold every later reader. */
const LONGEST_WAIT = 30_000;
/** A token that ends takes its entries with it, so it lives longer than they do. */
const TOKEN_MARGIN = 86_400_000;

/** Starts the name of a flight while the store is down. */
export const NO_TOKENS = '-';

const UNKEYED: Problem = {
  code: 'not-cached',
  cause:
    'has content that reads a context which holds an object, or has fields under Fields, so it is rendered each time',
  remedy: 'Give that context a cacheKey function in createContext, or move what reads it out of the cached content.',
};

const UNSTORABLE: Problem = {
  code: 'not-cached',
  cause: 'has content that cannot be stored, so it is rendered each time',
  remedy:
    'Move out any Fields, outlet with a function, or collected item that is neither one view nor JSON. ' +
    'Read contexts through the argument that the content is given, and use ids as they are.',
};

/** Goes on at once if the value is there. */
function when<Value>(walk: Walk, hole: Hole, value: Soon<Value>, next: (walk: Walk, value: Value) => void): void {
  if (value instanceof Promise) {
    walk.checkCanWait(hole, "a cache's store");
    walk.leaveSlot(true).fillWhen(value, next);
  } else next(walk, value);
}

const isFresh = ({ expires }: Fragment): boolean => expires === undefined || Date.now() < expires;

export function writeAfresh(walk: Walk, { ids, content, hole }: Use, problem?: Problem): void {
  if (problem) walk.warn(hole, problem);
  walk.ids = ids;
  walk.value(content, hole);
}

export class Lookup {
  /** Leads to the entries of this content, as long as neither its key nor the cache has been deleted. */
  private prefix = '';
  private names: readonly string[] = [];
  private isDown = false;

  constructor(
    private readonly shelf: Shelf,
    private readonly use: Use,
    private readonly job: Job,
  ) {}

  start(walk: Walk): void {
    const { storage } = this.shelf;
    const { token, name, ttl, hole } = this.use;
    const asked = [
      storage.token(ALL, undefined),
      storage.token(token, ttl && ttl + TOKEN_MARGIN),
      storage.get('reads', name),
    ] as const;
    const answers = asked[0] instanceof Promise ? Promise.all(asked) : (asked as unknown as [string, string, string[]]);
    when(walk, hole, this.guarded(answers), (later, found) => {
      this.prefix = found ? `${found[0]} ${found[1]} ${name}` : `${NO_TOKENS} ${name}`;
      this.names = found?.[2] ?? [];
      this.find(later);
    });
  }

  /** A store that fails is not asked again for this use. */
  private guarded<Value>(answer: Soon<Value>): Soon<Value | undefined> {
    if (!(answer instanceof Promise)) return answer;
    return answer.catch((error: unknown) => {
      if (!this.isDown) pageOf(this.job).report(error);
      this.isDown = true;
      return undefined;
    });
  }

  private find(walk: Walk): void {
    const { storage, flights } = this.shelf;
    const reads = spellReads(readsIn(walk.context, this.names));
    if (reads === undefined) {
      writeAfresh(walk, this.use, UNKEYED);
      return;
    }
    const name = this.prefix + reads;
    const earlier = flights.get(name);
    const stored = this.isDown || earlier ? undefined : this.guarded(storage.get('fragment', name));
    when(walk, this.use.hole, stored, (later, fragment) => {
      const flight = earlier ?? flights.get(name);
      if (fragment && isFresh(fragment)) {
        if (fragment.pieces) this.replay(later, fragment.pieces);
        else writeAfresh(later, this.use, UNSTORABLE);
      } else if (flight && mayJoin(later, flight)) this.join(later, flight);
      else this.record(later, flight ? undefined : name);
    });
  }

  private replay(walk: Walk, pieces: readonly Piece[]): void {
    new Replay(this.use.ids, this.use.hole).write(walk, pieces);
  }

  private join(walk: Walk, { recording, over }: Flight): void {
    if (over) recording.addReader(walk.job);
    when(walk, this.use.hole, over, (later) => {
      const { pieces, reads, hasFallback, isLive } = recording;
      // Another's failure may have been that reader's own.
      if (!pieces || hasFallback) this.record(later, undefined);
      else if (this.learn(reads) && !readsTheSame(later, reads)) this.find(later);
      else if (!isLive && readsTheSame(later, reads)) this.replay(later, pieces);
      else writeAfresh(later, this.use, UNSTORABLE);
    });
  }

  /** Returns whether any of the reads was new. */
  private learn(reads: Reads): boolean {
    const known = this.names.length;
    this.names = [...new Set([...this.names, ...reads.keys()])];
    return this.names.length > known;
  }

  /** Others can wait for it if it is given the name of its entry. */
  private record(walk: Walk, name: string | undefined): void {
    const { ids, content, hole } = this.use;
    // Now, since the page may have gone when the content is whole.
    const known = readsIn(walk.context, this.names);
    const recording = new Recording(walk, ids, content, hole);
    const { ended } = recording;
    if (ended) recording.addReader(walk.job);
    const keep = (): Soon<unknown> => this.keep(recording, known);
    const kept = ended ? ended.then(keep) : keep();
    if (name !== undefined && kept instanceof Promise) this.announce(name, recording, kept);
    when(walk, hole, ended, (later) => {
      const { pieces, job, reads, isLive } = recording;
      if (!pieces) fail(later, job.outcome?.error);
      const problem = spellReads(reads) === undefined ? UNKEYED : isLive && UNSTORABLE;
      if (problem) later.warn(hole, problem);
      this.replay(later, pieces);
    });
  }

  private announce(name: string, recording: Recording, kept: Promise<unknown>): void {
    const { flights } = this.shelf;
    const land = (): void => void (flights.get(name)?.recording === recording && flights.delete(name));
    const over =
      recording.ended &&
      new Promise<void>((resolve) => {
        const timer = setTimeout(() => resolve(land()), LONGEST_WAIT);
        recording.ended?.then(() => resolve(clearTimeout(timer)));
      });
    flights.set(name, { recording, over });
    kept.then(land);
  }

  private keep({ pieces, reads, hasFallback, isLive }: Recording, known: Reads): Soon<unknown> {
    if (!pieces || hasFallback || this.isDown) return undefined;
    const { storage } = this.shelf;
    const { name, ttl } = this.use;
    const spelled = spellReads(new Map([...known, ...reads]));
    const fragment = { ...(!isLive && { pieces }), ...(ttl && { expires: Date.now() + ttl }) };
    const writes = [
      // Written again each time, so that it lasts as long as the entry.
      (this.learn(reads) || this.names.length > 0) && storage.set('reads', name, this.names, ttl),
      spelled !== undefined && storage.set('fragment', this.prefix + spelled, fragment, ttl),
    ];
    return writes.some((write) => write instanceof Promise) ? this.guarded(Promise.all(writes)) : undefined;
  }
}

/** A cache around this one would take the error for a boundary's. */
const pageOf = (job: Job): Job => (job.outer ? pageOf(job.outer) : job);

/** Not if it is inside that very render, as in a component that holds itself. */
function mayJoin({ job }: Walk, { recording, over }: Flight): boolean {
  for (let outer = job; outer.outer; outer = outer.outer) if (outer === recording.job) return false;
  return !recording.job.outcome && (job.mode.canWait || !over);
}

function readsTheSame(walk: Walk, reads: Reads): boolean {
  const spelled = spellReads(reads);
  return spelled !== undefined && spelled === spellReads(readsIn(walk.context, reads.keys()));
}

/** Not thrown, which would put it down to the cache and not to the component where it arose. */
function fail(walk: Walk, error: unknown): never {
  if (error instanceof HtmlError && /^(?:needs-await|too-many-waits)$/.test(error.code)) walk.job.stop(error, true);
  else walk.job.fail(walk.section, error);
  throw ABANDONED;
}
