// Generated code must be the walk in all but speed.
import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { Component, component, css, html, js, prop, raw, render, renderAsync, renderBytes, url } from 'tagloom';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { generatedBy, generatingAfter } from '../support/generating.ts';
import { decode, streamed, template } from '../support/index.ts';
import { awkward, holds, SCALE } from '../support/property.ts';

const NEVER = Number.POSITIVE_INFINITY;

/** `§` is a hole for any value, and `¶` one for a component. */
const PIECES = [
  '§',
  'é語🙂 &amp; §§',
  `<p>${'long static text '.repeat(8)}§</p>`,
  '<p id=§ title=§ hidden=§>§</p>',
  `<p lang=§ title="${'long '.repeat(30)}" class=§ style=§ />`,
  '<a href=§ rel=§ data-a=§ aria-label="a § §" />',
  '<a href="/a/§?b=§" style="top:§; §" onclick="f(§)" />',
  '<a href="§/a" hx-vals=§ key=§ />',
  '<a href="/§/§#§" src="/§" />',
  '<input type=§ value=§ disabled=§>',
  '<link rel=§ href=§>',
  '<p id="a" ...§ class=§><b>§</b></p>',
  '<select value=§><option>a<option value=§>§</select>',
  '<textarea value=§>§</textarea><pre>§</pre>',
  '<svg><g>§<¶ a=§ /></g></svg>',
  '<script>f(§)</script><style>a{top:§}</style>',
  '<¶ />',
  '<¶ a=§ "b\\=§ __proto__=§ count="§0">§<//>',
  '<¶ count=§ ...§ tone="b" disabled="">text § <b>§</b><//>',
  '<¶ tone=§ count=§ />',
];

const scalar = fc.oneof(
  { weight: 4, arbitrary: awkward },
  fc.constantFrom(
    '',
    'a',
    'b',
    '1',
    'radio',
    'stylesheet',
    'false',
    true,
    false,
    null,
    undefined,
    10n,
    -0,
    new Date(0),
  ),
  fc.integer(),
  fc.double(),
);
const KEYS = fc.constantFrom('id', 'class', 'top', 'fontSize', 'href', 'hidden', 'count', 'a b', 'children');
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    { weight: 8, arbitrary: scalar.map((given) => () => given) },
    fc.array(tie('value'), { maxLength: 3 }).map((items) => (kit) => items.map((item) => item(kit))),
    tie('value').map((inner) => (kit) => kit.bold(inner(kit))),
    tie('value').map((inner) => (kit) => Array.from({ length: 70 }, () => kit.bold(inner(kit)))),
    fc.dictionary(KEYS, scalar, { maxKeys: 3 }).map((object) => () => object),
    fc.tuple(fc.constantFrom(js, css, url), scalar).map(
      ([tag, inner]) =>
        () =>
          tag(template('a(', ')'), inner),
    ),
    awkward.map((text) => () => raw(text)),
    tie('value').map((inner) => (kit) => Promise.resolve(inner(kit))),
  ),
}));

/** Made anew for each way, so that the two share no plan. */
function makeKit() {
  const [bold, shown, spread] = [
    template('<b>', '</b>'),
    template('<i title=', '>', '</i>'),
    template('<u class=', ' ...', '>', ' ', '</u>'),
  ];
  const Plain = (props) => html(shown, Object.keys(props).join(), props.children);
  const Declared = component({
    name: 'Declared',
    props: { tone: prop.choice(['a', 'b']).default('a'), count: prop.number().optional() },
    rest: 'u',
    css: css`u{top:0}`,
    render: ({ tone, count, children, ...rest }) => html(spread, tone, rest, count, children),
  });
  const later = { '~standard': { version: 1, vendor: 'test', validate: async (value) => ({ value }) } };
  const Waiting = component({ props: { count: later }, js: js`f()`, render: Plain });
  class Class extends Component {
    static props = { tone: prop.choice(['a', 1, null]).optional(), a: prop.string().default('a') };
    static js = ({ a }) => js`f(${typeof a})`;
    render() {
      return html(shown, this.props.tone, this.props.children);
    }
  }
  const Failing = () => {
    throw new Error('Failing');
  };
  const components = [
    Plain,
    Plain,
    Declared,
    Declared,
    async (props) => Plain(props),
    ({ a }) => a,
    Failing,
    Waiting,
    Class,
    'em',
    null,
  ];
  return { bold: (inner) => html(bold, inner), components };
}

const CALLS = [render, (view, options) => decode(renderBytes(view, options)), renderAsync, streamed];

async function outcomes(pieces, renders) {
  const kit = makeKit();
  const source = pieces.join('');
  const strings = template(...source.split(/[§¶]/));
  const results = [];
  for (const { values, types, call, dev } of renders) {
    const warnings = [];
    const onWarning = ({ code, line, column, components }) => warnings.push([code, line, column, components]);
    try {
      const holes = [...source.matchAll(/[§¶]/g)].map(([mark], index) =>
        mark === '¶' ? kit.components[types[index % types.length]] : values[index % values.length](kit),
      );
      results.push([await CALLS[call](html(strings, ...holes), { dev, onWarning, onError() {} }), warnings]);
    } catch ({ code, message, components }) {
      results.push([{ code, message: message.replace(/^\S*:\d+:\d+: /, ''), components }, warnings]);
    }
  }
  return results;
}

test('the walk and generated code give the same bytes, warnings and errors', async () => {
  const oneRender = fc.record({
    values: fc.array(value, { minLength: 1, maxLength: 5 }),
    types: fc.array(fc.nat(10), { minLength: 1, maxLength: 3 }),
    call: fc.nat(CALLS.length - 1),
    dev: fc.boolean(),
  });
  const kinds = { pages: 0, errors: 0, warnings: 0 };
  const property = fc.asyncProperty(
    fc.array(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 3 }),
    fc.array(oneRender, { minLength: 4, maxLength: 8 }),
    fc.nat(2),
    async (pieces, renders, runs) => {
      const both = [];
      for (const after of [NEVER, runs]) both.push(await generatingAfter(after, () => outcomes(pieces, renders)));
      assert.equal(both[1], both[0]);
      for (const [result, warnings] of both[0]) {
        kinds[typeof result === 'string' ? 'pages' : 'errors']++;
        kinds.warnings += warnings.length;
      }
    },
  );
  const sources = await generatedBy(() => holds(property, 500));
  for (const count of [...Object.values(kinds), sources.length]) assert.ok(count > 200 * SCALE, JSON.stringify(kinds));
});

test('no value and no text of a template enters the source, but for the quoted names of props', async () => {
  const strings = template('<', ' ...', ' title="secret ', '">secret<', ' "a\\=', ' b="secret" /><//>');
  const view = () => html(strings, 'secret-tag', { 'data-secret': 'secret' }, 'secret', () => 'secret', 'secret');
  const sources = await generatingAfter(0, () =>
    generatedBy(() => [1, 2].map(() => [render(view()), renderBytes(view())])),
  );
  assert.match(sources.join(), JSON.stringify('"a\\'));
  assert.not.match(sources.join(), 'secret');
});

test('only a template that is hot in a loop, and not very large, gets generated code', async () => {
  const count = (holes, renders, repeats) => {
    const strings = template(...Array.from({ length: holes + 1 }, () => '<br>'));
    return generatedBy(() => {
      for (let run = 0; run < renders; run++) renderBytes(Array(repeats).fill(html(strings, ...Array(holes).fill(1))));
    });
  };
  const sizes = await generatingAfter(undefined, async () => [
    await count(2, 1, 100),
    await count(2, 1000, 3),
    await count(2, 10, 100),
    await count(500, 10, 100),
  ]);
  assert.equal(
    sizes.map((sources) => sources.length),
    [0, 0, 1, 0],
  );
});

test('where generating code is forbidden, the walk runs in silence', () => {
  const code = `import { html, render } from 'tagloom';
    console.log(render(Array.from({ length: 1000 }, (_, index) => html\`<b>\${index}</b>\`)).slice(-10));`;
  const flags = ['--disallow-code-generation-from-strings', '--input-type=module', '--eval', code];
  const { stdout, stderr } = spawnSync(process.execPath, flags, { cwd: import.meta.dirname, encoding: 'utf8' });
  assert.equal([stdout, stderr], ['<b>999</b>\n', '']);
});

test.run();
