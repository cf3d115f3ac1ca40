import {
  component,
  createContext,
  css,
  ErrorBoundary,
  html,
  js,
  Region,
  render,
  renderAsync,
  renderStream,
  Scripts,
  Styles,
  Suspense,
} from 'tagloom';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { after, deferred, gives, refuses, rejection, streamed, textReader, until } from '../../support/index.ts';
import { applyPatches } from '../../support/patch.ts';

const quiet = { onError() {} };
const Styled = component({ css: css`a{}`, render: () => 'a' });
const Failing = async () => {
  throw await after(2, new Error('secret'));
};

test('Suspense sends its fallback, and each content when it is ready', async () => {
  const [one, two] = [deferred(), deferred()];
  const view = html`<p><${Suspense} fallback="…">${one.promise}<//><${Suspense}>${two.promise}<//></p>`;
  const reader = textReader(renderStream(view, { nonce: 'n' }));
  assert.is(await reader.next(), '<p><?start name="tagloom-1">…<?end><?start name="tagloom-2"><?end></p>');
  two.resolve('2');
  assert.match(
    await reader.next(),
    /^<script nonce="n">[^<]+<\/script><template for="tagloom-2">2<\/template><!--tagloom-->$/,
  );
  one.resolve('1');
  assert.is(await reader.rest(), '<template for="tagloom-1">1</template><!--tagloom-->');
});

test('content that needs no wait, or arrives before its turn, is written in place', async () => {
  assert.is(await streamed(html`<${Suspense} fallback=${assert.unreachable}>a<//>`), 'a');
  assert.is(await streamed(html`${after(20, 'a')}<${Suspense} fallback=${Styled()}>${Promise.resolve('b')}<//>`), 'ab');
});

test('Suspense is in order where asked, and where a patch cannot reach', async () => {
  const slow = html`<${Suspense} fallback="…">${() => after(1, 'a')}<//>`;
  assert.equal(
    [await renderAsync(slow), await streamed(slow, { inOrder: true }), await streamed(slow, { xhtml: true })],
    ['a', 'a', 'a'],
  );
  const Pass = async ({ children }) => children;
  assert.is(
    await streamed(
      html`<svg><g><${Pass}>${slow}<//></g></svg><textarea>${slow}</textarea><title>${[slow]}</title><template>${slow}</template>`,
    ),
    '<svg><g>a</g></svg><textarea>a</textarea><title>a</title><template>a</template>',
  );
  refuses(() => html`<${ErrorBoundary}>${slow}<//>`, 'needs-await');
});

test('a script inside waiting content stays with it', async () => {
  const Chart = component({ js: js`draw()`, render: () => after(2, html`<canvas />`) });
  assert.match(
    await streamed(html`<${Scripts.Outlet} /><${Suspense}><${Chart} /><//>`),
    /">(<canvas><\/canvas><script>draw\(\)<\/script>)<\/template>/,
  );
});

test('a style outlives the fallback or the boundary that it first came in', async () => {
  const pages = [
    html`<${Suspense} fallback=${Styled()}>${() => after(1, Styled())}<//>`,
    html`<${ErrorBoundary}><${Styled} /><${Suspense}><${Failing} /><//><//><${Styled} />`,
    html`<${ErrorBoundary}><${Suspense}>${() => after(1, [Styled(), Suspense({ children: after(30).then(Failing) })])}<//><//><${Suspense}>${() => after(10, Styled())}<//>`,
  ];
  for (const page of pages) {
    const stream = await streamed(page, quiet);
    assert.equal(
      [stream.split('a{}').length, applyPatches(stream).replace('<style>a{}</style>', '|').split('').sort().join('')],
      [2, 'a|'],
    );
  }
});

test('ErrorBoundary replaces all its content and reports the error', async () => {
  const errors = [];
  const onError = (error) => errors.push(error);
  gives(html`a<${ErrorBoundary} fallback=${(error) => error.code}><p>b${{}}</p><//>c`, 'ainvalid-valuec', { onError });
  const view = html`a<${ErrorBoundary} fallback=${after(1, '!')}><p>b<${Failing} /></p><${Failing} /><//>c`;
  assert.is(await streamed(view, { onError }), 'a!c');
  assert.equal(
    errors.map(({ components }) => components),
    [['ErrorBoundary'], ['ErrorBoundary', 'Failing']],
  );
});

test('a fallback that fails goes to the next boundary, or fails the render', async () => {
  const inner = html`<${ErrorBoundary} fallback=${() => ({})}>${{}}<//>b`;
  gives(html`<${ErrorBoundary} fallback=outer>a${inner}<//>c`, 'outerc', quiet);
  assert.throws(() => render(inner, quiet), /plain object/);
  assert.match((await rejection(streamed(html`<${Suspense}><${Failing} /><//>`, quiet))).message, 'secret');
});

test('a boundary closes and aborts the work that it abandons', async () => {
  let isClosed = false;
  async function* Waiting(_, { signal }) {
    try {
      yield await new Promise((resolve) => signal.addEventListener('abort', resolve));
    } finally {
      isClosed = true;
    }
  }
  assert.is(await streamed(html`<${ErrorBoundary} fallback=!><${Waiting} /><${Failing} /><//>`, quiet), '!');
  await until(() => isClosed);
});

test('a boundary does not hold Suspense back, and a late failure patches it', async () => {
  const gate = deferred();
  const view = html`<${ErrorBoundary} fallback=${() => after(1, '!')}>a<${Suspense} fallback="…"><${Styles.Scope} position=before>${gate.promise}<//><//><${Suspense}>${new Promise(() => {})}<//><//>b`;
  const reader = textReader(renderStream(view, quiet));
  const shell = await reader.next();
  assert.is(applyPatches(shell), 'a…b');
  gate.reject(new Error('secret'));
  const stream = shell + (await reader.rest());
  assert.is(applyPatches(stream), '!b');
  assert.not.match(stream, 'secret');
});

test('a region renders alone, with the context around it', async () => {
  const Theme = createContext('light');
  const Slow = async ({ children }) => children;
  const rows = html`<${Region} name=rows><${Styled} />${(context) => context.get(Theme)}<${Suspense} fallback="…">${() => after(1, '!')}<//><${Region} name=row>.<//><//>`;
  const view = html`<${Styles.Outlet} />${new Promise(() => {})}<${ErrorBoundary}><${Suspense}><${Theme} value=dark><${Slow}><table>${rows}</table>${assert.unreachable}<//><//><//><//>`;
  for (const call of [renderAsync, streamed]) {
    assert.is(await call(view, { region: 'rows' }), '<style>a{}</style>adark!.');
    assert.is(await call(view, { region: 'row' }), '.');
  }
  const small = html`a<${Region} name=rows>b<//>c`;
  gives(small, 'abc');
  gives(small, 'b', { region: 'rows' });
  refuses(() => render(small, { region: 'row' }), 'unknown-region', /Did you mean "rows"/);
  assert.is((await rejection(renderAsync(after(1, small), { region: 'other' }))).code, 'unknown-region');
});

test('a region is found past a slow or failed part in a synchronous render', () => {
  gives(html`<${ErrorBoundary} fallback=${html`<${Region} name=a>b<//>`}>${{}}<//>`, 'b', { ...quiet, region: 'a' });
});

test.run();
