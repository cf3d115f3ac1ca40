import { tokenize } from '@csstools/css-tokenizer';
import fc from 'fast-check';
import { css, h, html, join, raw, render, renderAsync } from 'tagloom';
import { element } from 'tagloom/builder';
import { jsxs } from 'tagloom/jsx-runtime';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { after, elements, gives, refuses, warningsOf } from '../support/index.ts';
import { awkward, holds } from '../support/property.ts';
import { allGive } from '../support/ways.ts';

test('a list is joined as the standard says', () => {
  allGive('<a rel="a b" aria-labelledby="c 0"></a>', 'a', {
    rel: ['a', false, '', ['b']],
    'aria-labelledby': new Set(['c', 0]),
  });
  allGive('<input accept=".a,.b" autocomplete="work tel">', 'input', {
    accept: ['.a', '.b'],
    autocomplete: ['work', 'tel'],
  });
  allGive('<img sizes="(a) 1px,2px">', 'img', { sizes: ['(a) 1px', '2px'] });
  allGive('<link sizes="1x1 2x2">', 'link', { sizes: ['1x1', '2x2'] });
  allGive('<iframe sandbox=""></iframe>', 'iframe', { sandbox: [false] });
  gives(html`<a rel="a ${['b', 'c']}" />`, '<a rel="a b c"></a>');
  refuses(() => html`<link rel=${['a', 'stylesheet']} href=${'//b.test'}>`, 'untrusted-origin');
});

test('a list is still JSON in data and in the attributes of a custom element', () => {
  allGive('<x-y headers="[1,2]" data-rel="[1]" part="a b"></x-y>', 'x-y', {
    headers: [1, 2],
    'data-rel': [1],
    part: ['a', 'b'],
  });
});

const styleOf = (view) => elements(render(view, { dev: false }))[0].attributes.style;

test('a hole in style that stands for declarations takes them', () => {
  const cases = [
    [html`<p style="color:red; ${'top:0; left:0'}" />`, 'color:red; top:0; left:0'],
    [html`<p style="${'top:0'} color:red" />`, 'top:0; color:red'],
    [html`<p style="${'top:0;'} color:red" />`, 'top:0; color:red'],
    [html`<p style="${{ top: 0 }} color:red" />`, 'top:0; color:red'],
    [html`<p style="${'top:0'}; color:red" />`, 'top:0; color:red'],
    [html`<p style="${'top:0'} ${css`left:0`}${false}" />`, 'top:0; left:0'],
    [html`<p style="${false} color:red" />`, ' color:red'],
    [html`<p style="top:0; /* a */ ${'content:"a;b"'}" />`, 'top:0; /* a */ content:"a;b"'],
    [html`<${(props) => h('p', props)} style="top:0;${'left:0'}" />`, 'top:0;left:0'],
  ];
  for (const [view, style] of cases) assert.is(styleOf(view), style);
});

test('a hole for a name or a value stays one', () => {
  const both = 'top:0;left';
  assert.is(
    styleOf(html`<p style="${both}:0; ${both}-a:0; ${both}${both} :0" />`),
    'unset:0; unset-a:0; unsetunset :0',
  );
  assert.is(styleOf(html`<p style="margin:${0} ${both}" />`), 'margin:0 unset');
});

test('declarations cannot swallow what follows', () => {
  for (const open of ['a:"b', 'a:b/*', 'a:url(b', 'a:(', 'a:b\\', 'a{', 'a:\\75rl(")";)', 'a:burl(")', 'a:[)']) {
    const view = html`<p style="${open}; color:red" />`;
    assert.is(styleOf(view), '; color:red', open);
    assert.is(warningsOf(view)[0].code, 'dropped-value');
  }
  holds(
    fc.property(awkward, (text) => {
      const tokens = tokenize({ css: styleOf(html`<p style="${text} color:red" />`) });
      const last = tokens
        .filter(([type]) => !/whitespace|EOF/.test(type))
        .slice(-4)
        .map(([, source]) => source);
      assert.match(last.join('|'), /^(?:;\|)?color\|:\|red$/);
    }),
    2000,
  );
});

test('children that are text and holes are text in an attribute', () => {
  const Title = ({ children }) => html`<p title=${children} lang="a ${children}" />`;
  const name = "O'Neil & <Co>";
  const views = [
    html`<${Title}>By&nbsp;${name}<//>`,
    html`<${Title}>By&nbsp;${[name]}${false}<//>`,
    html`<${({ children }) => html`<${Title}>By${children}<//>`}>&nbsp;${name}<//>`,
    h(Title, null, 'By\u00a0', name),
    jsxs(Title, { children: ['By\u00a0', name] }),
    element('b').child(Title, 'By\u00a0', name),
  ];
  for (const view of views) {
    assert.equal(elements(render(view))[0].attributes, { title: `By\u00a0${name}`, lang: `a By\u00a0${name}` });
  }
  assert.is(elements(render(html`<${Title}>${'<'} ${html`<b />`}<//>`))[0].attributes.title, '&lt; <b></b>');
  assert.is(elements(render(h(Title, null, [1, 2])))[0].attributes.title, '[1,2]');
});

test('text children stay text in srcdoc', () => {
  const Frame = ({ children }) => html`<iframe srcdoc=${children} />`;
  for (const view of [
    html`<${Frame}>a ${'<b>'}<//>`,
    h(Frame, null, 'a ', '<b>'),
    h(Frame, null, join(['a', '<b>'], ' ')),
  ]) {
    assert.is(elements(render(view))[0].attributes.srcdoc, 'a &lt;b&gt;');
  }
});

test('join skips empty items, and escapes the rest', async () => {
  gives(join([null, 0, '', false, [], '<', [undefined], html`<b />`], '&'), '0&amp;&lt;&amp;<b></b>');
  const view = join(new Set(['a', 'b']).values(), raw('<br>'));
  gives([view, view], 'a<br>ba<br>b');
  gives(html`<p title=${join(['a&', 'b'], ', ')} />`, '<p title="a&amp;, b"></p>');
  assert.is(await renderAsync(join([after(1, 'a'), 'b'], '-')), 'a-b');
  refuses(() => join('ab', '-'), 'invalid-value', /array/);
});

test('style takes a list, whose items are whole declarations', () => {
  const style = ['top:0', false, 0, { left: 0 }, [css`color:red;`, null, new Set(['right:0'])]];
  allGive('<p style="top:0;left:0;color:red;right:0"></p>', 'p', { style });
  gives(
    html`<p style="bottom:0; ${style} z-index:1" />`,
    '<p style="bottom:0; top:0;left:0;color:red;right:0; z-index:1"></p>',
  );
  allGive('<p style="top:unset;left:0"></p>', 'p', { style: [{ top: '0;a:b' }, 'content:"', 'left:0'] });
  assert.is(warningsOf(h('p', { style: ['content:"'] }))[0].code, 'dropped-value');
  refuses(() => h('p', { style: [() => {}] }), 'invalid-value');
});

test('an escape cannot hide a url( that leaves a string open', () => {
  gives(html`<p style="${'a:\\75 rl(a")b")'}; top:0" />`, '<p style="; top:0"></p>', { dev: false });
});

test('what follows declarations may continue the last value', () => {
  gives(html`<p style="${css`margin:0`} ${'auto'} top:0" />`, '<p style="margin:0 auto; top:0"></p>');
  gives(html`<p style="${css`margin:0`} auto" />`, '<p style="margin:0 auto"></p>');
  gives(html`<p style="${css`top:`}${4}${'px'}" />`, '<p style="top:4px"></p>');
  gives(html`<p style="${css`top:0`} margin-${'left'}:0" />`, '<p style="top:0; margin-left:0"></p>');
});

test('an empty list of ids writes no attribute', () => {
  for (const name of ['aria-describedby', 'aria-labelledby', 'aria-owns', 'headers', 'for', 'itemref']) {
    for (const empty of [[], [false, null, ''], new Set()]) allGive('<output></output>', 'output', { [name]: empty });
    allGive(`<output ${name}=""></output>`, 'output', { [name]: '' });
  }
  allGive('<iframe sandbox=""></iframe>', 'iframe', { sandbox: [] });
});

test('a list of objects is JSON, whatever the attribute', () => {
  allGive('<div points="[{&quot;x&quot;:1},{&quot;x&quot;:2}]"></div>', 'div', { points: [{ x: 1 }, { x: 2 }] });
});

test("Unpoly's switches get the word false, and its texts do not", () => {
  for (const name of ['up-submit', 'up-follow', 'up-history', 'up-fail-history', 'up-watch-disable', 'up-poll']) {
    allGive(`<a ${name}="false"></a>`, 'a', { [name]: false });
    allGive(`<a ${name}></a>`, 'a', { [name]: true });
    allGive('<a></a>', 'a', { [name]: undefined });
  }
  allGive('<a></a>', 'a', { 'up-confirm': false, 'up-target': false, 'up-fail-target': false, 'up-back': false });
});

test.run();
