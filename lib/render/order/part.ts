// A page that cannot be written in one go is a linked list of parts. The walk inserts them in any order;
// the reader passes them in document order.

import type { Chunk } from '../output/writer.js';
import type { Section } from './section.js';

/** What a part may do to the reader that has reached it. */
export interface Reading {
  /** The last part passed. All that follows it is unread. */
  readonly cursor: Part;
  /** The last output passed; empty until there has been some. */
  readonly recent: Chunk;
  /** Whether the parser would drop a line break that came next. */
  dropsBreak: boolean;
  write(chunk: Chunk): void;
}

/** Roughly the bytes that a part takes up besides its output. It counts against the look-ahead. */
const OUTPUT_OVERHEAD = 32;

/** By itself, a mark in the list. */
export class Part {
  declare next: Part | undefined;

  // Not a field's initialiser, which is slow when many classes share it.
  constructor() {
    this.next = undefined;
  }

  /** What it adds to the look-ahead until it is passed. */
  get weight(): number {
    return 0;
  }

  /** If what it stands for may still change: the last part of that stretch, which may be this one. */
  get openUntil(): Part | undefined {
    return undefined;
  }

  /** Returns false if the reader must wait, and is asked again after the next change. */
  pass(_reading: Reading): boolean {
    return true;
  }

  /** Called ahead of `pass` by a boundary, for work that could still fail. Returns false if that must wait. */
  complete(_reading: Reading): boolean {
    return true;
  }

  /** Called ahead of `pass` when a patch may later remove this stretch of the page. */
  outlast(_reading: Reading): void {}

  /** Inserts a part after this one, and returns it. */
  append<Next extends Part>(part: Next): Next {
    part.next = this.next;
    this.next = part;
    return part;
  }
}

/** The parts after one, up to another or to the end of the list. */
export function* partsBetween(after: Part, before?: Part): Generator<Part> {
  for (let part = after.next; part && part !== before; part = part.next) yield part;
}

export class Output extends Part {
  chunk: Chunk;
  readonly #weight: number;

  /** `isCounted` is for what the walk wrote; the few marks that parts add while being read are not. */
  constructor(chunk: Chunk, isCounted = false) {
    super();
    this.chunk = chunk;
    this.#weight = isCounted ? chunk.length + OUTPUT_OVERHEAD : 0;
  }

  override get weight(): number {
    return this.#weight;
  }

  override pass(reading: Reading): boolean {
    reading.write(this.chunk);
    this.chunk = '';
    return true;
  }
}

/** Stands straight after the start tag of `pre` or `textarea`, when what follows is not yet known. */
export class BreakGuard extends Part {
  override pass(reading: Reading): boolean {
    reading.dropsBreak = true;
    return true;
  }
}

/** A place whose content comes later: it waits for a value, or is parked until the reader catches up. */
export class Slot extends Part {
  readonly section: Section;
  isFilled = false;
  /** Set while parked. Goes on with the work; `isWanted` says that the reader is standing here. */
  resume: ((isWanted: boolean) => void) | undefined;

  constructor(section: Section) {
    super();
    this.section = section;
  }

  // Bounds how many promises a stream has open at once.
  override get weight(): number {
    return 256;
  }

  override get openUntil(): Part | undefined {
    return this.isFilled || this.section.isCancelled() ? undefined : this;
  }

  override pass(): boolean {
    this.resume?.(true);
    return !this.openUntil;
  }
}

/** The first output after a part, or the slot that has to be filled before that is known. */
export function nextOutput(after: Part, before?: Part): Output | Slot | undefined {
  for (const part of partsBetween(after, before)) {
    if (part instanceof Output && part.chunk.length > 0) return part;
    if (part instanceof Slot && !part.isFilled && !part.resume && !part.section.isCancelled()) return part;
  }
  return undefined;
}
