import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { buildSync } from 'esbuild';
import { html } from 'tagloom';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { refuses } from './support/index.ts';

const root = join(import.meta.dirname, '..');

// Each of these is a promise to users. Adding one is a decision; removing one breaks their programs.
const EXPORTS = {
  '.':
    'Component ErrorBoundary Fields Fragment Head HtmlError Optional Region Scripts Styles Suspense View component ' +
    'createCollector createContext createElement createHtml css h html htmlResponse inDevMode join js mergeAttributes ' +
    'prop raw render renderAsync ' +
    'renderBytes renderStream serverEvents setDevMode trustedUrl url withDevMode xml',
  './node': 'sendHtml',
  './express': 'Locals htmlEngine htmlMiddleware',
  './fastify': 'htmlPlugin',
  './builder': 'createDocument element tags',
  './pretty': 'pretty',
  './dev': 'audit',
  './cache': 'createCache',
  './jsx-runtime': 'Fragment jsx jsxs',
  './jsx-dev-runtime': 'Fragment jsxDEV',
};

test('the entries and their exports are these', async () => {
  const { exports } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  assert.equal(Object.keys(exports), [...Object.keys(EXPORTS), './package.json']);
  for (const [entry, names] of Object.entries(EXPORTS)) {
    assert.is(
      Object.keys(await import(`tagloom${entry.slice(1)}`))
        .sort()
        .join(' '),
      names,
    );
  }
});

test('the root entry imports htm and entities alone', () => {
  const { metafile, outputFiles } = buildSync({
    entryPoints: [join(root, 'dist/index.js')],
    bundle: true,
    packages: 'external',
    format: 'esm',
    metafile: true,
    write: false,
  });
  const [{ imports }] = Object.values(metafile.outputs);
  assert.equal(imports.map(({ path }) => path).sort(), ['entities/decode', 'htm/mini']);
  // One place generates code, and it copes where that is forbidden.
  assert.equal(outputFiles[0].text.match(/\beval\(|\bFunction\(/g), ['Function(']);
});

test('a bundler drops what a program does not import', () => {
  const bundle = (names) => {
    const stdin = { contents: `export { ${names} } from 'tagloom';`, resolveDir: root };
    return buildSync({ stdin, bundle: true, format: 'esm', write: false }).outputFiles[0].text;
  };
  const [small, large] = [bundle('html, htmlResponse'), bundle('Component, Head, Suspense, css, serverEvents')];
  for (const name of ['Declaration', 'Collection', 'Patches', 'Sheet', 'keepAlive']) {
    assert.ok(large.includes(name) && !new RegExp(`\\b${name}\\b`).test(small), name);
  }
});

test("a second copy's values are refused, with the remedy", async () => {
  mkdirSync(join(root, '.scratch'), { recursive: true });
  const folder = mkdtempSync(join(root, '.scratch/copy-'));
  for (const name of ['index.js', 'core.js']) cpSync(join(root, 'dist', name), join(folder, name));
  const other = await import(pathToFileURL(join(folder, 'index.js')).href);
  rmSync(folder, { recursive: true });

  const view = other.html`<b>a</b>`;
  class Foreign extends other.Component {
    render() {}
  }
  const uses = [
    () => view,
    () => html`<p title=${view} />`,
    () => html`<p ...${view} />`,
    () => html`<script src=${other.trustedUrl('https://a.test')} />`,
    () => html`<script>${other.js`a`}</script>`,
    () => html`<script>f(${other.js`a`})</script>`,
    () => html`<style>${other.css`a{}`}</style>`,
    () => html`<${other.Suspense} />`,
  ];
  for (const use of uses) refuses(use, 'foreign-value', /another copy of tagloom.*npm dedupe/s);
  refuses(() => html`<${Foreign} />`, 'invalid-component', /another copy of tagloom/);
  assert.throws(() => JSON.stringify(view), /one copy of tagloom/);
});

test.run();
