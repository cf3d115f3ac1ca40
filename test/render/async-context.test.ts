// Whoever reads or cancels a stream, the render's code sees the stores of the call that started it.
import { AsyncLocalStorage } from 'node:async_hooks';
import { once } from 'node:events';
import { serve } from '@hono/node-server';
import { Hono } from 'hono';
import { contextStorage, getContext } from 'hono/context-storage';
import {
  createCollector,
  ErrorBoundary,
  Head,
  html,
  htmlResponse,
  renderAsync,
  renderStream,
  Suspense,
  serverEvents,
} from 'tagloom';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { after, textReader, tick, until } from '../support/index.ts';
import { call, SERVERS } from '../support/servers.ts';

const storage = new AsyncLocalStorage();
const ROW = 'x'.repeat(1000);
const LONG = Array(700).fill(ROW);
const never = new Promise(() => {});
const Notes = createCollector();
const failing = () => {
  throw new Error('down');
};

/** A function that notes the store that it is called with. */
function probe() {
  const seen = new Set();
  return [() => void seen.add(storage.getStore()), seen];
}

const late = (view) => ['a', after(5), view];

/** Each takes the probe, and gives a view with its options. */
const READ = {
  'a parked list': (look) => [[...LONG, look]],
  'a promise in a parked list': (look) => [[...LONG, () => after(1).then(look)]],
  'a parked list that an outlet waits for': (look) => [late([Head.Outlet(), ...LONG, look])],
  'a parked list behind a wait': (look) => [[after(20), [...LONG, look]]],
  'a list that parks while the reader waits': (look) => [late(after(5, [...LONG, look]))],
  'a parked iterator': (look) => [
    (function* () {
      for (const row of LONG) yield [look(), row];
    })(),
  ],
  'a parked async iterator': (look) => [
    (async function* () {
      for (const row of LONG) yield [look(), row];
    })(),
  ],
  "an outlet's function": (look) => [late(html`<${Head.Outlet}>${look}<//>`)],
  "an outlet's function after a long page": (look) => [
    [ROW.repeat(300), html`<${Head.Outlet} /><${Notes.Outlet}>${look}<//>`],
  ],
  'a collected function': (look) => [late(html`<${Notes.Outlet} /><${Notes.Collect}>${look}<//>`)],
  'a collected function with no outlet': (look) => [late(html`<${Notes.Collect}>${look}<//>`)],
  'the fallback of a Suspense': (look) => [[...LONG, html`<${Suspense} fallback=${look}>${() => after(5)}<//>`]],
  'the fallback for a failed outlet': (look) => [
    late(html`<${ErrorBoundary} fallback=${look}><${Head.Outlet}>${failing}<//><//>`),
  ],
  'onError for a boundary': (look) => [[...LONG, html`<${ErrorBoundary}>${failing}<//>`], { onError: look }],
  'onError for the stream': (look) => [[...LONG, failing], { onError: look }],
  onWarning: (look) => [[...LONG, html`<a href=${'javascript:a'}></a>`], { onWarning: look }],
  'work that a boundary left behind': (look) => [
    late(html`<${ErrorBoundary}>${({ signal }) => signal.addEventListener('abort', look)}${never}${failing}<//>`),
  ],
  events: (look) => [serverEvents([...LONG, look])],
};

for (const [name, make] of Object.entries(READ)) {
  test(`read from elsewhere: ${name}`, async () => {
    for (const store of ['mine', undefined]) {
      const [look, seen] = probe();
      const [view, options] = make(look);
      const stream = storage.run(store, () => renderStream(view, { onError() {}, ...options }));
      // A read that comes before the stream has started would be served in the context that made it.
      await tick();
      await storage.run('other', () => textReader(stream).rest()).catch((error) => assert.is(error.message, 'down'));
      assert.equal([...seen], [store]);
    }
  });
}

const LEFT = {
  'an iterator': function* (look) {
    try {
      yield* LONG;
    } finally {
      look();
    }
  },
  'an async generator': async function* (look) {
    try {
      yield* LONG;
    } finally {
      look();
    }
  },
  'an async iterator that waits': (look) => ({ [Symbol.asyncIterator]: () => ({ next: () => never, return: look }) }),
  'a listener of the signal': (look) => [({ signal }) => signal.addEventListener('abort', look), never],
};

for (const [name, make] of Object.entries(LEFT)) {
  test(`stopped from elsewhere: ${name}`, async () => {
    for (const bySignal of [true, false]) {
      const [look, seen] = probe();
      const controller = new AbortController();
      const stream = storage.run('mine', () => renderStream(make(look), { signal: controller.signal }));
      await after(5);
      await storage.run('other', () => (bySignal ? controller.abort() : stream.cancel()));
      await until(() => seen.size > 0);
      assert.equal([...seen], ['mine']);
    }
  });
}

test('one signal stops many renders, each in its own context', async () => {
  const [look, seen] = probe();
  const controller = new AbortController();
  const start = () => renderAsync(LEFT['an async iterator that waits'](look), { signal: controller.signal });
  const renders = ['a', 'b'].map((store) => storage.run(store, start));
  storage.run('other', () => controller.abort());
  await Promise.allSettled(renders);
  assert.equal([...seen], ['a', 'b']);
});

for (const [name, { start, isHttp2 }] of Object.entries(SERVERS)) {
  test(`${name} keeps the store in which perRequest ran`, async () => {
    const [look, seen] = probe();
    const server = await start(() => html`${LONG.map((row) => [row, look])}`, {
      perRequest: () => void storage.enterWith('mine'),
    });
    try {
      assert.ok(await call(server, isHttp2).ended);
    } finally {
      server.close();
    }
    assert.equal([...seen], ['mine']);
  });
}

test("Hono's contextStorage gives each of two long responses its own request", async () => {
  const user = () => `<${getContext().req.header('x-user')}`;
  const app = new Hono().use(contextStorage()).get('/', () => htmlResponse(LONG.map((row) => [row, user])));
  const names = ['ann', 'bob'];
  const wanted = names.map((name) => `&lt;${name}`.repeat(LONG.length));
  const responses = await Promise.all(names.map((name) => app.request('/', { headers: { 'x-user': name } })));
  const texts = await Promise.all(responses.map((response) => response.text()));
  assert.equal(
    texts.map((text) => text.replaceAll(ROW, '')),
    wanted,
  );

  const server = serve({ fetch: app.fetch, hostname: '127.0.0.1', port: 0, overrideGlobalObjects: false });
  await once(server, 'listening');
  const calls = names.map((name) => call(server, false, { headers: { 'x-user': name } }));
  await Promise.all(calls.map(({ ended }) => ended));
  server.close();
  assert.equal(
    calls.map(({ text }) => text.replaceAll(ROW, '')),
    wanted,
  );
});

test.run();
