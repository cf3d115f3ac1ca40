// The manual's code and the examples give the same pages after Prettier, and docs/tools.md is right about what does not.
// For some pages only: PAGES=guide,README npm run test:package -- prettier
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { format } from 'prettier';
import { HtmlError, html, renderAsync } from 'tagloom';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { moduleRunner, scratchFolder, writeModules } from '../support/manual/modules.ts';
import { pages, ROOT, scriptsOf } from '../support/manual/pages.ts';
import { withServer } from '../support/manual/serve.ts';
import { shown } from '../support/manual/shown.ts';

const folder = scratchFolder('prettier');
test.after(() => rmSync(folder, { recursive: true }));

const RANDOM = /nonce="[^"]{16,}"|[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}/g;
const isSamePage = (actual, expected) =>
  assert.fixture(shown(actual.replace(RANDOM, '')), shown(expected.replace(RANDOM, '')));

/** The modules of every page, after `change`. */
async function modulesIn(name, change) {
  const modules = [];
  for (const page of pages) {
    const blocks = scriptsOf(page).filter(({ origin }) => !origin);
    for (const block of blocks) block.code = await change(block);
    modules.push(...writeModules(join(folder, name), blocks));
  }
  return modules;
}

const written = await modulesIn('written', ({ code }) => code);
const formatted = await modulesIn('formatted', ({ code, language }) =>
  format(code, { filepath: `block.${language}`, singleQuote: true }),
);
const [printedBefore, printedAfter] = [written, formatted].map(moduleRunner);

/** The guide's files print nothing, so its application is visited as it stands after each of them. */
const guidePages = ({ cwd }) =>
  withServer(cwd, ['server.js'], async (origin) => {
    const responses = [fetch(origin), fetch(`${origin}/add`), fetch(`${origin}/add`, { method: 'POST' })];
    return Promise.all(responses.map(async (response) => (await response).text()));
  });

for (const [index, before] of written.entries()) {
  const after = formatted[index];
  test(`${before.place} keeps its DOM`, async () => {
    isSamePage(await printedAfter(after), await printedBefore(before));
    if (!before.place.startsWith('docs/guide.md') || !readdirSync(before.cwd).includes('server.js')) return;
    const [actual, expected] = await Promise.all([after, before].map(guidePages));
    for (const [number, page] of expected.entries()) isSamePage(actual[number], page);
  });
}

test('the examples keep their DOM', async () => {
  const copy = join(folder, 'examples');
  cpSync(join(ROOT, 'docs/examples'), copy, { recursive: true });
  for (const name of readdirSync(copy, { recursive: true, encoding: 'utf8' }).filter((file) => file.endsWith('.ts'))) {
    const filepath = join(copy, name);
    writeFileSync(filepath, await format(readFileSync(filepath, 'utf8'), { filepath }));
  }
  async function pagesIn(examples) {
    const { User } = await import(join(examples, 'todo/layout.ts'));
    const { homePage, messagePage } = await import(join(examples, 'todo/pages.ts'));
    const { default: feed } = await import(join(examples, 'feed/feed.xml.ts'));
    const provide = [[User, { name: 'Guest' }]];
    return Promise.all([homePage(), messagePage('a', 'b'), feed].map((view) => renderAsync(view, { provide })));
  }
  const [actual, expected] = await Promise.all([copy, join(ROOT, 'docs/examples')].map(pagesIn));
  for (const [number, page] of expected.entries()) isSamePage(actual[number], page);
});

const Card = ({ children }) => (typeof children === 'function' ? children('row') : html`<div>${children}</div>`);
const row = (text) => (typeof text === 'string' ? text : 'context');

/** The DOM of a template that stands in running text, or the code of its error. */
function inText(source) {
  try {
    return shown(`a${new Function('html', 'Card', 'row', source)(html, Card, row)}b`);
  } catch (error) {
    if (error instanceof HtmlError) return error.code;
    throw error;
  }
}

const MAIL =
  'html`<!--[if mso]><table><tr><td width="600">A cell that only Outlook shows</td></tr></table><![endif]-->`';

for (const [name, harmed, safe] of [
  ['a single backslash', 'return html`<input pattern="\\d+">`', 'return html`<input pattern="\\\\d+">`'],
  ['one end tag for two', 'return html`<${Card}><p>Hi<//>`', 'return html`<${Card}><p>Hi</p><//>`'],
  ['omitted end tags', 'return html`<p>a<br><p>b`', 'return html`<p>a<br></p><p>b</p>`'],
  ['line breaks around a short template', 'return html`\n  <b>Hi</b>\n`', 'return html`<b>Hi</b>`'],
  ['an only child on its own line', 'return html`<${Card}>\n  ${row}\n<//>`', 'return html`<${Card}>${row}<//>`'],
  ['a conditional comment', `return ${MAIL}`, `// prettier-ignore\nreturn ${MAIL}`],
]) {
  test(`Prettier changes a page with ${name}, and the remedy holds`, async () => {
    const [harmedAfter, safeAfter] = await Promise.all([harmed, safe].map((code) => format(code, { parser: 'babel' })));
    assert.is.not(inText(harmedAfter), inText(safe));
    assert.is(inText(harmed), inText(safe));
    assert.is(inText(safeAfter), inText(safe));
  });
}

test.run();
