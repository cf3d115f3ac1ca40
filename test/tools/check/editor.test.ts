// Talks to `tagloom lsp` through the JSON-RPC library that VS Code uses.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { createMessageConnection } from 'vscode-jsonrpc/node';
import { rejection, until } from '../../support/index.ts';
import { command, OPTIONS, planted, project, write } from './support.ts';

const HEAD = "import { html } from 'tagloom';\nimport { Form, List, Pager } from './parts.js';\n";
const PARTS = `import { type Child, component, prop } from 'tagloom';
export const Pager = (props: { page: number; size?: number }) => props.page;
export const List = <Item>(props: { items: Item[]; children: (item: Item) => Child }) => props.items.map(props.children);
export const Form = component({ props: { addUrl: prop.string() }, rest: 'form', render: () => '' });`;

const children = [];
test.after.each(() => {
  for (const child of children.splice(0)) child.kill();
});

async function editor(cwd) {
  const child = spawn(process.execPath, [command, 'lsp', '--stdio'], { stdio: ['pipe', 'pipe', 'inherit'] });
  children.push(child);
  const connection = createMessageConnection(child.stdout, child.stdin);
  const published = new Map();
  const messages = [];
  connection.onNotification('textDocument/publishDiagnostics', (params) => void published.set(params.uri, params));
  connection.onNotification('window/showMessage', ({ message }) => void messages.push(message));
  connection.listen();
  const { capabilities } = await connection.sendRequest('initialize', {
    processId: null,
    rootUri: null,
    capabilities: {},
  });
  await connection.sendNotification('initialized', {});

  const uriOf = (name) => pathToFileURL(join(cwd, name)).href;
  const opened = new Set();
  let version = 0;
  const notify = (method, name, textDocument?, rest?) => {
    published.clear();
    return connection.sendNotification(`textDocument/${method}`, {
      textDocument: { uri: uriOf(name), ...textDocument },
      ...rest,
    });
  };
  function type(name, text) {
    version++;
    if (opened.has(name)) return notify('didChange', name, { version }, { contentChanges: [{ text }] });
    opened.add(name);
    return notify('didOpen', name, { version, text, languageId: 'typescript' });
  }
  async function diagnostics(name) {
    await until(() => published.has(uriOf(name)));
    return published.get(uriOf(name)).diagnostics;
  }
  const places = async (name) =>
    (await diagnostics(name)).map(
      ({ range: { start }, code }) => `${name}:${start.line + 1}:${start.character + 1} ${code}`,
    );
  /** The cursor is at the `|`. */
  async function complete(name, line) {
    await type(name, HEAD + line.replace('|', ''));
    const position = { line: 2, character: line.indexOf('|') };
    return connection.sendRequest('textDocument/completion', { textDocument: { uri: uriOf(name) }, position });
  }
  return { child, connection, capabilities, messages, notify, type, diagnostics, places, complete };
}

for (const version of ['5.9.3', '6', '7.1.2']) {
  test(`TypeScript ${version}: findings follow unsaved text, in the file and in those it imports`, async () => {
    const cwd = project({ 'parts.ts': PARTS, 'page.ts': HEAD }, version);
    const { type, notify, places, diagnostics, messages } = await editor(cwd);
    const marked = `${HEAD}html\`😀\r\n😀<\${Pager} ⟦invalid-prop⟧page="1" /><p ⟦unknown-attribute⟧clas></p>\`;`;
    const { text, expected } = planted('page.ts', marked);
    const [prop, attribute] = expected.map(({ at }) => at);
    await type('page.ts', text);
    assert.equal(await places('page.ts'), [prop, attribute]);
    assert.equal((await diagnostics('page.ts'))[1], {
      range: { start: { line: 3, character: 26 }, end: { line: 3, character: 30 } },
      severity: 1,
      code: 'unknown-attribute',
      source: 'tagloom',
      message: '<p> has no attribute clas. Did you mean class?',
    });

    const relaxed = PARTS.replace('page: number', 'page: string');
    await type('parts.ts', relaxed);
    assert.equal(await places('page.ts'), [attribute]);
    await notify('didClose', 'parts.ts');
    assert.equal(await places('page.ts'), [prop, attribute]);
    write(cwd, { 'parts.ts': relaxed, 'new.ts': '' });
    await notify('didSave', 'page.ts');
    assert.equal(await places('page.ts'), [attribute]);
    await type('new.ts', `${HEAD}html\`<dvi />\``);
    assert.equal(await places('new.ts'), ['new.ts:3:7 unknown-element']);
    await notify('didClose', 'page.ts');
    assert.equal(await places('page.ts'), []);
    assert.equal(messages, []);
  });

  test(`TypeScript ${version}: prop names are completed, in a tag that is not finished too`, async () => {
    const { complete } = await editor(project({ 'parts.ts': PARTS, 'page.ts': '' }, version));
    const labels = async (line) => (await complete('page.ts', line)).map(({ label }) => label);
    const [first, second] = await complete('page.ts', 'html`<div><${Pager} pa|`');
    assert.equal(first, {
      label: 'page',
      kind: 10,
      detail: 'number',
      sortText: '0page',
      textEdit: { range: { start: { line: 2, character: 20 }, end: { line: 2, character: 22 } }, newText: 'page' },
    });
    assert.is(second.sortText, '1size');
    assert.equal(await labels('html`<${Pager} | page=${1} />`'), ['size']);
    assert.equal(await labels('html`<${List} items=${[Pager]}>${(Item) => html`<${Item} |</p>`}<//>`'), [
      'page',
      'size',
    ]);
    const form = await labels('html`<${Form} |/>`');
    assert.ok(
      ['addUrl', 'method', 'class', 'onsubmit'].every((name) => form.includes(name)),
      form.join(),
    );
    for (const line of ['html`<${Pager} page="a |" />`', 'html`<${Pager} /> |`', 'html`<${Pager} page=${|1} />`']) {
      assert.equal(await labels(line), [], line);
    }
  });
}

test('a file is checked in the referenced project that holds it', async () => {
  const files = {
    'tsconfig.json': { files: [], references: [{ path: 'tsconfig.app.json' }] },
    'tsconfig.app.json': { compilerOptions: OPTIONS, include: ['src'] },
    'src/parts.ts': PARTS,
    'src/page.ts': '',
    'stray.ts': '',
  };
  const { type, places, messages } = await editor(project(files, '7.1.2'));
  await type('src/page.ts', `${HEAD}html\`<\${Pager} />\``);
  assert.equal(await places('src/page.ts'), ['src/page.ts:3:6 missing-prop']);
  await type('stray.ts', HEAD);
  assert.equal(await places('stray.ts'), []);
  assert.match(messages.join(), 'stray.ts is not checked');
});

test('a project that cannot be checked is reported once, and the server goes on to a clean exit', async () => {
  const { type, places, messages, connection, child, capabilities } = await editor(project({ 'page.ts': '' }, null));
  assert.is(capabilities.textDocumentSync.change, 1);
  for (const text of [HEAD, `${HEAD} `]) {
    await type('page.ts', text);
    assert.equal(await places('page.ts'), []);
  }
  assert.is(messages.length, 1);
  assert.match(messages[0], 'TypeScript is not installed');
  assert.is((await rejection(connection.sendRequest('textDocument/hover', {}))).code, -32601);
  assert.is(await connection.sendRequest('shutdown'), null);
  await connection.sendNotification('exit');
  assert.equal(await once(child, 'exit'), [0, null]);
});

test('the server ends when its editor goes away', async () => {
  const { type, places, child } = await editor(project({ 'parts.ts': PARTS }, '7.1.2'));
  await type('parts.ts', PARTS);
  await places('parts.ts');
  child.stdin.end();
  assert.equal(await once(child, 'exit'), [1, null]);
});

test.run();
