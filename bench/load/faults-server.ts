import { createServer, type ServerResponse } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { constants } from 'node:zlib';
import compress from '@fastify/compress';
import compression from 'compression';
import timeout from 'connect-timeout';
import express, { type ErrorRequestHandler, type RequestHandler } from 'express';
import Fastify, { type RouteHandler } from 'fastify';
import { type Context, ErrorBoundary, html, type RenderOptions, type View } from 'tagloom';
import { htmlMiddleware } from 'tagloom/express';
import { htmlPlugin } from 'tagloom/fastify';
import { type FaultPlan, planFor } from './faults-plan.ts';
import { retained, serve } from './serve.ts';

const counts = { uncaught: 0, unhandled: 0, warnings: 0, openIterators: 0, unplannedErrors: 0, unreportedBreaks: 0 };
export type Health = typeof counts & { memory: number };

process.on('uncaughtException', (error) => {
  counts.uncaught++;
  console.error(error);
});
process.on('unhandledRejection', () => counts.unhandled++);
process.on('warning', () => counts.warnings++);

class Planned extends Error {}

/** Milliseconds. */
const LIMIT = 5;
/** What Express says to a time-out and to a second answer. */
const PLANNED_CODES = new Set(['ETIMEDOUT', 'ERR_HTTP_HEADERS_SENT']);

function onError(error: unknown): void {
  const { code, name } = error as Error & { code: string };
  if (error instanceof Planned || PLANNED_CODES.has(code) || name === 'TimeoutError') return;
  counts.unplannedErrors++;
  console.error(error);
}

function optionsFor(
  { params }: { params: unknown },
  response: ServerResponse | { raw: ServerResponse },
): RenderOptions {
  const raw = 'raw' in response ? response.raw : response;
  const id = Number((params as { id: string }).id);
  const { neighbour, leavesAfter } = planFor(id);
  let isExplained = leavesAfter !== undefined || neighbour === 'watchdog';
  raw.once('close', () => isExplained || raw.writableFinished || counts.unreportedBreaks++);
  return {
    signal: neighbour === 'time limit' ? AbortSignal.timeout(id % 40) : undefined,
    onError(error) {
      isExplained = true;
      onError(error);
    },
  };
}

async function* Rows({ id, plan }: { id: number; plan: FaultPlan }, { signal }: Context): AsyncGenerator<View> {
  counts.openIterators++;
  try {
    for (let row = 0; row < plan.rows; row++) {
      if (row < 200 && row % 70 === 0) await sleep(1, undefined, { signal });
      if (plan.failure === 'in a row' && row === plan.failingRow) throw new Planned();
      yield html`<li>${`${id} & ${row}`}</li>`;
    }
  } finally {
    counts.openIterators--;
  }
}

function page(id: number): View {
  const plan = planFor(id);
  const Part = async ({ failsFor, children }: { failsFor: string; children: unknown }): Promise<unknown> => {
    await sleep(plan.slip === 'time-out during the view' ? 3 * LIMIT : id % 3);
    if (plan.failure === failsFor) throw new Planned();
    return children;
  };
  return html`
    <${Part} failsFor="before the first byte">
      <h1>Request ${id}</h1>
      <ul><${Rows} id=${id} plan=${plan} /></ul>
      <${ErrorBoundary} fallback=${html`<p>failed</p>`}><p><${Part} failsFor="in a boundary">${id}<//></p><//>
    <//>
  `;
}

async function handle(id: number, response: { send(body: unknown): unknown }, raw: ServerResponse): Promise<void> {
  const { slip, neighbour } = planFor(id);
  if (neighbour === 'watchdog') setTimeout(() => raw.headersSent && !raw.writableEnded && raw.destroy(), id % 40);
  if (neighbour === 'write that returns nothing') {
    const write = raw.write.bind(raw);
    Object.assign(raw, { write: (chunk: Buffer) => void write(chunk) });
  }
  while (slip === 'time-out before the view' && !raw.headersSent && !raw.destroyed) await sleep(LIMIT);
  response.send(page(id));
  if (slip === 'late second send') await sleep(id % 7);
  if (slip === 'end') raw.end();
  else if (slip === 'throw') throw new Planned();
  else if (slip?.endsWith('second send')) response.send(id % 2 ? 'second' : html`second`);
}

async function health(): Promise<Health> {
  await sleep(300);
  return { ...counts, memory: await retained() };
}

if (process.argv[2] === 'Express') {
  const app = express().use(compression({ threshold: 0 }), htmlMiddleware({ perRequest: optionsFor }));
  const handler: RequestHandler = (request, response) => handle(Number(request.params.id), response, response);
  app.get('/:id', handler).get('/limited/:id', timeout(LIMIT), handler);
  const handleError: ErrorRequestHandler = (error, _request, response, _next) => {
    onError(error);
    if (!response.headersSent) response.sendStatus(error.status ?? 500);
  };
  // Express reaches each one once, and a request can have two errors. Its final handler would drop the connection.
  app.use(handleError, handleError);
  serve(createServer(app), health);
} else {
  const app = Fastify();
  await app.register(compress, { threshold: 0, zlibOptions: { flush: constants.Z_SYNC_FLUSH } });
  await app.register(htmlPlugin, { perRequest: optionsFor });
  const handler: RouteHandler<{ Params: { id: string } }> = (request, reply) =>
    handle(Number(request.params.id), reply, reply.raw);
  app.get('/:id', handler).get('/limited/:id', { handlerTimeout: LIMIT }, handler);
  await app.ready();
  serve(app.server, health);
}
