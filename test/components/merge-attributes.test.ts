import { css, html, js, mergeAttributes, url } from 'tagloom';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { gives, refuses } from '../support/index.ts';

const link = (...sources) => html`<a ...${mergeAttributes(...sources)} />`;

test('classes and styles are joined, in any of their forms', () => {
  assert.equal(mergeAttributes({ class: 'a' }, { className: 'b' }, { class: null }), { class: 'a b' });
  gives(link({ class: ['a', false] }, { CLASS: { b: true, c: false } }), '<a class="a b"></a>');
  gives(
    link({ style: 'top:0' }, { style: { left: '0;a:b' } }, { style: css`right:0` }),
    '<a style="top:0;left:unset;right:0"></a>',
    { dev: false },
  );
  gives(link({ class: false, style: '' }, { rel: [] }), '<a></a>');
});

test('lists of words are joined, with each word once', () => {
  for (const name of [
    'rel',
    'aria-describedby',
    'aria-labelledby',
    'aria-controls',
    'data-action',
    'data-controller',
  ]) {
    assert.equal(mergeAttributes({ [name]: 'a  b' }, { [name]: false }, { [name]: ['b', null, 'c'] }), {
      [name]: 'a b c',
    });
  }
});

test('for any other name, the last defined value wins and keeps its rule', () => {
  gives(
    link({ id: 'a', title: 't', hidden: true, lang: 'en' }, { id: 'b', title: undefined, hidden: false, lang: null }),
    '<a id="b" title="t"></a>',
  );
  gives(link({ onclick: js`a()` }, { onclick: js`b()`, href: url`/${'a b'}` }), '<a onclick="b()" href="/a%20b"></a>');
  assert.equal(mergeAttributes({ for: 'a' }, { htmlFor: 'b' }, { for: 'c' }), { for: 'c' });
});

test('it takes what a spread takes, and changes none of it', () => {
  const first = Object.freeze({ class: Object.freeze(['a']) });
  gives(link(first, false, null, undefined, { class: 'b' }), '<a class="a b"></a>');
  assert.equal(Object.keys(mergeAttributes(JSON.parse('{"__proto__":{"a":1}}'))), ['__proto__']);
  refuses(() => link(new Map()), 'invalid-value', /mergeAttributes/);
});

test.run();
