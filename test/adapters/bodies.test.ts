// What counts as a page, and the headers that go with one.
import { html, htmlResponse, renderStream, Suspense, serverEvents } from 'tagloom';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { after, deferred, rejection, textReader, tick, until } from '../support/index.ts';
import { call, SERVERS } from '../support/servers.ts';
import { FRAMEWORKS } from './applications.ts';

const HTML = 'text/html; charset=utf-8';
const JSON_TYPE = 'application/json; charset=utf-8';
const VARY = 'Sec-Fetch-Dest, HX-Request, Turbo-Frame, X-Turbo-Request-Id';
const bold = (text) => html`<b>${text}</b>`;
const streaming = () => html`<p>é${after(5, 'b')}</p>`;
const suspended = (wait = after(5, 'late')) => html`<p><${Suspense} fallback="wait">${wait}<//></p>`;

const BODIES = [
  ['a list of views', () => [bold('a'), null, '<', bold('b')], HTML, '<b>a</b>&lt;<b>b</b>'],
  ['a list of lists', () => [[], [false, bold('a')]], HTML, '<b>a</b>'],
  ['a promise of a view', () => after(2, bold('a')), HTML, '<b>a</b>'],
  ['a promise of a list', () => after(2, [bold('a')]), HTML, '<b>a</b>'],
  ['a list of promises', () => [after(4, bold('a')), after(1, bold('b'))], HTML, '<b>a</b><b>b</b>'],
  ['a promise of events', () => after(2, serverEvents(['a'])), 'text/event-stream; charset=utf-8', ':\n\ndata: a\n\n'],
  ['a promise of data', () => after(2, { a: '<' }), JSON_TYPE, '{"a":"<"}'],
  ['a list of data', () => [1, { a: [] }], JSON_TYPE, '[1,{"a":[]}]'],
  ['an empty list', () => [], JSON_TYPE, '[]'],
];

for (const [name, { serve, isFastify }] of Object.entries(FRAMEWORKS)) {
  for (const method of isFastify ? ['send'] : ['send', 'json']) {
    test(`${name}: ${method} tells pages from data`, async () => {
      for (const [what, body, type, text] of [['a view', streaming, HTML, '<p>éb</p>'], ...BODIES]) {
        const response = await serve({ handler: (response) => void response[method](body()) });
        assert.equal([what, response.headers['content-type'], response.text], [what, type, text]);
      }
    });
  }

  test(`${name}: a preset text/html gets its charset, and a stale length is dropped`, async () => {
    for (const [page, method, length, text] of [
      [streaming, 'GET', undefined, '<p>éb</p>'],
      [() => bold('é'), 'GET', '9', '<b>é</b>'],
      [() => bold('é'), 'HEAD', '9', ''],
    ]) {
      const { headers, ...response } = await serve({
        method,
        handler(response) {
          (response.raw ?? response).setHeader('Content-Type', 'text/html');
          response.header('content-length', '3').send(page());
        },
      });
      assert.equal([headers['content-type'], headers['content-length'], response.text], [HTML, length, text]);
    }
  });

  test(`${name}: a status without a body stops a streamed page`, async () => {
    let signal;
    const page = html`a${(context) => deferred((signal = context.signal)).promise}`;
    const response = await serve({ handler: (response) => void response.status(204).send(page) });
    assert.equal([response.status, response.isWhole, signal.aborted], [204, true, true]);
  });

  test(`${name}: Vary keeps what it had, and is left alone where the request makes no difference`, async () => {
    for (const [preset, options, page, vary] of [
      ['Cookie, hx-request', {}, suspended, 'Cookie, hx-request, Sec-Fetch-Dest, Turbo-Frame, X-Turbo-Request-Id'],
      ['*', {}, suspended, '*'],
      ['Cookie', {}, () => bold('a'), 'Cookie'],
      ['Cookie', { inOrder: true }, suspended, 'Cookie'],
      ['Cookie', { stream: false }, suspended, 'Cookie'],
    ]) {
      const response = await serve({
        options,
        handler: (response) => void response.header('vary', preset).send(page()),
      });
      assert.is(response.headers.vary, vary);
    }
  });

  if (isFastify) continue;

  test(`${name}: a streamed page with the handler's own ETag can be a 304`, async () => {
    const response = await serve({
      headers: { 'if-none-match': '"1"' },
      handler: (response) => void response.set('etag', '"1"').send(streaming()),
    });
    assert.equal([response.status, response.text], [304, '']);
  });

  test(`${name}: a page may follow headers that were flushed`, async () => {
    const response = await serve({
      handler(response) {
        response.type('html').flushHeaders();
        response.send(streaming());
      },
    });
    assert.is(response.text, '<p>éb</p>');
  });
}

const REQUESTS = [
  [{}, false],
  [{ 'sec-fetch-dest': 'document' }, false],
  [{ 'sec-fetch-dest': 'iframe' }, false],
  [{ 'sec-fetch-dest': 'empty' }, true],
  [{ 'hx-request': 'true' }, true],
  [{ 'turbo-frame': 'list' }, true],
  [{ 'x-turbo-request-id': '1' }, true],
];

for (const [name, { start, isHttp2, isFramework }] of Object.entries(SERVERS)) {
  async function answer(page, headers, options?, meanwhile?) {
    const server = await start(page, options);
    const response = call(server, isHttp2, { headers });
    await meanwhile?.(response);
    await response.ended;
    server.close();
    return response;
  }

  test(`${name}: Suspense is written in place for a request that is no navigation`, async () => {
    for (const [headers, isInOrder, options] of [...REQUESTS, [{ 'hx-request': 'true' }, false, { inOrder: false }]]) {
      const gate = deferred();
      const release = (seen) => until(() => seen.text !== '').then(() => gate.resolve('late'));
      const response = await answer(() => suspended(gate.promise), headers, options, release);
      assert.match(response.text, isInOrder ? /^<p>late<\/p>$/ : /wait.*late/s);
      assert.is(response.headers.vary?.includes(VARY) ?? false, !options);
    }
  });

  test(`${name}: a page whose data is at hand goes out whole, with no fallback`, async () => {
    async function Cached() {
      for (let step = 0; step < 20; step++) await 0;
      return new Promise((resolve) => process.nextTick(resolve, 'late'));
    }
    const { text, headers } = await answer(
      () => html`<h1>${Promise.resolve('a')}</h1>${suspended(html`<${Cached} />`)}`,
    );
    assert.equal([text, headers['content-length']], ['<h1>a</h1><p>late</p>', '21']);
    if (isFramework) assert.ok(headers.etag);
  });
}

test('htmlResponse writes in place for a request that is no navigation', async () => {
  for (const [headers, isInOrder] of REQUESTS) {
    const response = htmlResponse(suspended(), { request: new Request('http://a.test', { headers }) });
    assert.is(response.headers.get('vary'), VARY);
    assert.match(await response.text(), isInOrder ? /^<p>late<\/p>$/ : /wait.*late/s);
  }
  assert.is(htmlResponse(suspended()).headers.get('vary'), null);
});

test('htmlResponse mends the type and the length, and stops for HEAD', async () => {
  const headers = { 'content-type': 'text/html', 'content-length': '3' };
  assert.equal([...htmlResponse(streaming(), { headers }).headers], [['content-type', HTML]]);
  let signal;
  const page = html`a${(context) => deferred((signal = context.signal)).promise}`;
  assert.is(htmlResponse(page, { request: new Request('http://a.test', { method: 'HEAD' }) }).body, null);
  await until(() => signal.aborted);
});

test('htmlResponse ends a failed page in a notice, in dev mode and for HTML alone', async () => {
  const error = new Error('password');
  for (const [init, hasNotice] of [
    [{ dev: true }, true],
    [{ dev: false }, false],
    [{ dev: true, headers: { 'content-type': 'application/xml' } }, false],
  ]) {
    const page = html`a${tick().then(() => Promise.reject(error))}`;
    const reader = textReader(htmlResponse(page, { ...init, onError() {} }).body);
    assert.is(await reader.next(), 'a');
    if (hasNotice) assert.match(await reader.next(), /^(?!.*password).*server's log/);
    assert.is(await rejection(reader.next()), error);
  }
});

test('Web streams report a time limit, and no other abort', async () => {
  const makers = [renderStream, (view, options) => htmlResponse(view, options).body];
  for (const make of makers) {
    for (const page of [html`a${deferred().promise}`, serverEvents([deferred().promise])]) {
      const plain = new AbortController();
      after(5).then(() => plain.abort());
      for (const [limit, reported] of [
        [() => plain.signal, []],
        [() => AbortSignal.timeout(5), ['TimeoutError']],
      ]) {
        const [errors, signal] = [[], limit()];
        const stream = make(page, { dev: false, signal, onError: ({ name }) => errors.push(name) });
        // The timer of a time limit does not keep the process alive.
        const [error] = await Promise.all([rejection(new Response(stream).text()), until(() => signal.aborted)]);
        assert.equal([error, errors], [signal.reason, reported]);
      }
    }
  }
});

test.run();
