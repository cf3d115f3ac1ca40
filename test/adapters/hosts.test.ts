// The set-ups that docs/servers.md quotes.
import 'reflect-metadata';
import { createServer } from 'node:http';
import { Controller, Get, Logger, Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import express from 'express';
import Fastify from 'fastify';
import { Hono } from 'hono';
import { contextStorage, getContext } from 'hono/context-storage';
import { setCookie } from 'hono/cookie';
import Koa from 'koa';
import serverless from 'serverless-http';
import { html, htmlResponse, Suspense, View } from 'tagloom';
import { htmlMiddleware } from 'tagloom/express';
import { htmlPlugin } from 'tagloom/fastify';
import { sendHtml } from 'tagloom/node';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { after, tick } from '../support/index.ts';
import { listen } from '../support/servers.ts';

const TYPE = 'text/html; charset=utf-8';
const streaming = () => html`<p>é<${Suspense} fallback="wait">${after(5, 'b')}<//></p>`;
const failing = () => html`${tick().then(() => Promise.reject(new Error('down')))}`;
const FROM_HTMX = { headers: { 'hx-request': 'true', connection: 'close' } };

const summary = async (response) => [response.status, response.headers.get('content-type'), await response.text()];
const ask = (server, path) => fetch(`http://127.0.0.1:${server.address().port}${path}`, FROM_HTMX);

test('Koa', async () => {
  const app = new Koa();
  app.use(async (ctx, next) => {
    await next();
    if (!(ctx.body instanceof View)) return;
    // Koa has taken the view for JSON.
    ctx.remove('Content-Type');
    ctx.respond = false;
    await sendHtml(ctx.res, ctx.body);
  });
  app.use(async (ctx, next) => {
    await next();
    ctx.cookies.set('seen', '1');
  });
  app.use((ctx) => {
    ctx.body = { '/': streaming, '/failing': failing, '/data': () => ({ a: 1 }) }[ctx.path]();
    ctx.status = 201;
  });
  app.silent = true;
  const server = await listen(createServer(app.callback()));
  const [page, failure, data] = await Promise.all(['/', '/failing', '/data'].map((path) => ask(server, path)));
  assert.match(page.headers.get('set-cookie'), 'seen=1');
  assert.equal(await summary(page), [201, TYPE, '<p>éb</p>']);
  assert.equal(await summary(failure), [500, 'text/plain; charset=utf-8', 'Internal Server Error']);
  assert.equal(await data.json(), { a: 1 });
  server.close();
});

test('NestJS', async () => {
  // What the decorators @Controller(), @Get(path) and @Module(…) do.
  class Routes {}
  for (const [path, answer] of Object.entries({ page: streaming, failure: failing, data: () => ({ a: 1 }) })) {
    Routes.prototype[path] = async () => answer();
    Get(path)(Routes.prototype, path, Object.getOwnPropertyDescriptor(Routes.prototype, path));
  }
  Controller()(Routes);
  class AppModule {}
  Module({ controllers: [Routes] })(AppModule);

  Logger.overrideLogger(false);
  const app = await NestFactory.create(AppModule);
  app.use(htmlMiddleware());
  await app.listen(0, '127.0.0.1');
  const answers = [];
  for (const path of ['/page', '/failure', '/data']) answers.push(await summary(await ask(app.getHttpServer(), path)));
  await app.close();
  assert.equal(answers, [
    [200, TYPE, '<p>éb</p>'],
    [500, 'application/json; charset=utf-8', '{"statusCode":500,"message":"Internal server error"}'],
    [200, 'application/json; charset=utf-8', '{"a":1}'],
  ]);
});

test('Hono', async () => {
  const app = new Hono();
  app.use(async (c, next) => {
    c.setRenderer((view) => {
      const { body, headers } = htmlResponse(view, { request: c.req.raw });
      return c.body(body, { headers });
    });
    await next();
  });
  app.use(contextStorage());
  app.get('/', (c) => {
    c.status(404);
    setCookie(c, 'seen', '1');
    return c.render(html`<h1>No such book</h1>`);
  });
  app.get('/streaming', (c) => c.render(streaming()));
  const row = html`${'x'.repeat(200)}${() => getContext().req.path}`;
  app.get('/long', (c) => c.render(Array(3000).fill(row)));

  const response = await app.request('/');
  assert.match(response.headers.get('set-cookie'), 'seen=1');
  assert.equal(await summary(response), [404, TYPE, '<h1>No such book</h1>']);
  assert.equal(await summary(await app.request('/streaming', FROM_HTMX)), [200, TYPE, '<p>éb</p>']);
  assert.is((await (await app.request('/long')).text()).split('/long').length, 3001);
});

async function invoke(handler) {
  const answers = [];
  for (const path of ['/', '/failing']) {
    const { statusCode, headers, body } = await handler(
      { httpMethod: 'GET', path, headers: {}, requestContext: { identity: {} } },
      {},
    );
    answers.push(statusCode === 200 ? [headers['content-type'], body] : statusCode);
  }
  assert.equal(answers, [[TYPE, '<p>éb</p>'], 500]);
}

test('serverless-http with Express', async () => {
  const app = express();
  app.use(htmlMiddleware({ stream: false }));
  const handler = serverless(app);
  app.set('env', 'test').get('/', (_, response) => response.send(streaming()));
  app.get('/failing', (_, response) => response.send(html`<p>${failing()}</p>`));
  await invoke(handler);
});

test('serverless-http with Fastify', async () => {
  const app = Fastify();
  await app.register(htmlPlugin, { stream: false });
  await invoke(serverless(app.get('/', streaming).get('/failing', () => html`<p>${failing()}</p>`)));
});

test("Fastify's frameworkErrors", async () => {
  const app = Fastify({
    frameworkErrors: (_error, _request, reply) => sendHtml(reply.code(400).raw, html`<h1>Bad address</h1>`),
  });
  await app.register(htmlPlugin);
  const response = await app.get('/:id', streaming).inject('/%zz');
  assert.equal([response.statusCode, response.body], [400, '<h1>Bad address</h1>']);
});

test('sendHtml reports a second answer, and gives a failed response back untouched', async () => {
  const codes = [];
  const options = { onError: (error) => codes.push(error.code) };
  const server = await listen(
    createServer(async (_, response) => {
      const sent = sendHtml(response, failing(), options);
      await sendHtml(response, html`second`, options);
      response.end('third');
      const error = await sent.catch((thrown) => thrown);
      await after(5);
      response.writeHead(500).end(`${error.message} ${response.getHeaderNames()}`);
    }),
  );
  assert.equal(await summary(await ask(server, '/')), [500, null, 'down ']);
  assert.equal(codes, ['ERR_HTTP_HEADERS_SENT', 'ERR_STREAM_WRITE_AFTER_END']);
  server.close();
});

test.run();
