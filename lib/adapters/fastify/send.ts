// `reply.send` and `reply.sent`, as the plugin replaces them.
import type { FastifyReply } from 'fastify';
import { isPage, isPending } from '../body.js';
import { claimOn } from '../guards.js';
import { FastifyAnswer, type HtmlPluginOptions, type Reply, SENDING } from './answer.js';
import { errorStage, forgetError, hasEnded, sendAsFastify } from './internals.js';

/** Whether a view has taken the reply away from the code that is running. */
function isTaken(reply: Reply): boolean {
  if (claimOn(reply.raw)?.admits() === false) return true;
  const sending = reply[SENDING];
  return sending?.isFinal === true && errorStage(reply) === sending.stage;
}

/** Fastify stops its hooks, its clock and a handler's later result by this. */
export function isSent(reply: Reply): boolean {
  if (hasEnded(reply)) return true;
  return isTaken(reply) && (reply[SENDING]?.showsSent || reply.raw.headersSent);
}

/** Warns as Fastify would. Its own `send` cannot be asked to, since that throws while an `onError` hook runs. */
function refuse(reply: Reply, payload: unknown): Reply {
  const { url, method } = reply.request;
  const message = `Reply was already sent, did you forget to "return reply" in "${url}" (${method})?`;
  claimOn(reply.raw)?.refuse();
  forgetError(reply);
  // An async handler that calls `send` and returns nothing can make Fastify call it again, with nothing.
  if (payload === undefined) return reply;
  reply.log.warn({ err: Object.assign(new Error(message), { code: 'FST_ERR_REP_ALREADY_SENT' }) });
  return reply;
}

export function send(reply: Reply, payload: unknown, options: HtmlPluginOptions): FastifyReply {
  if (isTaken(reply)) return refuse(reply, payload);
  const claim = claimOn(reply.raw);
  // An error handler that sends an error passes the reply on to the next one.
  const isPassedOn = claim?.phase === 'failed' && payload instanceof Error;
  if (isPassedOn || hasEnded(reply)) return sendAsFastify(reply, payload);
  const earlier = reply[SENDING];
  const isView = isPage(payload);
  const mayBeView = isView || isPending(payload);
  const stage = earlier ? errorStage(reply) : undefined;
  // An earlier payload is still on its way, through async hooks or as a stream.
  if (mayBeView && earlier?.isPlain && earlier.stage === stage) return refuse(reply, payload);
  claim?.release();
  const isPlain = !mayBeView && (!earlier || earlier.isPlain);
  const sending = { stage, isPlain, isFinal: false, showsSent: !earlier || (!earlier.isPlain && earlier.showsSent) };
  reply[SENDING] = sending;
  try {
    if (isPlain) return sendAsFastify(reply, payload);
  } catch (error) {
    // A payload that Fastify would not take is no answer.
    reply[SENDING] = earlier;
    throw error;
  }
  const answer = new FastifyAnswer(options, reply, sending);
  if (isView) answer.send(payload);
  else if (mayBeView) answer.sendSettled(payload, answer.handOver.bind(answer));
  else answer.handOver(payload);
  return reply;
}
