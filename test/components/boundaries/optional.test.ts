import {
  component,
  createCollector,
  createContext,
  css,
  ErrorBoundary,
  Head,
  h,
  html,
  Optional,
  render,
  renderAsync,
  renderStream,
  Styles,
  Suspense,
} from 'tagloom';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { after, deferred, gives, streamed, textReader } from '../../support/index.ts';

const wrap = (content) => html`<aside>${content}</aside>`;
const optional = (content, more?) => h(Optional, { wrap, fallback: 'none', ...more }, content);
const quiet = { onError() {} };
const failing = () => after(1).then(() => Promise.reject(new Error('no')));
const suspended = (content) => html`<${Suspense} fallback="wait">${content}<//>`;

async function bothGive(make, markup) {
  assert.is(await renderAsync(make(), quiet), markup);
  assert.is(await streamed(make(), quiet), markup);
}

test('content that comes out blank gives the fallback', async () => {
  const blanks = [
    () => undefined,
    () => ' \n',
    () => html`<${() => null} /> ${[]}`,
    () => [after(5, ' '), after(1, [])],
    () =>
      (async function* () {
        yield ' ';
      })(),
    () => suspended(after(5, '')),
    () => html`<${ErrorBoundary}>text${failing()}<//>`,
    () => optional(after(1, ''), { fallback: '' }),
  ];
  for (const blank of blanks) await bothGive(() => ['(', optional(blank()), ')'], '(none)');
});

test('any other content is wrapped, and runs once', async () => {
  for (const [content, text] of [
    [0, '0'],
    ['\u00a0', '\u00a0'],
    [html`<br>`, '<br>'],
    [optional(''), 'none'],
  ]) {
    let runs = 0;
    await bothGive(() => optional([' ', async () => ++runs && content]), `<aside> ${text}</aside>`);
    assert.is(runs, 2);
  }
  gives(optional('a', { wrap: undefined }), 'a');
});

test('the wrapper may wait, provide a context and catch failures', async () => {
  const Tone = createContext('plain');
  const Frame = async ({ children }) =>
    html`<${ErrorBoundary} fallback="failed"><${Tone} value="loud"><b>${children}</b><//><//>`;
  const more = { wrap: (content) => h(Frame, null, content) };
  await bothGive(() => optional((context) => context.get(Tone), more), '<b>loud</b>');
  await bothGive(() => optional(() => after(1, ''), more), 'none');
  await bothGive(() => optional(failing, more), 'failed');
  await bothGive(
    () =>
      h(
        ErrorBoundary,
        { fallback: 'outer' },
        optional(() => after(1), { fallback: failing }),
      ),
    'outer',
  );
});

test("the head gets the content's and the fallback's items, and none of a wrapper that went", async () => {
  const styled = (name) => component({ css: css({ [name]: { top: 0 } }), render: ({ children }) => children });
  const [Frame, Empty] = [styled('a'), styled('b')];
  const title = () => html`<${Head.Collect}>${after(5, html`<title>t</title>`)}<//>`;
  const more = { wrap: (content) => h(Frame, null, content), fallback: h(Empty, null, 'none') };
  for (const wait of [() => '', () => after(1)]) {
    const page = () => [Head.Outlet(), Styles.Outlet(), optional([title(), wait()], more)];
    await bothGive(page, '<title>t</title><style>b{top:0}</style>none');
  }
});

test('an outlet counts for what it writes', () => {
  const Notes = createCollector();
  gives(optional(Notes.Outlet()), 'none');
  gives([optional(Notes.Outlet()), Notes.Collect({ children: 'a' })], '<aside>a</aside>');
  assert.is(render(html`<p title=${optional(' ')}></p>`), '<p title="none"></p>');
});

test('a stream goes on as soon as something shows', async () => {
  const late = deferred();
  const reader = textReader(renderStream(optional([suspended(late.promise), 'a'])));
  assert.match(await reader.next(), /^<aside>.*wait.*a<\/aside>/);
  late.resolve('b');
  await reader.rest();
});

test.run();
