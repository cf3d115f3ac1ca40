// Pages and events that a script fetches: htmx 2 and 4, Turbo and EventSource.
import { EventEmitter, on } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { Readable } from 'node:stream';
import compression from 'compression';
import express from 'express';
import {
  component,
  css,
  ErrorBoundary,
  html,
  htmlResponse,
  js,
  Region,
  raw,
  renderStream,
  Suspense,
  serverEvents,
} from 'tagloom';
import { htmlMiddleware } from 'tagloom/express';
import { suite } from 'uvu';
import * as assert from 'uvu/assert';
import { BROWSERS, untilInPage, untilShown } from '../support/browsers.ts';
import { after, deferred, until } from '../support/index.ts';
import { listen } from '../support/servers.ts';

const LIBRARIES = {
  'htmx 2': ['htmx.org/dist/htmx.js', 'htmx-ext-sse/dist/sse.js'],
  'htmx 4': ['htmx4/dist/htmx.js', 'htmx4/dist/ext/hx-sse.js'],
  Turbo: ['@hotwired/turbo/dist/turbo.es2017-umd.js'],
  none: [],
};
const HTMX = ['htmx 2', 'htmx 4'];
const OPTIONS = { nonce: 'n0nce', onError() {} };

const documentOf = (library, body) =>
  html`<!doctype html><html><head><meta charset=utf-8><script nonce src="/library?name=${library}"></script></head><body>${body}</body></html>`;
const later = (content, wait = () => after(20), fallback = 'Waiting') =>
  html`<${Suspense} fallback=${fallback}>${() => wait().then(() => content)}<//>`;
const failing = () => {
  throw new Error('late');
};
const Widget = component({
  css: css`mark{color:rgb(1, 2, 3)}`,
  js: js`window.runs = (window.runs ?? 0) + 1`,
  render: ({ children }) => html`<mark>${children}</mark>`,
});

/** A boundary that holds leaves markers behind, whose names the next response uses again. */
const content = (label) =>
  html`<${ErrorBoundary}><p>${label} ${later('a')}</p><//><p>${later(['b ', later(Widget({ children: 'c' }))])}</p>
    <table><tbody>${later(html`<tr><td>d`, undefined, html`<tr><td>Waiting`)}</tbody></table><p><${ErrorBoundary} fallback=e>x${later(failing)}<//></p>`;

function webBody(stream, response) {
  const body = Readable.fromWeb(stream);
  body.pipe(response.type('html'));
  body.on('data', () => response.flush());
}

/** Only `renderStream` knows nothing of the request, so only there does the script have to cope. */
const SENDERS = {
  renderStream: (view, _, response) => webBody(renderStream(view, OPTIONS), response),
  'the adapter': (view, _, response) => response.send(view),
  htmlResponse(view, { headers }, response) {
    const request = new Request('http://127.0.0.1/', { headers });
    webBody(htmlResponse(view, { ...OPTIONS, request }).body, response);
  },
};

for (const [name, launch] of Object.entries(BROWSERS)) {
  const test = suite(name);
  let browser;
  let server;
  let page;
  let routes;
  let send;

  test.before(async () => {
    browser = await launch();
    page = await browser.newPage();
    const app = express();
    app.get('/library', ({ query }, response) => {
      const files = LIBRARIES[query.name].map((path) => new URL(`../../node_modules/${path}`, import.meta.url));
      response.type('js').send(files.map((file) => readFileSync(file, 'utf8')).join('\n;'));
    });
    app.use(compression({ threshold: 0 }));
    app.use(htmlMiddleware({ ...OPTIONS, perRequest: ({ query }) => ({ region: query.region }) }));
    app.use((request, response) => {
      if (!routes[request.path]) return response.status(404).end();
      response.set('content-security-policy', "script-src 'nonce-n0nce'; style-src 'nonce-n0nce'");
      send(routes[request.path](request, response), request, response);
    });
    server = await listen(createServer(app));
  });
  test.after(async () => {
    await browser?.close();
    server?.closeAllConnections();
    server?.close();
  });

  async function open(library, body, others, sender = SENDERS['the adapter']) {
    await page.goto('about:blank');
    routes = { '/': () => documentOf(library, body), ...others };
    send = sender;
    await page.goto(`http://127.0.0.1:${server.address().port}/`);
    await page.evaluate('window.isSameDocument = true');
  }
  const click = (selector) => page.evaluate((wanted) => document.querySelector(wanted).click(), selector);
  async function shows(text) {
    await untilInPage(page, (wanted) => document.body.innerText.replace(/\s+/g, ' ').trim() === wanted, text);
    assert.ok(await page.evaluate('window.isSameDocument'));
  }
  const widgets = () =>
    page.evaluate(() => [window.runs, getComputedStyle([...document.querySelectorAll('mark')].pop()).color]);

  for (const [senderName, sender] of Object.entries(SENDERS)) {
    for (const library of HTMX) {
      test(`${library}, ${senderName}: fragments end in their content, beside that of the page and of each other`, async () => {
        let count = 0;
        const body = html`${content('page')}<button hx-get=/part hx-target=#list hx-swap=beforeend></button><div id=list></div>`;
        await open(library, body, { '/part': () => content(++count) }, sender);
        await click('button');
        await shows('page a b c d e 1 a b c d e');
        await click('button');
        await shows('page a b c d e 1 a b c d e 2 a b c d e');
        assert.equal(await widgets(), [3, 'rgb(1, 2, 3)']);
      });

      test(`${library}, ${senderName}: late content works, also at the top of a fragment and out of band`, async () => {
        const button = (path) => html`<button hx-get=${path} hx-swap=outerHTML>${path}</button>`;
        const part = html`${later(button('/last'))}<p id=note hx-swap-oob=true>${later('new')}</p>`;
        const others = { '/part': () => part, '/last': () => html`<p>done</p>` };
        await open(library, html`<div>${button('/part')}</div><p id=note>old</p>`, others, sender);
        await click('button');
        await shows('/last new');
        // htmx 2 takes up new content only when it has settled.
        await untilInPage(page, () => !document.querySelector('.htmx-added, .htmx-settling'));
        await click('button');
        await shows('done new');
      });
    }

    for (const library of [...HTMX, 'Turbo']) {
      test(`${library}, ${senderName}: a link to a whole page ends in its content`, async () => {
        const link = html`<a href=/next hx-boost=true></a>`;
        await open(library, [content('first'), link], { '/next': () => documentOf(library, content('next')) }, sender);
        await click('a');
        await shows('next a b c d e');
        assert.equal(await widgets(), [2, 'rgb(1, 2, 3)']);
      });

      if (senderName === 'renderStream') continue;
      test(`${library}, ${senderName}: a part that is picked from a page ends in its content`, async () => {
        const frame = (inner) => html`<turbo-frame id=frame>${inner}</turbo-frame>`;
        const link = html`<a href=/next hx-get=/next hx-select=#frame hx-target=#frame hx-swap=outerHTML></a>`;
        const next = documentOf(library, ['dropped', frame(content('next'))]);
        await open(library, ['kept', frame(link)], { '/next': () => next }, sender);
        await click('a');
        await shows('kept next a b c d e');
      });
    }
  }

  test('htmx 2 takes up what follows a boundary at the top of a fragment', async () => {
    const part = html`<${ErrorBoundary}>${later('a')}<//> <button hx-get=/last hx-swap=outerHTML>b</button>`;
    const others = { '/part': () => part, '/last': () => 'c' };
    await open('htmx 2', html`<div hx-get=/part hx-trigger=load></div>`, others, SENDERS.renderStream);
    await shows('a b');
    await click('button');
    await shows('a c');
  });

  test('a fragment that is inserted while the page still streams leaves the markers of the page alone', async () => {
    const gate = deferred();
    const insert = js`fetch('/part').then((response) => response.text()).then((text) =>
      document.querySelector('div').append(document.createRange().createContextualFragment(text)))`;
    const body = html`<p>${later('page', () => gate.promise)}</p><div></div><script nonce>${insert}</script>`;
    const opened = open('none', body, { '/part': () => html`<p>${later('part')}</p>` }, SENDERS.renderStream);
    opened.catch(() => {});
    await untilShown(page, 'part');
    await untilShown(page, 'Waiting');
    gate.resolve();
    await opened;
    await shows('page part');
  });

  for (const library of HTMX) {
    test(`${library}: one response updates two regions`, async () => {
      const view = (count) =>
        html`<${Region} name=count><p id=count hx-swap-oob=true>${count}</p><//>
          <button hx-get="/next?region=rows&region=count" hx-target=ul></button><ul><${Region} name=rows><li>row ${count}</li><//></ul>`;
      await open(library, view(1), { '/next': () => documentOf(library, view(2)) });
      await click('button');
      await shows('2 row 2');
    });
  }

  /** Events as the test sends them, through compression. */
  function feed() {
    const emitter = new EventEmitter();
    async function* source({ signal }) {
      for await (const [item] of on(emitter, 'item', { signal })) yield item;
    }
    return {
      routes: { '/events': () => serverEvents(source, { keepAlive: 20 }) },
      send: (item) => emitter.emit('item', item),
      untilOpen: (count) => until(() => emitter.listenerCount('item') === count),
    };
  }

  test('EventSource opens before the first event, gets each as it is sent, and closes the source', async () => {
    const events = feed();
    await open('none', '', events.routes);
    await page.evaluate(`window.got = []; window.source = new EventSource('/events');
      for (const type of ['message', 'note']) source.addEventListener(type, (event) => got.push([type, event.lastEventId, event.data]))`);
    await untilInPage(page, 'source.readyState === 1');
    const cases = [
      [html`<p>${'é <\nb'}</p>`, ['message', '', '<p>é &lt;\nb</p>']],
      [{ event: 'note', id: 1, data: raw(' a\r\rid: 9\r\nevent: x\n\n') }, ['note', '1', ' a\n\nid: 9\nevent: x\n\n']],
      [{ event: 'note' }, ['note', '1', '']],
    ];
    for (const [index, [item]] of cases.entries()) {
      events.send(item);
      await untilInPage(page, `got.length > ${index}`);
    }
    assert.equal(
      await page.evaluate('got'),
      cases.map(([, event]) => event),
    );
    await page.evaluate('source.close()');
    await events.untilOpen(0);
  });

  test('EventSource reconnects with the last id, after the end and after a failure', async () => {
    const seen = [];
    const resume = (request) => {
      const id = seen.push(request.get('last-event-id'));
      return serverEvents([
        { id, retry: 10, data: 'a' },
        id === 2 ? () => after(200).then(failing) : 'a',
        id === 3 && new Promise(() => {}),
      ]);
    };
    await open('none', '', { '/events': resume });
    await page.evaluate(`void new EventSource('/events')`);
    await until(() => seen.length === 3);
    assert.equal(seen, [undefined, '1', '2']);
  });

  for (const [library, list] of [
    ['htmx 2', html`<div hx-ext=sse sse-connect=/events sse-swap=message hx-swap=beforeend sse-close=done></div>`],
    ['htmx 4', html`<div hx-sse:connect=/events hx-swap=beforeend hx-sse:close=done></div>`],
  ]) {
    test(`${library} swaps events in, with each asset once, and closes the source`, async () => {
      const events = feed();
      await open(library, list, events.routes);
      await events.untilOpen(1);
      events.send(html`<p><${Widget}>one<//></p>`);
      await shows('one');
      events.send(html`<p><${Widget}>${'two\nlines'}<//></p>`);
      await shows('one two lines');
      assert.equal(await widgets(), [1, 'rgb(1, 2, 3)']);
      events.send({ event: 'done' });
      await events.untilOpen(0);
    });
  }

  test.run();
}
