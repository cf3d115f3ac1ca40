import { createServer } from 'node:http';
import { component, html, js, prop, Scripts, Suspense, serverEvents } from 'tagloom';
import { sendHtml } from 'tagloom/node';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { BROWSERS, untilInPage } from '../support/browsers.ts';
import { after } from '../support/index.ts';

const using = (code) => component({ js: code, render: () => html`<i></i>` })();
const Each = component({
  props: { name: prop.string() },
  js: ({ name }) => js`function el() { return ${name} } ran.push(el())`,
  render: () => '',
});

const body = () => html`
  <script nonce>window.ran = []</script>
  ${using(js`const el = 'first'; ran.push(el)`)}
  ${using(js`null.fails`)}
  ${using(js`import { name } from '/module.js'; const el = name; window.fromModule = el`)}
  ${using(js`const el = 'second'; let clicks = 0; const open = 1; async function press() { window.pressed = el + clicks } ran.push(el)`)}
  ${using(js`var el = 'third'; ran.push(el)`)}
  <${Each} name=a /><${Each} name=b />
  <button onclick="clicks++; press()">Press</button>
  <${Suspense} fallback=…>${after(100, using(js`'use strict'; class el {} window.late = el.name`))}<//>
  <script nonce>
    const source = new EventSource('/events');
    source.onmessage = ({ data }) => {
      source.close();
      document.body.append(document.createRange().createContextualFragment(data));
    };
  </script>
`;
async function* events() {
  yield using(js`const el = 'event'; const fromEvent = () => el`);
}
const PAGES = {
  '/outlet': () => html`<!doctype html><body>${body()}<${Scripts.Outlet} /></body>`,
  '/plain': () => html`<!doctype html><body>${body()}</body>`,
  '/events': () => serverEvents(events),
};

function answer({ url }, response) {
  if (url === '/module.js')
    return response.setHeader('content-type', 'text/javascript').end('export const name = "module"');
  response.setHeader(
    'content-security-policy',
    "script-src 'nonce-abc' 'strict-dynamic'; script-src-attr 'unsafe-inline'",
  );
  return sendHtml(response, PAGES[url]?.() ?? '', { nonce: 'abc' });
}

for (const [name, launch] of Object.entries(BROWSERS)) {
  test(`in ${name}, under a nonce, scripts that clash, throw or import stop no other`, async () => {
    const server = createServer(answer);
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
    const browser = await launch();
    try {
      const page = await browser.newPage();
      for (const path of ['/outlet', '/plain']) {
        await page.goto(`http://127.0.0.1:${server.address().port}${path}`);
        await untilInPage(page, 'Boolean(window.late && window.fromModule && window.fromEvent)');
        await page.click('button');
        assert.is(await page.evaluate('ran.join()'), 'first,second,third,a,b', path);
        assert.is(
          await page.evaluate('[el, fromModule, late, fromEvent(), pressed, typeof window.open].join()'),
          'first,module,el,event,second1,function',
          path,
        );
      }
    } finally {
      await browser.close();
      server.closeAllConnections();
      server.close();
    }
  });
}

test.run();
