// Two processes share a cache through a real Redis, which this starts on loopback.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { install, ROOT, runtime, temporaryFolder } from '../package/tools.ts';
import { until } from '../support/index.ts';

async function startRedis() {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const port = String(probe.address().port);
  await once(probe.close(), 'close');
  const redis = spawn('redis-server', ['--bind', '127.0.0.1', '--port', port, '--save', ''], {
    cwd: temporaryFolder(),
  });
  await once(redis, 'spawn').catch(() => assert.unreachable('Install redis-server.'));
  let output = '';
  redis.stdout.on('data', (data) => (output += data));
  await until(() => /ready to accept/i.test(output));
  return { redis, port };
}

function startSite(node, folder, port) {
  const site = spawn(node, [join(import.meta.dirname, 'page.js'), folder, port], {
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const lines = createInterface({ input: site.stdout })[Symbol.asyncIterator]();
  async function ask(request) {
    site.stdin.write(`${JSON.stringify(request)}\n`);
    return JSON.parse((await lines.next()).value);
  }
  return { site, ask };
}

const pageOf = (name, nonce) =>
  `<title>t</title><style nonce="${nonce}">b{top:0}</style><b></b><b></b><p id="tl-2-0-0">${name}</p>`;

const SETUPS = {
  5: () => [process.execPath, ROOT],
  6: () => [runtime('node@24'), install(temporaryFolder(), 'keyv@6', '@keyv/redis@6')],
};

for (const [version, setUp] of Object.entries(SETUPS)) {
  test(`Keyv ${version}`, async () => {
    const [node, folder] = setUp();
    const { redis, port } = await startRedis();
    const [one, two] = [startSite(node, folder, port), startSite(node, folder, port)];
    const stored = (count) =>
      until(
        () =>
          String(execFileSync('redis-cli', ['-p', port, 'keys', '*fragment*'])).match(/fragment/g)?.length === count,
      );
    async function check({ ask }, request, runs, errors = []) {
      assert.equal(await ask(request), { page: pageOf(request.name, request.nonce), runs, errors });
    }
    try {
      await check(one, { name: 'ann', nonce: 'a' }, 1);
      await stored(1);
      await check(two, { name: 'ann', nonce: 'b' }, 0);
      await check(two, { name: 'bob', nonce: 'c' }, 1);
      await stored(2);
      await check(one, { name: 'bob', nonce: 'd' }, 1);
      await check(one, { name: 'ann', nonce: 'e', forget: true }, 2);
      await check(two, { name: 'bob', nonce: 'f' }, 2);
      await stored(4);
      redis.kill('SIGSTOP');
      await check(one, { name: 'ann', nonce: 'g' }, 3, ['cache-failed']);
      redis.kill('SIGKILL');
      await check(two, { name: 'ann', nonce: 'h' }, 3, ['cache-failed']);
    } finally {
      for (const child of [redis, one.site, two.site]) child.kill('SIGKILL');
    }
  });
}

test.run();
