import { ErrorBoundary, Head, html, raw, renderAsync } from 'tagloom';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { after, gives, streamed } from '../../support/index.ts';

const collect = (markup, key?) => Head.Collect({ key, children: raw(markup) });

function leaves(tags, markup) {
  const items = tags.map((tag) => collect(tag));
  gives([Head.Outlet(), items], markup);
  gives([items, Head.Outlet()], markup);
  gives(items, markup);
  gives([Head.Outlet(), collect(tags.join(''))], markup);
}

const REPLACED = [
  ['<title>a</title>', '<title>b</title>'],
  ['<meta name="description" content="a > b">', "<META content='c > \"d' NAME = Description>"],
  ['<meta name="viewport" content="a">', '<meta name="viewport" content="b" />'],
  ['<link rel="canonical" href="/a">', '<link href="/b" rel="Canonical">'],
  ['<link rel="manifest" href="/a">', '<link rel="manifest" href="/b">'],
  ['<meta property="og:title" content="a">', '<meta property="og:title" content="b">'],
  ['<meta name="twitter:card" content="a">', '<meta property="twitter:card" content="b">'],
  ['<meta name="description" content="a">', '<meta name="description" property="og:description" content="b">'],
  ['<meta name="theme-color" media="print" content="a">', '<meta name="theme-color" media="print" content="b">'],
  ['<meta http-equiv="refresh" content="1">', '<meta http-equiv="Refresh" content="2">'],
  ['<meta http-equiv="content-type" content="text/html; charset=utf-8">', '<meta charset="utf-8">'],
  ['<base href="/a/">', '<base href="/b/">'],
];

const KEPT = [
  ['<meta property="og:image" content="a">', '<meta property="og:image" content="b">'],
  ['<meta name="robots" content="noindex">', '<meta name="robots" content="nofollow">'],
  [
    '<meta http-equiv="content-security-policy" content="a">',
    '<meta http-equiv="content-security-policy" content="b">',
  ],
  ['<link rel="stylesheet" href="/canonical.css">', '<link rel="stylesheet" href="/canonical.css">'],
  ['<meta name="theme-color" content="a">', '<meta name="theme-color" media="print" content="b">'],
  ['<meta name="description" lang="en" content="a">', '<meta name="description" lang="de" content="b">'],
  ['<meta name="description" property="og:description" content="a">', '<meta name="description" content="b">'],
  ['<meta name="description" content="a">', '<meta name="x" content=" name=description ">'],
  ['<meta name="viewport" content="a">', '<!--<meta name="viewport" content="b">-->'],
  ['<meta http-equiv="refresh" content="1">', '<noscript><meta http-equiv="refresh" content="2"></noscript>'],
  ['<base href="/a/">', '<base target="_top">'],
];

test('the last of each tag that may stand only once wins, with an outlet or without', () => {
  for (const tags of REPLACED) leaves(tags, tags[1]);
});

test('tags that may repeat, or that say different things, all stay', () => {
  for (const tags of KEPT) leaves(tags, tags.join(''));
});

test('a meta replaces an earlier one, however each is spelled', () => {
  const spellings = [
    '<meta name="§" content="a">',
    '<meta property="§" content="b">',
    "<meta content='c' name='§'>",
    '<META NAME="§" content="d" />',
  ];
  for (const [first, last] of spellings.flatMap((first) => spellings.map((last) => [first, last]))) {
    for (const name of ['description', 'og:title', 'og:image']) {
      const tags = [first, last].map((tag) => tag.replace('§', name));
      leaves(tags, name === 'og:image' ? tags.join('') : tags[1]);
    }
  }
});

test('the encoding and the base stay ahead of what they govern', () => {
  leaves(
    ['<meta charset="UTF-8"><base href="/a/">', '<link href="x">', '<base href="/b/"><meta charset="utf-8">'],
    '<meta charset="utf-8"><base href="/b/"><link href="x">',
  );
});

test('document order decides, and an item that is gone replaces nothing', async () => {
  const described = (text) => html`<${Head.Collect}><meta name=description content=${text}><//>`;
  const failing = html`<${ErrorBoundary}>${described('c')}${() => after(1, {})}<//>`;
  for (const write of [renderAsync, streamed]) {
    const markup = '<meta name="description" content="b">';
    assert.is(
      await write([Head.Outlet(), after(5, described('a')), described('b'), failing], { onError() {} }),
      markup,
    );
    assert.is(await write([described('a'), described('b'), failing], { onError() {} }), markup);
  }
  const items = [collect('<title>a</title>'), collect('<title>b</title>', 'k'), collect('<link>', 'k')];
  gives([Head.Outlet(), items], '<title>a</title><link>');
  gives(items, '<title>a</title><link>');
});

test("with no outlet, an item inside a template does not replace the page's", () => {
  gives(
    html`${collect('<title>a</title>', 'k')}<template>${collect('<title>b</title>', 'k')}</template>`,
    '<title>a</title><template><title>b</title></template>',
  );
});

test.run();
