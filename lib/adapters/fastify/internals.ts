// What Fastify has no public way to ask. The names are the same from 4.0 to 5.12.
import type { FastifyReply } from 'fastify';

/** The plugin's `send`, for each scope that has registered it. */
export const overrides = new WeakSet<object>();

/** The prototype with the `send` and `sent` that the plugin's stand in front of. */
export function baseOf(reply: FastifyReply): FastifyReply {
  let base = reply;
  for (let owner = reply; owner?.send; owner = Object.getPrototypeOf(owner)) {
    if (overrides.has(owner.send)) base = Object.getPrototypeOf(owner);
  }
  return base;
}

export const sendAsFastify = (reply: FastifyReply, payload: unknown): FastifyReply =>
  baseOf(reply).send.call(reply, payload);

export const hasEnded = (reply: FastifyReply): boolean => Reflect.get(baseOf(reply), 'sent', reply);

// Each copy of Fastify has symbols of its own.
const keyOf = (reply: FastifyReply, name: string): symbol | undefined =>
  Object.getOwnPropertySymbols(reply).find(({ description }) => description === `fastify.reply.${name}`);

/** Changes each time that the reply is given to an error handler. Until then it is `undefined`. */
export function errorStage(reply: FastifyReply): unknown {
  const key = keyOf(reply, 'nextErrorHandler');
  return key && Reflect.get(reply, key);
}

/** Fastify marks a reply before it sends an error, and takes the next payload for one until that is undone. */
export function forgetError(reply: FastifyReply): void {
  const key = keyOf(reply, 'isError');
  if (key) Reflect.set(reply, key, false);
}
