// The guide, the recipes and the examples pass both tsc and the checker, under the tsconfig that the guide gives.
import { cpSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { scratchFolder, writeModules } from '../support/manual/modules.ts';
import { blocksOf, ROOT, scriptsOf } from '../support/manual/pages.ts';
import { run } from './tools.ts';

const TSC = join(ROOT, 'node_modules/typescript/bin/tsc');
const folder = scratchFolder('strict');
const guide = scriptsOf('docs/guide.md').map((block) => ({ ...block, code: block.code.replace(' star=', ' stars=') }));

test.before(() => {
  for (const { file, language } of [guide, scriptsOf('docs/recipes.md')].flatMap((page) =>
    writeModules(folder, page),
  )) {
    // What was compiled from TypeScript has no types.
    if (language !== 'js') rmSync(file);
  }
  for (const name of ['todo', 'feed'])
    cpSync(join(ROOT, 'docs/examples', name), join(folder, name), { recursive: true });
  const { compilerOptions } = JSON.parse(blocksOf('docs/guide.md').find(({ language }) => language === 'json').code);
  assert.ok(compilerOptions.strict && compilerOptions.checkJs);
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
});
test.after(() => rmSync(folder, { recursive: true }));

test('tsc finds nothing', () => {
  run(folder, process.execPath, TSC);
  const files = run(folder, process.execPath, TSC, '--listFilesOnly');
  for (const name of ['add.js', 'shelf.ts', 'block.ts', 'todo/todos.ts']) assert.match(files, name);
});

test('tagloom check --strict finds nothing', () => {
  run(folder, process.execPath, join(ROOT, 'dist/cli/main.js'), 'check', '--strict');
});

test.run();
