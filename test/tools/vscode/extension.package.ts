// The packed extension and the packed package, in real VS Code. SCREENSHOT=docs/editors.png renews the manual's picture.
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { install, pack, ROOT, run, temporaryFolder } from '../../package/tools.ts';
import { BROWSERS } from '../../support/browsers.ts';
import { OPTIONS, write } from '../check/support.ts';
import { startEditor } from './code-server.ts';

const PAGER = `import { html } from 'tagloom';
export const Pager = (props: { page: number; size?: number }) => html\`\${props.page}\`;
`;
const BOOKS = `import { html } from 'tagloom';
import { Pager } from './pager.js';

export const Books = ({ titles }: { titles: string[] }) => html\`
  <ul class="books">
    \${titles.map((title) => html\`<li>\${title}</li>\`)}
  </ul>
  <\${Pager} page=\${1} szie=\${20} />

\`;
`;

const home = temporaryFolder();
const workspace = join(home, 'shop');
const site = join(workspace, 'packages/site');
const started = join(home, 'started');
let editor;
let browser;
let page;

/** A failure says what the window showed. */
async function eventually(condition) {
  for (const deadline = Date.now() + 180_000; !(await condition()); await setTimeout(200)) {
    if (Date.now() > deadline) assert.unreachable(`never true: ${condition}\n${await textOf('body')}`);
  }
}
const textOf = (selector) =>
  page.$$eval(selector, (nodes) => nodes.map((node) => node.innerText.replaceAll('\u00a0', ' ')).join('\n'));
const shows = (selector, text) => eventually(async () => (await textOf(selector)).includes(text));

async function press(...chords) {
  for (const keys of chords.map((chord) => chord.split('+'))) {
    for (const key of keys) await page.keyboard.down(key);
    for (const key of keys.reverse()) await page.keyboard.up(key);
  }
}

/** Chooses a file, a `>command` or a `:line:column`. */
async function choose(text, shown = text.replace(/^>/, '')) {
  await press('Control+p');
  await page.waitForSelector('.quick-input-widget input:focus');
  await page.keyboard.type(text);
  await shows('.quick-input-list .focused', shown);
  await press('Enter');
}
const open = (path) => choose(join(workspace, 'packages', path), basename(path));
const goTo = (line, column) => choose(`:${line}:${column}`, `${line}`);

/** Gives the colour of the first word in the editor that has a text. */
const colourOf = (text) =>
  page.$$eval(
    '.view-line span span',
    (spans, wanted) => spans.find((span) => span.textContent.trim() === wanted)?.className,
    text,
  );

/** On a busy machine, VS Code gives up on a line while it is still compiling its patterns, so it is asked again. */
const coloured = () =>
  eventually(async () => {
    await choose('>Developer: Force Retokenize');
    await setTimeout(2000);
    const [nested, ...colours] = await Promise.all(['li', 'ul', 'class', '"books"'].map(colourOf));
    return colours.every(Boolean) && new Set(colours).size === 3 && nested === colours[0];
  });

test.before(async () => {
  const extension = join(home, 'tagloom.vsix');
  run(ROOT, 'npm', 'run', 'pack:vscode', '--', extension);
  // A monorepo, in which only one package has tagloom.
  install(site, pack(home), 'typescript@6');
  write(site, {
    'package.json': { type: 'module' },
    'tsconfig.json': { compilerOptions: OPTIONS },
    'pager.ts': PAGER,
    'books.ts': BOOKS,
  });
  write(workspace, { 'packages/other/plain.js': 'const html = String.raw;\nhtml`<dvi>`;\n' });
  const command = join(site, 'node_modules/tagloom/dist/cli/main.js');
  const note = `process.getBuiltinModule('fs').appendFileSync(${JSON.stringify(started)}, 'x');`;
  writeFileSync(command, readFileSync(command, 'utf8').replace('\n', `\n${note}`));

  editor = await startEditor(home, extension);
  browser = await BROWSERS.Chromium();
  page = await browser.newPage();
  page.setDefaultTimeout(180_000);
  await page.setViewport({ width: 1180, height: 640, deviceScaleFactor: process.env.SCREENSHOT ? 2 : 1 });
  await page.goto(`${editor.address}?folder=${encodeURIComponent(workspace)}`);
  await shows('.explorer-folders-view', 'packages');
});

test.after(async () => {
  await browser?.close();
  editor?.stop();
});

test('the npm package holds nothing of the extension', () => {
  const names = readdirSync(join(site, 'node_modules'), { recursive: true, encoding: 'utf8' });
  assert.equal(
    names.filter((name) => name.includes('vscode') && !name.startsWith('typescript')),
    [],
  );
});

test('in a workspace that is not trusted, templates are coloured and nothing of the project is run', async () => {
  await open('site/books.ts');
  await coloured();
  await choose('>tagloom: Restart the language server');
  await setTimeout(3000);
  assert.not(existsSync(started));
});

test('once it is trusted, a finding appears, and goes with its quick fix', async () => {
  await choose('>Workspaces: Manage Workspace Trust');
  await shows('.workspace-trust-editor', 'Restricted Mode');
  await press('Control+Enter');
  await shows('.workspace-trust-editor', 'You trust this');
  await press('Escape');
  await open('site/books.ts');
  await page.waitForSelector('.squiggly-error');
  await coloured();
  await goTo(8, 25);
  await choose('>Show or Focus Hover');
  await shows('.monaco-hover', '<Pager> has no prop szie. Did you mean size?');
  if (process.env.SCREENSHOT) {
    await shows('.monaco-hover', 'Quick Fix');
    const { x, y, width } = await (await page.$('.editor-group-container')).boundingBox();
    await page.screenshot({
      path: process.env.SCREENSHOT,
      clip: { x, y, width, height: 270 },
      captureBeyondViewport: false,
    });
  }
  await press('Escape', 'Control+Period');
  await shows('.action-widget', 'Change to size');
  await press('Enter');
  await page.waitForSelector('.squiggly-error', { hidden: true });
  await shows('.view-lines', 'size=${20}');
});

test('completion opens as you type, a tag closes itself, and a comment is an HTML comment', async () => {
  await goTo(9, 1);
  await page.keyboard.type('<na');
  await shows('.suggest-widget', 'nav');
  await press('Escape');
  await page.keyboard.type('v ari');
  await shows('.suggest-widget', 'aria-atomic');
  await press('Escape', 'Backspace', 'Backspace', 'Backspace', 'Backspace');
  await page.keyboard.type('>More');
  await shows('.view-lines', '<nav>More</nav>');
  await press('Control+Slash');
  await shows('.view-lines', '<!-- <nav>More</nav> -->');
});

test('renaming a prop at its declaration changes the tag in another file', async () => {
  await open('site/pager.ts');
  await shows('.view-lines', 'props.page');
  await goTo(2, 33);
  await press('F2');
  await page.waitForSelector('.rename-box input:focus');
  await page.keyboard.type('current');
  await press('Enter');
  await shows('.view-lines', 'props.current');
  await open('site/books.ts');
  await shows('.view-lines', 'current=${1}');
});

test('a package without tagloom gets no server, no finding and no message', async () => {
  await open('other/plain.js');
  await shows('.view-lines', '<dvi>');
  await setTimeout(3000);
  assert.is(await page.$('.squiggly-error'), null);
  assert.not.match(await textOf('.notifications-toasts'), 'tagloom');
  assert.is(readFileSync(started, 'utf8'), 'x');
});

test.run();
