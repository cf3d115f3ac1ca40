// What differs between Node's responses for HTTP/1 and HTTP/2. A test's mock may have no `req` and no socket.
import type { ServerResponse } from 'node:http';
import type { Http2ServerResponse } from 'node:http2';
import type { Socket } from 'node:net';

export type NodeResponse = ServerResponse | Http2ServerResponse;

/** Where a framework keeps the headers until they leave. */
export type HeaderStore = Pick<ServerResponse, 'getHeader' | 'removeHeader'> & { getHeaders(): object };

const isHttp2 = (response: NodeResponse): response is Http2ServerResponse =>
  response.req?.httpVersionMajor === 2 && 'stream' in response;

/** The connection of a pipelined response that waits for its turn. Node 20 does not tell it when that closes. */
const queuedOn = (response: NodeResponse): Socket | undefined =>
  response.socket === null ? response.req?.socket : undefined;

export const isClosed = (response: NodeResponse): boolean =>
  isHttp2(response) ? response.stream.destroyed : response.destroyed || queuedOn(response)?.destroyed === true;

// One listener for each connection, however long its queue: Node warns from the eleventh on.
const queues = new WeakMap<Socket, Set<() => void>>();

function queueOf(socket: Socket): Set<() => void> {
  const queue = queues.get(socket) ?? new Set();
  if (!queues.has(socket)) {
    queues.set(socket, queue);
    socket.once('close', () => {
      for (const close of queue) close();
    });
  }
  return queue;
}

/** Calls back once, when the response is over or the client has left. A request closes as soon as its body is read. */
export function whenClosed(response: NodeResponse, callback: () => void): void {
  if (isClosed(response)) return void callback();
  const socket = queuedOn(response);
  const queue = socket?.once && queueOf(socket);
  const close = (): void => {
    if (!queue || queue.delete(close)) callback();
  };
  queue?.add(close);
  response.once('close', close);
}

/** Whether the client would get none of a body, so that there is no point in rendering one. */
export const takesNoBody = ({ req, statusCode }: NodeResponse): boolean =>
  req?.method === 'HEAD' || statusCode === 204 || statusCode === 304;

/** Breaks the response off, so that no client or cache takes half a page for a whole one. */
export function breakOff(response: NodeResponse): void {
  // Without an error, HTTP/2 would reset the stream with the code for success.
  response.destroy(isHttp2(response) ? new Error('The render stopped.') : undefined);
}
