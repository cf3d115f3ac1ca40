import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { run as succeed } from '../../package/tools.ts';
import { pageOf } from '../../pretty/page.ts';
import { elements } from '../../support/index.ts';
import { root, workspace } from '../cli/workspace.ts';

/** Each file, and what one use of it writes. `@` stands for the prefix of that use. */
const REFERENCES = {
  paint: [
    `<svg style="fill:url(#fff)"><g id="fff" fill="#fff" mask="URL( '#fff' )" clip-path="url(a.svg#fff)" filter="url(#other)"/></svg>`,
    '<svg style="fill:url(#@fff)"><g id="@fff" fill="#fff" mask="URL( #@fff )" clip-path="url(a.svg#fff)" filter="url(#other)"/></svg>',
  ],
  links: [
    '<svg><g id="a é"/><g id="a-b"/><g id="a.b"/><use href="#a%20%C3%A9"/><use xlink:href="#a-b"/><a href="#a.b"/><a href="/#a-b"/><a href="#%"/></svg>',
    '<svg><g id="@a__"/><g id="@a_b"/><g id="@a_b_2"/><use href="#@a__"/><use xlink:href="#@a_b"/><a href="#@a_b_2"/><a href="/#a-b"/><a href="#%"/></svg>',
  ],
  timing: [
    '<svg><set id="0" begin="0.5s; a\\-b.end-1s" end="0.click"/><animate id="a-b" attributeName="href" values="#0;#a-b"/><set attributeName="fill" to="#0"/></svg>',
    '<svg><set id="@0" begin="0.5s; @a_b.end-1s" end="@0.click"/><animate id="@a_b" attributeName="href" values="#@0;#@a_b"/><set attributeName="fill" to="#0"/></svg>',
  ],
  form: [
    '<div><label for="a" id="b">a</label><input id="a" list="b" form="outer" aria-describedby="b outer a" title="a"><button popovertarget="a" hx-target="#b" hx-select="#c" data-bs-target="#a"></button><map name="m"></map><img usemap="#m" alt=""></div>',
    '<div><label for="@a" id="@b">a</label><input id="@a" list="@b" form="outer" aria-describedby="@b outer @a" title="a"><button popovertarget="@a" hx-target="#@b" hx-select="#c" data-bs-target="#@a"></button><map name="@m"></map><img usemap="#@m" alt=""></div>',
  ],
  sheet: [
    '<style>/* #abc{ */#abc,#abcd,.c #\\31 a:hover,[for=abc]{color:#abc;content:"#abc{";& #abc{mask:url("#abc")}}@supports (color:#abc){#abc{top:0}}</style><p class="c"><b id="abc"></b><i id="1a"></i></p>',
    '<style>/* #abc{ */#@abc,#abcd,.c #@1a:hover,[for="@abc"]{color:#abc;content:"#abc{";& #@abc{mask:url(#@abc)}}@supports (color:#abc){#@abc{top:0}}</style><p class="c"><b id="@abc"></b><i id="@1a"></i></p>',
  ],
  classes: [
    '<svg id="r"><style><![CDATA[@media print{.dark #r>.st0{opacity:.5}}]]></style><g class="st0 b"/></svg>',
    '<svg id="@r" class="@r"><style>@media print{.dark :is(#@r,.@r)>.@st0{opacity:.5}}</style><g class="st0 b @st0"/></svg>',
  ],
  syntax: [
    '<p classname="b" id="a" onclick="f(`$`)" hidden title="`${a}\\"><b id="hole0id" title="hole0id" children="$" aria-owns="a">`${id}` $&</b></p>',
    '<p classname="b" id="@a" onclick="f(`$`)" hidden title="`${a}\\"><b id="@hole0id" title="hole0id" children="$" aria-owns="@a">`${id}` $&</b></p>',
  ],
  prologue: [
    '<?xml version="1.0"?>\n<!-- A\nlicence -->\n<!DOCTYPE svg [<!ENTITY ink "url(#a)">]>\n<svg><g id="a" fill="&ink;"/></svg>',
    '<svg><g id="@a" fill="url(#@a)"/></svg>',
  ],
  idle: ['<textarea value="b" id="a">c</textarea>', '<textarea value="b" id="@a">c</textarea>'],
  labelled: ['<svg id="a"></svg> <!--b--><i>c</i>', '<svg id="@a"></svg> <!--b--><i>c</i>'],
  spaced: ['<p id="a" style="white-space:pre">a\n  b</p>', '<p id="@a" style="white-space:pre">a\n  b</p>'],
  document: ['<!doctype html><title>a</title><p id="a">b</p>', '<!doctype html><title>a</title><p id="@a">b</p>'],
};

const filesOf = (sources) =>
  Object.fromEntries(Object.entries(sources).map(([name, source]) => [`in/${name}.svg`, [source].flat()[0]]));

/** Converts the files into one module, and renders `view` with its exports as `all`. Gives the page and the notes. */
function use(sources, form, view) {
  const module = form === 'jsx' ? 'all.jsx' : 'all.js';
  const page = `import { html, raw } from 'tagloom'; import * as all from './${module}'; export default () => ${view};`;
  const { run } = workspace({ ...filesOf(sources), 'page.js': page });
  const converted = run(`convert --component in -o ${module} --to ${form}`);
  assert.is(converted.status, 0, converted.stderr);
  const { stdout, stderr } = run('render page.js');
  assert.is(stderr, '');
  return { page: stdout.trimEnd(), notes: converted.stderr };
}

for (const form of ['template', 'builder', 'jsx']) {
  test(`${form}: each use has ids of its own, and every reference follows`, () => {
    const { page } = use(REFERENCES, form, "Object.values(all).map((One) => [One(), raw('\\f'), One(), raw('\\f')])");
    const uses = page.split('\f');
    const prefixes = uses.map((markup) => /tl[-_\d]*?\d_/.exec(markup)[0]);
    assert.is(new Set(prefixes).size, Object.keys(REFERENCES).length * 2);
    for (const [index, markup] of uses.entries()) {
      const [, expected] = REFERENCES[Object.keys(REFERENCES).sort()[Math.floor(index / 2)]];
      assert.is(pageOf(markup), pageOf(expected.replace(/@(?!media|supports)/g, prefixes[index])));
      if (markup.includes('begin=')) assert.not.match(prefixes[index], '-');
    }
  });

  test(`${form}: the root merges a caller's attributes with its own, and takes children`, () => {
    const sources = {
      icon: '<svg id="a" class="icon" style="top:0" width="24" fill="none" stroke-width="2"><g/></svg>',
      field: '<input class="a">',
      rows: '<style>a{}</style><tr><td>a</td></tr><tr></tr>',
    };
    const icon = `<\${all.Icon} id="b" class=\${{ big: true }} style=\${{ left: 0 }} width="16" fill=\${undefined} strokeWidth="1"><title>T</title><//>`;
    const { page, notes } = use(sources, form, `html\`${icon}<\${all.Field} class="b" /><\${all.Rows} lang="en" />\``);
    const [svg, ...others] = elements(page, true).filter(({ name }) => /svg|^g|title|input/.test(name));
    const { style, ...attributes } = svg.attributes;
    assert.equal(attributes, { id: 'b', class: 'icon big', width: '16', fill: 'none', 'stroke-width': '1' });
    assert.match(style, /^top:0; ?left:0$/);
    assert.equal(
      others.map(({ name }) => name),
      ['g', 'title', 'input'],
    );
    assert.match(page, '<input class="a b"><style>a{}</style><tr lang="en"><td>a</td></tr><tr></tr>');
    assert.match(notes, /^in.rows.svg:1: note: There are several roots. The first, <tr>,[^\n]*\n$/);
  });

  test(`${form}: the module passes tsc and the checker under strict`, () => {
    const { syntax: _, ...sources } = REFERENCES;
    const compilerOptions = { strict: true, noEmit: true, module: 'nodenext', jsx: 'react-jsx', skipLibCheck: true };
    const page = "import { html } from 'tagloom'; import { Paint } from './all.js'; html`<${Paint} class=\"a\" />`;";
    const { run, folder } = workspace({ ...filesOf(sources), 'page.ts': page });
    writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
    assert.is(run(`convert --component in -o all.${form === 'jsx' ? 'tsx' : 'ts'} --to ${form}`).status, 0);
    succeed(folder, process.execPath, join(root, 'node_modules/typescript/bin/tsc'));
    succeed(folder, process.execPath, join(root, 'dist/cli/main.js'), 'check', '--strict');
  });
}

test('what cannot be made unique gets a note that names its line', () => {
  const sources = {
    script: '<div id="a"><b id="b"></b>\n<script>document.getElementById("b")</script></div>',
    handler: '<p id="c">\n<b onclick="show(\'#c\')"></b></p>',
    repeated: '<svg><g id="a"/>\n<g id="a"/></svg>',
    leak: '<svg><g class="a"/>\n<style>.a{top:0;b{top:0}}@media print{.a,path{top:0}}</style></svg>',
    root: '\n<svg id="a"><set begin="a.click"/></svg>',
  };
  const { page, notes } = use(sources, 'template', '[all.Script(), all.Handler()]');
  assert.match(page, /^<div id="tl-\d+_a"><b id="b">.*<p id="c">/);
  assert.equal(
    notes
      .trimEnd()
      .split('\n')
      .map((line) => /(\w+)\.svg:2: note: .*?"(.*?)"/.exec(line).slice(1).join(' ')),
    ['handler c', 'leak .a,path', 'repeated a', 'root a', 'script b'],
  );
});

test('file names become identifiers, or modules of their own', () => {
  const names = ['0', 'a b+c', 'arrow-0-1', 'arrow-01', 'class', 'solid/class', 'école', '日本', '+'];
  const { run, read, list } = workspace(filesOf(Object.fromEntries(names.map((name) => [name, '<!--MIT--><svg/>']))));
  assert.is(run('convert --component in -o all.js').status, 0);
  assert.equal(read('all.js').match(/(?<=^\/\/ MIT\nexport const )\S+/gm), [
    'Svg',
    'Svg0',
    'ABC',
    'Arrow0_1',
    'Arrow01',
    'Class',
    'SolidClass',
    'École',
    '日本',
  ]);
  assert.match(run('convert --component in -o all.js').stderr, 'all.js exists');
  assert.is(run('convert --component in -o out').status, 0);
  assert.equal(list('out'), names.map((name) => join(`${name}.js`)).sort());
  assert.is(run('render out/0.js --props -', '{ "class": "a" }').stdout.trimEnd(), '<svg class="a"></svg>');
  assert.match(run('convert --component', '<svg/>').stdout, 'export default component(');
});

test('names that collide stop the command, and a faulty file stops no other', () => {
  const colliding = workspace(filesOf({ 'a-b': '<svg/>', a_b: '<svg/>' }));
  const { status, stderr } = colliding.run('convert --component in -o all.js');
  assert.equal([status, colliding.list().length], [2, 2]);
  assert.match(stderr, /a-b.svg and in.a_b.svg would both be named AB/);

  const { run, read } = workspace(filesOf({ good: '<svg/>', prefixed: '<a:svg></a:svg>', text: 'a' }));
  const result = run('convert --component in -o all.js');
  assert.is(result.status, 1);
  assert.match(result.stderr, /error: A page cannot show <a:svg>.*\n.*error: There is no element/);
  assert.equal(read('all.js').match(/export const \w+/g), ['export const Good']);
});

test.run();
