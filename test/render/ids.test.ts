import {
  createCollector,
  ErrorBoundary,
  h,
  html,
  htmlResponse,
  Region,
  render,
  renderAsync,
  Suspense,
  serverEvents,
} from 'tagloom';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { after, streamed } from '../support/index.ts';

const Tagged = (_, context) => html`<i id=${context.id()}></i>`;
const tagged = h(Tagged);
const idsIn = (markup) => markup.match(/(?<=id=")[^"]+/g);

function areUnique(markup, count) {
  assert.is(new Set(idsIn(markup)).size, count);
  assert.is(idsIn(markup).length, count);
  for (const id of idsIn(markup)) assert.match(id, /^[a-z][\w-]*$/);
}

test('ids do not depend on the order of the data', async () => {
  const Notes = createCollector();
  async function* rows(delay) {
    yield tagged;
    await after(delay);
    yield tagged;
  }
  const page = (one, two) => [
    Notes.Outlet(),
    after(one, [tagged, after(two, tagged)]),
    h(
      ErrorBoundary,
      { fallback: tagged },
      after(two).then(() => Promise.reject(new Error('no'))),
    ),
    h(Suspense, { fallback: tagged }, after(two, [tagged, Notes.Collect({ children: [tagged] })])),
    rows(one),
    tagged,
  ];
  const [first, second] = await Promise.all(
    [page(1, 20), page(20, 1)].map((view) => renderAsync(view, { onError() {} })),
  );
  assert.is(first, second);
  areUnique(first, 8);
});

test('a stream that pauses its lists gives the same ids', async () => {
  const rows = Array.from({ length: 900 }, () => html`<p>${'x'.repeat(900)}${tagged}</p>`);
  const page = html`${rows}${tagged}${new Set(rows)}${tagged}`;
  const whole = render(page);
  areUnique(whole, 1802);
  assert.ok((await streamed(page)) === whole);
});

test('an id is unique after an await, and in a view inside an attribute', async () => {
  const Late = async (_, context) => html`<i id=${(await after(1)) ?? context.id()}></i>`;
  const inAttribute = html`<i id=${html`${(context) => context.id()}`}></i>`;
  areUnique(await renderAsync([h(Late), tagged, inAttribute, h(Late), inAttribute]), 5);
});

test('what lands in an open page never repeats its ids', async () => {
  const page = h(Region, { name: 'r' }, tagged);
  const fetched = (headers) => htmlResponse(page, { request: new Request('http://a.test', { headers }) }).text();
  const events = () => streamed(serverEvents((context) => [tagged, tagged, h('i', { id: context.id() })]));
  const landing = () => [
    render(page, { region: 'r' }),
    render(page, { assets: false }),
    fetched({ 'hx-request': 'true' }),
    fetched({ 'turbo-frame': 'a' }),
    events(),
  ];
  areUnique((await Promise.all([render(page), ...landing(), ...landing()])).join(), 15);
});

test('idPrefix tells renders apart', () => {
  areUnique(render(tagged) + render(tagged, { idPrefix: 'side' }), 2);
  assert.throws(() => render(tagged, { idPrefix: '1 a' }), /idPrefix would not be safe/);
});

test.run();
