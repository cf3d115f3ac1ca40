import {
  component,
  createContext,
  css,
  ErrorBoundary,
  Head,
  html,
  Region,
  render,
  renderAsync,
  renderStream,
  Styles,
} from 'tagloom';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { after, gives, refuses, rejection, streamed, textReader } from '../support/index.ts';

const region = (name, children = name.toUpperCase()) => html`<${Region} name=${name}>${children}<//>`;
const never = new Promise(() => {});
const quiet = { onError() {} };
const Styled = component({ css: css`a{}`, render: () => 'S' });

async function alwaysGives(view, names, markup) {
  for (const call of [renderAsync, streamed]) assert.is(await call(view, { ...quiet, region: names }), markup);
}

test('a list gives its regions once each, in document order, and the page stops after the last', () => {
  const page = html`<h1>Page</h1>${['a', 'b', 'a', 'c'].map((name) => region(name))}${assert.unreachable}`;
  gives(page, 'AC', { region: ['c', 'a', 'c'] });
  gives(page, 'B', { region: ['b'] });
  gives(page, '', { region: [] });
});

test('the order is that of the document, in whatever order the regions turn up', async () => {
  for (const delays of ['123', '132', '213', '231', '312', '321']) {
    const page = [never, ['a', 'b', 'c'].map((name, index) => after(delays[index] * 3, region(name, after(1, name))))];
    await alwaysGives(page, ['b', 'c', 'a'], 'abc');
  }
});

test('a region keeps its place when the boundary around it fails afterwards', async () => {
  const page = html`${after(5, region('a'))}<${ErrorBoundary}>${region('b')}${{}}<//>${after(2, region('c'))}`;
  await alwaysGives(page, ['c', 'b', 'a'], 'ABC');
});

test('a region inside another is written once, as a part of it', async () => {
  gives([region('a', ['(', region('b'), ')']), assert.unreachable], '(B)', { region: ['b', 'a'] });
  await alwaysGives([never, region('a', ['(', after(3, region('b')), ')']), region('c')], ['a', 'b', 'c'], '(B)C');
  const long = Array(400).fill('x'.repeat(1000));
  await alwaysGives([never, region('a', [...long, region('b')])], ['a', 'b'], `${long.join('')}B`);
});

test('each has its own context, and what they collect is written in place, once', async () => {
  const Theme = createContext('light');
  const content = [Styled(), (context) => context.get(Theme)];
  const page = html`<${Styles.Outlet} /><${Theme} value=dark>${region('a', content)}<//>${after(1, region('b', content))}`;
  await alwaysGives(page, ['a', 'b'], '<style>a{}</style>SdarkSlight');
  gives(html`<${Head.Collect}>${region('a')}<//>${region('b')}`, 'AB', { region: ['b', 'a'] });
});

test('back-pressure holds in the last region', async () => {
  let count = 0;
  function* rows() {
    for (; count < 10_000; count++) yield 'x'.repeat(1000);
  }
  const reader = textReader(renderStream([region('a'), region('b', rows())], { region: ['a', 'b'] }));
  const first = await reader.next();
  assert.ok(count < 1000);
  assert.is((first + (await reader.rest())).length, 10_000_001);
});

test('a name that is missing, or a region that fails, fails the render before any output', async () => {
  refuses(
    () => render([region('a'), region('rows')], { region: ['a', 'row'] }),
    'unknown-region',
    /"row"\. Did you mean "rows"/,
  );
  const reader = textReader(renderStream(region('a', ['A', after(2)]), { ...quiet, region: ['a', 'b'] }));
  assert.is((await rejection(reader.next())).code, 'unknown-region');
  refuses(
    () => render(html`<${ErrorBoundary}>${region('a', {})}<//>${region('b')}`, { region: ['a', 'b'] }),
    'invalid-value',
  );
});

test('a value of another kind is an error, and an empty one is the whole page', () => {
  for (const value of [0, 1, true, { a: 'a' }, new Set(['a']), ['a', 1], [undefined], [['a']], () => 'a']) {
    refuses(() => render(region('a'), { region: value }), 'invalid-option', /The option region/);
  }
  for (const value of [undefined, null, false]) gives(['<', region('a')], '&lt;A', { region: value });
});

test.run();
