import { randomBytes } from 'node:crypto';
import { createContext, html, Region, Suspense } from 'tagloom';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { after, deferred, tick, until } from '../support/index.ts';
import { call, SERVERS } from '../support/servers.ts';

const TYPE = 'text/html; charset=utf-8';
// @fastify/compress looks at the first ten bytes before it sends any.
const SHELL = 'Ten bytes.';
const warnings = [];
process.on('warning', (warning) => warnings.push(warning));

const waitFor = (signal) => new Promise((resolve) => signal.addEventListener('abort', resolve));

for (const [name, { start, isHttp2, isFramework }] of Object.entries(SERVERS)) {
  for (const encoding of isFramework ? ['identity', 'gzip'] : ['identity']) {
    /** `check` gets a function that requests the page, and the errors that were reported. */
    const serving = (title, page, check, options?) =>
      test(`${name}, ${encoding}: ${title}`, async () => {
        const state = { errors: [], gate: deferred() };
        const server = await start(() => page(state), { onError: (error) => state.errors.push(error), ...options });
        const request = (settings?) =>
          call(server, isHttp2, { ...settings, headers: { 'accept-encoding': encoding, ...settings?.headers } });
        try {
          await check(request, state);
          assert.equal(warnings, []);
        } finally {
          server.close();
        }
      });

    const whole = async (response, status, text) => {
      assert.is(await response.ended, true);
      assert.equal([response.status, response.headers['content-type'], response.text], [status, TYPE, text]);
      return response;
    };

    serving(
      'a whole page, with ETag, 304 and HEAD',
      () => html`<p>${'é<'}</p>`,
      async (request) => {
        const { headers } = await whole(request(), 200, '<p>é&lt;</p>');
        if (encoding === 'identity') assert.is(headers['content-length'], '13');
        else assert.is(headers['content-encoding'], 'gzip');
        const head = await whole(request({ method: 'HEAD' }), 200, '');
        if (encoding === 'identity') assert.is(head.headers['content-length'], '13');
        if (!isFramework) return;
        const again = request({ headers: { 'if-none-match': headers.etag } });
        await again.ended;
        assert.equal([again.status, again.text], [304, '']);
      },
    );

    serving(
      'each part is flushed before the next wait, after a POST too',
      ({ gate }) => html`<h1>a</h1>${after(5, 'b')}${gate.promise}`,
      async (request, { gate }) => {
        const response = request({ method: 'POST', body: 'x', headers: { 'content-type': 'text/plain' } });
        await until(() => response.text === '<h1>a</h1>b');
        gate.resolve('c');
        assert.is((await whole(response, 200, '<h1>a</h1>bc')).headers['content-length'], undefined);
      },
    );

    serving(
      'stream: false waits, and sends a whole page',
      () => html`<p>${after(5, 'a')}</p>`,
      async (request) => {
        const { headers } = await whole(request(), 200, '<p>a</p>');
        assert.ok(isFramework ? headers.etag : headers['content-length']);
      },
      { stream: false },
    );

    serving(
      'HEAD does not run a streamed page to its end',
      (state) => html`a${({ signal }) => waitFor((state.signal = signal))}`,
      async (request, state) => {
        await whole(request({ method: 'HEAD' }), 200, '');
        assert.ok(state.signal.aborted);
      },
    );

    const fail = () => {
      throw new Error('early');
    };
    for (const [when, page] of [
      ['at once', () => html`<p>a${fail}</p>`],
      ['in the same task', () => html`<h1>Shop</h1><${async () => fail(await 0)} />`],
      ['in the same task, inside Suspense', () => html`<h1>Shop</h1><${Suspense}><${async () => fail(await 0)} /><//>`],
      ['after a wait', () => html`${after(5).then(fail)}`],
    ]) {
      serving(
        `an error ${when}, before the first byte, reaches the error handler`,
        page,
        async (request, { errors }) => {
          await whole(request(), 500, '<h1>early</h1>');
          assert.equal(errors, []);
        },
      );
    }

    serving(
      'an error after the first byte is reported, and breaks the response off',
      ({ gate }) => html`<p>${SHELL}${gate.promise}</p>`,
      async (request, { gate, errors }) => {
        const response = request();
        await until(() => response.text === `<p>${SHELL}`);
        const error = new Error('late');
        gate.reject(error);
        assert.equal([await response.ended, response.text, errors], [false, `<p>${SHELL}`, [error]]);
      },
      { dev: false },
    );

    serving(
      'in dev mode, a page that breaks off ends in a notice without the error',
      ({ gate }) => html`<p>${SHELL}${gate.promise}</p>`,
      async (request, { gate, errors }) => {
        const response = request();
        await until(() => response.text === `<p>${SHELL}`);
        gate.reject(new Error('password'));
        assert.equal([await response.ended, errors.length], [false, 1]);
        assert.match(response.text, "server's log");
        assert.not.match(response.text, 'password');
      },
      { dev: true },
    );

    serving(
      'an error straight after the first byte breaks the response off too',
      () => html`<p>${tick().then(tick).then(fail)}</p>`,
      async (request, { errors }) => {
        assert.equal([await request().ended, errors.length], [false, 1]);
      },
      { dev: false },
    );

    for (const [when, shell] of [
      ['before', ''],
      ['after', SHELL],
    ]) {
      const page = (state) =>
        html`${shell}${async function* ({ signal }) {
          try {
            state.hasStarted = true;
            yield await waitFor(signal);
          } finally {
            state.isClosed = true;
          }
        }}`;
      serving(`a client that leaves ${when} the first byte stops the work`, page, async (request, state) => {
        const response = request();
        await until(() => state.hasStarted && response.text === shell);
        response.leave();
        await until(() => state.isClosed);
        assert.equal(state.errors, []);
      });
    }

    const ROWS = 6000;
    const noise = randomBytes(1 << 20).toString('hex');
    function* rows(state) {
      try {
        for (state.rows = 0; state.rows < ROWS; state.rows++) yield noise.substr((state.rows % 250) * 8000, 8000);
      } finally {
        state.isClosed = true;
      }
    }
    serving(
      'a client that stops reading stops the page, until it reads on or leaves',
      // With no tag first, @fastify/compress takes some random starts for data that is compressed already.
      (state) => html`<p>${rows(state)}</p>`,
      async (request, state) => {
        const response = request({ isPaused: true });
        await until(() => response.read);
        let seen;
        while (seen !== state.rows) await after(150, (seen = state.rows));
        assert.ok(seen < ROWS, 'the whole page was rendered');
        response.read();
        await until(() => state.rows > seen + 200);
        response.leave();
        await until(() => state.isClosed);
        assert.equal(state.errors, []);
      },
    );

    const [Theme, User] = [createContext(), createContext()];
    serving(
      'perRequest adds to the options',
      () => html`x<${Region} name=a>${(context) => [context.get(Theme), context.get(User), context.nonce]}<//>`,
      (request) => whole(request({ headers: { 'x-user': 'me' } }), 200, 'darkmen'),
      {
        nonce: 'n',
        provide: [[Theme, 'dark']],
        perRequest: (request) => ({ region: 'a', provide: [[User, request.headers['x-user']]] }),
      },
    );
  }
}

test.run();
