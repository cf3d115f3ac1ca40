import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { BROWSERS, untilInPage, untilShown } from '../support/browsers.ts';
import { eventually, withLoop } from './support.ts';

const untilTools = (page, selector, text) =>
  untilInPage(
    page,
    (part, wanted) => document.querySelector('tagloom-dev')?.shadowRoot.querySelector(part)?.innerText.includes(wanted),
    selector,
    text,
  );
const untilOverlay = (page, text) => untilTools(page, 'dialog[open]', text);
const inTools = async (page, selector) =>
  (
    await page.evaluateHandle((part) => document.querySelector('tagloom-dev').shadowRoot.querySelector(part), selector)
  ).asElement();

const STRICT = "default-src 'none'; script-src 'nonce-a' 'strict-dynamic'; require-trusted-types-for 'script'";

for (const [name, launch] of Object.entries(BROWSERS)) {
  const test = suite(name);
  let browser;
  test.before(async () => {
    browser = await launch();
  });
  test.after(() => browser.close());

  const withPages = (use) =>
    withLoop('express.js', async (loop) => {
      const pages = [];
      async function open(path) {
        const page = await browser.newPage();
        pages.push(page);
        await page.evaluate((url) => location.assign(url), loop.url + path).catch(() => {});
        await untilTools(page, '.badge', '');
        return page;
      }
      await use(loop, open).finally(() => Promise.all(pages.map((page) => page.close())));
    });

  test('a save reloads every page, and keeps the scroll position even through an error', () =>
    withPages(async (loop, open) => {
      const strict = await open('/meta');
      const page = await open('/long');
      await untilInPage(page, () => document.readyState === 'complete');
      await page.evaluate(() => scrollTo(0, 1234));
      const isBack = () => untilInPage(page, () => document.readyState === 'complete' && Math.round(scrollY) === 1234);
      loop.edit('pages.js', 'Hello', 'Welcome');
      for (const one of [page, strict]) await untilShown(one, 'Welcome');
      await isBack();

      loop.edit('pages.js', 'const Price =', 'const Price = =');
      for (const one of [page, strict]) await untilOverlay(one, 'const Price = =');
      loop.write('pages.js', loop.read('pages.js').replace('= =', '=').replace('Welcome', '${{}}'));
      await untilOverlay(page, 'cannot take a plain object');
      loop.edit('pages.js', '<h1>${{}}', '<h1>Back');
      await untilShown(page, 'Back');
      await isBack();
    }));

  test('an error shows as text, early, late and in an answer to htmx', () =>
    withPages(async (loop, open) => {
      const early = await open('/early');
      for (const text of ['Price: ${price}', '<Layout> › <Price>', 'Pass one of its fields'])
        await untilOverlay(early, text);

      const late = await open('/late');
      await fetch(`${loop.url}/release`);
      await untilOverlay(late, '<img src="/attack" id="attack"> came late');
      assert.is(await inTools(late, 'img'), null);

      const page = await open('/htmx');
      await untilInPage(page, () => 'htmx-internal-data' in document.querySelector('button'));
      await page.click('button');
      await untilOverlay(page, 'GET /broken-row');
      await page.keyboard.press('Escape');
      await untilInPage(page, () => !document.querySelector('tagloom-dev').shadowRoot.querySelector('dialog').open);
    }));

  test('the badge lists the problems and points out their elements, under a strict policy too', () =>
    withPages(async (_, open) => {
      for (const path of ['/faults', `/policy?is=${encodeURIComponent(STRICT)}`]) {
        const page = await open(path);
        await untilTools(page, '.badge', '3 problems');
        const badge = await inTools(page, '.badge');
        assert.is(await badge.evaluate((one) => getComputedStyle(one.parentNode).position), 'fixed');
        await badge.click();
        await untilTools(page, '.timings', '<Slow>');
        for (const [index, selector] of ['a', '#outer'].entries()) {
          await (await inTools(page, `.note:nth-child(${index + 1}) .cause`)).click();
          const [outline, target] = [await inTools(page, '.outline'), await page.$(selector)];
          const topOf = (handle) => handle.evaluate((one) => Math.round(one.getBoundingClientRect().top));
          assert.is(await topOf(outline), await topOf(target));
        }
      }
    }));

  test('Alt shows where an element was written, and a click opens it', () =>
    withPages(async (loop, open) => {
      const page = await open('/');
      await (await inTools(page, '.badge')).click();
      await untilTools(page, '.timings', '<Greeting>');
      await page.hover('h1');
      await page.keyboard.down('Alt');
      await untilTools(page, '.outline', '<Greeting>');
      await untilTools(page, '.outline', `pages.js:${loop.lineOf('<h1>')}`);
      await page.click('a');
      await page.keyboard.up('Alt');
      await eventually(() => loop.opened().length > 0);
      assert.match(loop.opened()[0], new RegExp(`pages\\.js\\D${loop.lineOf('/elsewhere')}\\b`));
      assert.is(await page.evaluate(() => location.pathname), '/');
    }));

  test.run();
}
