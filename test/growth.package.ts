// Each feature at a size where quadratic work would outlast the test run by far. Nothing here is timed.
import { spawnSync } from 'node:child_process';
import { createCollector, ErrorBoundary, Head, html, Region, raw, render, renderAsync, Suspense } from 'tagloom';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { deferred, streamed, tick } from './support/index.ts';

const range = (count) => Array.from({ length: count }, (_, index) => index);
const many = range(200_000);
const quiet = { dev: false, onWarning() {} };
const count = (text, part) => text.split(part).length - 1;

/** Streams a page whose values arrive one to a task. */
async function trickled(size, page, options?, isReversed = false) {
  const arrivals = range(size).map(deferred);
  const text = streamed(page(arrivals.map(({ promise }) => promise)), { ...quiet, ...options });
  for (const { resolve } of isReversed ? arrivals.reverse() : arrivals) {
    resolve('x');
    await tick();
  }
  return text;
}

test('regions that arrive in reverse', async () => {
  const names = range(40_000).map(String);
  const page = (values) => values.map((value, at) => value.then(() => html`<${Region} name=${names[at]}>${at},<//>`));
  assert.ok((await trickled(names.length, page, { region: names }, true)) === `${names.join()},`);
});

test('many chosen options, and many that wait for an object to be matched', () => {
  const options = many.map((index) => html`<option value=${index} selected=${index === 7}>a</option>`);
  assert.is(count(render(html`<select multiple value=${many}>${options}</select>`), 'selected'), many.length);
  assert.is(count(render(html`<select value=${{ id: 1 }}>${options}</select>`, quiet), 'selected'), 1);
});

test('an option whose text comes in many pieces', async () => {
  const page = (values) => html`<select value=${'x'.repeat(values.length)}><option>${values}</option></select>`;
  assert.match(await trickled(100_000, page), '<option selected>');
});

test('repeated head tags', () => {
  const tags = many.map((index) => html`<meta name="description" content=${index}><base href="/${index}">`);
  const head = render(html`<${Head.Outlet} /><${Head.Collect}>${tags}<//>`);
  assert.is(head, '<base href="/199999"><meta name="description" content="199999">');
  const unclosed = '<!--'.repeat(1e6);
  assert.ok(render(html`<${Head.Collect}>${raw(unclosed)}<//>`) === unclosed);
  const inert = many.map(() => html`<template><${Head.Collect} key="a"><title>a</title><//></template>`);
  assert.is(count(render(inert), '<title>'), many.length);
});

test('many outlets', () => {
  const Notes = createCollector();
  assert.is(render(many.map(() => html`<${Notes.Collect}>a<//><${Notes.Outlet} />`)).length, many.length);
});

test('many boundaries whose content arrives in reverse', async () => {
  const page = (values) => values.map((value) => html`<${ErrorBoundary}><${Suspense}>${value}<//><//>`);
  assert.is(count(await trickled(30_000, page, {}, true), '<template for'), 30_000);
});

test('a component that holds itself twice, in a boundary at each level, ends', async () => {
  const Twice = () => html`<${ErrorBoundary}><${Twice} /><${Twice} /><//>`;
  const failure = await renderAsync(html`<${Twice} />`, { onError() {} }).catch((error) => error);
  assert.is(failure.code, 'nesting-too-deep');
});

test('async work that branches without end gets its error in a heap of 256 MB', () => {
  const program = `
    import { h, html, renderAsync, renderStream } from 'tagloom';
    const Twice = async () => html\`<div class="node"><\${Twice} /><\${Twice} /></div>\`;
    const Wide = async () => h('ul', null, Array.from({ length: 5 }, () => h(Wide)));
    const Ping = async () => [h(Pong), h(Pong)], Pong = async () => [h(Ping), h(Ping)];
    const lazy = async () => html\`\${lazy}\${lazy}\${lazy}\`;
    for (const view of [h(Twice), h(Wide), h(Ping), lazy]) {
      await renderAsync(view).catch((error) => console.log(error.code));
      await new Response(renderStream(view, { onError() {} })).text().catch((error) => console.log(error.code));
    }`;
  const parameters = ['--max-old-space-size=256', '--input-type=module', '--eval', program];
  const { stdout, stderr } = spawnSync(process.execPath, parameters, { cwd: import.meta.dirname, encoding: 'utf8' });
  assert.is(stdout, 'too-many-waits\n'.repeat(8), stderr);
});

test.run();
