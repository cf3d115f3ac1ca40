import { randomBytes } from 'node:crypto';
import { html, htmlResponse, serverEvents } from 'tagloom';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { after, deferred, textReader, until } from '../support/index.ts';
import { call, SERVERS } from '../support/servers.ts';

const TYPE = 'text/event-stream; charset=utf-8';
const withoutComments = (text) => text.replace(/^:.*\n+/gm, '');

/** Sends one event when the gate opens, and then waits until the client leaves. */
const gated = (state) =>
  serverEvents(async function* ({ signal, nonce }) {
    state.signal = signal;
    const aborted = new Promise((resolve) => signal.addEventListener('abort', resolve));
    try {
      yield { event: 'row', data: html`<p>${await Promise.race([state.gate.promise, aborted])} ${nonce}</p>` };
      await aborted;
    } finally {
      state.isClosed = true;
    }
  });

for (const [name, { start, isHttp2, isFramework }] of Object.entries(SERVERS)) {
  const serving = (title, events, check, options?) =>
    test(`${name}: ${title}`, async () => {
      const state = { errors: [], gate: deferred() };
      const server = await start(() => events(state), {
        nonce: 'n',
        onError: (error) => state.errors.push(error),
        ...options,
      });
      try {
        await check(
          (settings?) => call(server, isHttp2, { headers: { 'accept-encoding': 'gzip' }, ...settings }),
          state,
        );
      } finally {
        server.close();
      }
    });

  for (const stream of [true, 'shell', false]) {
    serving(
      `headers and each event leave at once, and the source closes with the client, stream: ${stream}`,
      gated,
      async (request, state) => {
        const response = request();
        await until(() => response.headers);
        const { headers } = response;
        assert.equal(
          [headers['content-type'], headers['cache-control'], headers['content-length']],
          [TYPE, 'no-cache', undefined],
        );
        if (isFramework && name.startsWith('Express')) assert.is(headers['content-encoding'], 'gzip');
        state.gate.resolve('a');
        await until(() => withoutComments(response.text) === 'event: row\ndata: <p>a n</p>\n\n');
        response.leave();
        await until(() => state.isClosed);
        assert.equal(state.errors, []);
      },
      { stream },
    );
  }

  serving('HEAD gets the headers, and closes the source', gated, async (request, state) => {
    const response = request({ method: 'HEAD' });
    assert.equal([await response.ended, response.headers['content-type'], response.text], [true, TYPE, '']);
    await until(() => state.isClosed);
  });

  serving(
    'a source that fails at once reaches the error handler',
    () => serverEvents([Promise.reject(new Error('down'))]),
    async (request) => {
      const response = request();
      await response.ended;
      assert.equal([response.status, response.text], [500, '<h1>down</h1>']);
    },
  );

  serving(
    'a later failure breaks the connection off, with no notice',
    gated,
    async (request, state) => {
      const response = request();
      await until(() => response.headers);
      state.gate.reject(new Error('down'));
      assert.equal([await response.ended, withoutComments(response.text), state.errors.length], [false, '', 1]);
    },
    { dev: true },
  );

  const noise = randomBytes(1 << 20).toString('hex');
  const EVENTS = 3000;
  serving(
    'a client that stops reading stops the source',
    (state) =>
      serverEvents(function* () {
        try {
          for (state.sent = 0; state.sent < EVENTS; state.sent++)
            yield noise.substr((state.sent % 60) * 32_000, 32_000);
        } finally {
          state.isClosed = true;
        }
      }),
    async (request, state) => {
      const response = request({ isPaused: true });
      await until(() => response.read);
      let seen;
      while (seen !== state.sent) await after(150, (seen = state.sent));
      assert.ok(seen < EVENTS, 'the whole source was read');
      response.read();
      await until(() => state.sent > seen + 20);
      response.leave();
      await until(() => state.isClosed);
    },
  );
}

test('htmlResponse sends events, whatever type was set, and closes the source when cancelled', async () => {
  const state = { gate: deferred() };
  const headers = { 'content-type': 'text/html', 'cache-control': 'private' };
  const response = htmlResponse(gated(state), { headers, nonce: 'n', request: new Request('http://a.test') });
  assert.equal(Object.fromEntries(response.headers), {
    'content-type': TYPE,
    'cache-control': 'private',
    'x-accel-buffering': 'no',
  });
  const reader = textReader(response.body);
  assert.is(await reader.next(), ':\n\n');
  state.gate.resolve('a');
  assert.is(await reader.next(), 'event: row\ndata: <p>a n</p>\n\n');
  await reader.cancel();
  await until(() => state.isClosed);
});

test.run();
