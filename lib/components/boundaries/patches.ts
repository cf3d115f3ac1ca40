// Content that is sent after the document, each piece as soon as it is whole.
import type { Job } from '../../render/order/job.js';
import { nextOutput, Output, Part, partsBetween, type Reading } from '../../render/order/part.js';
import type { Section } from '../../render/order/section.js';
import { END_MARKER, impliedTags, PATCH_END, patchScript, patchStart, startMarker } from './wire.js';

export interface Patch {
  readonly name: string;
  readonly section: Section;
  /** The ends of its own list of parts. */
  readonly head: Part;
  readonly end: Part;
  /** What it takes the place of. */
  readonly replaces?: Section | undefined;
}

/** The reader waits here for the next patch. */
class PatchPoint extends Part {
  constructor(private readonly patches: Patches) {
    super();
  }

  override pass(reading: Reading): boolean {
    return this.patches.sendNext(reading, this);
  }
}

export class Patches {
  private readonly waiting = new Set<Patch>();
  private readonly ready = new Set<Patch>();
  /** The sections that are out between markers, and that a patch may still replace. */
  private readonly marked = new WeakSet<Section>();
  private names = 0;
  private hasPoint = false;
  private hasScript = false;

  constructor(private readonly job: Job) {}

  static of(job: Job): Patches {
    return job.state(Patches, () => new Patches(job));
  }

  /** Puts markers around the parts between `start`, where the reader is, and `end`. Returns their name. */
  mark(reading: Reading, section: Section, start: Part, end: Part): string {
    const name = `tagloom-${++this.names}`;
    this.marked.add(section);
    for (const part of partsBetween(start, end)) part.outlast(reading);
    const first = nextOutput(start, end);
    if (first instanceof Output) reading.write(impliedTags(reading.recent, first.chunk));
    reading.write(startMarker(name));
    end.append(new Output(END_MARKER));
    return name;
  }

  add(patch: Patch): void {
    this.waiting.add(patch);
    const markReady = (): void => void this.ready.add(patch);
    patch.section.onSettled = markReady;
    if (patch.section.pending === 0) markReady();
    // A patch reaches only markers under its parent, and only the end of the body is above them all.
    if (!this.hasPoint) this.job.readLast(new PatchPoint(this));
    this.hasPoint = true;
  }

  /** Returns false if patches are outstanding but none is ready. */
  sendNext(reading: Reading, point: Part): boolean {
    for (const patch of this.ready) {
      this.ready.delete(patch);
      if (patch.section.isCancelled()) continue;
      this.send(reading, patch, point);
      return true;
    }
    for (const patch of this.waiting) {
      if (!patch.section.isCancelled()) return false;
      this.waiting.delete(patch);
      this.job.discard(patch.head, patch.end);
    }
    this.hasPoint = false;
    return true;
  }

  private send(reading: Reading, patch: Patch, point: Part): void {
    const { section, head, end } = patch;
    this.waiting.delete(patch);
    section.onSettled = undefined;
    patch.replaces?.cancel();
    if (!this.hasScript) reading.write(patchScript(this.job.nonce));
    this.hasScript = true;
    if (section.lineage().some((outer) => this.marked.has(outer))) {
      for (const part of partsBetween(head, end)) part.outlast(reading);
    }
    reading.write(patchStart(patch.name));
    end.next = point.next;
    end.append(new Output(PATCH_END)).append(new PatchPoint(this));
    point.next = head;
  }
}
