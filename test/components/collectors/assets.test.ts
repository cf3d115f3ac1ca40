import { component, css, ErrorBoundary, html, js, renderAsync, Scripts, Styles } from 'tagloom';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { after, gives, streamed } from '../../support/index.ts';

const Card = component({ css: css`p{}`, js: js`card()`, render: () => html`<p></p>` });
const Chart = component({ css: () => css`i{}`, js: () => js`chart()`, render: () => html`<i></i>` });

test("assets: false leaves out components' CSS and scripts, and keeps what is collected by hand", async () => {
  const options = { assets: false };
  gives([Card(), Chart(), Card()], '<p></p><i></i><p></p>', options);
  gives([Styles.Outlet(), Card(), Scripts.Outlet()], '<p></p>', options);
  gives(Styles.Scope({ children: Card() }), '<p></p>', options);
  assert.is(await streamed(after(1, [Card(), Chart()]), options), '<p></p><i></i>');
  gives(html`<${Styles.Collect}>${css`a{}`}<//><${Card} />`, '<style>a{}</style><p></p>', options);
});

test('renders that share a connection write each asset once, and what is made for each use every time', () => {
  const options = { sentAssets: new Map() };
  const chart = '<style>i{}</style><i></i><script>{\nchart()\n}</script>';
  gives([Card(), Chart()], `<style>p{}</style><p></p><script>card()</script>${chart}`, options);
  gives([Card(), Chart()], `<p></p>${chart}`, options);
  gives([Styles.Outlet(), Card(), Scripts.Outlet()], '<p></p>', options);
});

test('an asset that a boundary threw away does not count as sent', async () => {
  const options = { sentAssets: new Map(), onError() {} };
  assert.is(await renderAsync(html`<${ErrorBoundary} fallback=!><${Card} />${after(1, {})}<//>`, options), '!');
  gives(Card(), '<style>p{}</style><p></p><script>card()</script>', options);
});

test.run();
