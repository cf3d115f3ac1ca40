// Each framework behind one interface, on a loopback port of its own.
import { once } from 'node:events';
import http from 'node:http';
import http2 from 'node:http2';
import { constants, createGunzip } from 'node:zlib';
import compress from '@fastify/compress';
import etag from '@fastify/etag';
import compression from 'compression';
import express5 from 'express';
import express4 from 'express4';
import Fastify from 'fastify';
import { html } from 'tagloom';
import { htmlMiddleware } from 'tagloom/express';
import { htmlPlugin } from 'tagloom/fastify';
import { sendHtml } from 'tagloom/node';

const errorPage = (error) => html`<h1>${error.message}</h1>`;

export async function listen(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return server;
}

const plain = (module) => (page, options) =>
  listen(
    module.createServer((_, response) =>
      sendHtml(response, page(), options).catch((error) => {
        response.statusCode = 500;
        return sendHtml(response, errorPage(error));
      }),
    ),
  );

const withExpress = (express) => (page, options) => {
  const app = express().use(compression({ threshold: 0 }), htmlMiddleware(options));
  // The error handler is in a router, which only the route's own `next` reaches.
  const router = express.Router().all('/', async (_, response) => void response.send(page()));
  app.use(router.use((error, _request, response, _next) => response.status(500).send(errorPage(error))));
  return listen(http.createServer(app));
};

const withFastify = (handler, settings?) => async (page, options) => {
  const app = Fastify(settings);
  await app.register(etag);
  await app.register(compress, {
    threshold: 0,
    zlibOptions: { flush: constants.Z_SYNC_FLUSH },
    brotliOptions: { flush: constants.BROTLI_OPERATION_FLUSH },
  });
  await app.register(htmlPlugin, options);
  app.setErrorHandler((error, _, reply) => reply.code(500).send(errorPage(error)));
  app.route({ method: ['GET', 'POST'], url: '/', handler: handler(page) });
  await app.listen({ host: '127.0.0.1', port: 0 });
  return app.server;
};

const returning = (page) => async () => page();

export const SERVERS = {
  'node:http': { start: plain(http) },
  'node:http2': { start: plain(http2), isHttp2: true },
  'Express 4': { start: withExpress(express4), isFramework: true },
  'Express 5': { start: withExpress(express5), isFramework: true },
  Fastify: { start: withFastify(returning), isFramework: true },
  'Fastify, send without return': {
    start: withFastify((page) => async (_, reply) => void reply.send(page())),
    isFramework: true,
  },
  'Fastify on HTTP/2': { start: withFastify(returning, { http2: true }), isFramework: true, isHttp2: true },
};

/** Starts a request. The result fills in as the response arrives; `ended` says whether it came whole. */
export function call(server, isHttp2, { method = 'GET', headers = {}, body, isPaused } = {}) {
  const origin = `http://127.0.0.1:${server.address().port}`;
  const session = isHttp2 && http2.connect(origin);
  const request = session
    ? session.request({ ':method': method, ...headers })
    : http.request(origin, { method, headers, agent: false });
  const result = { text: '', leave: () => (session || request).destroy() };
  result.ended = new Promise((resolve) => {
    const end = (isWhole) => {
      result.leave();
      resolve(isWhole);
    };
    request.on('error', () => end(false));
    request.on('response', (response) => {
      const source = isHttp2 ? request : response;
      result.headers = isHttp2 ? response : response.headers;
      result.status = isHttp2 ? response[':status'] : response.statusCode;
      source.on('error', () => end(false));
      result.read = () => {
        const isZipped = result.headers['content-encoding'] === 'gzip' && method !== 'HEAD';
        const stream = isZipped ? source.pipe(createGunzip()).on('error', () => end(false)) : source;
        stream.setEncoding('utf8').on('data', (text) => (result.text += text));
        stream.on('end', () => setImmediate(() => end(!source.rstCode)));
      };
      if (!isPaused) result.read();
    });
  });
  request.end(body);
  return result;
}
