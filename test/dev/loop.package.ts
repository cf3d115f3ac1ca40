import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, symlinkSync } from 'node:fs';
import { get } from 'node:http';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { WebSocket } from 'ws';
import { rejection, textReader } from '../support/index.ts';
import { COMMAND, eventually, withLoop } from './support.ts';

const AS_PAGE = { accept: 'text/html', 'sec-fetch-dest': 'document' };
const navigate = (loop, path, headers?) => fetch(loop.url + path, { headers: { ...AS_PAGE, ...headers } });
const textAt = async (...given) => (await navigate(...given)).text();

/** Connects as the script in this markup would. `heard` waits for a message. */
async function connect(loop, markup) {
  const [, visit, run] = /data-visit="(.*?)" data-run="(.*?)"/.exec(markup);
  const socket = new WebSocket(`${loop.url}/__tagloom/socket?visit=${visit}&run=${run}`, { origin: loop.url });
  const messages = [];
  socket.on('message', (data) => messages.push(JSON.parse(data)));
  await once(socket, 'open');
  async function heard(type) {
    await eventually(
      () => messages.some((one) => one.type === type),
      () => JSON.stringify(messages),
    );
    return messages.splice(
      messages.findIndex((one) => one.type === type),
      1,
    )[0];
  }
  return { socket, messages, heard };
}

const failureAt = async (loop, path) => (await (await connect(loop, await textAt(loop, path))).heard('failure')).note;
const shownLine = ({ source, place }) => source.lines[place.line - source.first];

async function readUntil(reader, wanted) {
  let text = '';
  while (!text.includes(wanted)) text += (await reader.next()) ?? assert.unreachable(`no ${wanted} in ${text}`);
  return text;
}

const OLD_EXPRESS = `import express from 'express4';
import { htmlMiddleware } from 'tagloom/express';
import { PAGES } from './pages.js';
const app = express().use(htmlMiddleware());
for (const [path, view] of Object.entries(PAGES)) app.get(path, (_, response) => response.send(view()));
app.listen(0, '127.0.0.1');`;

for (const file of ['express.js', 'express4.js', 'fastify.js', 'hono.js', 'node.ts']) {
  test(`${file}: pages, streams, findings and errors`, () =>
    withLoop(
      file,
      async (loop) => {
        assert.match(
          await textAt(loop, '/'),
          /^<!doctype html><html[^>]*><head[^>]*><script src=.*<h1 data-tagloom="\d+">Hello/,
        );
        for (const path of ['/row', '/feed', '/mail']) assert.not.match(await textAt(loop, path), 'tagloom');
        assert.not.match(await textAt(loop, '/', { 'hx-request': 'true' }), 'tagloom');

        for (const path of ['/stream', '/events']) {
          const reader = textReader((await navigate(loop, path)).body);
          assert.is((await readUntil(reader, 'first')).includes('tagloom'), path === '/stream');
          await textAt(loop, '/release');
          assert.is((await reader.rest()).includes('second'), path === '/stream');
        }

        const faults = await connect(loop, await textAt(loop, '/faults'));
        const { slowest, origins } = await faults.heard('report');
        assert.ok(slowest.find(({ name }) => name === 'Slow').milliseconds >= 40);
        const authorOf = (text) => origins.find(({ place }) => place.line === loop.lineOf(text)).component;
        assert.equal(['<html lang', 'id="outer"', 'const Dialog', 'const Slow'].map(authorOf), [
          'Layout',
          undefined,
          'Dialog',
          'Slow',
        ]);
        assert.equal(
          faults.messages.map(({ note }) => [note.title, note.place.line]),
          [
            ['replaced-value', loop.lineOf('javascript:')],
            ['invalid-nesting', loop.lineOf('method="dialog"')],
            ['invalid-nesting', loop.lineOf('const Slow')],
          ],
        );
        await loop.says(/invalid-nesting {2}pages\.js:\d+:\d+ {2}GET \/faults.*slowest: .*<Slow>/s);

        assert.is((await navigate(loop, '/early')).status, 500);
        const early = await failureAt(loop, '/early');
        assert.equal([early.title, early.components], ['invalid-value', ['Layout', 'Price']]);
        assert.match(shownLine(early), 'Price: ${price}');
        assert.match(early.remedy, /^Pass one of its fields/);
        assert.match(shownLine(await failureAt(loop, '/handler')), "'/handler'");

        const reader = textReader((await navigate(loop, '/late')).body);
        const late = await connect(loop, await readUntil(reader, 'first'));
        await textAt(loop, '/release');
        assert.match(shownLine((await late.heard('failure')).note), 'came late');
        await reader.cancel().catch(() => {});
      },
      { 'express4.js': OLD_EXPRESS },
    ));
}

test('cookies, redirects, compression and sockets pass through', () =>
  withLoop('express.js', async (loop) => {
    const body = new URLSearchParams({ name: 'Ada' });
    const login = await fetch(`${loop.url}/login`, { method: 'POST', body, headers: AS_PAGE, redirect: 'manual' });
    assert.equal([login.status, login.headers.get('location')], [303, `${loop.url}/`]);
    assert.equal(login.headers.getSetCookie(), ['name=Ada; Path=/', 'theme=dark; Path=/']);
    for (const encoding of ['gzip', 'deflate', 'br', 'identity']) {
      const page = await navigate(loop, '/', { 'accept-encoding': encoding });
      assert.is(page.headers.get('content-encoding') ?? 'identity', encoding);
      assert.match(await page.text(), /client\.js.*<\/html>$/);
    }
    const socket = new WebSocket(`${loop.url}/chat`);
    await once(socket, 'open');
    socket.send('a');
    assert.is(String((await once(socket, 'message'))[0]), 'echo a');
  }));

test('a policy gains the script and its socket, and nothing else', () =>
  withLoop('express.js', async (loop) => {
    const own = `${loop.url.slice('http://'.length)}/__tagloom`;
    for (const [policy, widened] of [
      [
        "default-src 'none'",
        `default-src 'none'; script-src-elem http://${own}/client.js; connect-src ws://${own}/socket`,
      ],
      ["script-src 'unsafe-inline'", `script-src 'unsafe-inline' http://${own}/client.js`],
      ["script-src 'strict-dynamic', img-src *", "script-src 'strict-dynamic' 'nonce-N', img-src *"],
    ]) {
      const { headers } = await navigate(loop, `/policy?is=${encodeURIComponent(policy)}`);
      assert.is(headers.get('content-security-policy').replace(/nonce-[\w-]+/, 'nonce-N'), widened);
    }
  }));

test('it answers only a local host and its own origin, and opens only code of the project', () =>
  withLoop('node.ts', async (loop) => {
    const statusWith = async (path, headers) =>
      (await once(get(loop.url + path, { headers }), 'response'))[0].resume().statusCode;
    assert.is(await statusWith('/', { host: 'localhost.example.test' }), 403);
    assert.is(await statusWith('/__tagloom/client.js', { 'sec-fetch-site': 'same-site' }), 403);
    assert.is(await statusWith('/__tagloom/client.js', {}), 200);
    for (const origin of ['http://localhost:1', undefined]) {
      assert.match(
        (await rejection(once(new WebSocket(`${loop.url}/__tagloom/socket`, { origin }), 'open'))).message,
        '403',
      );
    }
    const page = await connect(loop, await textAt(loop, '/'));
    loop.write('../outside.js', '');
    symlinkSync(join(loop.folder, '../outside.js'), join(loop.folder, 'link.js'));
    const open = (file, line = 1) => page.socket.send(JSON.stringify({ open: { file, line, column: 1 } }));
    for (const asked of [['../outside.js'], ['link.js'], ['package.json'], ['pages.js', '1 --wait'], [7]]) {
      open(...asked);
      assert.match((await page.heard('note')).note.cause, 'not opened');
    }
    open('pages.js', 3);
    await eventually(() => loop.opened().length > 0);
    assert.equal(
      loop.opened().map((line) => line.includes(join(loop.folder, 'pages.js'))),
      [true],
    );
  }));

test("an editor's URL goes back to the page", () =>
  withLoop('node.ts --editor=stub://file{file}:{line}:{column}', async (loop) => {
    const page = await connect(loop, await textAt(loop, '/'));
    page.socket.send(JSON.stringify({ open: { file: 'pages.js', line: 3, column: 2 } }));
    assert.is((await page.heard('open')).url, `stub://file${encodeURI(loop.folder)}/pages.js:3:2`);
  }));

test('a request waits for the restart, and the loop outlives a syntax error and a crash', () =>
  withLoop('express.js', async (loop) => {
    const page = await connect(loop, await textAt(loop, '/'));
    loop.edit('pages.js', 'Hello', 'Welcome');
    await page.heard('restarting');
    assert.match(await textAt(loop, '/'), 'Welcome');
    await page.heard('reload');

    loop.edit('pages.js', 'const Price =', 'const Price = =');
    const { note } = await page.heard('failure');
    assert.equal([note.title, note.place.file, note.place.column], ['SyntaxError', 'pages.js', 15]);
    assert.match(shownLine(note), 'Price = =');
    assert.equal(await failureAt(loop, '/'), note);
    assert.is((await fetch(loop.url)).status, 503);
    loop.edit('pages.js', '= =', '=');
    await page.heard('reload');

    assert.match(shownLine(await failureAt(loop, '/crash')), '.crashed');
    loop.write('pages.js', loop.read('pages.js'));
    await page.heard('reload');
    assert.match(await textAt(loop, '/'), 'Welcome');
  }));

test('a server that is broken from the start shows why', () =>
  withLoop(
    'broken.ts',
    async (loop) => {
      assert.equal((await failureAt(loop, '/')).place, { file: 'broken.ts', line: 2, column: 19 });
      loop.write('broken.ts', 'console.error("no database"); process.exit(3);');
      await loop.says(/no database/);
      assert.match((await failureAt(loop, '/')).cause, /exited with code 3.*no database/s);
    },
    { 'broken.ts': '\nconst a: number = ;' },
  ));

const WRITER = `const { writeFileSync } = require('node:fs');
const { html } = require('tagloom');
const { sendHtml } = require('tagloom/node');
const words = [require('./words.json'), process.env.WORD, ...process.argv.slice(2)].join(' ');
require('node:http').createServer((_, response) => {
  for (const name of ['data.json', 'access.log', 'made.js']) writeFileSync(name, String(Math.random()));
  sendHtml(response, html\`<!doctype html><p>\${words}</p>\`);
}).listen(0, '127.0.0.1');`;

test('it restarts for what the server reads, and not for what it writes', () =>
  withLoop(
    'writer.cjs --ignore made.js --watch notes.txt --node=--env-file=.env -- --own',
    async (loop) => {
      const markup = await textAt(loop, '/');
      assert.match(markup, /data-tagloom="0">a b --own/);
      const page = await connect(loop, markup);
      mkdirSync(join(loop.folder, 'new'));
      const changes = [
        ['words.json', '"c"'],
        ['.env', 'WORD=d'],
        ['notes.txt', 'e'],
        ['new/view.js', ''],
      ];
      for (const [name, text] of changes) {
        loop.write(name, text);
        await page.heard('reload');
      }
      assert.match(await textAt(loop, '/'), 'c d --own');
      assert.equal(
        loop.output.match(/\S+(?= changed)/g),
        changes.map(([name]) => name),
      );
    },
    { 'writer.cjs': WRITER, 'words.json': '"a"', '.env': 'WORD=b', 'notes.txt': '' },
  ));

const IN_JSX = `import { createServer } from 'node:http';
import { sendHtml } from 'tagloom/node';
const Picture = () => <img src="/a.png" />;
createServer((_, response) => sendHtml(response, <html><body><Picture /></body></html>)).listen(0, '127.0.0.1');`;

for (const line of ['server.tsx', 'server.tsx --node=--import=tsx']) {
  test(`${line}: JSX in a CommonJS project leads to its lines`, () =>
    withLoop(
      line,
      async (loop) => {
        const { note } = await (await connect(loop, await textAt(loop, '/'))).heard('note');
        assert.equal([note.title, note.place.file, note.place.line], ['no-accessible-name', 'server.tsx', 3]);
      },
      {
        'server.tsx': IN_JSX,
        'package.json': '{}',
        'tsconfig.json': '{ "compilerOptions": { "jsx": "react-jsx", "jsxImportSource": "tagloom" } }',
      },
    ));
}

test('a wrong call says what to do', () => {
  for (const [line, message] of [
    ['', 'Name the file'],
    ['missing.js', 'There is no missing.js'],
    ['package.json --port 80a', 'which is no port'],
  ]) {
    const { status, stderr } = spawnSync(process.execPath, [COMMAND, 'dev', ...(line.match(/\S+/g) ?? [])], {
      encoding: 'utf8',
    });
    assert.is(status, 2);
    assert.match(stderr, message);
  }
});

test.run();
