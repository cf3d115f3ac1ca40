// What Fastify has no public way to ask. The names are the same from 4.0 to 5.12.
import type { FastifyReply } from 'fastify';

export type Send = (this: FastifyReply, payload?: unknown) => FastifyReply;

const symbolOn = (owner: object, description: string): symbol | undefined =>
  Object.getOwnPropertySymbols(owner).find((symbol) => symbol.description === description);

const read = (owner: object, key: symbol | undefined): unknown => key && (owner as Record<symbol, unknown>)[key];

/** Each copy of Fastify has symbols of its own, so they are looked up on the first reply. */
export class Internals {
  /** The `send` that the plugin's stands in front of. */
  readonly send: Send;
  private readonly base: FastifyReply;
  private readonly sent: (this: FastifyReply) => boolean;
  private readonly isError: symbol | undefined;
  private nextErrorHandler: symbol | undefined;

  /** `isPlugins` knows the plugin's `send`, which an outer scope may have too. */
  constructor(reply: FastifyReply, isPlugins: (send: Send) => boolean) {
    let base = reply;
    for (let owner = reply; owner; owner = Object.getPrototypeOf(owner)) {
      if (isPlugins(owner.send)) base = Object.getPrototypeOf(owner);
    }
    this.base = base;
    this.send = base.send;
    while (!Object.hasOwn(base, 'sent')) base = Object.getPrototypeOf(base);
    this.sent = Object.getOwnPropertyDescriptor(base, 'sent')?.get as () => boolean;
    this.isError = symbolOn(reply, 'fastify.reply.isError');
  }

  isSent(reply: FastifyReply): boolean {
    return this.sent.call(reply);
  }

  /** Fastify 4 lets a handler assign it. */
  setSent(reply: FastifyReply, value: boolean): void {
    Reflect.set(this.base, 'sent', value, reply);
  }

  /** Changes each time that the reply is given to an error handler. Until then it is `undefined`. */
  errorStage(reply: FastifyReply): unknown {
    this.nextErrorHandler ??= symbolOn(reply, 'fastify.reply.nextErrorHandler');
    return read(reply, this.nextErrorHandler);
  }

  /** Fastify marks a reply before it sends an error, and takes the next payload for one until that is undone. */
  forgetError(reply: FastifyReply): void {
    if (this.isError) Reflect.set(reply, this.isError, false);
  }
}
