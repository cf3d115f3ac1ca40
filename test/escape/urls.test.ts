import { html, js, render, trustedUrl } from 'tagloom';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { elements, gives, refuses, template } from '../support/index.ts';

const INERT = 'about:invalid';

/** The last attribute of the last element, where `$` is a hole. */
function written(source, ...values) {
  const { attributes } = elements(render(html(template(...source.split('$')), ...values))).at(-1);
  return Object.values(attributes).at(-1);
}
const href = (parts, ...values) => written(`<a href="${parts}" />`, ...values);

test('data cannot choose a scheme that runs code', () => {
  for (const url of [
    'javascript:a',
    ' \x01JavaScript:a',
    'java\nscr\tipt:a',
    'vbscript:a',
    'data:text/html,a',
    'data:image/png,a',
  ]) {
    assert.is(href('$', url), INERT);
    assert.is(
      href(
        '$',
        new (class {
          toString = () => url;
        })(),
      ),
      INERT,
    );
  }
  assert.is(href('$$', 'java', 'script:a'), INERT);
  assert.is(href('java$', 'script:a'), INERT);
  assert.is(href('$:$', 'javascript', 'a'), INERT);
  assert.is(href('&#106;$', 'avascript:a'), INERT);
  assert.is(href('data:$,a', 'text/html'), INERT);
  assert.is(href('data:text/html,$', '<b>'), INERT);
  for (const url of [
    'https://a.test/?a=b#c',
    'mailto:a@a.test',
    'app://x',
    '../a',
    '#a',
    '',
    'javascript',
    '/javascript:a',
  ]) {
    assert.is(href('$', url), url);
  }
});

test('data cannot start a URL with js:, which htmx 4 runs', () => {
  for (const place of ['<a href="@" />', '<a hx-get="@" />', '<button formaction="@" />', '<form action="@" />']) {
    const url = (parts, ...values) =>
      written(
        place.replace('@', () => parts),
        ...values,
      );
    for (const value of ['js:go()', ' JS:go()', 'j\ts:go()']) assert.is(url('$', value), INERT);
    assert.is(url('$/a', 'js:go()//'), INERT);
    assert.is(url('$$', 'j', 's:go()'), INERT);
    assert.is(url('j$', 's:go()'), INERT);
    assert.is(url('$:$', 'js', 'go()'), INERT);
    assert.is(url('$js:f($)', '', 'go()'), INERT);
    assert.is(url('$js://a/$', '', '\ngo()'), INERT);
    assert.is(url('$javascript://$', '', '\ngo()'), INERT);
    assert.is(url('js:f($)', 'go()'), 'js:f("go\\u0028\\u0029")');
    assert.is(url('$', js`js:f(${'a'})`), 'js:f("a")');
    for (const value of ['js', 'js/a:b', 'jsx:a', '/js:a']) assert.is(url('$', value), value);
  }
});

test('the rule covers every attribute that holds a URL', () => {
  const places = [
    '<form action=$ />',
    '<button formaction=$ />',
    '<iframe SRC=$ />',
    '<video poster=$ />',
    '<img srcset=$>',
    '<a ping=$ />',
    '<svg><a xlink:href=$ /></svg>',
    '<svg><set to=$ /></svg>',
    '<svg><animate values=$ /></svg>',
    '<a hx-get=$ />',
    '<a data-hx-post=$ />',
  ];
  for (const place of places) assert.is(written(place, 'javascript:a'), INERT, place);
});

test('media may be data URLs where media is shown', () => {
  const image = 'data:image/png;base64,AA==';
  for (const place of ['<img src=$>', '<video poster=$ />', '<source srcset=$>', '<link rel=icon href=$>']) {
    assert.is(written(place, image), image);
    assert.is(written(place, 'data:text/html,a'), INERT);
  }
  assert.is(written('<iframe src=$ />', 'data:image/svg+xml,a'), INERT);
  assert.is(href('data:text/csv,$', 'a,b'), 'data:text/csv,a,b');
});

test('each URL in a list is judged', () => {
  assert.is(written('<img srcset=$>', 'a.png 1x,javascript:a 2x'), `a.png 1x,${INERT} 2x`);
  assert.is(written('<img srcset="/a/$ 1x, $ 2x">', 'b 1x, //c', 'javascript:a'), `/a/b%201x,%20//c 1x, ${INERT} 2x`);
  assert.is(written('<svg><animate values="a;$" /></svg>', 'b; javascript:a'), `a;b;${INERT}`);
  assert.is(written('<meta http-equiv=refresh content="$; url=$">', 5, 'javascript:a'), `5; url=${INERT}`);
  assert.is(written('<meta http-equiv=refresh content="0;url=$">', '/a?b=c'), '0;url=/a?b=c');
  assert.is(written('<meta http-equiv=refresh content="0;url=/$">', '/b.test'), '0;url=/b.test');
  assert.is(written('<meta http-equiv=$ content=$>', 'Refresh', "0,URL='javascript:a'"), `0,URL='${INERT}`);
  assert.is(written('<meta name=description content=$>', 'javascript: a guide'), 'javascript: a guide');
});

test('a fixed path or host stays fixed', () => {
  for (const value of ['/b.test', '\t/b.test', '//b.test']) assert.is(href('/$', value), '/b.test');
  assert.is(href('/$', '\\b.test'), '/%5Cb.test');
  assert.is(href('/$/$', '', 'b.test'), '/b.test');
  assert.is(href('$/$', '', '/b.test'), '/b.test');
  assert.is(href('page-$', 'a://b.test'), './page-a://b.test');
  for (const value of ['.b.test', '@b.test', ':1@b.test', ':8080', 'x'])
    assert.is(href('https://a.test$', value), INERT);
  for (const value of ['', '/a', '?a', '#a']) assert.is(href('https://a.test$', value), `https://a.test${value}`);
  assert.is(href('//a.test$', '.b.test'), INERT);
  assert.is(href('https://$.a.test/', 'b.test/'), INERT);
  assert.is(href('https://$.a.test/', 'shop'), 'https://shop.a.test/');
  assert.is(href('https://cdn$.a.test/', 2), 'https://cdn2.a.test/');
  assert.is(href('http://a.test:$/', 8080), 'http://a.test:8080/');
  assert.is(href('http://a.test:$/', '1@b.test'), INERT);
  assert.is(href('https://$/a', 'b.test'), 'https://b.test/a');
});

test('holes are encoded for their part of the URL', () => {
  assert.is(href('/a/$/b', 'c/d?e#f\\ g'), '/a/c/d%3Fe%23f%5C g/b');
  assert.is(href('/a?b=$&c=$&amp;d=x$#$', 'a&b=c', '100%', '/é', 'e f'), '/a?b=a%26b%3Dc&c=100%25&d=x%2F%C3%A9#e f');
  assert.is(href('?a=$', encodeURIComponent('a b/c')), '?a=a%20b%2Fc');
  assert.is(href('?a=$', 'a%20b c'), '?a=a%2520b%20c');
  assert.is(href('?a=$', '\ud800'), '?a=%EF%BF%BD');
  assert.is(href('/a?$', new URLSearchParams({ b: 'c d', e: 'f' })), '/a?b=c+d&e=f');
  assert.is(href('/a$', '?b=c'), '/a?b=c');
  assert.is(href('?$=$', 'a&b', 'c'), '?a%26b=c');
  gives(html`<a href="/a?b=1&c=${2}&amp;d=${3}" />`, '<a href="/a?b=1&c=2&amp;d=3"></a>');
});

test("a hole in the author's own javascript: URL is data", () => {
  assert.is(href('javascript:f($)', '%27)'), 'javascript:f("\\u002527\\u0029")');
});

test('data cannot choose where code comes from', () => {
  const places = [
    '<script src=$ />',
    '<base href=$>',
    '<object data=$ />',
    '<embed src=$>',
    '<link rel="alternate stylesheet" href=$>',
    '<link rel=modulepreload href=$>',
    '<link rel=preload as=script href=$>',
    '<svg><script href=$ /></svg>',
  ];
  for (const place of places) {
    assert.is(written(place, '/a.js'), '/a.js');
    assert.is(written(place, trustedUrl('https://b.test/a')), 'https://b.test/a');
    for (const url of ['https://b.test/a', '//b.test', ' \\/b.test', 'data:,a', 'https:b.test']) {
      refuses(() => written(place, url), 'untrusted-origin', /trustedUrl/);
    }
  }
  refuses(() => html`<link href=${'//b.test'} ...${{ rel: 'stylesheet' }}>`, 'untrusted-origin');
  refuses(() => html`<link rel=${'stylesheet'} href=${'//b.test'}>`, 'untrusted-origin');
  refuses(() => html`<script src="https://${'b.test'}/a.js" />`, 'untrusted-origin');
  refuses(() => html`<script src="${'/'}/b.test/a.js" />`, 'untrusted-origin');
  assert.is(written('<link rel=canonical href=$>', 'https://b.test'), 'https://b.test');
  assert.is(written('<script src="https://a.test/$.js" />', 'b'), 'https://a.test/b.js');
  assert.is(written('<script src="$/$" />', trustedUrl('https://a.test'), 'b.js'), 'https://a.test/b.js');
  refuses(() => written('<script src="$$" />', trustedUrl('https://a.test'), '.b.test'), 'untrusted-origin');
});

test('a trusted URL is only escaped', () => {
  gives(html`<a href=${trustedUrl('javascript:f("a")')} />`, '<a href="javascript:f(&quot;a&quot;)"></a>');
  assert.is(href('/a?b=$', trustedUrl('c&d')), '/a?b=c&d');
  refuses(() => trustedUrl(undefined), 'invalid-value');
});

test.run();
