// Very large inputs. They take seconds and hundreds of megabytes, so they run with the slow tests.
import { html, render, renderAsync } from 'tagloom';
import { pretty } from 'tagloom/pretty';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { rejection, streamed, template } from './support/index.ts';

const paste = (source) => html(template(source));

test('takes a 2 MB template, 200,000 siblings and long runs of spaces', () => {
  for (const source of ['<p class="a">some text</p>'.repeat(80_000), '<br>'.repeat(200_000), `a${' '.repeat(2e6)}b`]) {
    assert.ok(render(paste(source)) === source);
  }
  const list = `<ul>${'<li>a</li>'.repeat(4001)}</ul>`;
  assert.ok(render(paste(list + list)) === list + list);
});

test('200,000 async siblings work', async () => {
  const items = () => Array.from({ length: 200_000 }, async () => 'a');
  assert.is((await renderAsync(items())).length, 200_000);
  assert.is((await streamed(items())).length, 200_000);
});

test('async components that branch without end are an HtmlError', async () => {
  const Branching = async () => [html`<${Branching} />`, html`<${Branching} />`];
  assert.is((await rejection(renderAsync(html`<${Branching} />`))).code, 'too-many-waits');
});

test('pretty takes a page that is very deep or very long', () => {
  const deep = `${'<div>'.repeat(1000)}x${'</div>'.repeat(1000)}`;
  assert.is(pretty(deep).replace(/\s/g, ''), deep);
  assert.is(pretty('<p>a</p>'.repeat(20_000)).split('\n').length, 20_000);
});

test.run();
