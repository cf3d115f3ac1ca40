import { createServer } from 'node:http';
import express from 'express';
import Fastify from 'fastify';
import OldestFastify from 'fastify5.0';
import { html } from 'tagloom';
import { htmlEngine, htmlMiddleware } from 'tagloom/express';
import { htmlPlugin } from 'tagloom/fastify';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { after, rejection } from '../support/index.ts';
import { listen } from '../support/servers.ts';

const page = (text) => html`<p>${text}</p>`;

async function answers(origin, paths) {
  const responses = await Promise.all(paths.map((path) => fetch(origin + path, { headers: { connection: 'close' } })));
  return Promise.all(
    responses.map(
      async (response) => `${response.status} ${response.headers.get('content-type')} ${await response.text()}`,
    ),
  );
}

test('Express: other bodies, a chosen type, and no middleware', async () => {
  const app = express();
  app.get('/bare', (_, response) => response.send(page('<')));
  app.use(htmlMiddleware({ perRequest: (request) => (request.path === '/async' ? Promise.resolve({}) : undefined) }));
  app.get('/json', (_, response) => response.send({ a: 1 }));
  app.get(['/type', '/async'], (_, response) => response.status(201).type('txt').send(page('a')));
  app.use((error, _request, response, _next) => response.status(500).type('txt').send(error.code));
  const server = await listen(createServer(app));
  const got = await answers(`http://127.0.0.1:${server.address().port}`, ['/json', '/type', '/bare', '/async']);
  server.close();
  assert.equal(got, [
    '200 application/json; charset=utf-8 {"a":1}',
    '201 text/plain; charset=utf-8 <p>a</p>',
    '500 text/plain; charset=utf-8 no-adapter',
    '500 text/plain; charset=utf-8 invalid-option',
  ]);
});

test("Express: a render's failure skips the error handlers in its own route, as one of res.render does", async () => {
  const handler = (name) => (_error, _request, response, _next) => response.status(500).type('txt').send(name);
  const router = express.Router();
  router.get('/view', (_, response) => response.send(page(Promise.reject(new Error('down')))), handler('route'));
  router.get('/render', (_, response) => response.render('missing.js'), handler('route'));
  const app = express()
    .engine('js', htmlEngine())
    .use(htmlMiddleware(), router.use(handler('router')));
  const server = await listen(createServer(app));
  const got = await answers(`http://127.0.0.1:${server.address().port}`, ['/view', '/render']);
  server.close();
  assert.equal(got, Array(2).fill('500 text/plain; charset=utf-8 router'));
});

for (const [version, create] of Object.entries({ newest: Fastify, oldest: OldestFastify })) {
  test(`Fastify, ${version} 5: schemas, hooks, child scopes, and error and 404 handlers`, async () => {
    const app = create();
    await app.register(htmlPlugin);
    app.setNotFoundHandler(async (_, reply) => reply.code(404).send(page(after(1, 'none'))));
    app.setErrorHandler(async (error, _, reply) => {
      reply.code(500);
      return page(await after(1, error.code ?? error.message));
    });
    app.get('/json', async () => ({ a: 1 }));
    app.get('/schema', { schema: { response: { 200: { type: 'object' } } } }, () => page('schema'));
    app.get('/type', (_, reply) => void reply.type('text/plain').send(page('type')));
    app.get(
      '/hook',
      { onRequest: async (_, reply) => reply.code(401).send(page(after(1, 'hook'))) },
      assert.unreachable,
    );
    app.get('/object', async () => html`${Promise.reject({ status: 200 })}`);
    await app.register(async (child) => child.get('/child', async () => page('child')));
    const origin = await app.listen({ host: '127.0.0.1', port: 0 });
    const got = await answers(origin, ['/json', '/schema', '/type', '/hook', '/object', '/child', '/other']);
    await app.close();
    const type = 'text/html; charset=utf-8';
    assert.equal(got, [
      '200 application/json; charset=utf-8 {"a":1}',
      `200 ${type} <p>schema</p>`,
      '200 text/plain <p>type</p>',
      `401 ${type} <p>hook</p>`,
      `500 ${type} <p>thrown-value</p>`,
      `200 ${type} <p>child</p>`,
      `404 ${type} <p>none</p>`,
    ]);
  });
}

test('Fastify: without the plugin, or with it twice, the error says what to do', async () => {
  const bare = Fastify().get('/', async () => page('<'));
  assert.match((await bare.inject('/')).json().message, 'htmlPlugin');
  const twice = Fastify().register(htmlPlugin).register(htmlPlugin);
  assert.match((await rejection(twice.ready())).message, 'registered twice');
});

test.run();
