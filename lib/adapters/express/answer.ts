import type { NextFunction, Request, Response } from 'express';
import { withCharset } from '../../render/http.js';
import type { Chunk } from '../../render/output/writer.js';
import type { Transfer } from '../../render/transfer.js';
import { Answer } from '../answer.js';
import { claimOn } from '../guards.js';
import type { AdapterOptions } from '../options.js';

/** What the middleware keeps for one request. */
export interface Exchange {
  readonly options: AdapterOptions<Request, Response>;
  /** The `send` that the response had before. */
  readonly send: Response['send'];
  readonly next: NextFunction;
  hasSent: boolean;
}

/** Headers alone are no answer, since `flushHeaders` may come before a stream. */
export function isAnswered(response: Response, exchange: Exchange): boolean {
  if (claimOn(response)?.admits() === false) return true;
  if (!response.headersSent) return false;
  // Compression and sessions put the real `end` off.
  return (
    response.writableEnded || exchange.hasSent || response.hasHeader('content-length') || response.hasHeader('location')
  );
}

export class ExpressAnswer extends Answer<Request, Response> {
  // `send` may be a cache's wrapper, which would replay bytes as a download.
  protected override readonly wantsText = true;
  /** The route's `next`. The one that the middleware got would skip a router's error handlers. */
  private readonly next: NextFunction;

  constructor(
    private readonly exchange: Exchange,
    response: Response,
  ) {
    super(exchange.options, response.req, response, response);
    this.next = response.req.next ?? exchange.next;
  }

  protected isAnswered(): boolean {
    return isAnswered(this.response, this.exchange);
  }

  protected override hold(): void {
    super.hold();
    // connect-timeout stops its clock when the headers are written, which for a stream is now.
    (this.request as { clearTimeout?: () => void }).clearTimeout?.();
  }

  protected override describe(transfer: Transfer<Chunk>): void {
    const type = this.get('content-type');
    // Express says that a string is UTF-8, whatever its type.
    if (typeof type === 'string' && !this.raw.headersSent) this.set('content-type', withCharset(type));
    super.describe(transfer);
  }

  protected sendWhole(page: Chunk): void {
    const { response, exchange } = this;
    if (response.headersSent) response.end(page);
    // `send` does ETag, 304 and HEAD.
    else exchange.send.call(response, page);
    exchange.hasSent = true;
  }

  protected override sendStream(transfer: Transfer<Chunk>, first: Chunk): Promise<void> | undefined {
    const { response } = this;
    if (!response.headersSent) {
      // As `send` does, for an ETag or a date that the handler has set.
      if (this.request.fresh && !transfer.isEvents) response.status(304);
      if (response.statusCode === 204 || response.statusCode === 304) response.removeHeader('content-type');
    }
    this.exchange.hasSent = true;
    return super.sendStream(transfer, first);
  }

  protected fail(error: unknown): void {
    this.callErrorHandler(error, () => this.next(error));
  }

  // Express writes its header names with capitals.
  override set(name: string, value: string): void {
    super.set(name === 'content-type' ? 'Content-Type' : name, value);
  }
}
