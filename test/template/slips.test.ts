import { inspect } from 'node:util';
import { html, render, xml } from 'tagloom';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { template, warningsOf } from '../support/index.ts';

const Card = ({ children }) => children;
const view = (source) => {
  const texts = source.split(/\$[CV]/);
  return html(template(...texts), ...(source.match(/\$[CV]/g) ?? []).map((hole) => (hole === '$C' ? Card : '/a')));
};
const found = (source) => warningsOf(view(source)).map(({ code, column }) => `${code} ${column}`);

test('warns of each slip once, at its place', () => {
  for (const [source, ...warnings] of [
    ['<a href="/"><b><A href="/b">b</A></b></a>', 'invalid-nesting 16'],
    ['<form><div><form></form></div></form>', 'invalid-nesting 12'],
    ['<div><tr><td>a</td></tr><tr><td>b</td></tr></div>', 'invalid-nesting 6'],
    ['<$C><div><td>a</td></div><//>', 'invalid-nesting 9'],
    ['<svg><foreignObject><a><a></a></a></foreignObject></svg>', 'invalid-nesting 24'],
    ['<a href=$V">a</a>', 'likely-mistake 10'],
    ["<a href=$V/edit' class='b'>a</a>", 'likely-mistake 15'],
    ['<a href="$V"">a</a>', 'likely-mistake 12'],
    ['<$C title=$V" />', 'likely-mistake 11'],
  ]) {
    assert.equal(found(source), warnings, source);
  }
});

test('is silent where a browser or another template may make it right', () => {
  for (const source of [
    '<tr><td>a</td></tr>',
    '<table><tr><td><table><tr><td>a</td></tr></table></td></tr></table>',
    '<div><$C><tr></tr><//></div>',
    '<div><template><tr></tr></template></div>',
    '<hx-partial><tr></tr></hx-partial>',
    '<a><object><a></a></object></a>',
    '<a><table><tr><td><a></a></td></tr></table></a>',
    '<svg><a><a></a></a></svg>',
    '<form><template><form></form></template></form>',
    '<form><$C><form></form><//></form>',
    `<p title='$V"' lang="$V'" class=a'$V' id=b">a</p>`,
  ]) {
    assert.equal(found(source), [], source);
  }
  assert.equal(warningsOf(xml`<a><a /></a>`), []);
});

test('a template with a slip is written and shown as before', () => {
  const slipped = html`<a href=${'/a'}"><br></a>`;
  assert.is(render(slipped, { dev: false }), '<a href="/a&quot;"><br></a>');
  assert.is(render(slipped, { dev: false, xhtml: true }), '<a href="/a&quot;"><br /></a>');
  assert.match(inspect(slipped), '<a href=');
  assert.is(warningsOf([slipped, slipped]).length, 2);
});

test.run();
