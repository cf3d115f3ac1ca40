// What leaves tagloom is in memory of its own, and never changes.
import { createServer, OutgoingMessage } from 'node:http';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import express5 from 'express';
import express4 from 'express4';
import Fastify from 'fastify';
import OldestFastify from 'fastify5.0';
import { html, htmlResponse, renderBytes, renderStream } from 'tagloom';
import { htmlMiddleware } from 'tagloom/express';
import { htmlPlugin } from 'tagloom/fastify';
import { sendHtml } from 'tagloom/node';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { after, decode, streamed, until } from '../support/index.ts';
import { call, listen } from '../support/servers.ts';

const LETTERS = [...'abcdefgh'];
const textFor = (letter, size = 1000) => letter.repeat(size);
/** Every second page waits, since it gets its buffer by another way. */
function pageFor({ headers }) {
  const text = textFor(headers.letter, Number(headers.size ?? 1000));
  return html`${LETTERS.indexOf(headers.letter) % 2 ? Promise.resolve(text) : text}`;
}

const withExpress =
  (express) =>
  (setUp = (_app) => {}) => {
    const app = express();
    setUp(app);
    return listen(createServer(app.use(htmlMiddleware(), (request, response) => response.send(pageFor(request)))));
  };

const withFastify =
  (create) =>
  async (setUp = (_app) => {}, route = {}) => {
    const app = create();
    setUp(app);
    await app.register(async (scope) => {
      await scope.register(htmlPlugin);
      scope.get('/', route, pageFor);
    });
    await app.listen({ host: '127.0.0.1', port: 0 });
    return app.server;
  };

const STARTERS = {
  'node:http': () => listen(createServer((request, response) => sendHtml(response, pageFor(request)))),
  'Express 4': withExpress(express4),
  'Express 5': withExpress(express5),
  Fastify: withFastify(Fastify),
  'Fastify 5.0': withFastify(OldestFastify),
};

async function askInTurn(server) {
  for (const letter of LETTERS) {
    const response = call(server, false, { headers: { letter } });
    await response.ended;
    assert.is(response.text, textFor(letter));
  }
  server.close();
}

/** `start` gets a function to keep payloads with. None may change. */
const keepsItsOwn = (title, start) =>
  test(`${title} keeps payloads that never change`, async () => {
    const kept = [];
    await askInTurn(
      await start((payload) => payload instanceof Uint8Array && payload.length > 100 && kept.push(payload)),
    );
    assert.equal(
      kept.map(decode),
      LETTERS.map((letter) => textFor(letter)),
    );
  });

function spyOn(target, method, keep) {
  const original = target[method];
  target[method] = function (...parameters) {
    keep(parameters[0]);
    return original.apply(this, parameters);
  };
  return () => (target[method] = original);
}

for (const [name, start] of Object.entries(STARTERS)) {
  const writes = name.endsWith('5.0') ? 'write' : 'end';

  test(`${name} leaves a page alone until a slow client has it`, async () => {
    const server = await start();
    const held = [];
    server.prependListener('request', ({ socket, headers }) => {
      if (headers.letter !== 'a') return;
      // As if the network were full: the page stays in Node's queue.
      socket.cork();
      socket.uncork = () => {};
      held.push(socket);
    });
    const slow = call(server, false, { headers: { letter: 'a' } });
    await until(() => held[0]?.writableLength > 1000);
    for (const letter of 'cd') await call(server, false, { headers: { letter } }).ended;
    delete held[0].uncork;
    while (held[0].writableCorked) held[0].uncork();
    await slow.ended;
    server.close();
    assert.is(slow.text, textFor('a'));
  });

  test(`${name} sends pages of every size at once`, async () => {
    const server = await start();
    const sizes = [0, 1, 4096, 4097, 200_000, 4095, 131_072, 2 ** 20 + 1];
    const asked = sizes.map((size, index) => call(server, false, { headers: { letter: LETTERS[index], size } }));
    await Promise.all(asked.map(({ ended }) => ended));
    server.close();
    assert.ok(asked.every(({ text }, index) => text === textFor(LETTERS[index], sizes[index])));
  });

  keepsItsOwn(`${name}: a wrapper of ${writes}`, async (keep) =>
    (await start()).prependListener('request', (_, response) => spyOn(response, writes, keep)),
  );
  keepsItsOwn(`${name}: a wrapper of a private method of Node's`, async (keep) =>
    (await start()).prependListener('request', (_, response) => spyOn(response, '_send', keep)),
  );
  keepsItsOwn(`${name}: a wrapper of the socket's write`, async (keep) =>
    (await start()).on('connection', (socket) => spyOn(socket, 'write', keep)),
  );
  keepsItsOwn(`${name}: a patch of Node's prototype`, async (keep) =>
    (await start()).on('close', spyOn(OutgoingMessage.prototype, writes, keep)),
  );

  if (name.startsWith('Express')) {
    keepsItsOwn(`${name}: an ETag function`, (keep) => start((app) => app.set('etag', (body) => `"${keep(body)}"`)));
  } else if (name.startsWith('Fastify')) {
    const hook = (keep) => async (_request, _reply, payload) => void keep(payload);
    keepsItsOwn(`${name}: an onSend hook`, (keep) => start((app) => app.addHook('onSend', hook(keep))));
    keepsItsOwn(`${name}: a route's onSend hook`, (keep) => start(undefined, { onSend: hook(keep) }));
    keepsItsOwn(`${name}: a trailer`, (keep) =>
      start(undefined, {
        onRequest: async (_, reply) => void reply.trailer('x-count', async (_reply, payload) => String(keep(payload))),
      }),
    );
    keepsItsOwn(`${name}: another plugin's send`, (keep) =>
      start((app) =>
        app.decorateReply('send', function (payload) {
          keep(payload);
          let base = this;
          while (!Object.hasOwn(base, 'code')) base = Object.getPrototypeOf(base);
          return base.send.call(this, payload);
        }),
      ),
    );
  }
}

for (const [version, express] of Object.entries({ 4: express4, 5: express5 })) {
  test(`Express ${version}: a wrapper of send gets a string, wherever it stands and however it reads`, async () => {
    for (const ownerIn of [() => express.response, (app) => app.response]) {
      const kept = [];
      let restore;
      const server = await withExpress(express)((app) => {
        const owner = ownerIn(app);
        const original = owner.send;
        owner.send = function send(body) {
          kept.push(this.app.get('etag fn') && body);
          return original.call(this, body);
        };
        restore = () => (owner.send = original);
      });
      await askInTurn(server).finally(restore);
      assert.equal(
        kept,
        LETTERS.map((letter) => textFor(letter)),
      );
    }
  });
}

test('a small page that waits holds only its own bytes', async () => {
  setFlagsFromString('--expose-gc');
  const collect = runInNewContext('gc');
  const held = async () => {
    collect();
    await after(50);
    collect();
    return process.memoryUsage().arrayBuffers;
  };
  const [kept, before] = [[], await held()];
  for (let count = 0; count < 100; count++) {
    kept.push(renderStream(html`<p>a</p>${new Promise((resolve) => kept.push(resolve))}<p>b</p>`));
    await streamed(html`${Promise.resolve(1)}${textFor('x', 200_000)}`);
  }
  assert.ok((await held()) - before < 2e6);
  assert.is(kept.length, 200);
});

test('renderBytes and streams hand out buffers of their own', async () => {
  const page = html`${textFor('z')}`;
  const firstOf = async (stream) => (await stream.getReader().read()).value;
  const kept = [renderBytes(page), await firstOf(renderStream(page)), await firstOf(htmlResponse(page).body)];
  await askInTurn(await STARTERS['node:http']());
  for (const { buffer } of kept) assert.is(decode(buffer), textFor('z'));
});

test.run();
