import type { NextFunction, Request, Response } from 'express';
import { withCharset } from '../../render/http.js';
import { type Bytes, toText } from '../../render/output/writer.js';
import type { Transfer } from '../../render/transfer.js';
import { Answer } from '../answer.js';
import type { Claim } from '../claim.js';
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
  const claim = claimOn(response);
  if (claim && !claim.admits()) return true;
  if (!response.headersSent) return false;
  // Compression and sessions put the real `end` off.
  return (
    response.writableEnded || exchange.hasSent || response.hasHeader('content-length') || response.hasHeader('location')
  );
}

/** It would else get as far as `end`, which does not throw. */
function guardRedirect(response: Response, claim: Claim): void {
  const { redirect } = response;
  function guarded(this: Response, ...parameters: unknown[]): void {
    if (claim.admits()) Reflect.apply(redirect, this, parameters);
    else claim.refuseAloud();
  }
  response.redirect = guarded;
}

export class ExpressAnswer extends Answer<Request, Response> {
  /** The route's `next`. The one that the middleware got would skip a router's error handlers. */
  private readonly next: NextFunction;

  constructor(
    private readonly exchange: Exchange,
    request: Request,
    response: Response,
  ) {
    super(exchange.options, request, response, response);
    this.next = request.next ?? exchange.next;
  }

  protected isAnswered(): boolean {
    return isAnswered(this.response, this.exchange);
  }

  protected override claim(): Claim {
    const isFirst = claimOn(this.response) === undefined;
    const claim = super.claim();
    if (isFirst) guardRedirect(this.response, claim);
    // connect-timeout stops its clock when the headers are written, which for a string is now.
    (this.request as { clearTimeout?: () => void }).clearTimeout?.();
    return claim;
  }

  protected override describe(transfer: Transfer): void {
    const type = this.get('content-type');
    // Express says that a string is UTF-8, whatever its type.
    if (typeof type === 'string' && !this.raw.headersSent) this.set('content-type', withCharset(type));
    super.describe(transfer);
  }

  protected sendWhole(page: Bytes): void {
    const { response, exchange } = this;
    if (response.headersSent) response.end(page);
    // `send` does ETag, 304 and HEAD. It may be a cache's wrapper, which would replay bytes as a download.
    else exchange.send.call(response, toText(page));
    exchange.hasSent = true;
  }

  protected override sendStream(transfer: Transfer, first: Bytes, claim: Claim): Promise<void> | undefined {
    const { response } = this;
    if (!response.headersSent) {
      // As `send` does, for an ETag or a date that the handler has set.
      if (this.request.fresh && !transfer.isEvents) response.status(304);
      if (response.statusCode === 204 || response.statusCode === 304) response.removeHeader('content-type');
    }
    this.exchange.hasSent = true;
    return super.sendStream(transfer, first, claim);
  }

  protected fail(error: unknown, claim: Claim): void {
    this.callErrorHandler(claim, error, () => this.next(error));
  }

  // Express writes its header names with capitals.
  override set(name: string, value: string): void {
    super.set(name === 'content-type' ? 'Content-Type' : name, value);
  }
}
