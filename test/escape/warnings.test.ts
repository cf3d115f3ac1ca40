import { component, css, HtmlError, h, html, js, raw, render, renderAsync, Styles } from 'tagloom';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { after, warningsOf } from '../support/index.ts';

const BAD = 'secret;}';

const WARNED = {
  'a URL': [() => html`<a href=${'javascript:secret'} />`, 'replaced-value', /about:invalid.*trustedUrl/s],
  'a URL in CSS': [() => html`<p style="a:${'url(javascript:secret)'}" />`, 'replaced-value', /about:invalid/],
  'a CSS value': [() => html`<p style="top:${BAD}" />`, 'replaced-value', /Hole 1 \(the style of <p>\).*unset/],
  'a style object': [() => h('p', { style: { top: BAD } }), 'replaced-value', /unset/],
  'a style prop': [() => html`<${() => ''} style="top:${BAD}" />`, 'replaced-value', /prop style/],
  'css in a sheet': [() => html`<style>${css`a{${css`top:${BAD}`}}`}</style>`, 'replaced-value', /in css`…`/],
  'css in an attribute': [() => html`<p style=${css({ top: BAD })} />`, 'replaced-value', /unset/],
  'collected css': [() => html`<${Styles.Collect}>${css`a{top:${BAD}}`}<//>`, 'replaced-value', /unset/],
  "a component's css": [() => component({ css: css`a{top:${BAD}}`, render: () => '' })(), 'replaced-value', /unset/],
  'inner markup': [() => h('p', { dangerouslySetInnerHTML: { __html: BAD } }), 'dropped-value', /raw\(markup\)/],
  'a template script': [
    () => html`<script type="text/template"><b>${BAD}</b></script>`,
    'likely-mistake',
    /<template>/,
  ],
  'the word false': [() => html`<input disabled=${'false'}>`, 'likely-mistake', /boolean/],
};

for (const [name, [make, code, message]] of Object.entries(WARNED)) {
  test(`${name} warns, without the data`, () => {
    const warnings = warningsOf(make(), { dev: false });
    assert.is(warnings.length, 1);
    assert.instance(warnings[0], HtmlError);
    assert.is(warnings[0].code, code);
    assert.match(warnings[0].message, message);
    assert.not.match(warnings[0].message, /secret/);
  });
}

test('a sound page gives none', () => {
  const page = html`
    <a href="/a?b=${'c&d'}" class=${['a']} style="top:${1}px; ${'left:0'}" key=${1} hidden=${false} />
    <script type="text/template">${raw('<b>')} ${1}</script>
    <script type="application/ld+json">${{ a: 'b' }}</script>
    <script type="module">f(${'a'}); ${js`g()`}</script>`;
  assert.equal(warningsOf(page), []);
});

test('onWarning gets every one, after a wait too, with the components', async () => {
  const Link = async () => html`<a href=${await after(1, 'javascript:a')} />`;
  const warnings = [];
  await renderAsync([h(Link), h(Link)], { onWarning: (warning) => warnings.push(warning.components) });
  assert.equal(warnings, [['Link'], ['Link']]);
});

test('without it, dev mode logs each hole once and production logs nothing', () => {
  const { warn } = console;
  const logged = [];
  console.warn = (warning) => logged.push(warning.message.slice(warning.message.indexOf('Hole')).slice(0, 6));
  const view = () => html`<p style="top:${BAD}; left:${BAD}" />`;
  try {
    render(view(), { dev: false });
    assert.equal(logged, []);
    for (const _ of [1, 2]) render(view(), { dev: true });
  } finally {
    console.warn = warn;
  }
  assert.equal(logged, ['Hole 1', 'Hole 2']);
});

test.run();
