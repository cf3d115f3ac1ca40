import { describePage, type HeaderList, varyByRequest } from '../render/http.js';
import { blame } from '../render/order/blame.js';
import { report } from '../render/order/job.js';
import type { Bytes } from '../render/output/writer.js';
import { Transfer } from '../render/transfer.js';
import { settle } from './body.js';
import { forgetCaller, newCaller, runAs, thisStretch } from './caller.js';
import type { Claim, Claimant } from './claim.js';
import { guard } from './guards.js';
import { type AdapterOptions, forRequest, optionsFor, type ResponseOptions } from './options.js';
import { breakOff, isClosed, type NodeResponse, pipe, takesNoBody } from './response.js';

/**
 * One view on its way to one client. A page that is whole at once is sent at once; for any other, the response
 * is claimed first. Each adapter extends this with what its framework does in a way of its own.
 */
export abstract class Answer<Request, Response> implements Claimant, HeaderList {
  private options: ResponseOptions;
  private transfer: Transfer | undefined;
  private stretch = 0;
  private isWithdrawn = false;
  /** Names the render, if it is tracked. */
  private caller: number | undefined;

  constructor(
    private readonly settings: AdapterOptions<Request, Response>,
    protected readonly request: Request,
    protected readonly response: Response,
    protected readonly raw: NodeResponse,
  ) {
    this.options = settings;
  }

  /** Whether the response has been given another answer than this. */
  protected abstract isAnswered(): boolean;

  protected abstract sendWhole(page: Bytes): void;

  /** Gets a failure before the first byte. The claim is still held. */
  protected abstract fail(error: unknown, claim: Claim): void;

  /** Never rejects. Gives a promise only if the page is not out when it returns. */
  send(view: unknown): Promise<void> | undefined {
    this.stretch = thisStretch();
    let first: Bytes | undefined;
    try {
      const transfer = this.start(view);
      if (transfer.job.waits === 0) first = transfer.take();
      // A component may have redirected.
      if (this.isAnswered()) return void transfer.cancel();
      if (!first || !transfer.isDone) return this.sendLater(transfer, first);
      this.describe(transfer);
      this.sendWhole(first);
    } catch (error) {
      this.transfer?.cancel(error);
      if (this.isAnswered()) this.report(error);
      else this.fail(error, this.claim());
    }
    return undefined;
  }

  /** Claims the response until a promise, or a list of them, has settled, and then calls `send` with the value. */
  whenSettled(body: unknown, send: (value: unknown) => void): void {
    this.stretch = thisStretch();
    const claim = this.claim();
    settle(body)
      .then((value) => {
        claim.enter('open');
        send(value);
      })
      .catch((error: unknown) => this.fail(blame(error, undefined), this.claim()));
  }

  private start(view: unknown): Transfer {
    this.options = optionsFor(this.settings, this.request, this.response);
    const options = forRequest(this.options, this.raw.req?.headers);
    const { stream } = options;
    this.transfer =
      stream === false || stream === 'shell' ? this.startTracked(view, options) : new Transfer(view, options);
    return this.transfer;
  }

  /** Tracked, so that its components may answer after a wait while the handler may not. */
  private startTracked(view: unknown, options: ResponseOptions): Transfer {
    // Never forgotten: the next request would only turn tracking on again.
    this.caller = newCaller();
    return runAs(this.caller, () => new Transfer(view, options, options.stream));
  }

  protected claim(): Claim {
    const claim = guard(this.raw);
    claim.hold(this, this.stretch, this.caller);
    return claim;
  }

  private async sendLater(transfer: Transfer, ready: Bytes | undefined): Promise<void> {
    const { raw } = this;
    const claim = this.claim();
    // The request closes as soon as its body is read; only the response says that the client has left.
    if (isClosed(raw)) return transfer.cancel();
    raw.once('close', () => transfer.cancel());
    try {
      // A long page waits too, for the rest of the handler to meet the claim.
      const first = await (ready ?? transfer.next());
      if (this.isWithdrawn) return;
      transfer.job.throwIfStopped();
      claim.enter('open');
      this.describe(transfer);
      if (!raw.headersSent) varyByRequest(this, transfer, this.options);
      if (transfer.isDone) this.sendWhole(first);
      else await this.sendStream(transfer, first, claim);
    } catch (error) {
      const hasLeft = isClosed(raw) && !transfer.job.outcome?.isFailure;
      if (hasLeft || this.isWithdrawn) return;
      transfer.cancel(error);
      this.fail(error, this.claim());
    }
  }

  protected describe(transfer: Transfer): void {
    if (!this.raw.headersSent) describePage(this, transfer);
  }

  protected sendStream(transfer: Transfer, first: Bytes, claim: Claim): Promise<void> | undefined {
    if (!takesNoBody(this.raw)) return pipe(transfer, first, this.raw, claim);
    transfer.cancel();
    this.raw.end();
    return undefined;
  }

  /** Keeps the response for the error handler that `call` reaches, however long that takes to answer. */
  protected callErrorHandler(claim: Claim, error: unknown, call: () => void): void {
    const caller = newCaller();
    claim.passTo(caller, Object(error));
    try {
      runAs(caller, call);
    } catch (second) {
      this.report(second);
      breakOff(this.raw);
    }
    if (isClosed(this.raw)) forgetCaller();
    else this.raw.once('close', forgetCaller);
  }

  withdraw(): void {
    this.isWithdrawn = true;
    this.transfer?.cancel();
  }

  report(error: unknown): void {
    report(this.options, error);
  }

  get(name: string): unknown {
    return this.raw.getHeader(name);
  }

  set(name: string, value: string): void {
    this.raw.setHeader(name, value);
  }

  delete(name: string): void {
    this.raw.removeHeader(name);
  }
}
