import type { Child } from './child.js';
import type { RenderOptions } from './options.js';
import type { Bytes } from './output/writer.js';
import { CONTENT_TYPE, Transfer } from './transfer.js';

export interface HtmlResponseInit extends RenderOptions {
  status?: number | undefined;
  statusText?: string | undefined;
  headers?: ResponseInit['headers'] | undefined;
}

function toStream(transfer: Transfer, first: Bytes | undefined): ReadableStream<Bytes> {
  const send = (controller: ReadableStreamDefaultController<Bytes>, bytes: Bytes | undefined): void => {
    if (transfer.job.outcome) return;
    if (bytes?.length) controller.enqueue(bytes);
    if (transfer.isDone) controller.close();
  };
  return new ReadableStream(
    {
      start(controller) {
        send(controller, first);
        if (!transfer.isDone) transfer.onStop((error) => controller.error(error));
      },
      pull: async (controller) => send(controller, await transfer.next()),
      cancel: (reason) => transfer.cancel(reason),
    },
    // The render does its own looking ahead.
    { highWaterMark: 0 },
  );
}

/** The page as a stream of UTF-8. What is ready is sent before the render waits. */
export function renderStream(view: Child, options: RenderOptions = {}): ReadableStream<Bytes> {
  const transfer = new Transfer(view, options);
  let first: Bytes | undefined;
  try {
    first = transfer.take();
  } catch {
    // The transfer has kept the error, and the stream fails with it.
  }
  return toStream(transfer, first);
}

/** The page as a Web `Response`: whole if it needs no wait, and else streamed. Throws if it fails at once. */
export function htmlResponse(view: Child, init: HtmlResponseInit = {}): Response {
  const headers = new Headers(init.headers);
  if (!headers.has('content-type')) headers.set('content-type', CONTENT_TYPE);
  const transfer = new Transfer(view, init);
  const first = transfer.take();
  if (first && transfer.isDone) headers.set('content-length', String(first.length));
  const { status = 200, statusText = '' } = init;
  try {
    return new Response(transfer.isDone ? first : toStream(transfer, first), { status, statusText, headers });
  } catch (error) {
    transfer.cancel(error);
    throw error;
  }
}
