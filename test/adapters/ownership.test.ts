// What the differential test cannot show: failures, time-outs, and components that use the response.
import { AsyncLocalStorage, AsyncResource } from 'node:async_hooks';
import { html, Suspense } from 'tagloom';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { after, deferred, tick, until } from '../support/index.ts';
import { FRAMEWORKS } from './applications.ts';

const fail = () => {
  throw new Error('down');
};
const summary = ({ status, text }) => `${status} ${text}`;
/** Runs callbacks as a connection pool does, in the async context in which it was made. */
const pool = new AsyncResource('pool');

for (const [name, { serve, isFastify, hasTimeout }] of Object.entries(FRAMEWORKS)) {
  const answers = (title, expected, setUp) =>
    test(`${name}: ${title}`, async () => {
      const settings = setUp();
      const response = await serve(settings);
      assert.is(summary(response), expected);
      await settings.check?.(response);
    });

  answers('the rest of a handler that forgot to return sets no cookie', '401 denied', () => {
    const gate = deferred();
    return {
      async handler(response) {
        response.status(401).send(html`${gate.promise}`);
        await tick();
        tick().then(() => gate.resolve('denied'));
        response.header('set-cookie', 'session=1').redirect('/account');
      },
      check: ({ headers }) => assert.equal([headers['set-cookie'], headers.location], [undefined, undefined]),
    };
  });

  for (const [when, page] of [
    ['at once', () => html`${fail}`],
    ['after a wait', () => html`${tick().then(fail)}`],
    ['as a promise', () => tick().then(fail)],
  ]) {
    answers(`a view that fails ${when} is kept for a slow error handler`, '500 down', () => {
      const [reached, sentAgain] = [deferred(), deferred()];
      return {
        async handler(response) {
          response.send(page());
          await reached.promise;
          response.status(200).send('secret');
          response.send(html`secret`);
          sentAgain.resolve();
        },
        async onFailure(error, response) {
          reached.resolve();
          await sentAgain.promise;
          await tick();
          return response.status(500).send(html`${tick()}${error.message}`);
        },
      };
    });
  }

  answers('an error handler may answer from a callback that has lost its async context', '500 sorry', () => ({
    handler: (response) => void response.send(html`${tick().then(fail)}`),
    onFailure: (_, response) => void setImmediate(() => pool.runInAsyncScope(() => response.status(500).send('sorry'))),
  }));

  test(`${name}: an error page that fails too reaches the framework's own`, async () => {
    const response = await serve({
      handler: (response) => void response.send(html`${tick().then(fail)}`),
      onFailure: (_, response) => void response.send(html`${tick().then(fail)}`),
    });
    assert.is(response.status, 500);
    assert.match(response.text, 'down');
  });

  if (hasTimeout || !isFastify) {
    for (const [when, shell] of [
      ['before', ''],
      ['after', 'a'],
    ]) {
      answers(`a time-out that ends ${when} the first byte leaves the view alone`, `200 ${shell}b`, () => ({
        timeout: 5,
        handler: (response) => void response.send(html`${shell}${after(40, 'b')}`),
        onFailure: () => assert.unreachable(),
      }));
    }

    answers('a view that comes after a time-out loses to the error page', '503 late', () => {
      const [timedOut, sent] = [deferred(), deferred()];
      return {
        timeout: 5,
        onSend: (payload) => after(1, payload),
        async handler(response) {
          await timedOut.promise;
          sent.resolve();
          response.status(200).send(html`page${tick()}`);
        },
        onFailure(_, response) {
          if (!response.headersSent) response.status(503).send(html`${sent.promise}late`);
          timedOut.resolve();
        },
      };
    });
  }

  answers('the option signal puts a limit on a view', '500 TimeoutError', () => ({
    options: { perRequest: () => ({ signal: AbortSignal.timeout(5) }) },
    handler: (response) => void response.send(html`${deferred().promise}`),
    onFailure: (error, response) => void response.status(500).send(error.name),
  }));

  answers('a component redirects in the first turn', '302 ', () => ({
    method: 'HEAD',
    handler: (response) => void response.send(html`<h1>Page</h1>${() => void response.redirect('/login')}${tick()}`),
    check: ({ headers, errors }) => assert.equal([headers.location, errors], ['/login', []]),
  }));

  answers('an async component that comes before any markup sets the status', '404 none', () => ({
    handler(response) {
      async function Page() {
        await 0;
        response.header('x-first', '1');
        await tick();
        response.status(404);
        return 'none';
      }
      response.send(html`<${Page} />`);
    },
    check: ({ headers }) => assert.is(headers['x-first'], '1'),
  }));

  for (const stream of ['shell', false]) {
    answers(
      `stream: ${stream} lets a component set the status and a cookie, and nobody else`,
      '404 <h1>a</h1>b',
      () => ({
        options: { stream },
        async handler(response) {
          const gate = deferred();
          async function Late() {
            await tick();
            response.status(404).header('set-cookie', 'seen=1');
            return gate.promise;
          }
          response.send(html`<h1>a</h1><${Late} />`);
          await until(() => response.statusCode === 404);
          response.status(201);
          gate.resolve('b');
        },
        check: ({ headers }) => assert.equal(headers['set-cookie'], ['seen=1']),
      }),
    );

    test(`${name}: stream: ${stream} lets a component redirect, which stops the render`, async () => {
      let signal;
      const response = await serve({
        options: { stream },
        handler(response) {
          async function Guard(_, context) {
            ({ signal } = context);
            await tick();
            response.redirect('/login');
            return 'secret';
          }
          response.send(html`<h1>secret</h1><${Guard} />`);
        },
        onFailure: () => assert.unreachable(),
      });
      assert.equal([response.status, response.headers.location, response.errors], [302, '/login', []]);
      assert.not.match(response.text, 'secret');
      assert.ok(signal.aborted);
    });
  }

  answers("stream: 'shell' gives a late failure outside Suspense to the error handler", '500 down', () => ({
    options: { stream: 'shell' },
    handler: (response) => void response.send(html`<h1>a</h1>${after(5).then(fail)}`),
  }));

  test(`${name}: stream: 'shell' waits for a long page too, and not for Suspense`, async () => {
    const gate = deferred();
    const rows = Array.from({ length: 3000 }, () => 'x'.repeat(200));
    const response = await serve({
      options: { stream: 'shell' },
      handler(response) {
        const last = () => tick().then(() => void response.status(404));
        response.send(html`<${Suspense} fallback="wait">${gate.promise}<//>${[...rows, last]}`);
      },
      meanwhile: (seen) => until(() => seen.text.includes('wait')).then(() => gate.resolve('late')),
    });
    assert.is(response.status, 404);
    assert.match(response.text, /wait.*late/s);
  });

  answers(
    'an unknown word for stream is an error',
    "500 The option stream is an unknown word. Give it true, false or 'shell'.",
    () => ({
      options: { stream: 'shel' },
      handler: (response) => void response.send(html`a`),
    }),
  );

  test(`${name}: perRequest, components, the error handler and onError keep the request's async context`, async () => {
    const storage = new AsyncLocalStorage();
    const rows = Array.from({ length: 4000 }, () => 'x'.repeat(200));
    for (const [before, last] of [
      [[], 'error handler'],
      [rows, 'onError'],
    ]) {
      const seen = [];
      const note = (place) => void seen.push(`${place}: ${storage.getStore()}`);
      const failing = () => {
        note('component');
        // It settles in no request's context.
        return new Promise((_, reject) => pool.runInAsyncScope(() => setTimeout(reject, 5, new Error('down'))));
      };
      await serve({
        options: { dev: false, perRequest: () => note('perRequest'), onError: () => note('onError') },
        handler: (response) => void storage.run('mine', () => response.send(html`${[...before, failing]}`)),
        onFailure: (_, response) => void response.status(500).send(note('error handler')),
      });
      assert.equal(seen, ['perRequest: mine', 'component: mine', `${last}: mine`]);
    }
  });

  if (!isFastify) continue;

  for (const [kind, page] of [
    ['ready', () => html`a`],
    ['waiting', () => html`${tick()}a`],
    ['streaming', () => html`a${after(5)}`],
  ]) {
    answers(`an onSend hook that fails on a ${kind} view reaches the error handler`, '500 down', () => ({
      onSend: async (payload) => (String(payload) === 'down' ? payload : fail(await tick())),
      handler: (response) => void response.send(page()),
    }));

    answers(`an onSend hook may replace a ${kind} view`, '200 other', () => ({
      async onSend(payload) {
        payload.destroy?.();
        return after(2, 'other');
      },
      handler: (response) => void response.send(page()),
    }));
  }

  answers('a view may follow a payload that Fastify refused', '200 sorry', () => ({
    handler(response) {
      assert.throws(() => response.type('text/html').send({}));
      response.send(html`sorry`);
    },
  }));

  answers('a hook whose view fails does not let the handler run', '500 down', () => {
    const reached = deferred();
    return {
      async preHandler(response) {
        response.status(401).send(html`${tick().then(fail)}`);
        await reached.promise;
      },
      handler: () => 'secret',
      async onFailure(error, response) {
        response.status(500);
        reached.resolve();
        await after(5);
        return error.message;
      },
    };
  });
}

test.run();
