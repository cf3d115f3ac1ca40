import { describePage, varyByRequest } from '../render/http.js';
import { blame } from '../render/order/blame.js';
import { report } from '../render/order/job.js';
import type { Chunk } from '../render/output/writer.js';
import { Transfer } from '../render/transfer.js';
import { isPage, settle } from './body.js';
import { forgetCaller, newCaller, runAs } from './caller.js';
import { Claim } from './claim.js';
import { guard } from './guards.js';
import { type AdapterOptions, forRequest, optionsFor, type ResponseOptions } from './options.js';
import { pipe } from './pipe.js';
import { breakOff, type HeaderStore, isClosed, type NodeResponse, takesNoBody, whenClosed } from './response.js';

/**
 * One view on its way to one client. A page that is whole at once is sent at once; for any other, the response
 * is claimed first. Each adapter extends this with what its framework does in a way of its own.
 */
export abstract class Answer<Request, Response extends HeaderStore> extends Claim {
  /** Whether the framework wants a whole page as a string. */
  protected readonly wantsText: boolean = false;
  private options: ResponseOptions;
  private transfer: Transfer<Chunk> | undefined;
  private isWithdrawn = false;

  constructor(
    private readonly settings: AdapterOptions<Request, Response>,
    protected readonly request: Request,
    protected readonly response: Response,
    raw: NodeResponse,
  ) {
    super(raw, response);
    this.options = settings;
  }

  /** Whether the response has been given another answer than this. */
  protected abstract isAnswered(): boolean;

  protected abstract sendWhole(page: Chunk): void;

  /** Passes on a failure before the first byte. */
  protected abstract fail(error: unknown): void;

  /** Never rejects. Gives a promise only if the page is not out when it returns. */
  send(view: unknown): Promise<void> | undefined {
    try {
      const transfer = this.start(view);
      this.transfer = transfer;
      const first = transfer.job.waits === 0 ? transfer.take() : undefined;
      // A component may have redirected.
      if (this.isAnswered()) return void transfer.cancel();
      if (first === undefined || !transfer.isDone) return this.sendLater(transfer, first);
      this.describe(transfer);
      this.sendWhole(first);
    } catch (error) {
      this.transfer?.cancel(error);
      if (this.isAnswered()) this.report(error);
      else this.fail(error);
    }
    return undefined;
  }

  /** Claims the response until a promise, or a list of them, has settled. `sendOther` gets what is no page. */
  async sendSettled(body: unknown, sendOther: (value: unknown) => void): Promise<void> {
    this.hold();
    try {
      const value = await settle(body);
      this.enter('open');
      if (isPage(value)) this.send(value);
      else sendOther(value);
    } catch (error) {
      this.fail(blame(error, undefined));
    }
  }

  private start(view: unknown): Transfer<Chunk> {
    this.options = optionsFor(this.settings, this.request, this.response);
    const options = forRequest(this.options, this.raw.req?.headers);
    const { stream } = options;
    if (stream !== false && stream !== 'shell') return new Transfer(view, options, true, this.wantsText);
    // Tracked, so that its components may answer after a wait while the handler may not.
    // Never forgotten: the next request would only turn tracking on again.
    this.owner = newCaller();
    return runAs(this.owner, () => new Transfer(view, options, stream, this.wantsText));
  }

  protected hold(): void {
    guard(this);
    this.enter('held');
  }

  private async sendLater(transfer: Transfer<Chunk>, ready: Chunk | undefined): Promise<void> {
    const { raw } = this;
    this.hold();
    whenClosed(raw, () => transfer.cancel());
    try {
      // A long page waits too, for the rest of the handler to meet the claim.
      const first = await (ready ?? transfer.next());
      if (this.isWithdrawn) return;
      transfer.job.throwIfStopped();
      this.enter('open');
      this.describe(transfer);
      if (!raw.headersSent) varyByRequest(this, transfer, this.options);
      if (transfer.isDone) this.sendWhole(first);
      else await this.sendStream(transfer, first);
    } catch (error) {
      if (this.isWithdrawn || (isClosed(raw) && !transfer.hasFailed)) return;
      transfer.cancel(error);
      this.fail(error);
    }
  }

  protected describe(transfer: Transfer<Chunk>): void {
    if (!this.raw.headersSent) describePage(this, transfer);
  }

  protected sendStream(transfer: Transfer<Chunk>, first: Chunk): Promise<void> | undefined {
    if (takesNoBody(this.raw)) {
      transfer.cancel();
      return void this.raw.end();
    }
    this.enter('sending');
    return pipe(transfer, first, this.raw, this);
  }

  /** Keeps the response for the error handler that `call` reaches, however long that takes to answer. */
  protected callErrorHandler(error: unknown, call: () => void): void {
    this.hold();
    this.enter('failed');
    this.owner = newCaller();
    this.errorStatus = Object(error).status ?? Object(error).statusCode;
    try {
      runAs(this.owner, call);
    } catch (second) {
      this.report(second);
      breakOff(this.raw);
    }
    whenClosed(this.raw, forgetCaller);
  }

  release(): void {
    if (this.phase === 'held') {
      this.isWithdrawn = true;
      this.transfer?.cancel();
    }
    this.enter('open');
  }

  report(error: unknown): void {
    report(this.options, error);
  }
}
