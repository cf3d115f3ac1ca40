// A miss and a hit give the page that a render without a cache gives.
import fc from 'fast-check';
import {
  component,
  createCollector,
  createContext,
  css,
  Head,
  h,
  html,
  js,
  Optional,
  renderAsync,
  Scripts,
  Styles,
} from 'tagloom';
import { createCache } from 'tagloom/cache';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { streamed } from '../support/index.ts';
import { holds } from '../support/property.ts';

const [Notes, Contents, Tone] = [createCollector(), createCollector(), createContext('plain')];
const Card = component({ css: css`a{top:0}`, js: js`card()`, render: () => html`<a>é</a>` });
const Each = component({ css: () => css`b{top:0}`, js: () => js`each()`, render: () => html`<b></b>` });

const LEAVES = {
  text: () => 'a<b',
  card: () => h(Card),
  each: () => h(Each),
  id: () => (context) => h('i', { id: context.id() }),
  timing: () => (context) => h('i', { id: `${context.id().replaceAll('-', '_')}_a` }),
  nonce: () => (context) => html`<script nonce src="/a?n=${context.nonce}"></script>`,
  tone: () => (context) => context.get(Tone),
  title: () => h(Head.Collect, null, html`<title>${(context) => context.id()}</title>`),
  keyed: () => h(Head.Collect, { key: 'k' }, html`<meta name=${html`${(context) => context.id()}`}>`),
  data: () => (context) => h(Contents.Collect, null, { id: context.id() }),
  scope: () => h(Scripts.Scope, null, h(Card), h(Each)),
  outlet: () => h(Notes.Outlet),
};

const PARENTS = {
  div: (content) => html`<div>${content}</div>`,
  late: (content) => () => Promise.resolve(content),
  note: (content) => h(Notes.Collect, null, html`<p>${content}</p>`),
  tone: (content) => h(Tone, { value: 'loud' }, content),
  template: (content) => html`<template>${content}</template>`,
  shadow: (content) => html`<div><template shadowrootmode="open">${content}</template></div>`,
  optional: (content) => h(Optional, { wrap: (inner) => html`<u>${inner}</u>` }, content, 'a'),
};

const { list } = fc.letrec((tie) => ({
  list: fc.array(tie('node'), { maxLength: 4 }),
  node: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom(...Object.keys(LEAVES)),
    fc.tuple(fc.constantFrom('cache', 'cache', 'cache', ...Object.keys(PARENTS)), tie('list')),
  ),
}));

function build(nodes, Cached, seconds, path = '') {
  return nodes.map((node, index) => {
    if (typeof node === 'string') return LEAVES[node]();
    const key = `${path}.${index}`;
    const content = build(node[1], Cached, seconds, key);
    return node[0] === 'cache' ? h(Cached, { key, seconds }, content) : PARENTS[node[0]](content);
  });
}

test('whatever the content collects, reads and stands in', () =>
  holds(
    fc.asyncProperty(list, fc.boolean(), fc.boolean(), async (nodes, hasOutlets, hasStore) => {
      const Cached = createCache(hasStore ? { store: new Map(), timeout: 20_000 } : {});
      const page = (seconds) => [
        hasOutlets && [h(Head.Outlet), h(Styles.Outlet)],
        h(Contents.Outlet, null, (items) => items.map(({ id }) => id)),
        build(nodes, Cached, seconds),
        hasOutlets && h(Scripts.Outlet),
      ];
      for (const [nonce, tone, idPrefix] of [
        ['a+/=', 'x', 'p'],
        ['b+/=', 'x', 'q'],
        [undefined, 'x'],
        ['c', 'y'],
      ]) {
        const options = {
          nonce,
          idPrefix,
          provide: [[Tone, tone]],
          onWarning: (warning) => assert.unreachable(warning.message),
        };
        const fresh = await renderAsync(page(0), options);
        assert.is(await renderAsync(page(60), options), fresh);
      }
      const options = { nonce: 'd', provide: [[Tone, 'x']] };
      if (hasOutlets) assert.is(await streamed(page(60), options), await streamed(page(0), options));
    }),
    400,
  ));

test.run();
