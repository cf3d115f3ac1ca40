// Has the linter judge an import from every layer of lib/ to every other, in a copy of its settings.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, posix } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';

const root = join(import.meta.dirname, '..');

/** A file of each layer, from the bottom up. A file may import from its own layer and from those below. */
const LAYERS = [
  'data/a',
  'errors/a',
  'values/a',
  'escape/a',
  'template/a',
  'render/output/a',
  'render/order/a',
  'render/walk/a',
  'render/a',
  'render/events/a',
  'compile/a',
  'tags/a',
  'components/a',
  'components/boundaries/a',
  'components/collectors/a',
  'components/fields/a',
  'components/component',
  'builder/a',
  'cache/a',
  'jsx/a',
  'pretty/a',
  'adapters/a',
  'dev/a',
  'tools/generate/a',
  'tools/check/a',
  'tools/convert/a',
  'tools/loop/a',
  'tools/cli/a',
  'tools/vscode/a',
  'index',
];

function importOf(from, to) {
  const path = posix.relative(posix.dirname(from), to);
  return `import type {} from '${path.startsWith('.') ? '' : './'}${path}.js';`;
}

test('the linter refuses each import from a higher layer, and no other', () => {
  const folder = mkdtempSync(join(tmpdir(), 'tagloom-layers-'));
  for (const name of ['biome.json', 'biome.layers.json', '.gitignore', '.ci/assigned-functions.grit'])
    cpSync(join(root, name), join(folder, name));
  for (const from of LAYERS) {
    mkdirSync(join(folder, 'lib', posix.dirname(from)), { recursive: true });
    writeFileSync(join(folder, `lib/${from}.ts`), LAYERS.map((to) => importOf(from, to)).join('\n'));
  }
  const biome = join(root, 'node_modules/@biomejs/biome/bin/biome');
  const parameters = [biome, 'lint', '--reporter=github', '--max-diagnostics=none', 'lib'];
  const { stdout, stderr } = spawnSync(process.execPath, parameters, { cwd: folder, encoding: 'utf8' });
  rmSync(folder, { recursive: true });

  const refusals = stdout.matchAll(
    /^::error title=lint\/style\/noRestrictedImports,file=.*?lib.(.*?)\.ts,line=(\d+)/gm,
  );
  const refused = Array.from(refusals, ([, from, line]) => `${from.replaceAll('\\', '/')} > ${LAYERS[line - 1]}`);
  const upwards = LAYERS.flatMap((from, index) => LAYERS.slice(index + 1).map((to) => `${from} > ${to}`));
  assert.equal(refused.sort(), upwards.sort(), stderr);
});

test('every folder has its place among the layers', () => {
  const folders = ['', 'render', 'components', 'tools'].flatMap((parent) =>
    readdirSync(join(root, 'lib', parent), { withFileTypes: true })
      .filter((entry) => entry.isDirectory())
      .map(({ name }) => posix.join(parent, name)),
  );
  assert.equal(
    folders.filter((name) => !LAYERS.some((layer) => layer.startsWith(`${name}/`))),
    [],
  );
});

test.run();
