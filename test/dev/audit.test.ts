import { readFileSync } from 'node:fs';
import { inspect } from 'node:util';
import {
  component,
  createContext,
  css,
  Fields,
  Head,
  HtmlError,
  h,
  html,
  js,
  Region,
  raw,
  renderAsync,
  Suspense,
} from 'tagloom';
import { createCache } from 'tagloom/cache';
import { audit } from 'tagloom/dev';
import { jsx } from 'tagloom/jsx-runtime';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { after, rejection } from '../support/index.ts';

const page = (body) => html`<!doctype html><html lang="en"><head><title>t</title></head><body>${body}</body></html>`;
const findings = (view, options?) => audit(view, { onWarning() {}, ...options });
const sourceAt = ({ file, line, column }) =>
  readFileSync(file, 'utf8')
    .split('\n')
    [line - 1].slice(column - 1);

/** Each case is a view, and for each finding its code and a pattern for its message. */
async function check(cases, wrap = page) {
  for (const [view, ...wanted] of cases) {
    const found = await findings(wrap(typeof view === 'string' ? raw(view) : view));
    const shown = found.map(({ code, message }) => `${code} ${message}`);
    assert.is(found.length, wanted.length, `${inspect(view)}\n${shown.join('\n')}`);
    for (const [index, pattern] of wanted.entries()) assert.match(shown[index], pattern);
  }
}

test('a finding has both places, the components, the effect and the remedy', async () => {
  const Dialog = async () => html`<dialog><form method="dialog"><button>Close</button></form></dialog>`;
  const Editor = () => html`<form id="edit"><${Dialog} /><button>Save</button></form>`;
  const [finding, ...others] = await audit(page(html`<${Editor} />`));
  assert.equal(others, []);
  assert.instance(finding, HtmlError);
  assert.is(finding.code, 'invalid-nesting');
  assert.equal(finding.components, ['Editor', 'Dialog']);
  assert.match(sourceAt(finding.location), /^<form method/);
  assert.match(sourceAt(finding.otherLocation), /^<form id/);
  assert.match(finding.message, /a browser drops it.*Move the inner form out.*audit\.test\.ts:\d+/s);
});

test('raw markup, h and JSX lead to their lines', async () => {
  const Picture = () => h('img', { src: '/h.png' });
  const Other = () => jsx('img', { src: '/jsx.png' });
  const found = await audit(html`<p>${raw('<div>a</div>')}</p><${Picture} /><${Other} /><i>${raw('</b>')}</i>`);
  assert.equal(
    found.map(({ location }) => sourceAt(location).slice(0, 10)),
    ["${raw('<di", "h('img', {", "jsx('img',", "${raw('</b"],
  );
});

test('one misplaced element is one finding', () => {
  const rows = [1, 2].map((cell) => html`<tr><td>${cell}</td></tr>`);
  return check([
    [html`<p>a <b>${html`<div>b</div><div>c</div>`}</b> d</p>`, /<div> cannot be inside <p>/],
    [html`<a href="/">a<div>${html`<a href="/b">b</a>`}<i>c</i></div></a>`, /<a> cannot be inside <a>/],
    [html`<div>${rows}</div>`, /<tr> cannot be inside <div>, so a browser drops/],
    [html`<table>${html`<div>${rows}</div>`}</table>`, /<div> cannot be straight inside <table>/],
    [html`<table>${html`<form>${rows}</form>`}</table>`, /leaves it empty/],
    [html`<table>${'no rows'}</table>`, /holds text outside a cell/],
    [html`<table><td>a</td><td>b</td></table>`, /outside a row/],
    [html`<ul>${[1, 2].map(() => html`<li>${html`<li>a</li>`}</li>`)}</ul>`, /<li> cannot be inside <li>/],
    [html`<svg>${html`<div>a</div>`}</svg>`, /cannot be inside <svg>/],
    [html`<p><${Suspense} fallback="…">${after(5, html`<div>a</div>`)}<//></p>`, /<div> cannot be inside <p>/],
    [page('a'), /<html> cannot be inside <body>/],
    ['<ul><li><b>a<li>b</ul>', /<b> has no end tag/],
    ['<p><div>a</div></p>', /<div> cannot be inside <p>/],
    [html`<div><div>${raw('<div>a')}</div></div>`, /<div> has no end tag/],
    [html`<main><div><span>${raw('a</div>')}</span></div></main>`, /no (?:start|end) tag/],
    [html`<p>${raw('<b>a')}</p><p>b</p>`, /<b> has no end tag/],
  ]);
});

test('the head and the end of the body', () =>
  check(
    [
      [html`<!doctype html><html><head>${html`<div>a</div>`}<title>t</title></head><body>a</body></html>`, /<head>/],
      [html`<!doctype html><html><head>${'a'}</head><body>a</body></html>`, /<head> holds text/],
      [[page('a'), html`<p>b</p>`], /comes after the end of <body>/],
      [[page('a'), 'b'], /Text comes after/],
      [html`<!doctype html><title>t</title><p>a`],
      ['<!doctype html><html><head><title>t</title><body><p>a</html>'],
    ],
    (view) => view,
  ));

test('sound markup gives nothing', () => {
  const Widget = component({
    css: css`b{}`,
    js: js`a()`,
    render: () => html`<b>a</b><${Head.Collect}><title>u</title><//>`,
  });
  return check([
    [html`<table><col>${html`<tr><td>a</td></tr>`}<tfoot><tr><td>b</td></tr></tfoot></table>`],
    ['<ul><li>a<li><p>b<p>c</ul><table><tr><td>a<td>b<tr><td>c</tbody></table><dl><dt>a<dd>b</dl>'],
    ['<svg><clipPath/><path d=""/><foreignObject><p>a</p></foreignObject></svg><br/>'],
    [html`<template>${html`<tr><td id="a"></td></tr>`}</template><p id="a"><${Widget} /></p>`],
    [html`<textarea aria-label="a">${html`<div id="a"></div>`}</textarea><i id="a" title=${html`<p id="a" />`} />`],
    [html`<pre>${'\na'}</pre><select aria-label="a" value="b"><option>a<option>b</select>`],
  ]);
});

test('ids', () =>
  check([
    [[1, 2, 3].map(() => html`<p id="a" />`), /^duplicate-id.*"a"/],
    [[1, 2, 1, 2].map((id) => html`<p id="row-${id}" />`), /^duplicate-id/],
    ['<p id="a"></p><div><template shadowrootmode="open"><p id="a"></p></template></div>'],
    ['<p id="a"></p><div><template shadowrootmode="open"><p aria-owns="a"></p></template></div>', /^unknown-id/],
    ['<label for="nam">Name</label><input id="name">', /^unknown-id.*Did you mean "name"/s],
    ['<label for="who">Name</label><input name="who">', /^unknown-id/],
    ['<input title="a" form="b" list="c"><button popovertarget="d">a</button>', /form=/, /list=/, /popovertarget=/],
    ['<p id="a" aria-describedby="a hint"></p>', /^unknown-id.*"hint"/],
    ['<button aria-expanded="false" aria-controls="menu">a</button><sl-tip for="a"></sl-tip>'],
    ['<button aria-expanded="false" aria-controls="menu">a</button><p id="menus"></p>', /^unknown-id/],
  ]));

test('names', () =>
  check([
    ...[
      '<a href="/"><img src="a"></a>',
      '<a href="/"><img src="a" alt=""></a>',
      '<button><svg aria-hidden="true"><title>a</title></svg></button>',
      '<p>Name <input></p>',
      '<label><select><option>a</select></label>',
      '<input type="image" src="a">',
      '<input type="button">',
      '<div role="button"></div>',
    ].map((markup) => [markup, /^no-accessible-name/]),
    ['<label>a <input></label><label for="b">b</label><textarea id="b"></textarea><input placeholder="c">'],
    ['<input type="hidden"><input type="submit"><a name="top"></a><img role="none"><p hidden><input></p>'],
    ['<button><svg><title>a</title></svg></button><a href="/"><img alt="a"></a><button x-text="a"></button>'],
  ]));

test('sees through Fields, and puts cached markup down to the element around it', async () => {
  const form = html`<${Fields} values=${{ a: 'b' }} errors=${{ a: 'c' }}><input name="a"><${Fields.Error} name="a" /><//>`;
  assert.equal(
    (await audit(page(form))).map(({ location }) => sourceAt(location).slice(0, 11)),
    ['<input name'],
  );
  const Cached = createCache();
  const cached = html`<${Cached} key="a"><div>a</div><//>`;
  for (const _ of ['miss', 'hit']) {
    assert.equal(
      (await audit(html`<p>${cached}</p>`)).map(({ code }) => code),
      ['invalid-nesting'],
    );
  }
  assert.is(await renderAsync(cached), '<div>a</div>');
});

test('a fragment may point into its page', async () => {
  const row = html`<tr><td><label for="elsewhere">a</label><input id="labelled"></td></tr>`;
  assert.equal(await audit(row), []);
  assert.equal(await audit(page(html`<table><${Region} name="row">${row}<//></table>`), { region: 'row' }), []);
});

test('an attribute silences the findings in an element', () =>
  check([
    ['<div data-audit-ignore><img><p id="a"></p><p id="a"></p></div><img>', /^no-accessible-name/],
    ['<img data-audit-ignore="unknown-id no-accessible-name" id="a"><img data-audit-ignore="unknown-id">', /^no-/],
  ]));

test('takes the options of a render, and rejects as one does', async () => {
  const Id = createContext();
  const view = html`<p id="a" /><p id=${'b'}>${(context) => html`<i id=${context.get(Id)} />`}</p>`;
  assert.is((await audit(view, { provide: [[Id, 'a']] })).length, 1);
  assert.is((await rejection(audit(view))).code, 'missing-context');
  assert.is((await rejection(audit('<img>'))).code, 'invalid-value');
  assert.is(String(html`<p>a</p>`), '<p>a</p>');
});

test.run();
