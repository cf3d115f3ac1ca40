import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { jsx } from 'tagloom/jsx-runtime';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { refuses } from '../support/index.ts';
import { root, workspace } from '../tools/cli/workspace.ts';

const project = join(import.meta.dirname, 'project');
const PAGE =
  'replaced-value page.js\n' +
  '<style>p{order:1}</style><a href="about:invalid" class="a b" onclick="f(1)" data-a="false">&lt;0</a>' +
  '<label class="a" for="b" style="font-size:1em"><input disabled></label><p>2</p><p>3</p>dark<i><u><s><br></s></u></i>' +
  '1.02.0<ol><li><b>&lt;</b></li></ol><svg viewBox="0 0 1 1"><use xlink:href="#a"></use></svg><my-card size="1">a</my-card>\n';

function node(...parameters) {
  const { stdout, stderr } = spawnSync(process.execPath, parameters, { encoding: 'utf8' });
  return stdout + stderr;
}

for (const mode of ['react-jsx', 'react-jsxdev']) {
  test(`tsc checks and compiles it as ${mode}`, () => {
    const compilerOptions = {
      strict: true,
      target: 'es2023',
      module: 'nodenext',
      types: ['node'],
      skipLibCheck: true,
      jsx: mode,
      jsxImportSource: 'tagloom',
      rootDir: project,
      outDir: '.',
    };
    const { folder } = workspace({ 'tsconfig.json': JSON.stringify({ compilerOptions, include: [project] }) });
    assert.is(node(join(root, 'node_modules/typescript/bin/tsc'), '-p', folder), '');
    assert.is(node(join(folder, 'page.js')), PAGE);
  });

  test(`esbuild compiles it as ${mode}`, () => {
    const outfile = join(workspace().folder, 'page.js');
    const options = { jsx: 'automatic', jsxImportSource: 'tagloom', jsxDev: mode === 'react-jsxdev', format: 'esm' };
    buildSync({ ...options, entryPoints: [join(project, 'page.tsx')], outfile });
    assert.is(node(outfile), PAGE);
  });
}

test('what a template refuses, JSX refuses', () => {
  refuses(() => jsx(undefined, {}), 'invalid-value', 'Check the import');
  refuses(() => jsx('script', { children: 'f()' }), 'untrusted-code');
  refuses(() => jsx('a', { onClick: () => {} }), 'untrusted-code');
  refuses(() => jsx('br', { children: 'a' }), 'invalid-value');
});

test('dangerouslySetInnerHTML is refused with the remedy', () => {
  refuses(() => jsx('p', { dangerouslySetInnerHTML: { __html: '<b>' } }), 'invalid-name', 'raw(');
});

test.run();
