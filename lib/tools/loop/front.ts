// The server that the browser talks to. It answers the command's own addresses, and passes the rest on.
import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import { connect } from 'node:net';
import type { Duplex } from 'node:stream';
import { type WebSocket, WebSocketServer } from 'ws';
import { type Address, PREFIX } from './messages.js';

/** Any other name may be a stranger's that resolves to this machine. */
const LOCAL_HOST = /^(?:(?:[a-z\d-]+\.)*localhost|127\.0\.0\.1)(?::\d+)?$/i;
const FIRST_PORT = 4700;
const PORTS_TRIED = 100;

export interface Handlers {
  readonly script: Buffer;
  request(request: IncomingMessage, response: ServerResponse): void;
  page(socket: WebSocket, query: URLSearchParams): void;
  /** Where the user's server is, once that is known. */
  address(): Promise<Address | undefined>;
}

const isLocal = ({ headers, url }: IncomingMessage): boolean =>
  LOCAL_HOST.test(headers.host ?? '') && /^[/*]/.test(url ?? '');

const isOwnAddress = ({ url }: IncomingMessage): boolean => url?.startsWith(`${PREFIX}/`) === true;

function isFromOwnOrigin({ headers }: IncomingMessage): boolean {
  const { origin = `http://${headers.host}`, 'sec-fetch-site': site = 'none' } = headers;
  return origin === `http://${headers.host}` && (site === 'none' || site === 'same-origin');
}

function answer(request: IncomingMessage, response: ServerResponse, handlers: Handlers): void {
  const refuse = (status: number, text: string): void =>
    void response.writeHead(status, { 'content-type': 'text/plain' }).end(`tagloom dev ${text}.\n`);
  if (!isLocal(request)) refuse(403, 'answers only to localhost and 127.0.0.1');
  else if (!isOwnAddress(request)) handlers.request(request, response);
  else if (!isFromOwnOrigin(request)) refuse(403, 'answers only its own pages');
  else if (request.url !== `${PREFIX}/client.js`) refuse(404, 'has nothing at this address');
  else
    response
      .writeHead(200, { 'content-type': 'text/javascript; charset=utf-8', 'cache-control': 'no-cache' })
      .end(handlers.script);
}

/** Joins a client to the user's server, for a WebSocket of its own. */
function tunnel({ method, url, rawHeaders }: IncomingMessage, client: Duplex, head: Buffer, address: Address): void {
  const server = 'port' in address ? connect(address.port, address.host) : connect(address.socketPath);
  const headers = rawHeaders.map((text, index) => (index % 2 === 0 ? `${text}: ` : `${text}\r\n`)).join('');
  server.write(`${method} ${url} HTTP/1.1\r\n${headers}\r\n`, 'latin1');
  server.write(head);
  server.on('error', () => client.destroy());
  client.on('close', () => server.destroy());
  client.pipe(server).pipe(client);
}

export function serve(server: Server, handlers: Handlers): void {
  const sockets = new WebSocketServer({ noServer: true, maxPayload: 64 * 1024 });
  server.on('request', (request, response) => answer(request, response, handlers));
  server.on('upgrade', async (request, client, head) => {
    client.on('error', () => client.destroy());
    const isOwn = isOwnAddress(request);
    if (!isLocal(request) || (isOwn && !(request.headers.origin && isFromOwnOrigin(request)))) {
      client.end('HTTP/1.1 403 Forbidden\r\nconnection: close\r\n\r\n');
    } else if (isOwn) {
      const query = new URLSearchParams(request.url?.split('?')[1]);
      sockets.handleUpgrade(request, client, head, (socket) =>
        handlers.page(
          socket.on('error', () => socket.terminate()),
          query,
        ),
      );
    } else {
      const address = await handlers.address();
      if (address && !client.destroyed) tunnel(request, client, head, address);
      else client.destroy();
    }
  });
}

/** Listens on loopback: on `port`, or else on the first that is free. */
export async function listen(port: number | undefined): Promise<Server> {
  // A request may wait for a long restart, or for a breakpoint.
  const server = createServer({ requestTimeout: 0 });
  for (let next = port ?? FIRST_PORT; ; next++) {
    try {
      await once(server.listen(next, '127.0.0.1'), 'listening');
      return server;
    } catch (error) {
      const isTaken = (error as NodeJS.ErrnoException).code === 'EADDRINUSE';
      if (!isTaken || port !== undefined || next === FIRST_PORT + PORTS_TRIED) throw error;
    }
  }
}
