import { concatenate, ownCopy } from '../output/block.js';
import { type Bytes, type Chunk, toText } from '../output/writer.js';
import type { Job } from './job.js';
import type { Part, Reading } from './part.js';

export const startsWithBreak = (chunk: Chunk): boolean => {
  const first = typeof chunk === 'string' ? chunk.charCodeAt(0) : chunk[0];
  return first === 10 || first === 13;
};

/** Passes the parts of a list in order, as far as they are ready, and gathers their output. */
export class Reader implements Reading {
  cursor: Part;
  recent: Chunk = '';
  dropsBreak = false;
  isDone = false;
  /** How much output is waiting to be taken. */
  size = 0;
  private chunks: Chunk[] = [];
  private readonly job: Job;
  private readonly readsPage: boolean;

  /** `readsPage` tells the page's reader, which goes on to the epilogue, from one of a list set aside. */
  constructor(job: Job, head: Part, readsPage: boolean) {
    this.job = job;
    this.cursor = head;
    this.readsPage = readsPage;
  }

  write(given: Chunk): void {
    if (given.length === 0) return;
    // A list that is set aside is wanted as text, and so holds nothing that is lent.
    const chunk = this.readsPage ? given : toText(given);
    if (this.dropsBreak && startsWithBreak(chunk)) this.chunks.push('\n');
    this.dropsBreak = false;
    this.recent = chunk;
    this.chunks.push(chunk);
    this.size += chunk.length;
  }

  /** Reads until it must wait, has gathered `enough`, or is done. */
  advance(enough = Number.POSITIVE_INFINITY): void {
    const { job } = this;
    while (!job.outcome) {
      if (this.readsPage) this.cursor.next ??= job.epilogue?.shift();
      const part = this.cursor.next;
      if (part === undefined) this.isDone = true;
      if (part === undefined || this.size >= enough || !part.pass(this)) return;
      job.buffered -= part.weight;
      // Whoever still refers to a passed part must not keep the rest of the page alive through it.
      this.cursor.next = undefined;
      this.cursor = part;
    }
  }

  /** Copies what it holds, which may be lent. */
  keep(): void {
    this.chunks = this.chunks.map(ownCopy);
    this.recent = ownCopy(this.recent);
  }

  private take(): Chunk[] {
    const { chunks } = this;
    this.chunks = [];
    this.size = 0;
    return chunks;
  }

  takeBytes(): Bytes {
    return concatenate(this.take());
  }

  takeText(): string {
    let text = '';
    for (const chunk of this.take()) text += toText(chunk);
    return text;
  }
}
