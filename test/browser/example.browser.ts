import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { BROWSERS, untilInPage, untilShown } from '../support/browsers.ts';
import { startExample } from '../support/example.ts';

const TEXT = '<b>"new" & é</b>';
const THINGS = '.list:last-child';
const rows = (page) =>
  page.$$eval(`${THINGS} li`, (items) =>
    items.map((item) => `${item.className}:${item.querySelector('span').textContent}`),
  );
const untilRows = (page, selector, count) =>
  untilInPage(
    page,
    (found, wanted) => document.readyState === 'complete' && document.querySelectorAll(found).length === wanted,
    `${THINGS} ${selector}`,
    count,
  );

for (const [name, framework, hasScripts] of [
  ['Chromium', 'express', true],
  ['Firefox', 'fastify', true],
  ['Chromium', 'fastify', false],
]) {
  test(`the todo example on ${framework} in ${name}, ${hasScripts ? 'with htmx' : 'with scripts off'}`, async () => {
    const [{ origin, stop }, browser] = await Promise.all([startExample(framework), BROWSERS[name]()]);
    try {
      const page = await browser.newPage();
      const problems = [];
      page.on('pageerror', (error) => problems.push(error.message));
      page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
      if (!hasScripts) await page.setJavaScriptEnabled(false);
      await page.goto(origin);
      await untilShown(page, '1 of 4');
      // Gone if the page is loaded again.
      await page.evaluate(() => document.body.setAttribute('data-first-load', ''));

      await page.type('[placeholder="New thing"]', TEXT);
      await page.keyboard.press('Enter');
      await untilRows(page, 'li', 2);
      await untilInPage(
        page,
        () =>
          !document.querySelector('.htmx-settling, .htmx-request') &&
          !document.querySelector('[placeholder="New thing"]').value,
      );
      await page.click(`${THINGS} li:last-child .toggle`);
      await untilRows(page, '.done', 1);
      await untilInPage(page, () => !document.querySelector('.htmx-settling, .htmx-request'));
      await page.click(`${THINGS} .remove`);
      await untilRows(page, 'li', 1);

      assert.equal(await rows(page), [`done:${TEXT}`]);
      assert.is(await page.evaluate(() => document.body.hasAttribute('data-first-load')), hasScripts);
      assert.equal(problems, []);

      await untilInPage(page, () => !document.querySelector('.htmx-settling, .htmx-request'));
      await page.type('[placeholder="New thing"]', '  \n');
      await untilShown(page, 'Write 1 to 200 characters.');
      assert.is(await page.$eval('[placeholder="New thing"]', (input) => input.value), '  ');
    } finally {
      stop();
      await browser.close();
    }
  });
}

test.run();
