import { html, raw } from 'tagloom';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { BROWSERS, untilShown } from '../support/browsers.ts';
import { after } from '../support/index.ts';
import { SERVERS } from '../support/servers.ts';

const failure = () => after(100).then(() => Promise.reject(new Error('password')));
const PLACES = [
  () => html`<body><p>Text ${failure}</p></body>`,
  () => html`<head><title>Title ${failure}</title></head>`,
  () => html`<body><textarea>${failure}</textarea></body>`,
  () => html`<body><table><tr><td><select><option>${failure}</option></select></td></tr></table></body>`,
  () => html`<body><svg><text>${failure}</text></svg></body>`,
];

for (const [name, launch] of Object.entries(BROWSERS)) {
  test(`${name} shows the notice wherever a page breaks off in dev mode`, async () => {
    const browser = await launch();
    try {
      for (const [index, place] of PLACES.entries()) {
        const { start } = SERVERS[index % 2 ? 'Fastify' : 'Express 5'];
        const server = await start(() => html`${raw('<!doctype html>')}${place()}`, { dev: true, onError() {} });
        try {
          const page = await browser.newPage();
          // The load never completes.
          page.goto(`http://127.0.0.1:${server.address().port}/`).catch(() => {});
          await untilShown(page, "The error is in the server's log.");
          assert.not.match(await page.content(), 'password');
        } finally {
          server.close();
          server.closeAllConnections();
        }
      }
    } finally {
      await browser.close();
    }
  });
}

test.run();
