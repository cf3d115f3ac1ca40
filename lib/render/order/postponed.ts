import type { Ids } from './ids.js';
import { Part } from './part.js';
import type { Turn } from './turn.js';

/** Is written when the reader gets here and `isReady` says so, because it depends on what follows it. */
export class Postponed<Same extends Turn> extends Part {
  private readonly turn: Same;
  private isDone = false;

  constructor(
    turn: Same,
    ids: Ids,
    private readonly isReady: (turn: Same) => boolean,
    private readonly work: (turn: Same) => void,
  ) {
    super();
    this.turn = turn.fork(this);
    this.turn.ids = ids;
    turn.job.keepOrigin();
  }

  override get openUntil(): Part | undefined {
    return this.isDone || this.turn.section.isCancelled() ? undefined : this;
  }

  override complete(): boolean {
    return this.turn.section.isLate() || this.pass();
  }

  override pass(): boolean {
    if (!this.openUntil) return true;
    if (!this.isReady(this.turn)) return false;
    this.isDone = true;
    this.turn.run(this.work);
    return true;
  }
}
