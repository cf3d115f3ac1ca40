// The recipes that read or write files.
import { mkdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { html, render } from 'tagloom';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { elements } from '../support/index.ts';
import { scratchFolder, writeModules } from '../support/manual/modules.ts';
import { scriptsOf } from '../support/manual/pages.ts';
import { install, run, temporaryFolder, writeFiles } from './tools.ts';

const folder = scratchFolder('recipes');
test.after(() => rmSync(folder, { recursive: true }));

const recipe = (heading) =>
  writeModules(
    folder,
    scriptsOf('docs/recipes.md').filter(({ section }) => section === heading),
  )[0];

test('many static pages are written', () => {
  const { cwd, file } = recipe('Many static pages');
  run(cwd, process.execPath, file);
  assert.equal(
    ['emma', 'romola'].map((slug) => readFileSync(join(cwd, 'site', slug, 'index.html'), 'utf8')),
    ['<!doctype html><title>Emma</title>', '<!doctype html><title>Romola</title>'],
  );
});

const source = (name, ...imports) =>
  `${imports.map((other) => `import './${other}.js';`).join('')}import './${name}.css';console.log('${name}');`;

/** `main` reaches the chunk `deep` both directly and through the chunk `shared`, and loads `lazy` only later. */
const SOURCES = {
  main: `${source('main', 'shared', 'deep')}import('./lazy.js');`,
  second: source('second', 'shared'),
  third: source('third', 'deep'),
  shared: source('shared', 'deep'),
  deep: source('deep'),
  lazy: source('lazy'),
};

const addresses = (markup, kind) =>
  elements(markup, true)
    .filter(({ attributes }) => (attributes.rel ?? attributes.type) === kind)
    .map(({ attributes }) => attributes.href ?? attributes.src);

for (const major of [7, 8]) {
  test(`the assets are those of the page that Vite ${major} writes itself`, async () => {
    const project = install(temporaryFolder(), `vite@${major}`);
    mkdirSync(join(project, 'src'));
    for (const [name, code] of Object.entries(SOURCES))
      writeFiles(project, { [`src/${name}.js`]: code, [`src/${name}.css`]: `.${name}{color:red}` });
    writeFiles(project, { 'index.html': '<script type="module" src="/src/main.js"></script>' });

    function build(entry, output) {
      const input = [entry, 'src/second.js', 'src/third.js'];
      const config = { build: { manifest: true, modulePreload: { polyfill: false }, rollupOptions: { input } } };
      writeFiles(project, { 'vite.config.mjs': `export default ${JSON.stringify(config)}` });
      run(project, 'npx', 'vite', 'build');
      return readFileSync(join(project, 'dist', output), 'utf8');
    }
    const own = build('index.html', 'index.html');
    const manifest = JSON.parse(build('src/main.js', '.vite/manifest.json'));
    const { Assets } = await import(recipe("Assets from Vite's manifest").file);
    const written = render(html`<${Assets} manifest=${manifest} entry="src/main.js" />`);

    const names = (markup, kind) => addresses(markup, kind).map((path) => path.split('-')[0].replace('index', 'main'));
    assert.equal(names(written, 'stylesheet'), ['/assets/deep', '/assets/shared', '/assets/main']);
    for (const kind of ['stylesheet', 'modulepreload', 'module']) {
      assert.equal(names(written, kind), names(own, kind));
      for (const path of addresses(written, kind)) assert.ok(readFileSync(join(project, 'dist', path)).length > 0);
    }
  });
}

test.run();
