import {
  component,
  createCollector,
  createContext,
  css,
  ErrorBoundary,
  Head,
  html,
  js,
  prop,
  raw,
  renderAsync,
  renderStream,
  Scripts,
  Styles,
  Suspense,
} from 'tagloom';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { after, deferred, gives, refuses, streamed, textReader } from '../../support/index.ts';

const styled = (name) => component({ name, css: css`${raw(name)}{}`, render: ({ children }) => [name, children] });
const [A, B, C] = ['a', 'b', 'c'].map(styled);
const Counter = component({
  props: { start: prop.number() },
  js: ({ start }) => js`const n = ${start}`,
  render: () => html`<hr>`,
});
const Library = component({ js: js`setUp() // once`, render: () => html`<br>` });

async function everywhere(view, markup, options?) {
  assert.equal([await renderAsync(view, options), await streamed(view, options)], [markup, markup]);
}

test('an outlet writes in document order, wherever it stands and whenever things arrive', async () => {
  const view = html`<${Styles.Outlet} />${() => after(5, B())}<${A} /><${B} />${() => after(1, C())}<${A} />`;
  await everywhere(view, '<style nonce="n">b{}\na{}\nc{}</style>babca', { nonce: 'n' });
  await everywhere(
    html`<${A} />${() => after(1, B())}<${Styles.Outlet} /><${Styles.Outlet} />`,
    'ab<style>a{}\nb{}</style>',
  );
});

test('scripts are once per page or, in a block, once per use', () => {
  gives(
    html`<${Library} /><${Counter} start=1 /><${Library} /><${Counter} start=1 /><${Scripts.Outlet} />`,
    '<br><hr><br><hr><script>setUp() // once</script><script>{\nconst n = 1\n}</script><script>{\nconst n = 1\n}</script>',
  );
});

test('with no outlet, a style comes before its markup and a script after it, once', async () => {
  await everywhere(
    html`<${A} /><${Library} /><${A} /><${Library} />`,
    '<style>a{}</style>a<br><script>setUp() // once</script>a<br>',
  );
  gives(html`<title><${A} /></title>`, '<title>a</title><style>a{}</style>');
});

test('nothing is written ahead of the doctype', async () => {
  const Page = component({
    css: css`p{}`,
    render: async ({ children }) => html`<!doctype html><html lang=en><head>${children}</head></html>`,
  });
  await everywhere(Page(), '<!doctype html><html lang="en"><head><style>p{}</style></head></html>');
  await everywhere(
    Page({ children: ['x', Styles.Outlet()] }),
    '<!doctype html><html lang="en"><head>x<style>p{}</style></head></html>',
  );
});

test('Collect takes code alone, once per key', () => {
  gives(
    html`<${Styles.Outlet} /><${Styles.Collect} key=k>${css`a{}`} ${[raw('b{}')]}<//><${Styles.Collect} key=k>${css`c{}`}<//>`,
    '<style>a{}\nb{}</style>',
  );
  refuses(() => html`<${Styles.Collect}>a{}<//>`, 'untrusted-code');
  refuses(() => html`<${Scripts.Collect}><script>a</script><//>`, 'untrusted-code', /no element around it/);
  refuses(() => html`<${Scripts.Collect}>${css`a{}`}<//>`, 'untrusted-code');
  gives(html`<${Scripts.Collect}>${raw('"</script>"')}<//>`, '<script>"<\\/script>"</script>');
});

test('in Head the last key and the last title win', async () => {
  const Title = async ({ children }) => html`<title>${children}</title>`;
  await everywhere(
    html`<head><${Head.Outlet} /></head>
      <${Head.Collect}><title>a</title><link title="<title>"><//><${Head.Collect} key=d><meta content=1><//>
      <p>${() => after(1, html`<${Head.Collect}><${Title}>b<//><svg><title>icon</title></svg><//>`)}</p>
      <${Head.Collect} key=d><meta content=2><//>`,
    '<head><link title="<title>"><title>b</title><svg><title>icon</title></svg><meta content="2"></head><p></p>',
  );
  gives(
    html`<${Head.Collect} key=d><meta content=1><//><${Head.Collect} key=d><meta content=2><//>`,
    '<meta content="2">',
  );
});

test("an outlet's function gets the items, rendered in the context where they arose", async () => {
  const Notes = createCollector();
  const Place = createContext('outlet');
  const where = html`<i>${async (context) => context.get(Place)}<${A} /></i>`;
  await everywhere(
    html`<${Styles.Outlet}>${(sheets) => sheets.length}<//><${Notes.Outlet}>${async (items) => items.map((item) => html`<li>${item.id ?? item}`)}<//><${Place} value=note><${Notes.Collect}>${where}<//><//><${Notes.Collect}>${{ id: 7 }}<//><${Notes.Collect}>&lt;<//>`,
    '1<li><i>notea</i></li><li>7</li><li>&lt;</li>',
  );
});

test('a scope collects from its own children alone', async () => {
  const view = html`<${Styles.Outlet} /><${A} />|<${Styles.Scope}><${A} />${() => after(1, B())}<//>|<${Styles.Scope} position=before>${() => after(1, C())}<//>`;
  await everywhere(view, '<style>a{}</style>a|ab<style>a{}\nb{}</style>|<style>c{}</style>c');
  refuses(() => html`<${Styles.Scope} position=inside />`, 'invalid-prop');
});

test('a stream flushes up to the outlet, which waits for all but Suspense', async () => {
  const [early, late] = [deferred(), deferred()];
  const reader = textReader(
    renderStream(html`<head><${Styles.Outlet} /></head>${early.promise}<${Suspense}>${late.promise}<//>`),
  );
  assert.is(await reader.next(), '<head>');
  early.resolve(A());
  assert.match(await reader.next(), /^<style>a{}<\/style><\/head>a<\?start/);
  late.resolve([A(), B(), B()]);
  assert.match(await reader.rest(), /<template for="[^"]+">a<style>b{}<\/style>bb<\/template>/);
});

test('an outlet waits past the look-ahead, and one at the end does not lift it', async () => {
  let produced = 0;
  function* rows() {
    for (produced = 0; produced < 10_000; produced++) yield 'x'.repeat(100);
    yield A();
  }
  assert.ok((await streamed([Styles.Outlet(), rows()])).startsWith('<style>a{}</style>xxx'));
  const reader = textReader(renderStream([rows(), Styles.Outlet()]));
  assert.ok(produced < 5000);
  assert.ok((await reader.rest()).endsWith('xa<style>a{}</style>'));
});

test('what a failed boundary collected goes with it, and nothing else is lost', async () => {
  const quiet = { onError() {} };
  const fail = () => after(1, {});
  await everywhere(
    html`<${Styles.Outlet} /><${ErrorBoundary} fallback=${C()}><${A} /><${B} />${fail}<//><${A} />`,
    '<style>c{}\na{}</style>ca',
    quiet,
  );
  await everywhere(html`<${ErrorBoundary} fallback=!><${Head.Collect}><meta>${fail}<//><//>`, '!', quiet);
  await everywhere(html`<${ErrorBoundary} fallback=!><${Head.Outlet}>${fail}<//><//>`, '!', quiet);
  assert.match(
    await streamed(html`<${A} /><${ErrorBoundary}><${Styles.Outlet} />${fail}<//>`, quiet),
    '<style>a{}</style>',
  );
});

test('a thousand interleaved renders of one view each see only their own', async () => {
  const User = createContext();
  const Badge = component({
    css: css`b{}`,
    async render(_, context) {
      await after(context.get(User) % 7);
      const id = context.get(User);
      return html`<${Head.Collect}><title>${id}</title><//><${Scripts.Collect}>${js`f(${id})`}<//><b>${after(id % 3, id)}</b>`;
    },
  });
  const view = html`<${Head.Outlet} /><${Styles.Outlet} /><${Badge} /><${Scripts.Outlet} />`;
  await Promise.all(
    Array.from({ length: 1000 }, async (_, id) => {
      const page = await (id % 2 ? renderAsync : streamed)(view, { provide: [[User, id]], nonce: `n${id}` });
      assert.is(
        page,
        `<title>${id}</title><style nonce="n${id}">b{}</style><b>${id}</b><script nonce="n${id}">f(${id})</script>`,
      );
    }),
  );
});

test.run();
