// The set-ups in docs/servers.md that need packages or run times of their own. Each prints what it saw.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { install, pack, run, runtime, temporaryFolder } from '../package/tools.ts';

const PACKAGES = [
  'elysia@1',
  'h3@2',
  'h3-1@npm:h3@1',
  'express@5',
  'fastify@5',
  '@sentry/node@11',
  '@opentelemetry/api@1',
  '@opentelemetry/sdk-trace-node@2',
  '@opentelemetry/instrumentation-http',
];
const folder = temporaryFolder();
install(folder, pack(folder), ...PACKAGES);
cpSync(join(import.meta.dirname, 'setups'), join(folder, 'setups'), { recursive: true });
run(folder, 'npm', 'pkg', 'set', 'type=module');

const onNode = (name) => JSON.parse(run(folder, process.execPath, `setups/${name}.js`));
const onBun = (name) => JSON.parse(run(folder, runtime('bun'), '--no-install', `setups/${name}.js`));

function assertServes({ '/data': data, ...pages }, head, more?) {
  assert.match(data, /application\/json.*\{"a":1\}$/);
  const expected = { '/whole': `${head} <p>é</p>`, '/streaming': `${head} <p>éb</p>` };
  assert.equal(pages, { ...expected, '/early': '500', '/late': 'broken off', ...more });
}

const TYPE = 'text/html;charset=utf-8';
const WITH_COOKIE = `404 ${TYPE} seen=1`;

test('Bun.serve', () => assertServes(onBun('bun'), `200 ${TYPE}`));
test('Elysia', () => assertServes(onBun('elysia'), WITH_COOKIE, { '/status': `410 ${TYPE} <p>é</p>` }));
test('h3 2', () => assertServes(onNode('h3'), WITH_COOKIE));
test('h3 1', () => assertServes(onNode('h3-1'), WITH_COOKIE));

for (const name of ['sentry', 'opentelemetry']) {
  test(`${name} gets each error of a render once, with its request, from Express and from Fastify`, () => {
    const errors = ['/at-once: at once', '/early: early', '/late: late'];
    assert.equal(onNode(name), [...errors, ...errors]);
  });
}

test.run();
