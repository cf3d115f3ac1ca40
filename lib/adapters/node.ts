import { HtmlError } from '../errors/error.js';
import type { Child } from '../render/child.js';
import type { Chunk } from '../render/output/writer.js';
import type { Pairs } from '../render/provide-types.js';
import { Answer } from './answer.js';
import { alreadySent } from './claim.js';
import { claimOn } from './guards.js';
import type { AdapterOptions, ProvidingOptions } from './options.js';
import type { NodeResponse } from './response.js';

export type SendHtmlOptions<Response extends NodeResponse = NodeResponse> = AdapterOptions<Response['req'], Response>;

class NodeAnswer<Response extends NodeResponse> extends Answer<Response['req'], Response> {
  /** Set if it failed before the first byte. */
  failure: { readonly error: unknown } | undefined;

  isAnswered(): boolean {
    return this.raw.writableEnded || claimOn(this.raw)?.admits() === false;
  }

  protected sendWhole(page: Chunk): void {
    if (!this.raw.headersSent) this.raw.setHeader('content-length', page.length);
    (this.raw as { end(page: Chunk): void }).end(page);
  }

  protected fail(error: unknown): void {
    this.hold();
    this.failure = { error };
  }
}

/**
 * Sends a page as a `node:http` or `node:http2` response. Rejects if it fails before the first byte,
 * with the response untouched. A later failure goes to `onError` and breaks the response off.
 */
export async function sendHtml<Response extends NodeResponse, List extends Pairs = Pairs, Own extends Pairs = Pairs>(
  response: Response,
  view: Child,
  options: ProvidingOptions<SendHtmlOptions<Response>, Response['req'], Response, List, Own> = {},
): Promise<void> {
  if (typeof response?.setHeader !== 'function') {
    const remedy = "Write sendHtml(response, view), with Fastify's reply.raw or Koa's ctx.res.";
    throw new HtmlError('invalid-option', `The first argument of sendHtml() is no Node response. ${remedy}`);
  }
  const answer = new NodeAnswer(options, response.req, response, response);
  if (answer.isAnswered()) {
    claimOn(response)?.refuse();
    // Not a rejection: the caller would meet that with one more answer.
    return answer.report(alreadySent());
  }
  claimOn(response)?.release();
  await answer.send(view);
  if (!answer.failure) return;
  answer.enter('open');
  throw answer.failure.error;
}
