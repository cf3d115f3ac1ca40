import { PassThrough, type Readable } from 'node:stream';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { HtmlError } from '../../errors/error.js';
import type { Chunk } from '../../render/output/writer.js';
import type { Transfer } from '../../render/transfer.js';
import { Answer } from '../answer.js';
import type { AdapterOptions } from '../options.js';
import { pipe } from '../pipe.js';
import { takesNoBody } from '../response.js';
import { hasEnded, sendAsFastify } from './internals.js';

export type HtmlPluginOptions = AdapterOptions<FastifyRequest, FastifyReply>;

/** One call of `send` that was let through. */
export interface Sending {
  /** The reply's error stage at the time. In a later one, an error handler may send again. */
  readonly stage: unknown;
  /** No view is involved, so Fastify's own rules hold. */
  readonly isPlain: boolean;
  /** Whether `reply.sent` says so before the headers are out. After a time-out, Fastify would then drop the payload. */
  readonly showsSent: boolean;
  /** Whether Fastify has taken the payload. It would itself take another until the response has ended. */
  isFinal: boolean;
}

export const SENDING = Symbol('tagloom.sending');
export type Reply = FastifyReply & { [SENDING]: Sending | null };

export class FastifyAnswer extends Answer<FastifyRequest, Reply> {
  constructor(
    options: HtmlPluginOptions,
    reply: Reply,
    private readonly sending: Sending,
  ) {
    super(options, reply.request, reply, reply.raw);
  }

  protected isAnswered(): boolean {
    return this.response[SENDING] !== this.sending || hasEnded(this.response);
  }

  /** Fastify keeps headers on the reply, and ignores those that come too late without a word. */
  protected override hold(): void {
    super.hold();
    const { response: reply } = this;
    for (const method of ['header', 'removeHeader', 'type'] as const) {
      const change = reply[method];
      const guarded = (...parameters: unknown[]): Reply =>
        this.admitsChange() ? Reflect.apply(change, reply, parameters) : reply;
      reply[method] = guarded;
    }
  }

  /** Gives Fastify the payload. Its hooks may take their time, and the answer stands meanwhile. */
  handOver(payload: unknown): void {
    sendAsFastify(this.response, payload);
    this.sending.isFinal = true;
  }

  protected sendWhole(page: Chunk): void {
    // Fastify corrects the length for every other method.
    if (this.request.method === 'HEAD' && this.get('content-length')) this.set('content-length', String(page.length));
    this.handOver(page);
  }

  /** The page goes out as a stream that Fastify's hooks can pipe. */
  protected override sendStream(transfer: Transfer<Chunk>, first: Chunk): undefined {
    const payload = new PassThrough().once('close', () => transfer.cancel());
    // Fastify would read the stream to its end.
    if (takesNoBody(this.raw)) {
      transfer.cancel();
      payload.end();
    } else pipe(transfer, first, payload, this);
    this.raw.once('pipe', (source) => this.reserveFor(source));
    this.handOver(payload);
  }

  /** While the stream that the hooks have chosen is piped into the response, nobody else writes there. */
  private reserveFor(source: Readable): void {
    if (!source.readable) return;
    const setWriting = (isWriting: boolean) => (): void => {
      this.isWriting = isWriting;
    };
    this.enter('sending');
    source.prependListener('data', setWriting(true)).on('data', setWriting(false));
    for (const event of ['end', 'error', 'close']) source.prependListener(event, () => this.enter('open'));
  }

  protected fail(error: unknown): void {
    const cause = 'The render threw an object that is no Error. Throw an Error instead.';
    // Fastify would send anything but an Error as a success.
    const failure = error instanceof Error ? error : new HtmlError('thrown-value', cause, { cause: error });
    this.callErrorHandler(failure, () => sendAsFastify(this.response, failure));
  }

  override set(name: string, value: string): void {
    this.response.header(name, value);
  }
}
