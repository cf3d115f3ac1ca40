// `reply.send` and `reply.sent`, as the plugin replaces them.
import type { FastifyReply, FastifyRequest } from 'fastify';
import { isPage, isPending } from '../body.js';
import { claimOn } from '../guards.js';
import type { AdapterOptions } from '../options.js';
import { FastifyAnswer, type Reply, SENDING, type Sending } from './answer.js';
import type { Internals } from './internals.js';

/** Whether a view has taken the reply away from the code that is running. */
function isTaken(reply: Reply, internals: Internals): boolean {
  const sending = reply[SENDING];
  if (!sending?.isFinal) return false;
  const claim = claimOn(reply.raw);
  if (claim?.phase === 'held' || claim?.phase === 'failed') return !claim.admits();
  return internals.errorStage(reply) === sending.stage;
}

/** Fastify stops its hooks, its clock and a handler's later result by this. */
export function isSent(reply: Reply, internals: Internals): boolean {
  if (internals.isSent(reply)) return true;
  return isTaken(reply, internals) && (reply[SENDING]?.showsSent || reply.raw.headersSent);
}

/** Warns as Fastify would. Its own `send` cannot be asked to, since that throws while an `onError` hook runs. */
function refuse(reply: Reply, payload: unknown, internals: Internals): Reply {
  const { url, method } = reply.request;
  const message = `Reply was already sent, did you forget to "return reply" in "${url}" (${method})?`;
  claimOn(reply.raw)?.refuse();
  internals.forgetError(reply);
  // An async handler that calls `send` and returns nothing can make Fastify call it again, with nothing.
  if (payload === undefined) return reply;
  reply.log.warn({ err: Object.assign(new Error(message), { code: 'FST_ERR_REP_ALREADY_SENT' }) });
  return reply;
}

function sendPlain(reply: Reply, payload: unknown, earlier: Sending | null, internals: Internals): FastifyReply {
  try {
    return internals.send.call(reply, payload);
  } catch (error) {
    // A payload that Fastify would not take is no answer.
    reply[SENDING] = earlier;
    throw error;
  }
}

export function send(
  reply: Reply,
  payload: unknown,
  options: AdapterOptions<FastifyRequest, FastifyReply>,
  internals: Internals,
): FastifyReply {
  if (isTaken(reply, internals)) return refuse(reply, payload, internals);
  if (internals.isSent(reply)) return internals.send.call(reply, payload);
  const earlier = reply[SENDING];
  const claim = earlier ? claimOn(reply.raw) : undefined;
  // An error handler that sends an error passes the reply on to the next one.
  if (claim?.phase === 'failed' && payload instanceof Error) return internals.send.call(reply, payload);
  const isView = isPage(payload);
  const mayBeView = isView || isPending(payload);
  const stage = earlier ? internals.errorStage(reply) : undefined;
  // An earlier payload is still on its way, through async hooks or as a stream.
  if (mayBeView && earlier?.isPlain && earlier.stage === stage) return refuse(reply, payload, internals);
  claim?.release();
  const isPlain = !mayBeView && !earlier?.isFinal;
  const sending = { stage, isPlain, isFinal: false, showsSent: !earlier || (!earlier.isPlain && earlier.showsSent) };
  reply[SENDING] = sending;
  if (isPlain) return sendPlain(reply, payload, earlier, internals);
  const answer = new FastifyAnswer(options, reply, sending, internals);
  if (isView) answer.send(payload);
  else if (mayBeView) answer.sendSettled(payload);
  else answer.handOver(payload);
  return reply;
}
