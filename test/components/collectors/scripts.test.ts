import { createContext, runInContext } from 'node:vm';
import { component, html, js, raw, render, Scripts } from 'tagloom';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { after, elements, gives, streamed } from '../../support/index.ts';

const using = (code) => component({ js: raw(code), render: () => html`<i></i>` })();
const scriptsOf = (markup) => elements(markup).filter(({ name }) => name === 'script');
const page = (...codes) => render([codes.map(using), Scripts.Outlet()]);

/** Runs the scripts of each piece of markup in one global scope. `ran` is a list for them to push to. */
function run(...markups) {
  const scope = createContext();
  const evaluate = (code) => runInContext(code, scope);
  evaluate('globalThis.ran = []');
  for (const { text } of markups.flatMap(scriptsOf)) {
    try {
      evaluate(text);
    } catch (error) {
      evaluate('ran').push(error.name);
    }
  }
  return { ran: [...evaluate('ran')], evaluate };
}

/** Each declares `el` with the value N, and reads it back. */
const DECLARATIONS = [
  ['const el = N', 'el'],
  ['let a_N = 0,\n el = N', 'el'],
  ['class el { static n = N }', 'el.n'],
  ['function el() { return N }', 'el()'],
  ['function* el() { yield N }', 'el().next().value'],
  ['async function el() {}\nel.n = N', 'el.n'],
  ['var el = N', 'el'],
  ['for (var el of [N]) {}', 'el'],
  ['if (true) { function el() { return N } }', 'el()'],
  ['const { a: [, { el = N }], ...rest_N } = { a: [0, {}] }', 'el'],
  ['"use strict"; const el = N', 'el'],
  ['ran.length // const\nconst text_N = `${"`"}`, pattern_N = /[/\'{]/, el = N', 'el'],
];

test('any two scripts that declare one name both run, with an outlet or without', () => {
  const script = ([declare, read], number) => `${declare.replaceAll('N', number)}\nran.push(${read})`;
  for (const first of DECLARATIONS) {
    for (const second of DECLARATIONS) {
      const codes = [script(first, 1), script(second, 2)];
      assert.equal(run(page(...codes)).ran, [1, 2], codes.join('\n---\n'));
      assert.equal(run(render(codes.map(using))).ran, [1, 2], codes.join('\n---\n'));
    }
  }
});

test('a script that clashes with none is written as it is', () => {
  const codes = [
    'const el = 1\nran.push(1), other = 2',
    'function f() { var el; const other = 1 }',
    'const g = () => { var el }, h = function el() {}, other = class el {}',
    '{ const el = 2 } for (const el of []); a.var\nel; "const el"; /* let el */',
  ];
  assert.equal(
    scriptsOf(page(...codes)).map(({ text }) => text),
    codes,
  );
});

test("after a clash each script keeps its own value, and its other names are still the page's", () => {
  const second =
    'let count = 0; const second = () => el; async function load() {} class Tab {} var App = App || {}; App.b = 2';
  for (const clash of ['const el = 2', 'var el = 2', '"use strict"; let el = 2']) {
    const { evaluate } = run(
      page(
        'const el = 1; function first() { return el } var App = { a: 1 }',
        `${clash}; ${second}; function read() { return count }`,
      ),
    );
    assert.is(
      evaluate('count++; [el, first(), second(), read(), load.name, Tab.name, App.a + App.b].join()'),
      '1,1,2,1,load,Tab,3',
    );
  }
  assert.equal(
    run(
      page(
        'function init() { return 1 } var later = () => init()',
        'function init() { return 2 }',
        'ran.push(later())',
      ),
    ).ran,
    [1],
  );
  assert.equal(run(page('var count = (count ?? 0) + 1', 'var count = (count ?? 0) + 1', 'ran.push(count)')).ran, [2]);
});

test("a script that fails stops no other, and 'use strict' is each script's own", () => {
  assert.equal(run(page('null.a', 'const (', '} ]) {', 'ran.push(1)')).ran, [
    'TypeError',
    'SyntaxError',
    'SyntaxError',
    1,
  ]);
  const isStrict = 'ran.push(function () { return !this }())';
  const codes = [`'use strict'; let a; ${isStrict}`, `let a; ${isStrict}`, `// why\n'use strict'; let a; ${isStrict}`];
  assert.equal(run(page(...codes)).ran, [true, false, true]);
});

test('a script can call a function of a later one in its outlet', () => {
  assert.equal(
    run(page('ran.push(one())', 'function one() { return two() }', 'ran.push(3); function two() { return 2 }')).ran,
    [2, 3],
  );
});

test('only module syntax makes a module', () => {
  const typeOf = (view) => scriptsOf(render(view))[0].attributes.type;
  for (const code of [
    'import a from "/a.js"',
    'f()\nimport{a}from"/a.js"',
    "import'/a.js'",
    'import * as a from "a"',
    'f(import.meta.url)',
    'export {}',
  ]) {
    assert.is(typeOf(using(code)), 'module', code);
  }
  for (const code of [
    'import("/a.js")',
    '"import a from b"',
    '// import a from "b"',
    'f(`\nimport a`, /import a/)',
    'a.import\nb',
    'f({ import: 1, export() {} })',
    'important = 1',
  ]) {
    assert.is(typeOf(using(code)), undefined, code);
  }
  const Chart = component({ js: () => js`import draw from '/a.js'; draw(${1})`, render: () => '' });
  gives(Chart(), `<script type="module" nonce="n">import draw from '/a.js'; draw(1)</script>`, { nonce: 'n' });
});

test('the same holds for scripts made for each use, collected by hand or late in a stream', async () => {
  const Each = component({ js: () => js`var el = 2; ran.push(el)`, render: () => '' });
  const byHand = Scripts.Collect({ children: js`const el = 3; ran.push(el)` });
  const late = after(5, Scripts.Scope({ children: using('class el {} ran.push(4)') }));
  assert.equal(
    run(await streamed([using('const el = 1; ran.push(el)'), Each(), Each(), byHand, late])).ran,
    [1, 2, 2, 3, 4],
  );
});

test("an update's script may declare what the page has, and may come again", () => {
  const update = (number) =>
    render(using(`const el = ${number}; const read = () => el; ran.push(el)`), { isFetched: true });
  const { ran, evaluate } = run(page('const el = 1'), update(2), update(3));
  assert.equal(ran, [2, 3]);
  assert.is(evaluate('[el, read()].join()'), '1,3');
});

test("an outlet's function gets the scripts as they were given", () => {
  gives(
    [using('const a = 1'), using('const a = 2'), Scripts.Outlet({ children: (items) => items.join('|') })],
    '<i></i><i></i>const a = 1|const a = 2',
  );
});

test.run();
