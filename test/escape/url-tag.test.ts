import { once } from 'node:events';
import express from 'express';
import express4 from 'express4';
import fastify from 'fastify';
import { component, css, h, html, js, prop, render, trustedUrl, url, xml } from 'tagloom';
import { tags } from 'tagloom/builder';
import { jsx } from 'tagloom/jsx-runtime';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { elements, gives, refuses } from '../support/index.ts';
import { filled, href, INERT, warningsOf, written } from '../support/urls.ts';

const text = (source, ...values) => String(filled(url, source, ...values));
const codes = (value) => warningsOf(html`<a href=${value} />`).map(({ code }) => code);

test('a hole is one segment, name or value', () => {
  assert.is(text('/tags/$?$=$#$', 'ci/cd', 'a&b', '10%20off', 'c#'), '/tags/ci%2Fcd?a%26b=10%2520off#c%23');
  assert.is(text('/a$/$', '?b', '\ud800'), '/a%3Fb/%EF%BF%BD');
  assert.is(text('/$/$/$', 0, 10n, new Date(0)), '/0/10/1970-01-01T00%3A00%3A00.000Z');
  assert.is(text('/go?to=$', new URL('https://a.test/?b')), '/go?to=https%3A%2F%2Fa.test%2F%3Fb');
  assert.is(text('?ids=$&none=$', [1], []), '?ids=%5B1%5D&none=%5B%5D');
  assert.is(text('$=$', 'a/b', 'c'), 'a%2Fb=c');
});

test('booleans are words after a name, and nothing elsewhere', () => {
  assert.is(text('/a$$?b=$&c=$$$&d=$', true, false, true, false, false, true, null), '/a?b=true&c=false&d=');
  assert.is(text('$/a', false), '/a');
});

test('a nested url is written as it is', () => {
  const page = (sort) => String(url`/books/${1}?page=${2}${sort && url`&sort=${sort}`}`);
  assert.equal(['a b', '', undefined].map(page), ['/books/1?page=2&sort=a%20b', '/books/1?page=2', '/books/1?page=2']);
  assert.is(text('/s?a=1$', [url`&t=${'&'}`, false, url`&t=${2}`]), '/s?a=1&t=%26&t=2');
  assert.is(text('/s?a=1$', []), '/s?a=1');
  assert.is(text('/files$', trustedUrl('/a/b')), '/files/a/b');
  assert.is(href('/s?page=$$', 2, url`&sort=${'a b'}`), '/s?page=2&sort=a%20b');
  assert.is(written('<img srcset="/a 1x$">', url`, /${'b c'} 2x`), '/a 1x, /b%20c 2x');
});

test('a URL as the value in a query', () => {
  const back = url`/s?a=${'&'}&b=2`;
  const next = (address) => new URL(address, 'https://a.test').searchParams.get('next');
  assert.is(next(href('/login?next=$', back)), String(back));
  assert.is(next(text('/login?next=$', String(back))), String(back));
  assert.is(next(text('/login?$', { next: back })), String(back));
  assert.is(text('/login?next=$', back), `/login?next=${back}`);
  assert.match(warningsOf(html`<a href=${url`/login?next=${back}`} />`)[0].message, /String\(/);
});

test('an object after ? or & is a query', () => {
  assert.is(text('/s?$&$', { a: ['b c', 1], d: null }, new URLSearchParams({ e: '&' })), '/s?a=b%20c&a=1&e=%26');
  assert.is(text('$?$', '/s', new Map([['a', false]])), '/s?a=false');
});

test('a hole at the start is a base, whose host later data keeps', () => {
  for (const base of ['https://a.test', 'https://a.test/', new URL('https://a.test'), url`https://a.test/`]) {
    assert.is(text('$/b/$', base, 'c/d'), 'https://a.test/b/c%2Fd');
  }
  assert.is(text('$/$', '/', 'b.test'), '/b.test');
  assert.is(text('$$', '/', url`/${'b.test'}`), '/b.test');
  assert.is(text('$$', '/', url`${'//b.test'}`), '/b.test');
  assert.is(text('$&b=$', '/s?a=%20', 1), '/s?a=%20&b=1');
  assert.is(text('$:$/', 'http://a.test', 80), 'http://a.test:80/');
  assert.is(text('$$', 'https://a.test', '.b.test'), INERT);
  assert.is(text('$/a', 'javascript:b'), INERT);
  assert.is(text('$:$', 'js', 'b'), INERT);
});

test('the delimiters of a host, an address, a number and base64 are kept', () => {
  assert.is(text('http://$/a', 'localhost:3000'), 'http://localhost:3000/a');
  assert.is(text('$://$/a', 'http', '[::1]:80'), 'http://[::1]:80/a');
  assert.is(text('https://$.a.test/', 'b.test/'), 'https://b.test%2F.a.test/');
  assert.is(text('mailto:$?subject=$', 'a+b@c.test?cc=d', '+@'), 'mailto:a+b@c.test%3Fcc%3Dd?subject=%2B%40');
  assert.is(text('tel:$', '+1 2'), 'tel:+1%202');
  assert.is(text('data:image/png;base64,$', 'a+/=#'), 'data:image/png;base64,a+/=%23');
});

test('data cannot make a segment . or ..', () => {
  assert.is(text('/a/$/b', '..'), '/a/%252E%252E/b');
  assert.is(text('/a/$?b', '.'), '/a/%252E?b');
  assert.is(text('/a/$$', '.', '.'), '/a/%252E.');
  assert.is(text('/a/$..$', '', ''), '/a/%252E..');
  assert.is(text('/a&b/$$', '..', url`/c`), '/a&b/%252E%252E/c');
  assert.equal(codes(url`/a/${'..'}`), ['replaced-value']);
  assert.is(text('../$/$.png/$?a=/$#/$', '...', '.', '%2e', '..', '..'), '../.../..png/%252e?a=/..#/..');
  assert.is(text('$/a', '..'), '../a');
  assert.is(text('..$', ''), '..');
});

test('an empty segment is kept, but cannot start a host', () => {
  assert.is(text('/users/$/edit', undefined), '/users//edit');
  assert.equal(codes(url`/users/${undefined}/edit`), ['likely-mistake']);
  for (const first of ['', null, url``, url`/`]) assert.is(text('/$/$', first, 'b.test'), '/b.test');
  assert.equal(codes(url`/${''}/about/${''}`), []);
});

test('strings that were meant as pieces give a warning, wherever the URL lands', () => {
  const mistaken = url`/s?page=${2}${'&sort=name'}`;
  const views = [
    html`<a href=${mistaken} />`,
    html`<a href="${mistaken}#a" />`,
    html`<a href=${url`${mistaken}#a`} />`,
    html`<img srcset=${[mistaken]}>`,
    html`<p style="background:url(${mistaken})" />`,
    html`<meta property="og:image" content=${mistaken}>`,
    html`<p>${mistaken}</p>`,
    html`<script>go(${mistaken})</script>`,
  ];
  views.forEach((view, index) => {
    const messages = warningsOf(view).map(({ message }) => message);
    assert.is(messages.length, 1, `view ${index}`);
    assert.match(messages[0], /Hole 2 \(in url`…`\)/);
  });
  for (const value of [url`/s?${'a=1&b=2'}`, url`/s${'?a=1'}`, url`${'/s?a'}?b`]) {
    assert.equal(codes(value), ['likely-mistake']);
  }
  assert.equal(codes(url`/tags/${'#a'}?q=${'&a=b'}${false}`), []);
});

test("the author's text is trusted, and data is judged for the place", () => {
  const script = (value) => written('<script src=$ />', value);
  assert.is(script(url`https://cdn.test/${'1/2'}.js`), 'https://cdn.test/1%2F2.js');
  assert.is(script(url`${trustedUrl('https://cdn.test')}/${'a'}.js`), 'https://cdn.test/a.js');
  assert.is(script(url`${'/static'}/a.js`), '/static/a.js');
  assert.is(script(trustedUrl(url`${'https://cdn.test'}/a.js`)), 'https://cdn.test/a.js');
  assert.is(written('<script src="$?v=$" />', url`https://cdn.test/a.js`, 1), 'https://cdn.test/a.js?v=1');
  for (const value of [url`${'https://b.test'}/a.js`, url`https://${'b.test'}/a.js`, url`${url`${'//b.test'}`}/a.js`]) {
    refuses(() => script(value), 'untrusted-origin');
    refuses(() => html`<style>@import ${value};</style>`, 'untrusted-origin');
    refuses(() => html`<style>@import url("${value}");</style>`, 'untrusted-origin');
  }
  const image = url`${'data:image/png,a'}`;
  assert.equal([written('<img src=$>', image), href('$', image)], ['data:image/png,a', INERT]);
  assert.is(href('$', url`data:text/csv,${'a\n#'}`), 'data:text/csv,a%0A%23');
  assert.is(href('$', url`javascript:f(${')'})`), 'javascript:f("\\u0029")');
  assert.is(href('$', url`data:text/html,${url`/a/${'<b>'}`}`), INERT);
  assert.is(href('$', url`${url`javascript:`}f('${url`/a/${"'"}`}')`), INERT);
  assert.is(href('https://a.test$', url`${'.b.test'}`), INERT);
  assert.is(href('/$', url`${'\\b.test'}`), '/b.test');
  assert.is(written('<img srcset="$ 2x">', url`${'/a 1x, //b'}/c`), '/a%201x,%20//b/c 2x');
});

test('it works in every place', () => {
  const value = url`/a/${'b c'}?d=${1}&e`;
  const plain = '/a/b%20c?d=1&e';
  const escaped = plain.replace('&', '&amp;');
  assert.equal([String(value), `${value}`, value.href, JSON.stringify(value)], [plain, plain, plain, `"${plain}"`]);
  gives(html`<p>${value}${[value]}</p>`, `<p>${escaped}${escaped}</p>`);
  gives(xml`<loc>${value}</loc>`, `<loc>${escaped}</loc>`);
  for (const place of ['<meta property="og:image" content=$>', '<p data-to=$ />', '<a hx-get=$ />', '<a ping=$ />']) {
    assert.is(written(place, value), plain);
  }
  assert.is(written('<meta http-equiv=refresh content="0;url=$">', value), `0;url=${plain}`);
  const links = [html`<a ...${{ href: value }} />`, h('a', { href: value }), jsx('a', { href: value })];
  for (const link of [...links, tags.a({ href: value })]) gives(link, `<a href="${escaped}"></a>`);
  gives(tags.p(value), `<p>${escaped}</p>`);

  const content = (view) => elements(render(view))[0].text;
  const code = content(html`<script>return [${value}, '${value}', ${{ value }}, ${js`${value}`}]</script>`);
  assert.equal(new Function(code)(), [plain, plain, { value: plain }, plain]);
  assert.equal(JSON.parse(content(html`<script type="application/json">${{ value }}</script>`)), { value: plain });

  const picture = url`/a/${'(b)'}.png`;
  assert.is(String(css`a{b:url(${picture})}`), 'a{b:url(/a/\\28 b\\29 .png)}');
  assert.is(written('<p style=$ />', { backgroundImage: picture }), 'background-image:url("/a/\\28 b\\29 .png")');
  const sheet = url`https://cdn.test/${'a'}.css`;
  assert.is(String(css`@import ${sheet};@import url(${sheet});`), `@import "${sheet}";@import url(${sheet});`);
});

test('a prop of any name takes it, and a component may treat it as a string', () => {
  const Script = component({
    name: 'Script',
    props: { from: prop.string() },
    render: ({ from }) => html`<script src=${from} defer=${from.startsWith('https:')} data-length=${from.length} />`,
  });
  const from = url`https://cdn.test/${'&'}`;
  for (const view of [html`<${Script} from=${from} />`, h(Script, { from })]) {
    gives(view, '<script src="https://cdn.test/%26" defer data-length="20"></script>', { dev: true });
  }
});

test('servers redirect to it', async () => {
  const target = url`/a/${'é/b'}?c=${'\r\n%'}`;
  const location = '/a/%C3%A9%2Fb?c=%0D%0A%25';
  assert.is(Response.redirect(url`https://a.test${target}`).headers.get('location'), `https://a.test${location}`);
  const app = fastify().get('/', (_, reply) => reply.redirect(target));
  await app.listen({ host: '127.0.0.1', port: 0 });
  const servers = [app.server];
  for (const create of [express, express4]) {
    const server = create()
      .get('/', (_, response) => response.redirect(target))
      .listen(0, '127.0.0.1');
    await once(server, 'listening');
    servers.push(server);
  }
  try {
    for (const server of servers) {
      const response = await fetch(`http://127.0.0.1:${server.address().port}`, { redirect: 'manual' });
      assert.equal([response.status, response.headers.get('location')], [302, location]);
    }
  } finally {
    for (const server of servers) server.close().closeAllConnections();
  }
});

test('what is no part of a URL is an error', () => {
  for (const value of [{ id: 1 }, ['a', 'b'], () => 'a', Promise.resolve('a'), html`a`, Symbol('a'), new Date('')]) {
    refuses(() => url`/a/${value}`, 'invalid-value', /Hole 1 \(in url/);
    refuses(() => url`${value}/a`, 'invalid-value');
  }
  refuses(() => url`?a=${html`b`}`, 'invalid-value');
  refuses(() => url('/a'), 'not-a-template');
});

test('a url that is built in a loop follows the same rules as a short one', () => {
  const numbers = Array.from({ length: 500 }, (_, index) => index);
  const path = `/${numbers.join('/')}`;
  const grown = (start) => numbers.reduce((all, number) => url`${all}/${number}${false}`, start);
  const codes = (value) => warningsOf(html`<a href=${value} />`).map(({ code }) => code);
  assert.is(grown(url`/a/`).href, `/a${path}`);
  assert.is(String(numbers.reduceRight((all, number) => url`/${number}${all}`, url``)), path);
  assert.is(url`${grown(url``)}/${'..'}`.href, `${path}/%252E%252E`);
  assert.is(url`${grown(url`${grown(url``)}?a=`)}/${'..'}`.href, `${path}?a=${path}/..`);
  assert.is(grown('javascript:').href, 'about:invalid');
  assert.equal(codes(grown('javascript:')), ['replaced-value']);
  assert.equal(codes(numbers.reduce((all) => url`${all}/${''}/a`, url`/a`)), ['likely-mistake']);
  refuses(() => html`<script src=${grown('https://b.test')} />`, 'untrusted-origin');
  assert.is(JSON.stringify(grown(url``)), `"${path}"`);
});

test.run();
