import type { FastifyReply, FastifyRequest } from 'fastify';
import { HtmlError } from '../../errors/error.js';
import type { Bytes } from '../../render/output/writer.js';
import type { Transfer } from '../../render/transfer.js';
import { Answer } from '../answer.js';
import { isPage } from '../body.js';
import type { Claim } from '../claim.js';
import { claimOn, headerRestorer } from '../guards.js';
import type { AdapterOptions } from '../options.js';
import type { Internals } from './internals.js';
import { toReadable } from './readable.js';

/** One call of `send` that was let through. */
export interface Sending {
  /** The reply's error stage at the time. In a later one, an error handler may send again. */
  readonly stage: unknown;
  /** No view is involved, so Fastify's own rules hold. */
  readonly isPlain: boolean;
  /** Whether another `send` is refused, which Fastify itself does only once the response has ended. */
  isFinal: boolean;
  /** Whether `reply.sent` says so before the headers are out. After a time-out, Fastify would then drop the payload. */
  readonly showsSent: boolean;
}

export const SENDING = Symbol('tagloom.sending');
export type Reply = FastifyReply & { [SENDING]: Sending | null };

/** Fastify keeps headers on the reply, and after a string it ignores new ones without a word. */
function guardHeaders(reply: FastifyReply, claim: Claim): void {
  for (const method of ['header', 'removeHeader', 'type'] as const) {
    const change = reply[method];
    const guarded = (...parameters: unknown[]): FastifyReply => {
      const name = method === 'type' ? 'content-type' : (parameters[0] as string);
      const isAdmitted = claim.admitsChange(() => headerRestorer(reply, name, (value) => reply.header(name, value)));
      return isAdmitted ? Reflect.apply(change, reply, parameters) : reply;
    };
    reply[method] = guarded;
  }
}

export class FastifyAnswer extends Answer<FastifyRequest, FastifyReply> {
  constructor(
    options: AdapterOptions<FastifyRequest, FastifyReply>,
    private readonly reply: Reply,
    private readonly sending: Sending,
    private readonly internals: Internals,
  ) {
    super(options, reply.request, reply, reply.raw);
  }

  protected isAnswered(): boolean {
    return this.reply[SENDING] !== this.sending || this.internals.isSent(this.reply);
  }

  protected override claim(): Claim {
    const isFirst = claimOn(this.raw) === undefined;
    const claim = super.claim();
    if (isFirst) guardHeaders(this.reply, claim);
    this.sending.isFinal = true;
    return claim;
  }

  sendSettled(payload: unknown): void {
    this.whenSettled(payload, (value) => {
      this.sending.isFinal = false;
      if (isPage(value)) this.send(value);
      else this.handOver(value);
    });
  }

  /** Gives Fastify the payload. Its hooks may take their time, and the answer stands meanwhile. */
  handOver(payload: unknown): void {
    this.sending.isFinal = false;
    this.internals.send.call(this.reply, payload);
    this.sending.isFinal = true;
  }

  protected sendWhole(page: Bytes): void {
    const { reply, raw } = this;
    // Fastify corrects the length for every other method.
    if (raw.req.method === 'HEAD' && reply.hasHeader('content-length')) this.set('content-length', String(page.length));
    this.handOver(page);
  }

  protected override sendStream(transfer: Transfer, first: Bytes, claim: Claim): undefined {
    const { reply, internals, sending } = this;
    const readable = toReadable(transfer, first, reply);
    claim.enter('sending');
    // A hook may also send something else and never read the stream, or fail and leave the end to an error handler.
    const isMidway = (): boolean =>
      readable.readableFlowing !== null &&
      readable.readable &&
      internals.errorStage(reply) === sending.stage &&
      !transfer.job.outcome;
    claim.isMidway = isMidway;
    this.handOver(readable);
  }

  protected fail(error: unknown, claim: Claim): void {
    const cause = 'The render threw an object that is no Error. Throw an Error instead.';
    // Fastify would send anything but an Error as a success.
    const failure = error instanceof Error ? error : new HtmlError('thrown-value', cause, { cause: error });
    this.callErrorHandler(claim, failure, () => this.internals.send.call(this.reply, failure));
  }

  override get(name: string): unknown {
    return this.reply.getHeader(name);
  }

  override set(name: string, value: string): void {
    this.reply.header(name, value);
  }

  override delete(name: string): void {
    this.reply.removeHeader(name);
    // Older versions leave one that was set on the Node response.
    super.delete(name);
  }
}
