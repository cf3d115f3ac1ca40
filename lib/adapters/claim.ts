import type { HeaderList } from '../render/http.js';
import { isCalling } from './caller.js';
import type { HeaderStore, NodeResponse } from './response.js';

/**
 * - `held`: a view has been given, and nothing of it is out.
 * - `sending`: its stream is going out.
 * - `failed`: it failed before its first byte, and the response is the error handler's.
 * - `open`: the response acts as if there were no claim.
 */
type Phase = 'held' | 'sending' | 'failed' | 'open';

/** The error that Node throws at a second answer. */
export function alreadySent(): Error {
  const message =
    'Cannot set headers after they are sent to the client. This response has been answered, or given a view. ' +
    "Return after the first answer. To redirect from a component, set the option stream to 'shell'.";
  return Object.assign(new Error(message), { code: 'ERR_HTTP_HEADERS_SENT' });
}

/** Who may use a response between the moment it is given a view and its last byte. To others it is streaming. */
export abstract class Claim implements HeaderList {
  phase: Phase = 'open';
  /** Set while the page's own bytes are written. */
  isWriting = false;
  /** The render if it is tracked, or the error handler. */
  protected owner: number | undefined;
  protected errorStatus: unknown;
  /** Until the code that gave the view has run to its next `await`, no component can have resumed. */
  private isHandlersTurn = true;
  private undo: (() => void) | undefined;

  constructor(
    readonly raw: NodeResponse,
    private readonly headers: HeaderStore,
  ) {
    Promise.resolve().then(() => {
      this.isHandlersTurn = false;
    });
  }

  abstract report(error: unknown): void;

  /** Code that is admitted gives an answer of its own, as when a component redirects. */
  abstract release(): void;

  enter(phase: Phase): void {
    this.phase = phase;
    this.undo = undefined;
  }

  /** Whether the code that is running may answer. */
  admits(): boolean {
    return this.phase === 'open' || this.isWriting || (this.phase !== 'sending' && isCalling(this.owner));
  }

  /** Whether code that is not admitted may yet be a component: the page is going out, or is not tracked. */
  private mayBeComponent(): boolean {
    return this.phase === 'sending' || (this.phase === 'held' && !this.owner && !this.isHandlersTurn);
  }

  /** Whether the running code may change the status or a header. Once the page is going out, Node decides. */
  admitsChange(): boolean {
    if (this.phase === 'sending' || this.admits()) return true;
    if (!this.mayBeComponent()) return false;
    this.undo ??= this.snapshot();
    return true;
  }

  private snapshot(): () => void {
    const { raw, headers } = this;
    const { statusCode } = raw;
    // Cookies are added to their list in place.
    const copy = (value: unknown): unknown => (Array.isArray(value) ? [...value] : value);
    const before = Object.entries(headers.getHeaders()).map(([name, value]) => [name, copy(value)] as [string, string]);
    return () => {
      if (raw.headersSent) return;
      raw.statusCode = statusCode;
      for (const name in headers.getHeaders()) this.delete(name);
      for (const [name, value] of before) this.set(name, value);
    };
  }

  /** After a failure anyone may answer with an error's status, since a pool may lose the error handler's context. */
  noteStatus(status: number): void {
    if (this.phase !== 'failed' || this.isHandlersTurn || this.admits()) return;
    if (status >= 500 || status === this.errorStatus) this.enter('open');
  }

  asWriter<Result>(action: () => Result): Result {
    this.isWriting = true;
    try {
      return action();
    } finally {
      this.isWriting = false;
    }
  }

  /** A second answer shows that the changes before it were meant for that answer, so they are taken back. */
  refuse(): void {
    if (this.undo) this.asWriter(this.undo);
    this.undo = undefined;
  }

  /** A component must not go on as if it had redirected. A handler's throw would make Express drop the first answer. */
  refuseAloud(mustThrow = this.mayBeComponent()): void {
    this.refuse();
    if (mustThrow) throw alreadySent();
    this.report(alreadySent());
  }

  get(name: string): unknown {
    return this.headers.getHeader(name);
  }

  set(name: string, value: string): void {
    this.raw.setHeader(name, value);
  }

  delete(name: string): void {
    this.headers.removeHeader(name);
    // Older versions of Fastify leave one that was set on the Node response.
    this.raw.removeHeader(name);
  }
}
