import { EventEmitter, on } from 'node:events';
import { PassThrough, Readable } from 'node:stream';
import fc from 'fast-check';
import {
  component,
  createContext,
  css,
  ErrorBoundary,
  html,
  js,
  Region,
  raw,
  renderAsync,
  renderStream,
  Suspense,
  serverEvents,
} from 'tagloom';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { after, deferred, refuses, rejection, streamed, textReader, tick, until } from '../support/index.ts';
import { holds } from '../support/property.ts';

const quiet = { onError() {} };
const sent = async (source, options?) =>
  (await streamed(serverEvents(source), { ...quiet, ...options })).replace(/^:\n\n/, '');
const timers = () => process.getActiveResourcesInfo().filter((name) => name === 'Timeout').length;

/** The events that a browser dispatches for the text. */
function dispatched(text) {
  const events = [];
  let fields = { data: [] };
  for (const line of text.split(/\r\n|\r|\n/)) {
    const [, name, value] = /^([^:]*):? ?(.*)$/s.exec(line);
    if (name === 'data') fields.data.push(value);
    else if (name) fields[name] = value;
    if (line !== '') continue;
    if (fields.data.length > 0) events.push({ ...fields, data: fields.data.join('\n') });
    fields = { data: [] };
  }
  return events;
}

test('each item is one event, from any kind of source', async () => {
  const items = [
    html`<p>${'<'}</p>`,
    { event: 'done', id: 7, retry: 500, data: html`<i>c</i>` },
    after(1, '&'),
    [1, 2],
    after(1, { id: 8n, data: 'a' }),
  ];
  const text =
    'data: <p>&lt;</p>\n\nevent: done\nid: 7\nretry: 500\ndata: <i>c</i>\n\ndata: &amp;\n\ndata: 12\n\nid: 8\ndata: a\n\n';
  async function* later() {
    yield* items;
  }
  for (const source of [
    items,
    new Set(items),
    items.values(),
    later(),
    later,
    ReadableStream.from(items),
    Readable.from(items),
  ]) {
    assert.is(await sent(source), text);
  }
  assert.is(await renderAsync(serverEvents(items)), `:\n\n${text}`);
});

test('an event with no data is dispatched, and an id or a retry alone is not', async () => {
  assert.is(
    await sent([{ event: 'ping' }, '', null, { id: '' }, { retry: 0 }]),
    'event: ping\ndata: \n\ndata: \n\ndata: \n\nid: \n\nretry: 0\n\n',
  );
});

test('no data can end its event or add a field', () => {
  const piece = fc.constantFrom(
    '\n',
    '\r',
    '\r\n',
    ' ',
    ':',
    'event: x',
    'id: 1',
    'data:',
    '\u2028',
    '\u0085',
    '\ufeff',
    'é',
  );
  return holds(
    fc.asyncProperty(fc.array(fc.array(piece)), async (items) => {
      const text = await sent(items.map((pieces) => pieces.map((part) => raw(part))));
      assert.equal(
        dispatched(text),
        items.map((pieces) => ({ data: pieces.join('').replace(/\r\n?/g, '\n') })),
      );
    }),
    200,
  );
});

test('a field that cannot be framed is an error, which does not show it', async () => {
  const broken = ['\n', '\r', '\0'].flatMap((mark) => [{ event: `secret${mark}` }, { id: `secret${mark}` }]);
  const wrong = [
    { event: 1 },
    { id: ['secret'] },
    { id: Number.NaN },
    { retry: '1\nsecret' },
    { retry: -1 },
    { retry: 0.5 },
    { secret: 1 },
    { data: {} },
  ];
  for (const item of [...broken, ...wrong]) {
    const error = await rejection(sent([item]));
    assert.is(error.code, 'invalid-value');
    assert.not.match(error.message, 'secret');
  }
});

test('a wrong source, option or place is an error', async () => {
  for (const source of [undefined, 'text', html`a`, { data: 'a' }, after(1, []), new Uint8Array(1)]) {
    refuses(() => serverEvents(source), 'invalid-value', /serverEvents\(\) cannot take/);
  }
  assert.is((await rejection(sent(() => 1))).code, 'invalid-value');
  for (const keepAlive of [0, -1, '5', true, Number.NaN, 2 ** 31])
    refuses(() => serverEvents([], { keepAlive }), 'invalid-option');
  refuses(() => serverEvents([]), 'needs-await');
  const events = serverEvents([]);
  for (const view of [html`<p>${events}</p>`, [events], after(1, events), serverEvents([events])]) {
    assert.match((await rejection(streamed(view, quiet))).message, /whole response/);
  }
});

test('events have the context and nonce of the request, and each asset comes once for each connection', async () => {
  const User = createContext('nobody');
  const Row = component({ css: css`i{}`, js: js`go()`, render: (_, context) => html`<i>${context.get(User)}</i>` });
  const events = serverEvents((context) => [context.get(User), Row(), Row()]);
  for (const name of ['ann', 'bob']) {
    const text = await streamed(events, { nonce: name, provide: new Map([[User, name]]).entries() });
    assert.equal(
      dispatched(text).map(({ data }) => data),
      [name, `<style nonce="${name}">i{}</style><i>${name}</i><script nonce="${name}">go()</script>`, `<i>${name}</i>`],
    );
  }
  assert.is(await sent([Row()], { assets: false }), 'data: <i>nobody</i>\n\n');
});

test('an event is rendered whole, and the option region does not apply', async () => {
  const errors = [];
  const items = [
    html`a<${Region} name=b><${Suspense} fallback="…">${after(5, 'b')}<//><//>`,
    html`<${ErrorBoundary} fallback="c">${{}}<//>`,
  ];
  assert.is(await sent(items, { region: 'b', onError: (error) => errors.push(error.code) }), 'data: ab\n\ndata: c\n\n');
  assert.equal(errors, ['invalid-value']);
});

test('comments fill a silence of the source or of a render, and no timer outlives the stream', async () => {
  const before = timers();
  const [first, second] = [deferred(), deferred()];
  const reader = textReader(renderStream(serverEvents([first.promise, html`${second.promise}`], { keepAlive: 2 })));
  let text = '';
  const readUntil = async (pattern) => {
    while (!pattern.test(text)) text += await reader.next();
  };
  await readUntil(/^(:\n\n){3}/);
  first.resolve('a');
  await readUntil(/a\n\n(:\n\n){3}/);
  second.resolve('b');
  assert.is((text + (await reader.rest())).replaceAll(':\n\n', ''), 'data: a\n\ndata: b\n\n');
  assert.is(timers(), before);

  for (const [keepAlive, count] of [
    [undefined, 1],
    [false, 0],
  ]) {
    const idle = renderStream(serverEvents([new Promise(() => {})], { keepAlive }));
    assert.is(timers(), before + count);
    await idle.cancel();
    assert.is(timers(), before);
  }
});

test('an endless source is read only a little ahead of the reader, and closed when it leaves', async () => {
  let count = 0;
  let isClosed = false;
  function* endless() {
    try {
      for (;;) yield `${count++} ${'x'.repeat(1000)}`;
    } finally {
      isClosed = true;
    }
  }
  const reader = textReader(renderStream(serverEvents(endless)));
  await after(20);
  assert.ok(count > 0 && count < 300, `${count} events were rendered for nobody`);
  let text = '';
  while (text.length < 2_000_000) text += await reader.next();
  const numbers = dispatched(text).map(({ data }) => Number.parseInt(data, 10));
  assert.equal(numbers, [...numbers.keys()]);
  assert.ok(count < numbers.length + 600);
  await reader.cancel();
  assert.ok(isClosed);
});

test('leaving closes a source that waits, and aborts the event that is rendering', async () => {
  const emitter = new EventEmitter();
  const errors = [];
  const options = { onError: (error) => errors.push(error) };
  async function* waiting({ signal }) {
    for await (const [item] of on(emitter, 'item', { signal })) yield item;
  }
  for (const make of [() => on(emitter, 'item'), () => waiting]) {
    const stream = renderStream(serverEvents(make()), options);
    assert.is(emitter.listenerCount('item'), 1);
    await stream.cancel();
    await until(() => emitter.listenerCount('item') === 0);
  }
  let signal;
  const slow = (context) => {
    signal = context.signal;
    return new Promise(() => {});
  };
  const stream = renderStream(serverEvents([slow, assert.unreachable]), options);
  await until(() => signal);
  await stream.cancel();
  await until(() => signal.aborted);
  await tick();
  assert.equal(errors, []);
});

test('leaving closes a stream that has nothing to give', async () => {
  let isCancelled = false;
  const web = new ReadableStream({ cancel: () => void (isCancelled = true) });
  const node = new PassThrough({ objectMode: true });
  for (const source of [web, node]) await renderStream(serverEvents(source)).cancel();
  await until(() => isCancelled && node.destroyed);
});

test('a failure comes after the events before it, is reported once, and closes the source', async () => {
  const error = new Error('down');
  const fail = () => {
    throw error;
  };
  for (const isInSource of [true, false]) {
    let isClosed = false;
    async function* source() {
      try {
        yield* ['a', 'b'];
        yield isInSource ? fail() : html`half${fail}`;
      } finally {
        isClosed = true;
      }
    }
    const errors = [];
    const reader = textReader(renderStream(serverEvents(source), { onError: (thrown) => errors.push(thrown) }));
    await after(5);
    let text = '';
    const readAll = async () => {
      for (;;) text += await reader.next();
    };
    assert.is(await rejection(readAll()), error);
    assert.is(text, ':\n\ndata: a\n\ndata: b\n\n');
    assert.equal(errors, [error]);
    await until(() => isClosed);
  }
});

test('a later item that rejects early is no unhandled rejection', async () => {
  const error = new Error('down');
  assert.is(await rejection(sent([after(10), { data: Promise.reject(error) }, Promise.reject(error)])), error);
});

test.run();
