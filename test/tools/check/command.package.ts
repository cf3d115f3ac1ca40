import { mkdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { cannotRun, check, IMPORT, PAGER, project, runNode } from './support.ts';

test('a clean project exits with 0, from a folder inside it too', async () => {
  const cwd = project({ 'src/pager.ts': PAGER });
  for (const result of [await check(join(cwd, 'src')), await check(join(cwd, '..'), '-p', cwd)]) {
    assert.equal([result.code, result.stdout], [0, 'No findings in 1 template in 1 file.\n']);
  }
});

test('a finding shows its place, its cause and an excerpt', async () => {
  const { code, stdout } = await check(project({ 'a.ts': `${IMPORT}\thtml\`😀<p clas="a"></p>\`;` }));
  const lines = [
    'a.ts:2:12: error: <p> has no attribute clas. Did you mean class? [unknown-attribute]',
    '  2 |  html`😀<p clas="a"></p>`;',
    '    |            ^^^^',
    '',
    '1 finding in 1 template in 1 file.\n',
  ];
  assert.equal([code, stdout], [1, lines.join('\n')]);
});

test('a hint is always printed, and fails only with --strict', async () => {
  const cwd = project({ 'a.ts': `${IMPORT}html\`\${[1].length && 'a'}\`;` });
  const [plain, strict] = [await check(cwd), await check(cwd, '--strict')];
  assert.equal([plain.code, strict.code, plain.places], [0, 1, ['a.ts:2:8 ?printed-zero']]);
  assert.match(plain.stdout, /\n1 hint in 1 template in 1 file\.\n$/);
  assert.is(strict.stdout, plain.stdout);
});

test('a bad project or option gets a message', async () => {
  const cwd = project({ 'a.ts': PAGER, 'lost.json': { references: [{ path: 'gone' }], files: [] } });
  mkdirSync(join(cwd, 'empty'));
  await cannotRun(cwd, 'does not exist', '-p', 'nowhere');
  await cannotRun(cwd, 'holds no tsconfig.json', '-p', 'empty');
  await cannotRun(cwd, /gone does not exist/, '-p', 'lost.json');
  await cannotRun(cwd, 'There is no option --fix', '--fix');
  await cannotRun(cwd, 'Did you mean --project?', '--projcet');
  await cannotRun(cwd, /a\.ts.* -p\./, 'a.ts');
  assert.match((await check(cwd, '--help')).stdout, 'Usage: tagloom check');
  rmSync(join(cwd, 'node_modules/tagloom/dist/cjs/tools/check'), { recursive: true });
  await cannotRun(cwd, 'has no types for the check');
});

test('a TypeScript that is missing gets a message', async () => {
  await cannotRun(project({ 'a.ts': PAGER }, null), 'TypeScript is not installed');
});

test("import 'tagloom' loads neither the checker, its data nor TypeScript", async () => {
  const cwd = project({}, null);
  for (const name of ['cjs/tools', 'cli', 'chunks']) {
    rmSync(join(cwd, 'node_modules/tagloom/dist', name), { recursive: true });
  }
  const { stdout } = await runNode(cwd, ['--input-type=module', '-e', `${IMPORT}console.log(String(html\`<p />\`))`]);
  assert.is(stdout, '<p></p>\n');
  const core = readFileSync(join(cwd, 'node_modules/tagloom/dist/core.js'), 'utf8');
  assert.equal(core.match(/\b(?:voidElements|valuesByElement|svgAttributes) =/g), ['voidElements =']);
});

test.run();
