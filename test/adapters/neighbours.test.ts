// A claimed response beside other people's code: it looks like one that streams, and looking at it does nothing.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { connect } from 'node:net';
import { inspect } from 'node:util';
import express from 'express';
import interceptor from 'express-interceptor';
import mocks from 'node-mocks-http';
import { html, serverEvents } from 'tagloom';
import { htmlMiddleware } from 'tagloom/express';
import { sendHtml } from 'tagloom/node';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { after, deferred, rejection, tick, until } from '../support/index.ts';
import { call, listen, SERVERS } from '../support/servers.ts';
import { FRAMEWORKS } from './applications.ts';

const warnings = [];
process.on('warning', (warning) => warnings.push(warning.name));

const rawOf = (response) => response.raw ?? response;
const codes = (errors) => errors.map(({ code }) => code);

for (const [name, { serve, isFastify }] of Object.entries(FRAMEWORKS)) {
  for (const [when, shell] of [
    ['before', ''],
    ['after', 'a'],
  ]) {
    /** Runs `action` on the response while its page waits. */
    async function meanwhile(action, options?) {
      const [gate, given] = [deferred(), deferred()];
      return serve({
        options: { dev: false, ...options },
        handler(response) {
          response.send(html`${shell}${gate.promise}`);
          given.resolve([response]);
        },
        async meanwhile(seen) {
          const [response] = await given.promise;
          await until(() => seen.text === shell);
          action(rawOf(response), gate);
          gate.resolve('b');
        },
      });
    }

    test(`${name}: ${when} the first byte, a response streams, and reading it changes nothing`, async () => {
      for (const stream of shell ? [true] : [true, 'shell', false]) {
        const look = (raw) => {
          const methods = () => Object.entries(raw.socket).filter(([, value]) => typeof value === 'function');
          const before = methods();
          inspect(raw, { getters: true, showHidden: true, depth: 0 });
          assert.equal([raw.headersSent, raw.writableEnded, raw.writableFinished], [true, false, false]);
          assert.equal(methods(), before);
        };
        const response = await meanwhile(look, { stream });
        assert.equal([response.isWhole, response.text], [true, `${shell}b`]);
      }
    });

    test(`${name}: ${when} the first byte, destroy breaks the connection`, async () => {
      for (const target of [(raw) => raw, (raw) => raw.socket]) {
        const response = await meanwhile((raw) => raw.headersSent && target(raw).destroy());
        assert.equal([response.isWhole, response.text, response.errors], [false, shell, []]);
      }
    });

    test(`${name}: ${when} the first byte, nobody else writes or ends the page`, async () => {
      const response = await meanwhile((raw) => {
        raw.flushHeaders();
        raw.write('second');
        raw.end('third');
        raw.end();
      });
      assert.equal([response.isWhole, response.text], [true, `${shell}b`]);
      assert.equal(codes(response.errors), Array(2).fill('ERR_STREAM_WRITE_AFTER_END'));
    });
  }

  test(`${name}: an onError that looks at the response leaves it broken off`, async () => {
    const seen = [];
    const perRequest = (_, response) => ({ onError: () => seen.push(rawOf(response).headersSent) });
    const gate = deferred();
    const response = await serve({
      options: { dev: false, perRequest },
      handler: (response) => void response.send(html`a${gate.promise}`),
      meanwhile: (got) => until(() => got.text).then(() => gate.reject(new Error('down'))),
    });
    assert.equal([response.isWhole, seen], [false, [true]]);
  });

  if (isFastify) continue;

  test(`${name}: a second answer straight after a view is reported, and the page still leaves`, async () => {
    const response = await serve({
      handler(response) {
        response.status(403).send(html`${after(5, 'denied')}`);
        response.status(200).send('secret').json({}).redirect('/account');
      },
      onFailure: () => assert.unreachable(),
    });
    assert.equal([response.status, response.text, response.headers.location], [403, 'denied', undefined]);
    assert.equal(codes(response.errors), Array(3).fill('ERR_HTTP_HEADERS_SENT'));
  });

  test(`${name}: with stream: true, a component that redirects after a wait does not go on`, async () => {
    const response = await serve({
      handler(response) {
        async function Guard() {
          response.redirect(await after(1, '/login'));
          return 'secret';
        }
        response.send(html`<${Guard} />`);
      },
    });
    assert.is(response.status, 500);
    assert.match(response.text, "set the option stream to 'shell'");
  });
}

test('Express closes the connection over an error after the answer, and the render stops', async () => {
  let signal;
  const app = express().set('env', 'test');
  app.use(htmlMiddleware(), (_, response) => {
    response.send(html`${(context) => deferred((signal = context.signal)).promise}`);
    throw new Error('secret');
  });
  const server = await listen(createServer(app));
  const response = call(server, false);
  assert.equal([await response.ended, response.text], [false, '']);
  await until(() => signal.aborted);
  server.close();
});

test('express-interceptor, whose write returns nothing, gets or passes on a streamed page', async () => {
  for (const isInterceptable of [true, false]) {
    const app = express().use(
      interceptor(() => ({ isInterceptable: () => isInterceptable, intercept: (body, send) => send(`${body}!`) })),
      htmlMiddleware(),
      (_, response) => response.send(html`é${after(2, 'b')}${after(9, 'c')}`),
    );
    const server = await listen(createServer(app));
    const response = call(server, false);
    assert.equal([await response.ended, response.text], [true, isInterceptable ? 'ébc!' : 'ébc']);
    server.close();
  }
});

for (const [name, { start, isHttp2 }] of Object.entries(SERVERS)) {
  const SHELL = 'Ten bytes.';
  const waiting = { page: () => html`${SHELL}${deferred().promise}`, events: () => serverEvents([deferred().promise]) };
  for (const [kind, page] of Object.entries(waiting)) {
    test(`${name}: a time limit that breaks off ${kind} is reported once, and a plain abort is not`, async () => {
      for (const reason of [new DOMException('Too slow.', 'TimeoutError'), undefined]) {
        const [errors, limit] = [[], new AbortController()];
        const server = await start(page, { dev: false, signal: limit.signal, onError: (error) => errors.push(error) });
        const response = call(server, isHttp2);
        await until(() => response.headers);
        limit.abort(reason);
        assert.equal([await response.ended, errors], [false, reason ? [reason] : []]);
        server.close();
      }
    });
  }

  if (isHttp2) continue;

  test(`${name}: pipelined responses stop when the client leaves`, async () => {
    const [signals, errors] = [[], []];
    const source = ({ signal }) => [deferred(signals.push(signal)).promise];
    const page = () => (signals.length % 2 ? serverEvents(source) : html`${source}`);
    const server = await start(page, { onError: (error) => errors.push(error) });
    const client = connect(server.address().port, '127.0.0.1').resume();
    client.write('GET / HTTP/1.1\r\nHost: localhost\r\n\r\n'.repeat(20));
    await until(() => signals.length === 20);
    await tick();
    client.destroy();
    await until(() => signals.every(({ aborted }) => aborted));
    server.close();
    assert.equal(errors, []);
    assert.not(warnings.includes('MaxListenersExceededWarning'));
  });

  test(`${name}: pipelined pages arrive whole and in turn`, async () => {
    let count = 0;
    const server = await start(() => html`[${++count}${after(20 - 5 * count, ']')}`);
    const client = connect(server.address().port, '127.0.0.1').setEncoding('utf8');
    let text = '';
    client.on('data', (chunk) => (text += chunk)).write('GET / HTTP/1.1\r\nHost: localhost\r\n\r\n'.repeat(3));
    await until(() => text.split(']').length === 4);
    client.destroy();
    server.close();
    assert.is(text.match(/\[\d|\]/g).join(''), '[1][2][3]');
  });
}

test('a pipelined view that is sent after the client has left is stopped', async () => {
  const signals = [];
  const page = html`${({ signal }) => deferred(signals.push(signal)).promise}`;
  const server = await listen(
    createServer((request, response) => request.socket.once('close', () => sendHtml(response, page))),
  );
  const client = connect(server.address().port, '127.0.0.1');
  client.end('GET / HTTP/1.1\r\nHost: localhost\r\n\r\n'.repeat(2));
  await once(client.resume(), 'close');
  await until(() => signals.length === 2 && signals.every(({ aborted }) => aborted));
  server.close();
});

const bodyOf = (response) => response._getData() + response._getBuffer();

for (const [kind, page] of Object.entries({
  ready: () => html`<p>é</p>`,
  waiting: () => html`${after(2, html`<p>é</p>`)}`,
  streaming: () => html`<p>${after(2, 'é')}</p>`,
})) {
  test(`node-mocks-http takes a page that is ${kind}`, async () => {
    const bare = mocks.createResponse();
    await sendHtml(bare, page());
    const { req: request, res: response } = mocks.createMocks();
    htmlMiddleware()(request, response, () => response.status(201).send(page()));
    await until(() => response._isEndCalled());
    assert.equal(
      [bare, response].map((each) => [each.statusCode, each.getHeader('content-type'), bodyOf(each), each.headersSent]),
      [200, 201].map((status) => [status, 'text/html; charset=utf-8', '<p>é</p>', true]),
    );
  });
}

test('node-mocks-http: a failure goes to next, or later to onError', async () => {
  const error = new Error('down');
  for (const shell of ['', 'a']) {
    const seen = [];
    const { req: request, res: response } = mocks.createMocks();
    htmlMiddleware({ onError: (late) => seen.push('onError', late) })(request, response, (early) => {
      if (early) seen.push('next', early);
      else response.send(html`${shell}${after(20).then(() => Promise.reject(error))}`);
    });
    await until(() => seen.length > 0);
    assert.equal(seen, [shell ? 'onError' : 'next', error]);
  }
});

test('sendHtml names what it wants in place of something that is no response', async () => {
  for (const wrong of [undefined, html`a`, { raw: {} }]) {
    assert.match((await rejection(sendHtml(wrong, html`a`))).message, 'reply.raw');
  }
});

test.run();
