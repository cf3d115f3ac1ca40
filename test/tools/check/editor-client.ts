// Talks to `tagloom lsp` through the JSON-RPC library that VS Code uses.
import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { test } from 'uvu';
import { createMessageConnection } from 'vscode-jsonrpc/node';
import { until } from '../../support/index.ts';
import { command } from './support.ts';

export const HEAD = "import { html } from 'tagloom';\nimport { Form, List, Pager } from './parts.js';\n";
export const PARTS = `import { type Child, component, prop } from 'tagloom';
export const Pager = (props: { page: number; size?: number }) => props.page;
export const List = <Item>(props: { items: Item[]; children: (item: Item) => Child }) => props.items.map(props.children);
export const Form = component({
  props: {
    /** Where new items go. */
    addUrl: prop.string(),
    tone: prop.choice(['calm', 'loud']).default('calm'),
  },
  rest: 'form',
  render: () => '',
});
declare module 'tagloom' {
  interface CustomElements { 'star-rating': { size?: 'small' | 'large' } }
}`;

const children = [];
test.after.each(() => {
  for (const child of children.splice(0)) child.kill();
});

export async function editor(cwd) {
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
  /** Asks about the place of the `|`, in a line of page.ts. */
  async function ask(method, line, more?) {
    await type('page.ts', HEAD + line.replace('|', ''));
    const position = { line: 2, character: line.indexOf('|') };
    return connection.sendRequest(method.includes('/') ? method : `textDocument/${method}`, {
      textDocument: { uri: uriOf('page.ts') },
      position,
      ...more,
    });
  }
  const labels = async (line) => (await ask('completion', line)).map(({ label }) => label);
  return { child, connection, capabilities, messages, notify, type, diagnostics, places, ask, labels, uriOf };
}
