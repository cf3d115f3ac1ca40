import type { Child } from './child.js';
import { breakNotice, describePage, isFetched, noticeTime, varyByRequest, whenFetched } from './http.js';
import type { RenderOptions } from './options.js';
import type { Bytes } from './output/writer.js';
import type { Pairs, Providing } from './provide-types.js';
import { Transfer } from './transfer.js';

export interface HtmlResponseInit extends RenderOptions {
  status?: number | undefined;
  statusText?: string | undefined;
  headers?: ResponseInit['headers'] | undefined;
  /** The request that this answers. If a script fetched it, the content of `Suspense` is written in place. */
  request?: Pick<Request, 'headers' | 'method'> | undefined;
}

/** With the response's `type`, and what the request would `accept`, a page that fails can end in a notice. */
function toStream(
  transfer: Transfer,
  first: Bytes | undefined,
  type?: unknown,
  accept?: unknown,
): ReadableStream<Bytes> {
  const send = (controller: ReadableStreamDefaultController<Bytes>, bytes: Bytes | undefined): void => {
    if (transfer.job.outcome) return;
    if (bytes?.length) controller.enqueue(bytes);
    if (transfer.isDone) controller.close();
  };
  return new ReadableStream(
    {
      start(controller) {
        send(controller, first);
        if (transfer.isDone) return;
        transfer.onStop((error) => {
          const notice = breakNotice(transfer, type);
          if (!notice) return controller.error(error);
          controller.enqueue(notice);
          setTimeout(() => controller.error(error), noticeTime(accept));
        });
      },
      // A render that has stopped fails the stream from above.
      pull: (controller) =>
        transfer.next().then(
          (bytes) => send(controller, bytes),
          (error: unknown) => transfer.job.stop(error, true),
        ),
      cancel: (reason) => transfer.cancel(reason),
    },
    // The render does its own looking ahead.
    { highWaterMark: 0 },
  );
}

/** The page as a stream of UTF-8. What is ready is sent before the render waits. */
export function renderStream<List extends Pairs = Pairs>(
  view: Child,
  options: Providing<List> & RenderOptions = {},
): ReadableStream<Bytes> {
  const transfer = new Transfer(view, options);
  let first: Bytes | undefined;
  try {
    first = transfer.take();
  } catch {
    // The transfer has kept the error, and the stream fails with it.
  }
  return toStream(transfer, first);
}

const readHeader = (headers: Request['headers'], name: string): unknown => headers.get(name);

/** The page as a Web `Response`: whole if it needs no wait, and else streamed. Throws if it fails at once. */
export function htmlResponse<List extends Pairs = Pairs>(
  view: Child,
  init: Providing<List> & HtmlResponseInit = {},
): Response {
  const headers = new Headers(init.headers);
  const { request, status = 200, statusText = '' } = init;
  const transfer = new Transfer(view, request && isFetched(request.headers, readHeader) ? whenFetched(init) : init);
  const first = transfer.take();
  describePage(headers, transfer);
  if (first && transfer.isDone) headers.set('content-length', String(first.length));
  else if (request) varyByRequest(headers, transfer, init);
  // Servers drop the body of an answer to HEAD, and not all of them cancel it.
  const isHead = request?.method === 'HEAD';
  if (isHead) transfer.cancel();
  try {
    let body: Bytes | ReadableStream<Bytes> | undefined = isHead ? undefined : first;
    if (!isHead && !transfer.isDone)
      body = toStream(transfer, first, headers.get('content-type'), request?.headers.get('accept'));
    return new Response(body, { status, statusText, headers });
  } catch (error) {
    transfer.cancel(error);
    throw error;
  }
}
