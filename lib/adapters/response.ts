// What the adapters share: tying a render to the life of a Node response.
import type { ServerResponse } from 'node:http';
import type { Http2ServerResponse } from 'node:http2';
import { HtmlError } from '../errors/error.js';
import type { RenderOptions } from '../render/options.js';
import type { Bytes } from '../render/output/writer.js';
import { Transfer } from '../render/transfer.js';
import { isThenable } from '../values/kinds.js';

export type NodeResponse = ServerResponse | Http2ServerResponse;

export interface ResponseOptions extends RenderOptions {
  /** With `false`, nothing is sent until the page is whole. */
  stream?: boolean | undefined;
}

export interface AdapterOptions<Request, Response> extends ResponseOptions {
  /** Options for one response. They win over the others, and their `provide` is added to the other. */
  perRequest?: ((request: Request, response: Response) => ResponseOptions | undefined) | undefined;
}

export function startTransfer<Request, Response>(
  view: unknown,
  options: AdapterOptions<Request, Response>,
  request: Request,
  response: Response,
): Transfer {
  const own = options.perRequest?.(request, response);
  if (isThenable(own)) {
    const remedy = 'Load what it needs in a middleware or hook, and return the options at once.';
    throw new HtmlError('invalid-option', `perRequest returned a promise. ${remedy}`);
  }
  const merged: ResponseOptions = own ? { ...options, ...own } : options;
  if (own?.provide && options.provide) merged.provide = [...options.provide, ...own.provide];
  return new Transfer(view, merged, merged.stream !== false);
}

const isHttp2 = (response: NodeResponse): response is Http2ServerResponse => 'stream' in response;

const isClosed = (response: NodeResponse): boolean =>
  isHttp2(response) ? response.stream.destroyed : response.destroyed;

/**
 * Calls `deliver` with the first bytes: at once if they are ready, and never if the client leaves before them.
 * Throws or rejects if the render fails first. A page that is whole at once costs no promise.
 */
export function whenFirst(
  transfer: Transfer,
  response: NodeResponse,
  deliver: (first: Bytes) => Promise<void> | undefined,
): Promise<void> | undefined {
  const ready = transfer.take();
  if (ready && transfer.isDone) return deliver(ready);
  if (isClosed(response)) {
    transfer.cancel();
    return undefined;
  }
  // The request closes as soon as its body is read; only the response says that the client has left.
  response.once('close', () => transfer.cancel());
  if (ready) return deliver(ready);
  return transfer.next().then(deliver, (error: unknown) => {
    if (transfer.job.outcome?.isFailure || !isClosed(response)) throw error;
  });
}

/** Breaks the response off, so that no client or cache takes half a page for a whole one. */
export function breakOff(response: NodeResponse): void {
  // Without an error, HTTP/2 would reset the stream with the code for success.
  response.destroy(isHttp2(response) ? new Error('The render stopped.') : undefined);
}

/** Sends the first bytes and all that follow, at the pace of the client. Never rejects. */
export async function pipe(transfer: Transfer, first: Bytes, response: NodeResponse): Promise<void> {
  const output = response as ServerResponse & { flush?: () => void };
  if (output.req.method === 'HEAD') {
    transfer.cancel();
    output.end();
    return;
  }
  let resume = (): void => {};
  // One lasting listener: `compression` moves it to its own stream, where `once` and `off` would leak.
  output.on('drain', () => resume());
  transfer.onStop(() => resume());
  try {
    let bytes = first;
    for (; !transfer.isDone; bytes = await transfer.next()) {
      const hasRoom = output.write(bytes);
      output.flush?.();
      if (hasRoom || transfer.job.outcome) continue;
      await new Promise<void>((resolve) => {
        resume = resolve;
      });
    }
    output.end(bytes);
  } catch (error) {
    // A failed render has been reported already. This reports a failed write.
    transfer.job.stop(error, true);
    breakOff(response);
  }
}
