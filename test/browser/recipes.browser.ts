import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { BROWSERS, untilInPage, untilShown } from '../support/browsers.ts';
import { ROOT } from '../support/manual/pages.ts';
import { withRecipe } from '../support/manual/serve.ts';

let browser;
test.before(async () => {
  browser = await BROWSERS.Chromium();
});
test.after(() => browser.close());

async function open(origin) {
  const page = await browser.newPage();
  await page.goto(origin);
  return page;
}

for (const htmx of ['htmx.org', 'htmx4']) {
  function install(folder) {
    mkdirSync(join(folder, 'node_modules'));
    symlinkSync(join(ROOT, 'node_modules', htmx), join(folder, 'node_modules/htmx.org'));
  }
  async function search(origin) {
    const page = await open(origin);
    assert.match(await page.evaluate('htmx.version'), htmx === 'htmx4' ? /^4/ : /^2/);
    await page.type('input', 'P');
    await untilInPage(page, () => document.querySelector('#results').textContent === 'Persuasion');
    assert.is(page.url(), `${origin}/`);
  }
  test(`typing replaces the results, with ${htmx}`, () => withRecipe('Fragments for htmx', search, install));
}

test('a posted message shows in every open page, and a reader may leave', () =>
  withRecipe('Live updates', async (origin) => {
    const [reader, writer] = [await open(origin), await open(origin)];
    for (const page of [reader, writer]) await untilInPage(page, 'source.readyState === EventSource.OPEN');
    await writer.type('input', '<b>Hello</b>\n');
    for (const page of [reader, writer]) await untilShown(page, '<b>Hello</b>');
    await reader.close();
    await writer.type('input', ' again\n');
    await untilShown(writer, '<b>Hello</b> again');
    await writer.close();
  }));

test("the policy lets the page's own script and style through, and no style attribute", () =>
  withRecipe('A strict content security policy', async (origin) => {
    const page = await open(origin);
    const [text, colour] = await page.$eval('time', (time) => {
      time.setAttribute('style', 'color: red');
      return [time.textContent, getComputedStyle(time).color];
    });
    assert.match(text, /\d:\d\d/);
    assert.is(colour, 'rgb(0, 128, 128)');
  }));

test.run();
