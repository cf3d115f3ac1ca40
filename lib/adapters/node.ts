import type { Child } from '../render/child.js';
import type { Bytes } from '../render/output/writer.js';
import { Answer } from './answer.js';
import { alreadySent, type Claim } from './claim.js';
import { claimOn } from './guards.js';
import type { AdapterOptions } from './options.js';
import type { NodeResponse } from './response.js';

export type SendHtmlOptions<Response extends NodeResponse = NodeResponse> = AdapterOptions<Response['req'], Response>;

class NodeAnswer<Response extends NodeResponse> extends Answer<Response['req'], Response> {
  /** Set if it failed before the first byte. */
  failure: { readonly error: unknown; readonly claim: Claim } | undefined;

  isAnswered(): boolean {
    const claim = claimOn(this.raw);
    return this.raw.writableEnded || (claim !== undefined && !claim.admits());
  }

  protected sendWhole(page: Bytes): void {
    const { raw } = this;
    if (!raw.headersSent) raw.setHeader('content-length', page.length);
    (raw as { end(bytes: Uint8Array): void }).end(page);
  }

  protected fail(error: unknown, claim: Claim): void {
    this.failure = { error, claim };
  }
}

/**
 * Sends a page as a `node:http` or `node:http2` response. Rejects if it fails before the first byte,
 * with the response untouched. A later failure goes to `onError` and breaks the response off.
 */
export async function sendHtml<Response extends NodeResponse>(
  response: Response,
  view: Child,
  options: SendHtmlOptions<Response> = {},
): Promise<void> {
  const answer = new NodeAnswer(options, response.req, response, response);
  if (answer.isAnswered()) {
    claimOn(response)?.refuse();
    // Not a rejection: the caller would meet that with one more answer.
    return answer.report(alreadySent());
  }
  claimOn(response)?.release();
  await answer.send(view);
  if (!answer.failure) return;
  answer.failure.claim.enter('open');
  throw answer.failure.error;
}
