import { isCalling, isInStretch } from './caller.js';

/**
 * - `held`: a view has been given, and nothing of it is out.
 * - `sending`: its stream is going out.
 * - `failed`: it failed before its first byte, and the response is the error handler's.
 * - `open`: the response acts as if there were no claim.
 */
type Phase = 'held' | 'sending' | 'failed' | 'open';

/** The answer on whose behalf a response is claimed. */
export interface Claimant {
  /** Its own code has answered in another way, as when a component redirects. */
  withdraw(): void;
  report(error: unknown): void;
}

/** The error that Node throws at a second answer. */
export function alreadySent(): Error {
  const message =
    'Cannot set headers after they are sent to the client. This response has been answered, or given a view. ' +
    "Return after the first answer. To redirect from a component, set the option stream to 'shell'.";
  return Object.assign(new Error(message), { code: 'ERR_HTTP_HEADERS_SENT' });
}

/**
 * Who may use a response between the moment it is given a view and its last byte. To everyone else
 * it looks as it would after a string.
 */
export class Claim {
  phase: Phase = 'open';
  /** Set while the adapter itself writes. */
  isWriting = false;
  /** In `sending`, for a framework that does the writing itself: whether it has yet to reach the end. */
  isMidway: (() => boolean) | undefined;
  private claimant: Claimant | undefined;
  /** The render if it is tracked, or the error handler. */
  private owner: number | undefined;
  /** The stretch of code that gave the view. What is left of it is the handler's, and no component's. */
  private stretch = -1;
  private errorStatus: unknown;
  private undo: (() => void)[] = [];

  hold(claimant: Claimant, stretch: number, render: number | undefined): void {
    this.enter('held', render);
    this.claimant = claimant;
    this.stretch = stretch;
  }

  enter(phase: Phase, owner?: number): void {
    this.phase = phase;
    this.owner = owner;
    this.undo = [];
  }

  passTo(errorHandler: number, error: { status?: unknown; statusCode?: unknown }): void {
    this.enter('failed', errorHandler);
    this.errorStatus = error.status ?? error.statusCode;
  }

  /** Whether the code that is running may answer. */
  admits(): boolean {
    return this.phase === 'open' || this.isWriting || isCalling(this.owner);
  }

  /** Code that is admitted gives an answer of its own. */
  release(): void {
    if (this.phase === 'held') this.claimant?.withdraw();
    this.enter('open');
  }

  /**
   * Whether the code that is running may change the status or a header. If the render is not tracked, code that
   * resumes later may be an async component, so it may; `remember` gives the way to take the change back.
   */
  admitsChange(remember: () => () => void): boolean {
    if (this.phase === 'sending' || this.admits()) return true;
    if (this.phase === 'failed' || this.owner !== undefined || isInStretch(this.stretch)) return false;
    this.undo.push(remember());
    return true;
  }

  /** An error handler that has lost its async context in some callback is still known by the status it sets. */
  noteStatus(status: number): void {
    if (this.phase !== 'failed' || isInStretch(this.stretch) || this.admits()) return;
    if (status >= 500 || status === this.errorStatus) this.enter('open');
  }

  /** A second answer shows that the changes before it were meant for that answer, so they are taken back. */
  refuse(): void {
    this.isWriting = true;
    try {
      for (const undo of this.undo.splice(0).reverse()) undo();
    } finally {
      this.isWriting = false;
    }
  }

  /** Refuses as Node does. After a failure it only reports: the caller may be an error handler, in a callback. */
  refuseAloud(): void {
    this.refuse();
    if (this.phase !== 'failed') throw alreadySent();
    this.report(alreadySent());
  }

  report(error: unknown): void {
    this.claimant?.report(error);
  }
}
