// The set-ups of docs/testing.md, each run by its own test runner against the packed package.
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { ENTRIES, install, pack, ROOT, run, runtime, temporaryFolder, writeFiles } from './tools.ts';

const folder = temporaryFolder();
const tarball = pack(folder);
const EXAMPLES = join(ROOT, 'docs/examples/testing');
const namesByEntry = await Promise.all(ENTRIES.map(async (entry) => [entry, Object.keys(await import(entry))]));

// It follows one line of imports. The runners compile it, so its places come through their source maps.
const FOR_ANY_RUNNER = `
const page = () => html\`<ul>\${[1].map(
  (item) => item,
)}</ul>
  \${Promise.resolve({})}\`;

test('an error has the place of its hole', async () => {
  const { location } = await renderAsync(page()).catch((error) => error);
  expect(location).toEqual({ file: expect.stringMatching(/more.test.js$/), line: 5, column: 3 });
});

test('a snapshot of a view says what to write', () => {
  expect(() => expect(html\`<p />\`).toMatchSnapshot()).toThrow('expect(render(view)).toMatchSnapshot()');
});`;

const EVERY_ENTRY = `
test('every entry loads, with all its names', () => {
  for (const [entry, names] of ${JSON.stringify(namesByEntry)}) expect(Object.keys(require(entry)).sort()).toEqual(names);
});

test('the entries share one copy, which writes strings, bytes and streams', async () => {
  const { html, renderBytes, renderStream } = require('tagloom');
  const { tags } = require('tagloom/builder');
  const { jsx } = require('tagloom/jsx-runtime');
  const view = html\`<p title="&copy; \${1}">\${tags.b('é')}\${jsx('i', { children: '<' })}</p>\`;
  const page = String(view);
  expect(page).toMatch(/^<p title="(&copy;|©) 1"><b>é<.b><i>&lt;<.i><.p>$/);
  expect(Buffer.from(renderBytes(view)).toString()).toBe(page);
  expect(await require('node:stream/consumers').text(renderStream([Promise.resolve(''), view]))).toBe(page);
});`;

const SERVERS = `
const { html } = require('tagloom');
const page = () => html\`<p>\${Promise.resolve('<')}</p>\`;

test('Express sends a view', async () => {
  const app = require('express')().use(require('tagloom/express').htmlMiddleware());
  const server = app.get('/', (request, response) => response.send(page())).listen(0, '127.0.0.1');
  await require('node:events').once(server, 'listening');
  const text = await (await fetch('http://127.0.0.1:' + server.address().port)).text();
  await new Promise((resolve) => server.close(resolve).closeAllConnections());
  expect(text).toBe('<p>&lt;</p>');
}, 60_000);

test('Fastify sends a view', async () => {
  const app = require('fastify')({ forceCloseConnections: true }).register(require('tagloom/fastify').htmlPlugin).get('/', async () => page());
  const text = await (await fetch(await app.listen({ port: 0, host: '127.0.0.1' }))).text();
  await app.close();
  expect(text).toBe('<p>&lt;</p>');
}, 60_000);`;

function passes(project, count) {
  const { numPassedTests, numTotalTests } = JSON.parse(readFileSync(join(project, 'result.json'), 'utf8'));
  assert.equal([numPassedTests, numTotalTests], [count, count]);
}

const snapshotOf = (project, name) => readFileSync(join(project, `__snapshots__/${name}.test.js.snap`), 'utf8');

for (const version of [29, 30]) {
  test(`Jest ${version}, with no settings`, () => {
    const packages = [`jest@${version}`, `jest-environment-jsdom@${version}`, '@testing-library/dom@10'];
    const project = install(join(folder, `jest-${version}`), tarball, ...packages, 'express@5', 'fastify@5');
    cpSync(join(EXAMPLES, 'jest'), project, { recursive: true });
    writeFiles(project, {
      'more.test.js': `const { html, renderAsync } = require('tagloom');${FOR_ANY_RUNNER}`,
      'entries.test.js': EVERY_ENTRY,
      'entries-in-jsdom.test.js': `/** @jest-environment jsdom */${EVERY_ENTRY}`,
      'servers.test.js': SERVERS,
    });
    for (const node of [process.execPath, runtime('node@24')]) {
      run(project, node, 'node_modules/jest/bin/jest.js', '--ci=false', '--json', '--outputFile=result.json');
      passes(project, 10);
    }
    assert.match(snapshotOf(project, 'list'), '<ul>\n  <li>Ada</li>\n  <li>Grace</li>\n</ul>');
  });
}

function moduleProject(name, ...packages) {
  const project = install(join(folder, name), tarball, ...packages);
  cpSync(EXAMPLES, project, { recursive: true });
  writeFiles(project, { 'package.json': '{ "type": "module" }' });
  return project;
}

for (const version of [4, 5]) {
  test(`Vitest ${version}, with no settings`, () => {
    const project = moduleProject(`vitest-${version}`, `vitest@${version}`, 'jsdom@26', '@testing-library/dom@10');
    const imports = "import { html, renderAsync } from 'tagloom'; import { expect, test } from 'vitest';";
    writeFiles(project, { 'more.test.js': imports + FOR_ANY_RUNNER });
    const options = ['--update', '--exclude={jest/*,node.test.js}', '--reporter=json', '--outputFile=result.json'];
    run(project, runtime('node@24'), 'node_modules/vitest/vitest.mjs', 'run', ...options);
    passes(project, 5);
    assert.match(snapshotOf(project, 'vitest'), '<a href="/">Hello, Ada</a>');
  });
}

test('node:test', () => {
  const output = run(moduleProject('node'), process.execPath, '--test', '--test-reporter=tap', 'node.test.js');
  assert.match(output, '# pass 2\n# fail 0');
});

test.run();
