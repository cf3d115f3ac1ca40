import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { findsAll, fixture, windows } from './fixture.ts';
import { root, runNode } from './support.ts';

// The oldest that is supported, and the newest of each API.
for (const version of ['5.0.4', '5.9.3', '6', '7.1.2']) {
  test(`TypeScript ${version} finds each mistake at its place, after a BOM, CRLF and emoji`, () =>
    findsAll(fixture(version, windows)));
}

test('the same holds with line feeds', () => findsAll(fixture('7.1.2', (text) => text)));

test('tsc alone accepts every one of these mistakes, and the attribute types cost it little', async () => {
  const { cwd } = fixture('6', windows);
  const { code, stdout } = await runNode(cwd, [join(root, 'node_modules/typescript/bin/tsc'), '--diagnostics']);
  assert.is(code, 0, stdout);
  // Expanding the attributes of every element for a generic comparison makes over 300,000.
  assert.ok(Number(/^Types: +(\d+)/m.exec(stdout)[1]) < 50_000, stdout);
});

test.run();
