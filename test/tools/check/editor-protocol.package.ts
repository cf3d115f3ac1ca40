import { once } from 'node:events';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { rejection } from '../../support/index.ts';
import { editor, HEAD, PARTS } from './editor-client.ts';
import { OPTIONS, project } from './support.ts';

test('a file is checked in the referenced project that holds it, and questions about it are answered', async () => {
  const files = {
    'tsconfig.json': { files: [], references: [{ path: 'tsconfig.app.json' }] },
    'tsconfig.app.json': { compilerOptions: OPTIONS, include: ['pa*.ts'] },
    'parts.ts': PARTS,
    'page.ts': '',
    'stray.ts': '',
  };
  const { type, places, messages, ask, labels } = await editor(project(files));
  await type('page.ts', `${HEAD}html\`<\${Pager} />\``);
  assert.equal(await places('page.ts'), ['page.ts:3:6 missing-prop']);
  assert.equal(await labels('html`<form method="|`'), ['dialog', 'get', 'post']);
  assert.match((await ask('hover', 'html`<${Pager} |page />`')).contents.value, 'page: number');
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
  assert.is((await rejection(connection.sendRequest('textDocument/formatting', {}))).code, -32601);
  assert.is(await connection.sendRequest('shutdown'), null);
  await connection.sendNotification('exit');
  assert.equal(await once(child, 'exit'), [0, null]);
});

test.run();
