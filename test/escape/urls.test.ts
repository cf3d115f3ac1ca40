import { h, html, js, trustedUrl, url } from 'tagloom';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { gives, refuses } from '../support/index.ts';
import { filled, href, INERT, warningsOf, written } from '../support/urls.ts';

test('data cannot choose a scheme that runs code', () => {
  for (const address of [
    'javascript:a',
    ' \x01JavaScript:a',
    'java\nscr\tipt:a',
    'vbscript:a',
    'data:text/html,a',
    'data:image/png,a',
  ]) {
    assert.is(href('$', address), INERT);
    assert.is(
      href(
        '$',
        new (class {
          toString = () => address;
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
  for (const address of [
    'https://a.test/?a=b#c',
    'mailto:a@a.test',
    'app://x',
    '../a',
    '#a',
    '',
    'javascript',
    '/javascript:a',
  ]) {
    assert.is(href('$', address), address);
  }
});

test('data cannot start a URL with js:, which htmx 4 runs', () => {
  for (const place of ['<a href="@" />', '<a hx-get="@" />', '<button formaction="@" />', '<form action="@" />']) {
    const address = (parts, ...values) =>
      written(
        place.replace('@', () => parts),
        ...values,
      );
    for (const value of ['js:go()', ' JS:go()', 'j\ts:go()']) assert.is(address('$', value), INERT);
    assert.is(address('$/a', 'js:go()//'), INERT);
    assert.is(address('$$', 'j', 's:go()'), INERT);
    assert.is(address('j$', 's:go()'), INERT);
    assert.is(address('$:$', 'js', 'go()'), INERT);
    assert.is(address('$js:f($)', '', 'go()'), INERT);
    assert.is(address('$js://a/$', '', '\ngo()'), INERT);
    assert.is(address('$javascript://$', '', '\ngo()'), INERT);
    assert.is(address('js:f($)', 'go()'), 'js:f("go\\u0028\\u0029")');
    assert.is(address('$', js`js:f(${'a'})`), 'js:f("a")');
    for (const value of ['js', 'js/a:b', 'jsx:a', '/js:a']) assert.is(address('$', value), value);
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
  assert.is(href('$$', '', null), '');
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
    for (const address of ['https://b.test/a', '//b.test', ' \\/b.test', 'data:,a', 'https:b.test']) {
      refuses(() => written(place, address), 'untrusted-origin', /trustedUrl/);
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

test('true is a word straight after a name, and false stays empty', () => {
  assert.is(href('/a?b=$&c=$', true, false), '/a?b=true&c=');
  assert.is(href('/a$?b=$$', true, 1, true), '/a?b=1');
  gives(html`<${({ href }) => href} href="/a?b=${true}" />`, '/a?b=true');
});

test('an object after ? or & is a query', () => {
  const query = { q: 'a&b %41', page: 0, tag: ['x', null, 'y'], on: true, off: false, none: undefined, empty: '' };
  assert.is(href('/s?$', query), '/s?q=a%26b%20%2541&page=0&tag=x&tag=y&on=true&off=false&empty=');
  assert.is(href('/s?a=1&$#b', { 'c&d': new Date(0) }), '/s?a=1&c%26d=1970-01-01T00%3A00%3A00.000Z#b');
  assert.is(href('/s?a=1&amp;$', new Map([[1, new Set([2, 3])]])), '/s?a=1&1=2&1=3');
  assert.is(href('?$', Object.assign(Object.create(null), { a: { b: 1 } })), '?a=%7B%22b%22%3A1%7D');
  class Search {
    page = 2;
  }
  assert.is(href('?$', new Search()), '?page=2');
  assert.is(href('/s?$', {}), '/s?');
  assert.is(href('/s?a=$', { b: 1 }), '/s?a=%7B%22b%22%3A1%7D');
  assert.is(href('/s?$', 'a=1&b=2'), '/s?a=1&b=2');
  assert.is(written('<img srcset="/a?$ 2x">', { b: 'c d,' }), '/a?b=c%20d%2C 2x');
  refuses(() => href('?$', { a() {} }), 'invalid-value');
  refuses(() => href('?$', Promise.resolve({})), 'invalid-value');
});

test('a stray % in a path is encoded, and an escape is kept', () => {
  for (const start of ['/tags/', '/', '/tag-', '/tag', 'tag_', 'https://a.test/b.']) {
    assert.is(href(`${start}$`, '100%'), `${start}100%25`);
    assert.is(href(`${start}$`, '%z 100%effort'), `${start}%25z 100%25effort`);
    for (const kept of ['a%20b', '%c3%ab', '%E2%82%AC', 'caf%E9']) assert.is(href(`${start}$`, kept), start + kept);
  }
  assert.is(href('/a$', '/5%?b=5%'), '/a/5%25?b=5%');
  assert.is(href('/a#$', '100%'), '/a#100%');
  assert.is(written('<svg><animate to="-$" /></svg>', '50%'), '-50%');
  assert.is(written('<svg><animate values="0 $;0 0" /></svg>', '50%'), '0 50%;0 0');
  gives(html`<${({ action }) => action} action="Save ${'50%'}" />`, 'Save 50%');
});

test('a hole after - or _ stays in its segment', () => {
  assert.is(href('/up/thumb_$', 'a#1?.png'), '/up/thumb_a%231%3F.png');
  assert.is(href('/$-$/edit', 1, 'why?'), '/1-why%3F/edit');
  assert.is(href('post-$', 'c#'), 'post-c%23');
  assert.is(href('/a#part-$', 'why?'), '/a#part-why?');
  assert.is(href('/a/$$', 'b', '?c#d'), '/a/b?c#d');
});

test('a hole after - or _ keeps what is plainly a query or a fragment', () => {
  for (const rest of ['a.svg#star', 'a.svg?v=3', 'a.css?3', 'a.eot?#iefix', '2?sort=name&b=5%']) {
    assert.is(href('/sprite-$', rest), `/sprite-${rest}`);
    assert.equal(warningsOf(filled(html, '<a href="/sprite_$" />', rest)), []);
  }
  assert.is(href('/sprite-$$', 'a.svg#', 'star'), '/sprite-a.svg#star');
  assert.is(href('/docs-$', 'v2#install'), '/docs-v2#install');
  assert.is(warningsOf(html`<a href="/docs-${'v2#install'}" />`)[0].code, 'likely-mistake');
  assert.is(href('/tag-$/edit', 'c#sharp'), '/tag-c%23sharp/edit');
  assert.is(href('/tag-$', 'node.js?'), '/tag-node.js%3F');
  assert.is(href('/tag-$', '#top'), '/tag-%23top');
});

test('an encoded data: body is encoded once, and keeps its fragment', () => {
  const picture = (...values) =>
    written(`<img src="data:image/svg+xml,${'$'.repeat(values.length)}">`, ...values).slice(19);
  for (const body of ['%3Csvg%2F%3E#icon', "<svg fill='%23f00'/>#icon", '<svg/>#icon', 'a%20b#c'])
    assert.is(picture(body), body);
  assert.is(picture('%3Csvg%2F%3E', '#icon'), '%3Csvg%2F%3E#icon');
  assert.is(picture("%3Csvg\nfill='#f00'/%3E"), "%3Csvg%0Afill='%23f00'/%3E");
  assert.is(href('data:text/plain,$', 'see a%20b #one'), 'data:text/plain,see a%2520b %23one');
});

test('the body of a data: URL arrives whole', async () => {
  const read = async (address) => (await fetch(address)).text();
  for (const text of ['n\n#1', 'a,b\r\n100%,%41', 'a\tb ', '50% é?', '#']) {
    assert.is(await read(href('data:text/csv;charset=utf-8,$', text)), text);
    assert.is(await read(href('data:text/csv,$', encodeURIComponent(text))), text);
  }
  assert.is(await read(href('data:,$', url`/a/${'b c'}`)), '/a/b%20c');
  const svg = "<svg fill='%23f00' width='100%'/>";
  assert.is(written('<img src="data:image/svg+xml,$">', svg), `data:image/svg+xml,${svg}`);
  assert.is(written('<img src="data:image/svg+xml,<a fill=\'$\'/>">', '#f00'), "data:image/svg+xml,<a fill='%23f00'/>");
  assert.is(written('<img src="data:image/png;base64,$">', 'a+/\nb='), 'data:image/png;base64,a+/\nb=');
});

test('captions may be a data: URL', () => {
  const captions = 'data:text/vtt;charset=utf-8,WEBVTT';
  assert.is(written('<track src=$>', captions), captions);
  assert.is(written('<track src="data:text/vtt,$">', 'WEBVTT\n\n'), 'data:text/vtt,WEBVTT%0A%0A');
  assert.is(written('<track src=$>', 'data:text/vtt+xml,a'), INERT);
  assert.is(written('<iframe src=$ />', captions), INERT);
});

test('a space in a URL of a srcset is encoded, and a list in a string is kept', () => {
  const srcset = (parts, ...values) => written(`<img srcset="${parts}">`, ...values);
  assert.is(
    srcset('$ 1x, $ $w', '/my cat.png', 'Smith, John 2x.png', 9),
    '/my%20cat.png 1x, Smith,%20John%202x.png 9w',
  );
  assert.is(srcset('$/a.png 2x', '/my files'), '/my%20files/a.png 2x');
  assert.is(srcset('$', '/my cat.png 1x, /my dog.png'), '/my%20cat.png 1x, /my%20dog.png');
  assert.is(srcset('/a/$ 2x', 'b,'), '/a/b%2C 2x');
  assert.is(srcset('$x', 'a.png 2'), 'a.png 2x');
  for (const list of ['a.png 1x, b.png', 'a.png, b.png', '/a, /b', ' a.png 1.5x ,\n b.png']) {
    assert.is(srcset('$ 2x', list), `${list} 2x`);
    assert.is(srcset('$', `${list} 100w 50h `), `${list} 100w 50h `);
  }
});

test('an array is joined as its attribute wants, and each URL is judged', () => {
  const candidates = ['/my cat.png', false, [url`/a/${'b, c'} 2x`, ''], 'javascript:a 3x'];
  const joined = `/my%20cat.png, /a/b%2C%20c 2x, ${INERT} 3x`;
  assert.is(written('<img srcset=$>', candidates), joined);
  assert.is(written('<link ...$>', { imagesrcset: new Set(candidates) }), joined);
  assert.is(written('<img srcset="$, /d 4x">', candidates), `${joined}, /d 4x`);
  gives(h('source', { srcset: ['/a 1x', '/b 2x'] }), '<source srcset="/a 1x, /b 2x">');
  const pings = ['/a b', new URL('https://a.test'), null, 'js:a', trustedUrl('data:,a')];
  assert.is(written('<a ping=$ />', pings), `/a%20b https://a.test/ ${INERT} data:,a`);
  assert.is(written('<svg><animate values=$ /></svg>', [0, 1, 'a;javascript:b']), `0;1;a;${INERT}`);
  assert.is(written('<img srcset=$>', []), '');
});

// By name, since a message shows the lines of this file around its place.
const SECRET = 'secret';

test('every URL that becomes about:invalid gives one warning, without the data', () => {
  const cases = [
    ['<a href=$ />', `javascript:${SECRET}`],
    ['<a href="$/a" />', `js:${SECRET}`],
    ['<a href="https://a.test$" />', `.${SECRET}`],
    ['<a href="data:text/html,$" />', SECRET],
    ['<a ...$ />', { href: `data:,${SECRET}` }],
    ['<a href=$ />', url`${`javascript:${SECRET}`}`],
    ['<a href="$#a" />', url`${`javascript:${SECRET}`}`],
    ['<img srcset=$>', ['/a 1x', `javascript:${SECRET} 2x`]],
    ['<meta http-equiv=refresh content="0;url=$">', `javascript:${SECRET}`],
    ['<p style="background:url($)" />', `javascript:${SECRET}`],
    ['<p style=$ />', { background: `url(javascript:${SECRET})` }],
  ];
  for (const [source, value] of cases) {
    const warnings = warningsOf(filled(html, source, value));
    assert.equal(
      warnings.map(({ code }) => code),
      ['replaced-value'],
      source,
    );
    assert.match(warnings[0].message, /about:invalid.*trustedUrl/s);
    assert.not.match(warnings[0].message, /secret/);
  }
});

test('a piece that was surely meant otherwise gives a warning', () => {
  const warned = (parts, ...values) => warningsOf(filled(html, `<a href="${parts}" />`, ...values));
  const cases = [
    [/url`/, '/s?page=$$', 2, '&sort=name'],
    [/url`/, '/s?page=2$', '#top'],
    [/url`/, '/s/$', '?page=2'],
    [/URLSearchParams/, '/s?$', '?page=2'],
    [/URLSearchParams/, '$?page=2', '/s?q=a'],
    [/JSON/, '/users/$', { id: 1 }],
    [/JSON/, '$', { pathname: '/a' }],
  ];
  for (const [remedy, ...given] of cases) {
    const [warning, ...others] = warned(...given);
    assert.equal([warning?.code, others], ['likely-mistake', []], given[0]);
    assert.match(warning.message, remedy);
  }
  const sound = [
    ['/s?q=$', '&sort=name'],
    ['/s?q=$ $', 'a', '#b'],
    ['/tags/$', '#a?b=c'],
    ['/s?page=$$', 2, false],
    ['/s$', '?page=2'],
    ['$&page=2', '/s?q=a'],
    ['$/a', '/app#/route'],
    ['/s?filter=$', { a: 1 }],
    ['/$/a', ''],
  ];
  for (const given of sound) assert.equal(warned(...given), [], given[0]);
});

test.run();
