// Random handlers run once with strings and once with each kind of view, and the client must see the same.
import http from 'node:http';
import http2 from 'node:http2';
import { constants } from 'node:zlib';
import compress from '@fastify/compress';
import compression from 'compression';
import timeout from 'connect-timeout';
import express5 from 'express';
import express4 from 'express4';
import fc from 'fast-check';
import Fastify from 'fastify';
import Fastify4 from 'fastify4';
import { html } from 'tagloom';
import { htmlMiddleware } from 'tagloom/express';
import { htmlPlugin } from 'tagloom/fastify';
import { sendHtml } from 'tagloom/node';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { tick, until } from '../support/index.ts';
import { holds } from '../support/property.ts';
import { call, listen } from '../support/servers.ts';

// Time is counted in turns of the event loop, so that a run does not depend on the machine.
async function turns(count, value?) {
  for (let turn = 0; turn < count; turn++) await tick();
  return value;
}

const PADDING = Array.from({ length: 96 }, () => '~'.repeat(4096));
const BODIES = {
  string: (text) => `<p>The ${text}</p>`,
  ready: (text) => html`<p>The ${text}</p>`,
  waiting: (text) => html`${turns(4, html`<p>The ${text}</p>`)}`,
  streaming: (text) => html`<p>The ${text}${turns(4)}</p>`,
  long: (text) => html`<p>The ${text}</p>${PADDING}`,
};

const step = fc.oneof(
  { weight: 4, arbitrary: fc.constant(['send']) },
  { weight: 2, arbitrary: fc.tuple(fc.constant('status'), fc.constantFrom(201, 403, 500)) },
  { weight: 3, arbitrary: fc.tuple(fc.constant('delay'), fc.constantFrom(0, 1, 3, 7)) },
  ...['header', 'end', 'next', 'throw'].map((name) => ({ weight: 1, arbitrary: fc.constant([name]) })),
);
// Every handler sends at least once.
const programs = fc
  .tuple(fc.array(step, { maxLength: 2 }), fc.array(step, { maxLength: 5 }))
  .map(([before, after]) => [...before, ['send'], ...after]);

/** The run that the next request belongs to. */
let run;
for (const event of ['uncaughtException', 'unhandledRejection']) process.on(event, (error) => run.uncaught.push(error));

/** Synchronous up to the first delay, as a real handler would be. `actions` are the framework's spellings. */
function perform(actions, from = 0, own = run) {
  let isDelayed = false;
  try {
    for (let index = from; index < own.program.length; index++) {
      const [name, value] = own.program[index];
      isDelayed = name === 'delay';
      if (isDelayed) return turns(value).then(() => perform(actions, index + 1, own));
      if (name === 'throw') throw new Error('thrown');
      actions[name](name === 'send' ? BODIES[own.kind](`page ${index}`) : (value ?? String(index)));
    }
  } finally {
    own.isOver = !isDelayed;
  }
}

const startExpress = (express) => (options, isBusy) => {
  const app = express().set('env', 'test');
  if (isBusy) app.use(timeout(60_000), compression({ threshold: 0 }));
  app.use(htmlMiddleware(options), (_, response, next) =>
    perform({
      send: (body) => response.send(body),
      status: (code) => response.status(code),
      header: (value) => response.set('x-step', value),
      end: () => response.end(),
      next: () => next(),
    })?.catch(next),
  );
  app.use((_, response) => response.status(404).send('The next handler'));
  // Without the question it throws, and Express destroys the socket. With a compressor that is a race, for a string too.
  app.use((_error, _, response, _next) => (isBusy && response.headersSent) || response.status(500).send('The error'));
  return listen(http.createServer(app));
};

const startFastify = (create, place) => async (options, isBusy) => {
  const app = create({ handlerTimeout: isBusy ? 60_000 : undefined, forceCloseConnections: true });
  if (isBusy) {
    // The plugin is for Fastify 5.
    if (create === Fastify)
      await app.register(compress, { threshold: 0, zlibOptions: { flush: constants.Z_SYNC_FLUSH } });
    app.addHook('onSend', (_request, _reply, payload) => turns(2, payload));
  }
  await app.register(htmlPlugin, options);
  app.setErrorHandler((_error, _, reply) => void reply.code(500).send('The error'));
  const handler = (_, reply) =>
    perform({
      send: (body) => reply.send(body),
      status: (code) => reply.code(code),
      header: (value) => reply.header('x-step', value),
      end: () => reply.raw.end(),
      next: () => reply.callNotFound(),
    });
  const secret = () => {
    run.hasReachedSecret = true;
    return 'The secret';
  };
  if (place === 'route') app.get('/', handler);
  else app.get('/', { preHandler: async (request, reply) => handler(request, reply) }, secret);
  await app.listen({ host: '127.0.0.1', port: 0 });
  return app.server;
};

const startNode = (module) => (options) =>
  listen(
    module.createServer(async (_, response) => {
      // Node emits a second `end` with a body as an error.
      response.on('error', () => {});
      try {
        await perform({
          send: (body) => (typeof body === 'string' ? response.end(body) : sendHtml(response, body, options)),
          status: (code) => (response.statusCode = code),
          header: (value) => response.setHeader('x-step', value),
          end: () => response.end(),
          next() {},
        });
      } catch {
        if (!response.headersSent) response.writeHead(500).end('The error');
      }
    }),
  );

const SERVERS = {
  'Express 4': startExpress(express4),
  'Express 5': startExpress(express5),
  'Fastify, in a route': startFastify(Fastify, 'route'),
  'Fastify, in a hook': startFastify(Fastify, 'hook'),
  'Fastify 4, in a route': startFastify(Fastify4, 'route'),
  'Fastify 4, in a hook': startFastify(Fastify4, 'hook'),
  'node:http': startNode(http),
  'node:http2': startNode(http2),
};

async function observe(server, program, kind) {
  const own = { program, kind, uncaught: [], isOver: false, hasReachedSecret: false };
  run = own;
  const response = call(server, !(server instanceof http.Server), { headers: { 'accept-encoding': 'gzip' } });
  const isWhole = await response.ended;
  await until(() => own.isOver);
  await turns(12);
  const { status, headers, text } = response;
  const answer = { isWhole, status, header: headers?.['x-step'], text: text.replace(PADDING.join(''), '') };
  return { answer, uncaught: own.uncaught, hasReachedSecret: own.hasReachedSecret };
}

/** The index of the first step whose status or header may count although it follows the first send, or -1. */
function firstLateChange(program, kind, { stream, hasSlowHook }) {
  const sent = program.findIndex(([name]) => name === 'send');
  // Fastify takes them for as long as its hooks run, after a string too.
  if (hasSlowHook && (kind === 'ready' || (kind === 'long' && stream === 'shell'))) return sent;
  // The documented difference: code that resumes before the first byte may be a component, or such a hook.
  const mayCount = hasSlowHook || (stream === true && kind !== 'ready');
  return mayCount ? program.findIndex(([name], index) => index > sent && name === 'delay') : -1;
}

/** In Fastify `next` is `callNotFound`, which sets a status. */
function withLateChanges(expected, seen, program, from, isInHook) {
  const late = from < 0 ? [] : [...program.entries()].slice(from);
  const setsStatus = late.some(([, [name, code]]) =>
    name === 'next' ? isInHook && seen.status === 404 : name === 'status' && code === seen.status,
  );
  const setsHeader = late.some(([index, [name]]) => name === 'header' && String(index) === seen.header);
  return { ...expected, ...(setsStatus && { status: seen.status }), ...(setsHeader && { header: seen.header }) };
}

/** The other documented difference: Express closes the connection over such an error, before a page that waits has left. */
function throwsLate(program, from) {
  const sent = program.findIndex(([name]) => name === 'send');
  const isLate = (index) => from >= 0 && index > from;
  return program.some(([name], index) => (name === 'throw' ? index > sent : /send|next/.test(name) && isLate(index)));
}

for (const [name, start] of Object.entries(SERVERS)) {
  for (const isBusy of name.startsWith('node') ? [false] : [false, true]) {
    for (const stream of [true, 'shell']) {
      test(`${name}${isBusy ? ', with compression, a time-out and slow hooks' : ''}, stream: ${stream}`, async () => {
        const options = { stream, onError() {} };
        const [server, bare] = [await start(options, isBusy), await start(options, false)];
        const hasSlowHook = isBusy && name.startsWith('Fastify');
        const property = fc.asyncProperty(programs, async (steps) => {
          // Ending the Node response under a hook that is still running spoils any payload.
          const program = steps.filter(([action]) => !hasSlowHook || action !== 'end');
          const string = await observe(server, program, 'string');
          // Where a string is still in a compressor or a hook, a second answer can spoil it. A view may fare better.
          const strings = isBusy ? [string, await observe(bare, program, 'string')] : [string];
          for (const kind of ['ready', 'waiting', 'streaming', 'long']) {
            const { answer, uncaught, hasReachedSecret } = await observe(server, program, kind);
            const from = firstLateChange(program, kind, { stream, hasSlowHook });
            const allowed = strings.map((each) => withLateChanges(each.answer, answer, program, from, hasSlowHook));
            const isSame = (expected) =>
              expected.isWhole ? JSON.stringify(expected) === JSON.stringify(answer) : !answer.isWhole;
            const isClosedOverError =
              name.startsWith('Express') &&
              !isBusy &&
              stream === true &&
              kind !== 'ready' &&
              !answer.isWhole &&
              throwsLate(program, from);
            assert.ok(
              isClosedOverError || allowed.some(isSame),
              `${kind}: ${JSON.stringify(answer)}, and not ${JSON.stringify(allowed)}`,
            );
            assert.ok(uncaught.length <= string.uncaught.length, `${kind}: ${uncaught[0]?.stack}`);
            assert.ok(!hasReachedSecret || string.hasReachedSecret, `${kind}: the protected handler ran`);
          }
        });
        try {
          await holds(property, 30).catch((error) => assert.unreachable(`${error.message}\n${error.cause?.message}`));
        } finally {
          server.close();
          bare.close();
        }
      });
    }
  }
}

test.run();
