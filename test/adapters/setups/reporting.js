// An application that reports the errors of its renders. Tracing has to be set up before this file loads.
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { SpanStatusCode, trace } from '@opentelemetry/api';
import * as Sentry from '@sentry/node';
import express from 'express';
import Fastify from 'fastify';
import { html } from 'tagloom';
import { htmlMiddleware } from 'tagloom/express';
import { htmlPlugin } from 'tagloom/fastify';
import { visit } from './visit.js';

function report(error) {
  Sentry.captureException(error);
  trace.getActiveSpan()?.recordException(error);
  trace.getActiveSpan()?.setStatus({ code: SpanStatusCode.ERROR });
}

const failing = (message) => sleep(200).then(() => Promise.reject(new Error(message)));
const PAGES = {
  '/at-once': () =>
    html`${() => {
      throw new Error('at once');
    }}`,
  '/early': () => html`${failing('early')}`,
  '/late': () => html`<p>${failing('late')}</p>`,
  '/fine': () => html`<p>${sleep(5)}</p>`,
};

async function startExpress() {
  const app = express();
  app.use(htmlMiddleware({ onError: report }));
  for (const [path, page] of Object.entries(PAGES)) app.get(path, (_, response) => response.send(page()));
  app.use((error, _request, _response, next) => {
    report(error);
    next(error);
  });
  const server = app.listen(0, '127.0.0.1');
  await once(server, 'listening');
  return server;
}

async function startFastify() {
  const app = Fastify();
  await app.register(htmlPlugin, { onError: report });
  app.addHook('onError', async (_request, _reply, error) => report(error));
  for (const [path, page] of Object.entries(PAGES)) app.get(path, page);
  await app.listen({ host: '127.0.0.1', port: 0 });
  return app.server;
}

for (const start of [startExpress, startFastify]) {
  const server = await start();
  await visit(server.address().port, Object.keys(PAGES));
  await once(server.close(), 'close');
}
