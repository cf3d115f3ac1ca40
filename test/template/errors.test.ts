import { html, render, withDevMode } from 'tagloom';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { gives, refuses, template } from '../support/index.ts';

/** `$` is a hole. */
const paste = (source) =>
  html(
    template(...source.split('$')),
    ...source
      .split('$')
      .slice(1)
      .map(() => 'b'),
  );

const MISTAKES = [
  ['<main>\n  <b>hi</main>', 'unclosed-tag', 2, 3, /<b> is still open when <\/main> comes.*Add <\/b>/s],
  ['$$<div>', 'unclosed-tag', 1, 3, /when the template ends/],
  ['<$>', 'unclosed-tag', 1, 1, /Add <\/\/>/],
  ['<>a', 'unclosed-tag', 1, 1, /<>/],
  ['<script>a', 'unclosed-tag', 1, 1, /<\/script>/],
  ['<div><$></div>', 'unclosed-tag', 1, 6, /<\/div> comes/],
  ['a</div>', 'stray-tag', 1, 2, /<\/div> has no start tag/],
  ['<//>', 'stray-tag', 1, 1, /no start tag/],
  ['</body>', 'stray-tag', 1, 1, /no start tag/],
  ['<p><div></div></p>', 'stray-tag', 1, 15, /A <p> cannot hold <div>/],
  ['<head><div></div></head>', 'stray-tag', 1, 18, /A <head> cannot hold <div>/],
  ['<br></br>', 'stray-tag', 1, 5, /no end tag/],
  ['<a></a href=x>', 'stray-tag', 1, 4, /more than a name/],
  ['<a id=1\n ID=2></a>', 'repeated-attribute', 2, 2, /ID is repeated/],
  ['<h$></h$>', 'misplaced-hole', 1, 3, /name of a tag/],
  ['<$-x />', 'misplaced-hole', 1, 2, /name of a tag/],
  ['<a data-$=1 />', 'misplaced-hole', 1, 9, /Spread an object/],
  ['<a $=1 />', 'misplaced-hole', 1, 4, /name of an attribute/],
  ['<svg><title><a id=$></a></title></svg>', 'misplaced-hole', 1, 19, /among tags in SVG/],
  ['<!doctype $>', 'misplaced-hole', 1, 11, /declaration/],
  ['<a href', 'unfinished-tag', 1, 1, /ends inside a tag/],
  ['<a href="x>', 'unfinished-tag', 1, 9, /closing "/],
  ['<a></a', 'unfinished-tag', 1, 4, /end tag/],
  ['<!-- a', 'unfinished-tag', 1, 1, /-->/],
  ['a\0', 'invalid-character', 1, 2, /NUL/],
  ['<b>'.repeat(100_000), 'nesting-too-deep', 1, 3001, /1000/],
  ['a'.repeat(17 * 1024 * 1024), 'template-too-large', 1, 1, /16777216/],
];

for (const [source, code, line, column, message] of MISTAKES) {
  test(`${JSON.stringify(source.slice(0, 30))} is ${code}`, () => {
    assert.throws(() => paste(source), 'the call itself throws');
    const error = refuses(() => paste(source), code, message);
    assert.equal([error.line, error.column], [line, column]);
    assert.ok(error.message.length < 600);
  });
}

test('shows the cause, the excerpt with a caret, and the remedy', () => {
  const error = withDevMode(false, () => refuses(() => html`<ul>\n  ${1} <li><b>${2}</ul>`, 'unclosed-tag'));
  assert.fixture(
    error.message,
    `<b> is still open when </ul> comes (line 2, column 9).

  2 |   \${…} <li><b>\${…}</ul>
    |            ^

Add </b>, or write <b /> if it is empty.`,
  );
  assert.is(error.name, 'HtmlError');
  assert.match(
    error.stack.split('\n').find((line) => line.startsWith('    at ')),
    'errors.test.ts',
  );
});

test('refuses what is not a template', () => {
  for (const value of ['<b>x</b>', ['<b>x</b>'], JSON.parse('{"0":"<b>","length":1,"raw":["<b>"]}'), undefined]) {
    refuses(() => html(value), 'not-a-template', /raw\(text\)/);
  }
});

test('refuses an end tag that names another component', () => {
  const [One, Other] = [() => 'one', () => 'other'];
  assert.is(refuses(() => html`<${One}></${Other}>`, 'stray-tag').column, 4);
});

test('names the hole of a wrong value', () => {
  const error = refuses(() => html`<p>${1}\n<a href=${() => 1} /></p>`, 'invalid-value', /Hole 2 \(the href of <a>\)/);
  assert.equal([error.line, error.column], [2, 9]);
});

test('a mistake throws every time, and leaves other templates working', () => {
  const good = () => html`<b>${1}</b>`;
  const bad = () => html`<b>`;
  for (let round = 0; round < 2; round++) {
    gives(good(), '<b>1</b>');
    refuses(bad, 'unclosed-tag');
  }
});

test('the deepest template that is allowed renders', () => {
  const Pass = ({ children }) => children;
  const source = `${'<b>'.repeat(1000)}${'</b>'.repeat(1000)}`;
  gives(paste(source), source);
  const strings = template('<', ...Array(999).fill('><'), `>x${'<//>'.repeat(1000)}`);
  assert.is(render(html(strings, ...Array(1000).fill(Pass))), 'x');
});

test.run();
