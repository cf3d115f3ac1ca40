// The test command must fail wherever uvu alone would exit 0 or hang.
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';

function runOn(body) {
  const scratch = join(import.meta.dirname, '../.scratch');
  mkdirSync(scratch, { recursive: true });
  const folder = mkdtempSync(join(scratch, 'runner-'));
  if (body !== undefined) writeFileSync(join(folder, 'a.test.ts'), `import { suite, test } from 'uvu';\n${body}`);
  const { status, stdout } = spawnSync(
    process.execPath,
    ['--import', 'tsx', join(import.meta.dirname, 'run.ts'), '--folder', folder],
    {
      encoding: 'utf8',
      env: { ...process.env, TEST_LINGER_SECONDS: '1' },
    },
  );
  rmSync(folder, { recursive: true });
  return `${status}: ${stdout.trimEnd().split('\n').at(-1)}`;
}

const PASSING = "test('a', () => {});";
const CASES = {
  'a passing file': [`${PASSING} test.run();`, '0: 1 passed, 0 failed'],
  'a failing test': [`${PASSING} test('b', () => { throw 1; }); test.run();`, '1: 1 passed, 1 failed'],
  'a before hook that throws': [`test.before(() => { throw 1; }); ${PASSING} test.run();`, '1: 0 passed, 1 failed'],
  'an after hook that throws': [`test.after(() => { throw 1; }); ${PASSING} test.run();`, '1: 1 passed, 1 failed'],
  'no file': [undefined, '1: 0 passed, 1 failed'],
  'no test': ['', '1: 0 passed, 1 failed'],
  'a suite without run()': [`${PASSING} test.run(); suite('b')('c', () => {});`, '1: 1 passed, 1 failed'],
  'a test that exits': ["test('a', () => process.exit(0)); test.run();", '1: 0 passed, 1 failed'],
  'a live timer': ["test('a', () => { setInterval(() => {}, 99); }); test.run();", '1: 1 passed, 1 failed'],
};
for (const [name, [body, result]] of Object.entries(CASES)) test(name, () => assert.is(runOn(body), result));

test.run();
