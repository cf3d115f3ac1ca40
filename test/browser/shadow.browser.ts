import { createServer } from 'node:http';
import { component, css, h, html, js, Scripts, Styles, Suspense } from 'tagloom';
import { sendHtml } from 'tagloom/node';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { BROWSERS } from '../support/browsers.ts';
import { after } from '../support/index.ts';

const Red = component({
  css: css`p{color:red}`,
  js: js`window.runs = (window.runs ?? 0) + 1`,
  render: () => html`<p>text</p>`,
});
const host = (children) => h('div', null, h('template', { shadowrootmode: 'open' }, children));

const body = () => html`
  <template><${Red} /></template>
  <noscript><${Red} /></noscript>
  <div><template shadowrootmode=open><${Red} />${host(Red())}</template></div>
  ${host(after(5, Red()))}
  <${Red} />
  <${Suspense} fallback=…>${after(50, host(Red()))}<//>
`;
const PAGES = {
  '/outlets': () => html`<!doctype html><head><${Styles.Outlet} /></head><body>${body()}<${Scripts.Outlet} /></body>`,
  '/plain': () => html`<!doctype html><body>${body()}</body>`,
};

test("in Chromium, a component's CSS reaches every shadow root and the page, and its script runs once", async () => {
  const server = createServer((request, response) => sendHtml(response, PAGES[request.url]?.() ?? ''));
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  const browser = await BROWSERS.Chromium();
  try {
    const page = await browser.newPage();
    for (const path of Object.keys(PAGES)) {
      await page.goto(`http://127.0.0.1:${server.address().port}${path}`);
      const colors = await page.$$eval('pierce/p', (found) => found.map((element) => getComputedStyle(element).color));
      assert.equal(colors, Array(5).fill('rgb(255, 0, 0)'), path);
      assert.is(await page.evaluate('window.runs'), 1, path);
    }
  } finally {
    await browser.close();
    server.close();
  }
});

test.run();
