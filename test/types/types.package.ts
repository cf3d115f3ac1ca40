import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';

const root = join(import.meta.dirname, '../..');

for (const project of ['test/types', 'docs/examples']) {
  test(`${project} compiles against the built declarations`, () => {
    const compiler = join(root, 'node_modules/typescript/bin/tsc');
    const { status, stdout } = spawnSync(process.execPath, [compiler, '-p', project], { cwd: root, encoding: 'utf8' });
    assert.is(stdout, '');
    assert.is(status, 0);
  });
}

test.run();
