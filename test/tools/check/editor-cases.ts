import { once } from 'node:events';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { editor, HEAD, PARTS } from './editor-client.ts';
import { planted, project, write } from './support.ts';

/** The tests that every version of TypeScript must pass. */
export function editorCases(version) {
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

  test(`TypeScript ${version}: the server ends when its editor goes away`, async () => {
    const { type, places, child } = await editor(project({ 'parts.ts': PARTS }, version));
    await type('parts.ts', PARTS);
    await places('parts.ts');
    child.stdin.end();
    assert.equal(await once(child, 'exit'), [1, null]);
  });
}
