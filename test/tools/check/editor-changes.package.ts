// The language server's answers that change code or reach beyond a tag, on each generation of TypeScript's API.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { rejection } from '../../support/index.ts';
import { editor, HEAD, PARTS } from './editor-client.ts';
import { OPTIONS, project } from './support.ts';

function applied(text, edits = []) {
  const offsetOf = ({ line, character }) =>
    text.split('\n', line).reduce((sum, row) => sum + row.length + 1, character);
  return edits
    .toSorted((one, other) => offsetOf(other.range.start) - offsetOf(one.range.start))
    .reduce(
      (result, { range, newText }) =>
        result.slice(0, offsetOf(range.start)) + newText + result.slice(offsetOf(range.end)),
      text,
    );
}

/** `«old→new»` marks each place that a rename must change. */
const RENAMES = {
  'a plain component': {
    'card.ts': `export interface Props { «size→width»: number; other?: { size: string } }
export const Card = ({ «size→width: size», other }: Props) => size + (other?.size ?? '');
export const Next = (props: Props) => props.«size→width» + props['«size→width»'];
export class Model implements Props { «size→width» = 1; twice() { return this.«size→width» * 2; } }
export const Unrelated = (props: { size: number }) => props.size;`,
    'use.ts': `import { h, html } from 'tagloom'; import { Card, Unrelated } from './card.js';
const size = 1; Card({ «size→width: size» }); h(Card, { «size→width»: 2 });
html\`😀<\${Card} «size→width»=\${size} /> <\${Unrelated} size=\${1} /> <input size="1"> size
  \${[1].map(() => html\`<\${Card} ...\${{ «size→width»: 3 }} /><\${Card} «size→width»=\${4} />\`)}\`;`,
    'view.tsx': `import { Card } from './card.js'; export const view = <Card «size→width»={1} />;`,
  },
  'a declared component': {
    'card.ts': `import { component, html, prop } from 'tagloom';
export const Card = component({ props: { «size→width»: prop.number() }, rest: 'div', render: ({ «size→width: size» }) => html\`\${size}\` });
export const Outer = component({ props: {}, rest: Card, render: () => '' });`,
    'use.ts': `import { html } from 'tagloom'; import { Card, Outer } from './card.js';
html\`<\${Card} «size→width»="1" /><\${Outer} «size→width»="1" />\`; Card({ «size→width»: 1 });`,
  },
  'a class': {
    'card.ts': `import { Component, prop } from 'tagloom';
export class Card extends Component<{ «size→width»: number }> { static props = { «size→width»: prop.number() }; render() { return this.props.«size→width»; } }`,
    'use.ts': `import { html } from 'tagloom'; import { Card } from './card.js';
const Wrap = <Item,>(props: { size: Item }) => html\`<\${Card} «size→width»="1" />\${String(props.size)}\`; html\`<\${Wrap} size="a" />\`;`,
  },
  JSDoc: {
    'card.js': `/** @param {{ «size→width»: number }} props */
export const Card = ({ «size→width: size» }) => size;`,
    'use.ts': `import { html } from 'tagloom'; import { Card } from './card.js'; html\`<\${Card} «size→width»=\${1} />\`;`,
  },
  'JavaScript without types': {
    'card.js': 'export const Card = ({ «size→width: size» }) => size;',
    'use.ts': `import { html } from 'tagloom'; import { Card } from './card.js'; html\`<\${Card} «size→width»=\${1} />\`;`,
  },
};
const MARK = /«(.*?)→(.*?)»/g;

const FIXES = [
  ['<p clas="a"></p>', '<p class="a"></p>'],
  ['<p hx-tagret="a"></p>', '<p hx-target="a"></p>'],
  ['<form method="psot"></form>', '<form method="post"></form>'],
  ['<sectoin><section></section></sectoin>', '<section><section></section></section>'],
  ['<${Pager} page=${1} szie=${1} />', '<${Pager} page=${1} size=${1} />'],
  ['<${Pager} page="2" />', '<${Pager} page=${2} />'],
  ['<Pager page=${1} />', '<${Pager} page=${1} />'],
  ['<Form>a</Form>', '<${Form}>a<//>'],
  [
    '<${List} items=${[{ title: 1 }]}>${(item) => item.titel}<//>',
    '<${List} items=${[{ title: 1 }]}>${(item) => item.title}<//>',
  ],
  ['<p>{Form.name}</p>', '<p>${Form.name}</p>'],
  ['${[1].length && html`a`}', '${!!([1].length) && html`a`}'],
  ['${Form.name.length && html`a`}', '${Form.name.length > 0 && html`a`}'],
  ['${[1].map((n) => `<li>${n}</li>`)}', '${[1].map((n) => html`<li>${n}</li>`)}'],
  ["${[1].map(() => html`a`).join('')}", '${[1].map(() => html`a`)}'],
  ['<script>go(${JSON.stringify([1])})</script>', '<script>go(${[1]})</script>'],
  ['<input pattern="\\d\\w">', '<input pattern="\\\\d\\\\w">'],
  ['<input autocomplete=${isOn}>', "<input autocomplete=${isOn ? null : 'off'}>"],
  ['<script>a(); ${isOn && js`b();`} c()</script>', '<script>a(); ${isOn ? js`b();` : js``} c()</script>'],
  ['\n<!-- tagloom-ignore -->\n', '\n'],
  ['<p title=${1}"></p>', '<p title=${1}></p>'],
  // No remedy is sure for these.
  ["${[1].map(() => html`a`).join(', ')}"],
  ["${'a' + `<li>${1}</li>`}"],
];

for (const version of ['5.0.4', '6', '7.1.2']) {
  const start = () => editor(project({ 'parts.ts': PARTS, 'page.ts': '' }, version));

  for (const [kind, marked] of Object.entries(RENAMES)) {
    test(`TypeScript ${version}: a prop of ${kind} is found and renamed everywhere`, async () => {
      const files = Object.fromEntries(Object.entries(marked).map(([name, text]) => [name, text.replace(MARK, '$1')]));
      const compilerOptions = { ...OPTIONS, allowJs: true, jsx: 'react-jsx', jsxImportSource: 'tagloom' };
      const { type, connection, uriOf } = await editor(
        project({ ...files, 'tsconfig.json': { compilerOptions } }, version),
      );
      const ask = async (method, name, pattern, more) => {
        await type(name, files[name]);
        const lines = marked[name].slice(0, marked[name].search(pattern)).replace(MARK, '$1').split('\n');
        const position = { line: lines.length - 1, character: lines.at(-1).length + 1 };
        return connection.sendRequest(`textDocument/${method}`, {
          textDocument: { uri: uriOf(name) },
          position,
          ...more,
        });
      };
      const inTag = ['use.ts', /«size→width»=/];
      for (const from of 'card.ts' in files ? [inTag, ['card.ts', /«/]] : [inTag]) {
        const { changes } = await ask('rename', ...from, { newName: 'width' });
        for (const name in files)
          assert.fixture(applied(files[name], changes[uriOf(name)]), marked[name].replace(MARK, '$2'));
      }
      const context = { includeDeclaration: true };
      assert.is(
        (await ask('references', ...inTag, { context })).length,
        Object.values(marked).join().match(MARK).length,
      );
      if (!('card.ts' in files)) return;
      assert.is((await ask('references', 'card.ts', /«/, { context })).length, marked['use.ts'].match(/»=/g).length);
    });
  }

  test(`TypeScript ${version}: a rename that would break the program is refused, and other names are left to TypeScript`, async () => {
    const { ask } = await start();
    const refusal = async (line, newName = 'other') => (await rejection(ask('rename', line, { newName }))).message;
    assert.match(await refusal('html`<${Pager} p|age=${1} />`', 'size'), 'There is a prop size already');
    assert.match(await refusal('html`<${Pager} p|age=${1} />`', 'a b'), 'no name for a prop');
    assert.match(await refusal('html`<${Pager} p|age=${1} />`; html`<${Pager} page=${1}>`'), 'has a mistake');
    assert.match(await refusal('html`<${Form} addUrl="" met|hod="get" />`'), 'does not declare it');
    assert.match(
      await refusal('import { Suspense } from "tagloom"; html`<${Suspense} fall|back="" />`'),
      'does not declare it',
    );
    for (const line of [
      'const pa|ge = 1; html`<${Pager} page=${page} />`',
      'html`<p i|d="a">`',
      '({ pa|ge: 1 }); html`<${Pager} page=${1} />`',
      '|',
    ]) {
      assert.is(await ask('prepareRename', line), null, line);
    }
  });

  test(`TypeScript ${version}: a callback's parameters have completion, hover and definitions`, async () => {
    const { ask, labels } = await start();
    const list = (code) =>
      `class Row { id = 1; title = ''; private hidden = 1 } html\`<\${List} items=\${[new Row()]}>\${${code}}<//>\``;
    for (const code of ['(row) => row.|', '(row) => row?.ti|', '(row) => html`<b>${row.|}</b>`']) {
      assert.equal(await labels(list(code)), ['id', 'title'], code);
    }
    assert.ok((await labels(list('({ | }) => 1'))).includes('title'));
    assert.ok((await labels(list('({ title }) => title.|'))).includes('trim'));
    assert.equal(await labels(list('(row: Row) => row.|')), []);
    const hover = async (code) => (await ask('hover', list(code)))?.contents.value.split('\n')[1];
    assert.is(await hover('(r|ow) => 1'), 'row: Row');
    assert.is(await hover('(row) => |row.title'), 'row: Row');
    assert.is(await hover('(row) => row.ti|tle'), 'title: string');
    assert.is(await hover('(row) => Pa|ger.name'), undefined);
    assert.equal((await ask('definition', list('(row) => row.i|d')))[0].range.start, { line: 2, character: 12 });
  });

  test(`TypeScript ${version}: a finding with one sure remedy has a quick fix`, async () => {
    const { type, diagnostics, connection, uriOf } = await start();
    const page = (markup) => `${HEAD}import { js } from 'tagloom'; declare const isOn: boolean;\nhtml\`${markup}\`;`;
    for (const [wrong, right] of FIXES) {
      await type('page.ts', page(wrong));
      const [{ range }] = await diagnostics('page.ts');
      const fixes = await connection.sendRequest('textDocument/codeAction', {
        textDocument: { uri: uriOf('page.ts') },
        range,
      });
      assert.equal(
        fixes.map(({ edit }) => applied(page(wrong), edit.changes[uriOf('page.ts')])),
        right ? [page(right)] : [],
        wrong,
      );
    }
  });
}

test('a start tag gets the end tag that it lacks', async () => {
  const { ask } = await editor(project({ 'parts.ts': PARTS, 'page.ts': '' }));
  const ends = {
    'html`<div class=${1}>|`': '</div>',
    'html`<div><div>|</div>`': '</div>',
    'html`<script type="module">|`': '</script>',
    'html`<p><${Pager} page=${1}>|</p>`': '<//>',
    'html`<p>|</p>`': null,
    'html`<br>|`': null,
    'html`<p />|`': null,
    'html`<p>a >|`': null,
    'html`<p title="<b>|">`': null,
    'html`<p>${() =>| 1}`': null,
    'html`<script>a <b>|</script>`': null,
    '`<p>|`': null,
  };
  for (const [line, end] of Object.entries(ends)) assert.is(await ask('tagloom/closingTag', line), end, line);
});

test.run();
