// Runs the code in the README and the docs, and follows their links. Every js, ts and tsx block is one of:
// - a whole module. If an `html` or `text` block comes straight after it, that is what it must print.
//   With a first line such as `// views/book.js`, it is also a file that the page's later blocks can import;
// - an excerpt, after `<!-- from: path -->`, which must stand in that file.
// For some pages only: PAGES=guide,README npm test -- docs
import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { marked } from 'marked';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { COMPILER_OPTIONS, moduleRunner, node, scratchFolder, writeModules } from './support/manual/modules.ts';
import { pages, ROOT, read, scriptsOf } from './support/manual/pages.ts';

const folder = scratchFolder('docs');
test.after(() => rmSync(folder, { recursive: true }));

const modules = pages.flatMap((page) =>
  writeModules(
    folder,
    scriptsOf(page).filter(({ origin }) => !origin),
  ),
);
const outputOf = moduleRunner(modules);

for (const module of modules) {
  test(`${module.place} runs`, async () => {
    const printed = await outputOf(module);
    if (module.output !== undefined) assert.fixture(printed, module.output);
  });
}

const withoutIndents = (text) => text.replace(/^ +/gm, '');

for (const { place, origin, code } of pages.flatMap(scriptsOf).filter(({ origin }) => origin)) {
  test(`${place} quotes ${origin}`, () => {
    assert.ok(withoutIndents(read(origin)).includes(withoutIndents(code)));
  });
}

const lexed = new Map();

function tokensOf(page, ...types) {
  if (!lexed.has(page)) {
    const tokens = [];
    marked.walkTokens(marked.lexer(read(page)), (token) => tokens.push(token));
    lexed.set(page, tokens);
  }
  return lexed.get(page).filter(({ type }) => types.includes(type));
}

const textOf = (token) => token.tokens?.map(textOf).join('') ?? token.text;

/** The ids that GitHub gives a page's headings. */
function anchorsOf(page) {
  const ids = tokensOf(page, 'heading').map((heading) =>
    textOf(heading)
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, '')
      .replaceAll(' ', '-'),
  );
  return ids.map((id, index) => {
    const earlier = ids.slice(0, index).filter((other) => other === id).length;
    return earlier > 0 ? `${id}-${earlier}` : id;
  });
}

function leadsSomewhere(page, link) {
  const [path, anchor] = link.split('#');
  const target = path ? join(dirname(page), path) : page;
  if (!existsSync(join(ROOT, target))) return false;
  return anchor === undefined || !target.endsWith('.md') || anchorsOf(target).includes(anchor);
}

for (const page of pages) {
  test(`${page} links to files and headings that exist`, () => {
    const links = tokensOf(page, 'link', 'image').map(({ href }) => href);
    assert.equal(
      links.filter((link) => !/^\w+:/.test(link) && !leadsSomewhere(page, link)),
      [],
    );
  });
}

if (modules.some(({ language }) => language !== 'js')) {
  test('the TypeScript in the docs compiles', async () => {
    writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions: COMPILER_OPTIONS }));
    const compiler = join(ROOT, 'node_modules/typescript/bin/tsc');
    await node([compiler, '-p', folder]).catch((error) => assert.unreachable(error.stdout || error.message));
  });
}

test.run();
