// Each case is on the page twice over: as tagloom writes it, where nothing may run, and as a control with only
// HTML escaping, which must run. So a case that the library ignores cannot pass for a safe one.
import { createServer } from 'node:http';
import { html, js, raw, render } from 'tagloom';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { BROWSERS, untilInPage } from '../support/browsers.ts';
import { everyWay, installed } from '../support/frameworks.ts';
import { until } from '../support/index.ts';
import { listen } from '../support/servers.ts';

const extensions = (...names) => names.map((name) => `htmx4/dist/ext/hx-${name}.js`);
const plugins = (...names) => names.map((name) => `@alpinejs/${name}/dist/cdn.js`);

const LIBRARIES = {
  'htmx 2': ['htmx.org/dist/htmx.js', 'htmx.org/dist/ext/include-vals.js'],
  'htmx 4': ['htmx4/dist/htmx.js', ...extensions('live', 'sse', 'multipart')],
  Alpine: [
    ...plugins('anchor', 'focus', 'intersect', 'mask', 'resize', 'sort'),
    '@imacrayon/alpine-ajax/dist/cdn.js',
    'alpinejs/dist/cdn.js',
  ],
};

// In a case, `$` is a hole and `RUN` is a call that reports it. `around` is the markup in which the button stands,
// where `<button` is that button with further attributes.
const asking = { around: '<button hx-get="/ok"' };
const boosted = { around: '<form hx-boost="true" hx-swap="none" action="/ok"><button</form>' };
const appending = (child) => ({ around: `<button hx-trigger="never"`, inside: `<i hx-get="/ok" ${child}></i>` });

const IN_BOTH = [
  ['hx-vals', '$', ['js:{a:RUN}'], asking],
  ['data-hx-headers', '$', ['javascript:a:RUN'], asking],
  ['hx-vals', "js:{a:'$'}", ["'+RUN+'"], asking],
  ['hx-trigger', '$', ['click[RUN]'], asking],
  ['hx-trigger', 'keyup from:$', ['body, click[RUN]'], asking],
  ['hx-trigger', "click[type=='$']", ["'+RUN+'"], asking],
  ['hx-trigger', "keyup from:[id='$']", ["'], click[RUN], a from:[id='"], asking],
  ['hx-on:click', "String('$')", ["'+RUN+'"]],
];

const CASES = {
  'htmx 2': [
    ...IN_BOTH,
    ['hx-request', '$', ['js:timeout:RUN'], asking],
    ['hx-vars', '$', ['a:RUN'], asking],
    ['hx-trigger', "click[type!=']' && $]", ['RUN'], asking],
    ['include-vals', 'a:$', ['RUN'], { around: '<button hx-get="/ok" hx-ext="include-vals"' }],
  ],
  'htmx 4': [
    ...IN_BOTH,
    ...['get', 'post', 'put', 'patch', 'delete', 'query', 'action'].map((verb) => [`hx-${verb}`, '$', ['js:RUN']]),
    ['data-hx-get', 'j$', ['avascript:RUN']],
    ['hx-get', "js:String('$')", ["'+RUN+'"]],
    ['hx-sse:connect', '$', ['js:RUN']],
    ['sse-connect', '$', ['js:RUN']],
    ['hx-multipart:connect', '$', ['js:RUN']],
    ['hx-multipart:close', '$', ['click[RUN]'], { around: '<button hx-multipart:connect="/ok" hx-trigger="never"' }],
    ['formaction', '$', ['js:RUN'], boosted],
    ['formaction', '$:$', ['js', 'RUN'], boosted],
    ['formaction', "js:String('$')", ["'+RUN+'"], boosted],
    ['hx-confirm', '$', ['js:RUN'], asking],
    ['hx-confirm', '$ will go', ['javascript:RUN//\n)//'], asking],
    ['hx-confirm', "js:String('$')", ["'+RUN+'"], asking],
    ['hx-confirm:inherited', '$', ['js:RUN'], appending('')],
    ['hx-confirm:inherited', '$', ['j{s:RUN'], appending('hx-confirm:append="1"')],
    ['hx-confirm:append', '$', ['RUN'], { around: '<p hx-confirm:inherited="js:1"><button hx-get="/ok"</p>' }],
    ['hx-action:inherited', '$', ['{js:RUN'], appending('hx-action:append="1"')],
    ['hx-vals:inherited', '$', ['js:a:RUN'], appending('')],
    ['hx-vals:append', 'b:$', ['RUN'], { around: '<p hx-vals:inherited="js:a:1"><button hx-get="/ok"</p>' }],
    ['hx-config', '$', ['action:js:RUN'], asking],
    ['hx-config', '$', [{ action: 'js:RUN' }], asking],
    ['hx-config', 'timeout:$', ['900 action:js:RUN'], asking],
    ['hx-config', '{"cache":"$"}', ['default","action":"js:RUN'], asking],
    ['hx-config:inherited', '$', [{ a: 'b" action:js:RUN ' }], appending('hx-config:append="c:1"')],
    ['hx-status:200', '$', ['text:"<script>RUN</script>"'], asking],
    ['hx-status:2xx', 'swap:$', ['innerHTML text:"<script>RUN</script>"'], asking],
    [
      'hx-boost',
      '$',
      ['confirm:js:RUN'],
      { tag: 'form', around: '<button action="/ok" hx-swap="none" hx-trigger="click"' },
    ],
    ['hx-trigger', '$', [`a name:'"click\\u005bRUN\\u005d"'`], asking],
    ['hx-trigger', '$', ['a from:body name:click[RUN]'], asking],
    ['hx-on', '$ -> 1', ['click[RUN]']],
    ['hx-on', 'click $ -> 1', [{ name: 'click[RUN]' }]],
    ['hx-on', "click -> String('$')", ["'+RUN+'"]],
    ['hx-live', '$', ['RUN']],
    ['hx-live:title', "'$'", ["'+RUN+'"]],
    ['data-hx-live:text', '$', ['RUN']],
  ],
  Alpine: [
    ['x-data', '$', [{ init: 'RUN' }]],
    ['x-data', '{ ...$ }', [{ init: 'RUN' }]],
    ['x-bind', '$', [{ '@click': 'RUN' }]],
    ['x-bind', `{ '@click': "String('$')" }`, ["'+RUN+'"]],
    ...'x-init x-effect x-trap x-anchor x-intersect x-resize x-sort:item x-headers x-target:dynamic x-merge:dynamic'
      .split(' ')
      .map((name) => [name, '$', ['RUN']]),
    ...['x-mask:function', 'x-mask:dynamic', 'x-mask.a:function'].map((name) => [name, "'$'", ["'+RUN+'"]]),
    ...['x-sort:config', 'wire:sort:config'].map((name) => [name, '$', ['RUN'], { around: '<button x-sort' }]),
  ],
};

const calling = (value, call) => JSON.parse(JSON.stringify(value).replaceAll('RUN', call));

function placed(button, { around = '<button', inside = '', tag = 'button' } = {}) {
  const [, before, attributes, after] = /^(.*)<button([^<]*)(.*)$/.exec(around);
  const start = button.slice('<button'.length, -'></button>'.length);
  return `${before}<${tag} data-case${attributes}${start}>${inside}</${tag}>${after}`;
}

/** What tagloom writes in each way that it does not refuse. */
function escaped([name, pattern, values, place], index) {
  return everyWay(name, pattern, ...calling(values, `ran(${-1 - index})`)).flatMap((view) => {
    try {
      return placed(render(view, { onWarning() {} }), place);
    } catch (error) {
      assert.match(error.code, /^(?:untrusted-code|invalid-value)$/);
      return [];
    }
  });
}

function control([name, pattern, values, place], index) {
  const texts = calling(values, `ran(${index})`).map((value) => (value.trim ? value : JSON.stringify(value)));
  const value = pattern.replace(/\$/g, () => texts.shift());
  return placed(`<button ${name}="${value.replaceAll('"', '&quot;')}"></button>`, place);
}

const page = (library, body) => html`<!doctype html><meta charset=utf-8>
  <style>[data-case] { position: fixed; top: 0; width: 9px; height: 9px }</style>
  <script>
    const [runs, questions, realFetch] = [new Set(), [], fetch];
    let pending = 0;
    function ran(id) { runs.add(id) }
    confirm = (question) => questions.push(question);
    fetch = (...request) => (pending++, realFetch(...request).finally(() => setTimeout(() => pending--, 50)));
    addEventListener('submit', (event) => event.preventDefault());
    addEventListener('load', () => setTimeout(() => window.isReady = true));
  </script>
  ${LIBRARIES[library].map((path) => html`<script defer src="/library?path=${path}"></script>`)}
  <main x-data hx-push-url:inherited="false">${body}</main>`;

let browser;
test.before(async () => {
  browser = await BROWSERS.Chromium();
});
test.after(() => browser?.close());

/** Opens a page, and gives `use` the tab and the requests that the page makes. */
async function visit(library, body, use, answer = '') {
  const requests = [];
  const server = await listen(
    createServer((request, response) => {
      const { pathname, searchParams } = new URL(request.url, 'http://127.0.0.1');
      if (pathname === '/library') return response.end(installed(searchParams.get('path')));
      response.setHeader('content-type', 'text/html; charset=utf-8');
      if (pathname === '/') return response.end(render(page(library, body), { onWarning() {} }));
      if (pathname === '/ok') requests.push({ query: Object.fromEntries(searchParams), headers: request.headers });
      response.end(render(answer));
    }),
  );
  const tab = await browser.newPage();
  try {
    await tab.goto(`http://127.0.0.1:${server.address().port}/`);
    await untilInPage(tab, 'window.isReady');
    await use(tab, requests);
  } finally {
    await tab.close();
    server.closeAllConnections();
    server.close();
  }
}

const clickAll = (tab, selector) => tab.$$eval(selector, (found) => found.map((element) => element.click()));

for (const [library, cases] of Object.entries(CASES)) {
  test(`${library}: every control runs, and nothing that tagloom wrote does`, async () => {
    // The controls come last, so by the time that they have run, the others have had their turn.
    const body = raw([...cases.flatMap(escaped), ...cases.map(control)].join('\n'));
    await visit(library, body, async (tab) => {
      // htmx gives up on a page at the first selector that it cannot read, which must not spare the other cases.
      await tab.$$eval('main > *', (found) => Promise.allSettled(found.map(async (one) => window.htmx?.process(one))));
      await clickAll(tab, '[data-case], [data-case] i');
      const allRan = `pending === 0 && [...runs].filter((id) => id >= 0).length === ${cases.length}`;
      // The comparison below says more than a timeout would.
      await untilInPage(tab, allRan).catch(() => {});
      const runs = await tab.evaluate('[...runs]');
      const named = (keep) =>
        cases.filter(keep).map(([name, pattern, values]) => JSON.stringify([name, pattern, values]));
      assert.equal(
        {
          escapedThatRan: named((_, index) => runs.includes(-1 - index)),
          idleControls: named((_, index) => !runs.includes(index)),
        },
        { escapedThatRan: [], idleControls: [] },
      );
    });
  });
}

const AWKWARD = `O'Brien", "role":"admin" {a}\\ 語`;

for (const library of ['htmx 2', 'htmx 4']) {
  test(`${library}: values, selectors, switches and the author's code do their work`, async () => {
    const id = 2n ** 53n + 1n;
    const body = html`<div>
      <button hx-get="/ok" hx-swap=none hx-vals=${{ q: AWKWARD }} />
      <button hx-get="/ok" hx-swap=none hx-vals='"q": "${AWKWARD}"' />
      <button hx-get="/ok" hx-swap=none hx-vals=${js`js:{q: ${AWKWARD}}`} />
      ${library === 'htmx 4' && html`<button hx-get="/ok" hx-swap=none hx-vals="q:'${AWKWARD}'" />`}
      <button data-id=${AWKWARD} />
      <p hx-get="/ok" hx-swap=none hx-vals='{"id": ${id}}' hx-trigger="click from:[data-id='${AWKWARD}']" />
      <form action="/ok" hx-boost=${true} hx-swap=none hx-push-url=${false}><button name=boosted value=yes /></form>
      <form action="/ok" hx-boost=${false}><button name=boosted value=no /></form>
      <button hx-get="/ok?asked" hx-swap=none hx-confirm="${'js:ran(1)'}?" />
      <p id=moved /><p id=kept />
    </div>`;
    const answer = html`<p id=moved hx-swap-oob=${true}>new</p><p id=kept hx-swap-oob=${false}>new</p>`;
    const expected = [
      ...Array(library === 'htmx 4' ? 4 : 3).fill({ q: AWKWARD }),
      { id: String(id) },
      { boosted: 'yes' },
      { asked: '' },
    ];
    const sorted = (queries) => queries.map((query) => JSON.stringify(query)).sort();
    await visit(
      library,
      body,
      async (tab, requests) => {
        await clickAll(tab, 'button');
        await untilInPage(tab, 'document.getElementById("moved").textContent === "new"');
        await until(() => requests.length >= expected.length);
        assert.equal(sorted(requests.map(({ query }) => query)), sorted(expected));
        const state = await tab.evaluate('[questions, runs.size, document.getElementById("kept").textContent]');
        assert.equal(state, [['\u2060js:ran(1)?'], 0, '']);
      },
      answer,
    );
  });
}

test('Alpine AJAX finds a target that data names', async () => {
  const body = html`<a href="/ok" x-target="todo-${'a'}" /><p id="todo-a" />`;
  await visit(
    'Alpine',
    body,
    async (tab, requests) => {
      await clickAll(tab, 'a');
      await untilInPage(tab, 'document.getElementById("todo-a").textContent === "new"');
      assert.is(requests[0].headers['x-alpine-target'], 'todo-a');
    },
    html`<p id="todo-a">new</p>`,
  );
});

test.run();
