import { setTimeout as sleep } from 'node:timers/promises';
import { html, render, renderAsync, renderStream, Suspense, serverEvents, xml } from 'tagloom';

let release = () => {};
const held = () => new Promise((resolve) => (release = resolve));

const Layout = ({ head, children }) =>
  html`<!doctype html><html lang="en"><head>${head}<title>Test</title></head><body>${children}</body></html>`;
const Greeting = () => html`<h1>Hello</h1>`;
const Dialog = () => html`<form method="dialog"><button>Close</button></form>`;
const Slow = async () => html`<div>${await sleep(300, 'slow')}</div>`;
const Price = ({ price }) => html`<p>Price: ${price}</p>`;

async function Late() {
  await held();
  throw new Error('<img src="/attack" id="attack"> came late');
}

const streamed = (view) => new Response(renderStream(view)).text();

const POLICY = html`<meta http-equiv="content-security-policy" content="default-src 'none'">`;
const page = (body, head) => html`<${Layout} head=${head}>${body}<//>`;

/** For each path, what gives its view or its string. */
export const PAGES = {
  '/': () => page(html`<${Greeting} /><a href="/elsewhere">Away</a>`),
  '/long': () => page(html`<${Greeting} />${sleep(300, html`<div style="height:5000px" />`)}`),
  '/meta': () => page(html`<${Greeting} />`, POLICY),
  '/faults': () =>
    page(html`
      <form id="outer"><${Dialog} /><button>Save</button></form>
      <p><${Suspense} fallback="wait"><${Slow} /><//></p>
      <a href=${'javascript:a()'}>Home</a>
    `),
  '/stream': () => page(html`<p>first</p>${held().then(() => html`<p>second</p>`)}`),
  '/early': () => page(html`<${Price} price=${{}} />`),
  '/late': () => page(html`<p>first</p><${Late} />`),
  '/handler': () => JSON.parse('null').name,
  '/htmx': () => page(html`<script src="/htmx.js"></script><button hx-get="/broken-row">Load</button>`),
  '/row': () => html`<tr><td>a</td></tr>`,
  '/broken-row': () => html`<${Price} price=${{}} />`,
  '/feed': () => xml`<feed><title>a</title></feed>`,
  '/mail': () => html`<pre>${[render, renderAsync, streamed].map((way) => way(page(html`<p>a</p>`)))}</pre>`,
  '/events': () =>
    serverEvents(async function* () {
      yield html`<p>first</p>`;
      await held();
    }),
  '/release': () => html`${release()}`,
};
