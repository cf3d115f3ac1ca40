// How each generation of TypeScript finds and reads a project.
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { cannotRun, check, IMPORT, OPTIONS, PAGER, project, write } from './support.ts';

// Version 7 starts fastest, so it serves wherever the compiler makes no difference.
const FAST = '7.1.2';
const page = (from) => `${IMPORT}import { Pager } from '${from}';\nexport default html\`<\${Pager} page="1" />\`;\n`;

for (const version of ['5.0.4', '6', FAST]) {
  test(`TypeScript ${version}: references that are not built, path aliases and linked packages`, async () => {
    const compilerOptions = { ...OPTIONS, noEmit: false, composite: true, outDir: 'out', rootDir: '.' };
    const cwd = project(
      {
        'tsconfig.json': { files: [], references: [{ path: 'app' }] },
        'parts/package.json': { name: 'parts', type: 'module', exports: './out/pager.js' },
        'parts/tsconfig.json': { compilerOptions },
        'parts/pager.ts': `${PAGER}html\`<dvi />\`;`,
        'app/tsconfig.json': {
          compilerOptions: { ...compilerOptions, paths: { '~/*': ['../parts/*'] } },
          references: [{ path: '../parts/tsconfig.json' }],
        },
        'app/alias.ts': page('~/pager.js'),
        'app/linked.ts': page('parts'),
      },
      version,
    );
    symlinkSync(join(cwd, 'parts'), join(cwd, 'node_modules/parts'), 'junction');
    assert.equal((await check(cwd)).places, [
      'app/alias.ts:3:31 invalid-prop',
      'app/linked.ts:3:31 invalid-prop',
      'parts/pager.ts:3:7 unknown-element',
    ]);
  });

  test(`TypeScript ${version}: CommonJS, UTF-16, files that are only imported, and no strict mode`, async () => {
    const cwd = project(
      {
        'tsconfig.json': {
          compilerOptions: { ...OPTIONS, strict: false, allowJs: true, checkJs: true },
          files: ['a.cjs', 'b.mts'],
        },
        'a.cjs': "const { html } = require('tagloom');\nmodule.exports = html`${[1]} ${null} ${{ a: 1 }}`;",
        'b.mts': Buffer.from(`\ufeff${page('./pager.js')}`, 'utf16le'),
        'pager.ts': `${PAGER}html\`<dvi />\${undefined}<\${Pager} />\`;`,
      },
      version,
    );
    assert.equal((await check(cwd)).places, [
      'a.cjs:2:38 invalid-value',
      'b.mts:3:31 invalid-prop',
      'pager.ts:3:7 unknown-element',
      'pager.ts:3:25 missing-prop',
    ]);
  });
}

for (const version of ['6', FAST]) {
  test(`TypeScript ${version}: a broken tsconfig gets a message`, async () => {
    const cwd = project(
      { 'a.ts': PAGER, 'cut.json': '{ "compilerOptions": {', 'odd.json': { extends: './none' } },
      version,
    );
    await cannotRun(cwd, /cannot use .*cut\.json/, '-p', 'cut.json');
    await cannotRun(cwd, /cannot use .*odd\.json/, '-p', 'odd.json');
  });
}

test('without strict mode, a component may have no props or any', async () => {
  const cwd = project(
    {
      'tsconfig.json': { compilerOptions: { ...OPTIONS, strict: false, checkJs: true } },
      'a.js': `import { html, js } from 'tagloom';
async function Rule() {}
const Open = (props = {}) => '';
html\`<\${Rule} /> <\${Open} wide />
<\${Rule} wide />\`;
js\`\${Math.random() > 0.5 && js\`a();\`} b()\`;`,
    },
    FAST,
  );
  assert.equal((await check(cwd)).places, ['a.js:5:10 unknown-prop', 'a.js:6:4 ?false-statement']);
});

test('checking nothing is a failure', async () => {
  await cannotRun(project({}, FAST), 'holds no source file');
  await cannotRun(project({ 'a.ts': 'export {};' }, FAST), '1 file, but no tagloom template');
});

test('files whose types TypeScript skips are named, and their markup is still checked', async () => {
  const cwd = project(
    {
      'tsconfig.json': { compilerOptions: { ...OPTIONS, allowJs: true } },
      'a.js': `${IMPORT}html\`a\``,
    },
    FAST,
  );
  await cannotRun(cwd, /Turn on checkJs.*\n {2}a\.js\n$/);
  write(cwd, { 'b.ts': `// @ts-nocheck\n${IMPORT}html\`<dvi />\`` });
  const { places, stderr } = await check(cwd);
  assert.equal(places, ['b.ts:3:7 unknown-element']);
  assert.match(stderr, /a\.js\n {2}b\.ts\n$/);
});

test('a file that does not parse and an import that does not resolve are findings', async () => {
  const files = { 'a.ts': `${IMPORT}html\`<p>\${1 +}</p>\`;`, 'b.ts': "import { html } from 'taglom';\nhtml`a`;" };
  assert.equal((await check(project(files, FAST))).places, ['a.ts:2:14 not-checked', 'b.ts:2:1 not-checked']);
});

test('a TypeScript that is too old or has no usable API gets a message', async () => {
  await cannotRun(project({ 'a.ts': PAGER }, '7.0.2'), /7\.0\.2 lacks .* 5, 6 and 7\.1/);
  await cannotRun(project({ 'a.ts': PAGER }, '4.9.5'), /4\.9\.5 is too old.* 5, 6 and 7\.1.*typescript@latest/);
});

test.run();
