// What the language server must do on every version of TypeScript.
import { once } from 'node:events';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { editor, HEAD, PARTS } from './editor-client.ts';
import { IMPORT, OPTIONS, planted, project, write } from './support.ts';

const onLine = (line, start, end) => ({ start: { line, character: start }, end: { line, character: end } });

for (const version of ['5.0.4', '5.9.3', '6', '7.1.2']) {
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

  test(`TypeScript ${version}: findings follow an import that comes and goes, and the file that it brings`, async () => {
    const declaring = (type) =>
      `export {}; declare module 'tagloom' { interface CustomAttributes { tooltip: ${type} } }`;
    const tsconfig = { compilerOptions: OPTIONS, files: ['page.ts'] };
    const files = { 'page.ts': '', 'between.ts': '', 'extra.ts': declaring('number'), 'tsconfig.json': tsconfig };
    const cwd = project(files, version);
    const { type, notify, diagnostics } = await editor(cwd);
    const codesAfter = async (changes) => {
      write(cwd, changes);
      await notify('didSave', 'page.ts');
      return (await diagnostics('page.ts')).map(({ code }) => code);
    };
    await type('page.ts', `${IMPORT}import './between.js';\nhtml\`<p tooltip="a"></p>\`;`);
    assert.is((await diagnostics('page.ts'))[0].code, 'unknown-attribute');
    assert.equal(await codesAfter({ 'between.ts': "import './extra.js';" }), ['invalid-value']);
    assert.equal(await codesAfter({ 'extra.ts': declaring('string') }), []);
    assert.equal(await codesAfter({ 'between.ts': '' }), ['unknown-attribute']);
  });

  test(`TypeScript ${version}: prop names are completed, in a tag that is not finished too`, async () => {
    const { ask, labels } = await editor(project({ 'parts.ts': PARTS, 'page.ts': '' }, version));
    const [first, second] = await ask('completion', 'html`<div><${Pager} pa|`');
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

  test(`TypeScript ${version}: elements, attributes and values are completed`, async () => {
    const { ask, labels } = await editor(project({ 'parts.ts': PARTS, 'page.ts': '' }, version));
    async function offers(line, wanted, unwanted) {
      const found = await labels(line);
      assert.equal(
        [...wanted, ...unwanted].filter((name) => found.includes(name)),
        wanted,
        line,
      );
      assert.is(new Set(found).size, found.length, line);
    }
    await offers('html`<svg></svg><p><|`', ['div', 'svg', 'star-rating'], ['circle', '*']);
    await offers('html`<svg><g><cir|></g></svg>`', ['circle', 'linearGradient'], ['div']);
    await offers('html`<input | name="a">`', ['type', 'class', 'aria-label', 'onclick'], ['name', 'href']);
    await offers('html`<svg><a vi|`', ['viewBox', 'href'], ['colspan']);
    await offers('html`<star-rating |`', ['size', 'id'], ['href']);
    await offers('html`<p role="none |">`', ['search'], []);
    assert.equal(await labels('html`<form method="|`'), ['dialog', 'get', 'post']);
    assert.equal(await labels("html`<p aria-live=p| id='a'>`"), ['assertive', 'off', 'polite']);
    assert.equal((await labels('html`<star-rating size="|" />`')).sort(), ['large', 'small']);
    assert.equal((await labels('html`<${Form} tone="l|" addUrl="/" />`')).sort(), ['calm', 'loud']);
    assert.equal((await labels('html`<${Form} method="|" />`')).sort(), ['dialog', 'get', 'post']);
    const { textEdit } = (await ask('completion', 'html`<p aria-la|`')).find(({ label }) => label === 'aria-label');
    assert.equal(textEdit.range, onLine(2, 8, 15));
    for (const line of [
      'html`<p>a |`',
      'html`<script>a <|`',
      'html`<!-- <| -->`',
      'html`<p title="|">`',
      'String.raw`<|`',
    ]) {
      assert.equal(await labels(line), [], line);
    }
  });

  test(`TypeScript ${version}: a prop has a hover text and a definition`, async () => {
    const { ask, uriOf } = await editor(project({ 'parts.ts': PARTS, 'page.ts': '' }, version));
    assert.equal(await ask('hover', 'html`<${Pager} pa|ge=${1} />`'), {
      contents: { kind: 'markdown', value: '```typescript\npage: number\n```' },
      range: onLine(2, 15, 19),
    });
    const hover = async (line) => (await ask('hover', line))?.contents.value;
    assert.match(await hover('html`<${List} |items=${[1]} />`'), 'items: number[]');
    assert.match(await hover('html`<${Form} add|Url="/"`'), /addUrl: string.*\n```\nWhere new items go\.$/);
    for (const line of ['html`<${Pager} ot|her />`', 'html`<${Pager} page="|1" />`', 'html`<p i|d="a">`']) {
      assert.is(await hover(line), undefined, line);
    }
    assert.equal(await ask('definition', 'html`<${Pager} si|ze=${1} />`'), [
      { uri: uriOf('parts.ts'), range: onLine(1, 45, 49) },
    ]);
    assert.equal(await ask('definition', 'html`<${Form} add|Url="/" />`'), [
      { uri: uriOf('parts.ts'), range: onLine(6, 4, 10) },
    ]);
    const own = 'html`<p>😀</p><${Own} wi|de />`; function Own(props: { wide: boolean }) {}';
    const start = own.indexOf('wide') - 1;
    assert.equal(await ask('definition', own), [{ uri: uriOf('page.ts'), range: onLine(2, start, start + 4) }]);
  });

  test(`TypeScript ${version}: the server ends when its editor goes away`, async () => {
    const { type, places, child } = await editor(project({ 'parts.ts': PARTS }, version));
    await type('parts.ts', PARTS);
    await places('parts.ts');
    child.stdin.end();
    assert.equal(await once(child, 'exit'), [1, null]);
  });
}

test.run();
