import fc from 'fast-check';
import { parseFragment } from 'parse5';
import { html, raw, render } from 'tagloom';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { elements, gives, refuses, warningsOf } from '../support/index.ts';
import { awkward, holds } from '../support/property.ts';
import { filled } from '../support/urls.ts';

const inside = (view) => /^<!--\[if mso\]>(.*)<!\[endif\]-->$/s.exec(render(view, { dev: false }))[1];

test("the author's text stays as written, with tags that do not pair up", () => {
  const view = html`<!--[if mso]></td><td width=${300} align='${'left'}' alt="${undefined}" title="a > ${'b'}"><v:fill /><![endif]-->`;
  assert.is(inside(view), `</td><td width=300 align='left' alt="" title="a > b"><v:fill />`);
  gives(html`<!--[if gte mso ${9}]>${'<'}<![endif]-->`, '<!--[if gte mso 9]>&lt;<![endif]-->');
});

test('each hole gets the rule for its place', () => {
  const cases = [
    [html`<!--[if mso]><a href="${'javascript:go()'}"><![endif]-->`, '<a href="about:invalid">'],
    [html`<!--[if mso]><a href='/r?a=1&amp;b=${'c&d'}'><![endif]-->`, "<a href='/r?a=1&amp;b=c%26d'>"],
    [html`<!--[if mso]><td title=${'a onclick=b'} nowrap=${false}/><![endif]-->`, '<td title="a onclick=b"/>'],
    [html`<!--[if mso]><td class=${['a', 'b']} style="top:${0}"><![endif]-->`, '<td class="a b" style="top:0">'],
    [
      html`<!--[if mso]><style>a{font:${'"A B"'};top:${0}}</style>${'"'}<![endif]-->`,
      '<style>a{font:"A B";top:0}</style>&quot;',
    ],
    [html`<!--[if mso]><script>f(${'-->'})</script><![endif]-->`, '<script>f("\\u002d\\u002d\\u003e")</script>'],
  ];
  for (const [view, markup] of cases) assert.is(inside(view), markup);
  for (const [view] of cases.slice(1)) assert.equal(warningsOf(view), []);
});

test('text that is refused elsewhere is written as text, with a warning', () => {
  const cases = [
    ['<script src="$/a.js"></script>', 'https://cdn.test'],
    ['<script src="$"></script>', '//cdn.test/a.js'],
    ['<link rel="stylesheet" href="$/ie.css">', 'https://cdn.test'],
    ['<object data="$"></object>', 'https://cdn.test/a.swf'],
    ['<script>$</script>', 'start()'],
    ['<body onload="$">', 'start()'],
    ['<style>$</style>', 'td{top:0}'],
    ['<style>td{$}</style>', 'top:0;left:0'],
    ['<style>@import url($/ie.css);</style>', 'https://cdn.test'],
    ['<td style="top:$">', '0;left:0'],
  ];
  for (const [source, value] of cases) {
    const view = filled(html, `<!--[if mso]>${source}<![endif]-->`, value);
    assert.is(inside(view), source.replace('$', value));
    assert.equal(
      warningsOf(view).map(({ code }) => code),
      ['likely-mistake'],
      source,
    );
  }
  assert.is(inside(html`<!--[if mso]><style>${'</style>'}</style><![endif]-->`), '<style>&lt;/style&gt;</style>');
  refuses(() => html`<!--[if mso]><style>${Promise.resolve()}</style><![endif]-->`, 'invalid-value');
});

test('views and lists are markup, and cannot end the comment', () => {
  const around = (value) => html`<!--[if mso]>${value}<![endif]-->`;
  assert.is(inside(around([1, 2].map((n) => html`<td>${n}</td>`))), '<td>1</td><td>2</td>');
  assert.is(inside(around(html`<!--[if gte mso 9]><b>${1}</b><![endif]-->`)), '<![if gte mso 9]><b>1</b><![endif]>');
  assert.is(inside(around(html`<!--[if !mso]><!--><b /><!--<![endif]-->`)), '<![if !mso]><b></b><![endif]>');
  assert.is(inside(around(raw('a --> b'))), 'a &#45;-> b');
  assert.is(inside(around(html`a<!-- b -->c`)), 'ac');
  assert.is(warningsOf(around(html`a<!-- b -->c`))[0].code, 'dropped-value');
});

test('no data ends the comment or adds to its markup', () => {
  holds(
    fc.property(awkward, awkward, (a, b) => {
      const view = html`<!--[if mso]><a href=${a} title='-${b}' id=x${a}>${a}${html`${b}`}${html`${a}`}></a><style>a${b}>b{}</style><![endif]-->`;
      assert.equal(
        parseFragment(render(view, { dev: false })).childNodes.map((node) => node.nodeName),
        ['#comment'],
      );
      const found = elements(inside(view)).map(({ name, attributes }) => [name, ...Object.keys(attributes)]);
      assert.equal(found, [['a', 'href', 'title', 'id'], ['style']]);
    }),
  );
});

test.run();
