// Every rule on very long, awkward data. Nothing is timed: at these sizes a rule that took quadratic time would not
// end, and a pattern that kept a note for each character would run out of stack.
import {
  component,
  createElement,
  css,
  h,
  html,
  join,
  js,
  mergeAttributes,
  prop,
  raw,
  render,
  Scripts,
  url,
  xml,
} from 'tagloom';
import { element, tags } from 'tagloom/builder';
import { jsx, jsxs } from 'tagloom/jsx-runtime';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { refuses } from '../support/index.ts';
import { filled } from '../support/urls.ts';

const quiet = { dev: false };
const source = (text) => (value) => filled(html, text, value, value);
const attribute = (text) => source(`<a ${text} />`);
const Pass = (props) => h('a', props);
const asProp = (text) => (value) => filled(html, `<$ ${text} />`, Pass, value);

/** Each kind of place, with the pieces of text that its rule is most likely to read twice. */
const PLACES = [
  [
    ['-'],
    [
      ...['<p title="$">$</p>', '<pre>$</pre>', '<iframe srcdoc=$ />', '<!--[if mso]><a title="$">$<![endif]-->'].map(
        source,
      ),
      (text) => html`<!--[if mso]>${html`<p>${text}a</p>`}${raw(text)}<![endif]-->`,
      (text) => html`<!--[if mso]><style>a{top:${text}}</style><script>${text}</script><![endif]-->`,
      (text) => xml`<a b=${text}>${text}<![CDATA[${text}]]></a>`,
      (text) => xml`<svg><script>${raw(text)}</script>${html`<!--[if mso]>${text}<![endif]-->`}</svg>`,
      (text) => h('a', mergeAttributes({ class: [text, { [text]: true }], rel: [text] }, { rel: text })),
      (text) => html`<${({ children }) => html`<a title=${children} />`}>a ${text}<//>`,
    ],
  ],
  [
    ['%', ','],
    [
      ...[
        'href=$',
        'href="/$"',
        'href="/a-$"',
        'href="/a$"',
        'href="?a=$$"',
        'href="a$"',
        'href="https://$.a.test"',
        'href="$/a"',
        'ping=$',
        'hx-get=$',
      ].map(attribute),
      ...[
        '<img src="data:image/svg+xml,$">',
        '<img srcset=$>',
        '<img srcset="$ 2x, /a/$ 3x">',
        '<script src=$ />',
        '<svg><animate values=$ /></svg>',
        '<meta http-equiv=refresh content=$>',
      ].map(source),
      (text) => html`<img srcset=${[text, `data:${text}`]}>`,
      (text) => html`<a href=${url`${text}/${text}/${''}/?${text}&${{ [text]: text }}`} />`,
    ],
  ],
  [
    ['/*', '('],
    [
      ...['style="top:$"', 'style="$ $ a:b"', `style="content:'$'"`, 'style="mask:url($)"'].map(attribute),
      (text) => h('a', { style: [`content:"${text}"`, `mask:url(${text})`, text] }),
      (text) =>
        h('a', { style: { content: `"${text}"`, mask: `url("data:image/png,${text}")`, background: `url(${text})` } }),
      (text) => h('style', null, css({ a: { top: text, b: css`${raw(text)}` } })),
      (text) => h('style', null, css({ [`a[b="${text}"]`]: { top: 0 } })),
    ],
  ],
  [
    ['text:'],
    [
      ...['<script>f($, "$")</script>', '<script type=importmap>{"a": $, "b": "$"}</script>'].map(source),
      (text) => html`<script>f(${{ [text]: [text] }})</script>`,
      (text) =>
        html`<a x-data=${{ a: text }} x-bind=${{ a: text }} hx-vals:inherited=${{ a: text }} hx-config=${{ a: text }} hx-vals="a:${[text]}" />`,
      ...[
        'hx-confirm=$',
        'hx-confirm:append=$',
        'hx-vals=$',
        'hx-vals:append=$',
        'hx-vals="a:$ $:1"',
        `hx-vals=' {"a":$}'`,
        'hx-config=$',
        'hx-config="a:$"',
        'hx-swap="morph:$ swap:$"',
        'hx-trigger=$',
        'hx-trigger="click from:$"',
        'hx-trigger="a[b==$] from:[c=$]"',
        'hx-on="$ -> f($)"',
      ].map(attribute),
      (text) => html`<a hx-config=${`text:"${text}" action:"js:${text}"`} />`,
      ...['hx-config="a:$"', 'hx-vals="a:$"', 'hx-trigger="a $"'].map(asProp),
    ],
  ],
];

/** It may refuse the data, but not for its size. */
function attempt(place, text) {
  try {
    render(place(text), quiet);
  } catch (error) {
    assert.ok(/^(?:invalid-value|untrusted-\w+)$/.test(error.code), `${error.stack.slice(0, 1000)}\n${place}`);
  }
}

test('every place takes nine megabytes', () => {
  const text = 'a'.repeat(9_000_000);
  for (const [, places] of PLACES) for (const place of places) attempt(place, text);
  const address = `data:image/png;base64,${text}`;
  for (const value of [`url("${address}")`, `url('${address}')`, `url(${address})`]) {
    for (const view of [
      h('a', { style: { background: value } }),
      html`<a style="top:0; ${`background:${value}`}" />`,
    ]) {
      assert.ok(render(view).includes(address));
    }
  }
});

test('every place takes two million spaces, or of what its rule looks for', () => {
  for (const [pieces, places] of PLACES) {
    for (const piece of [' ', ...pieces])
      for (const place of places) attempt(place, `a${piece.repeat(2_000_000 / piece.length)}a`);
  }
  const open = '<!--a'.repeat(1_000_000);
  assert.ok(render(html`<!--[if mso]>${raw(open)}<![endif]-->`).length > open.length);
});

test('a string in JSON may hold millions of escapes', () => {
  const text = '\n'.repeat(6_000_000);
  assert.is(String(js`f(${[text]})`).length, 'f([""])'.length + 6 * text.length);
});

test('a url, a script or a style sheet is built in 300,000 steps', () => {
  const steps = Array.from({ length: 300_000 }, (_, index) => index % 10);
  const loops = [
    [(all, step) => url`${all}&k=${step}`, url`/s?a=1`, 4],
    [(all) => url`${all}&k=${''}`, url`/s?a=1`, 3],
    [(all, step) => url`${all}/${step}`, 'https://a.test', 2],
    [(all, step) => url`/${step}${all}`, url`/a`, 2],
    [(all) => url`${all}${false}`, url`/a`, 0],
    [(all) => url`${all}/${'.'}`, url`/a`, '/%252E'.length],
    [(all, step) => js`${all};f(${step})`, js`f()`, 5],
    [(all) => css`${all};a:${';'}`, css`a:b`, ';a:unset'.length],
  ];
  for (const [step, start, growth] of loops) {
    const built = steps.reduce(step, start);
    assert.is(String(built).length, String(start).length + growth * steps.length, String(step));
    assert.ok(render(html`<a href=${built} />`, quiet).length > String(built).length);
  }
});

test('a list may have 300,000 items', () => {
  const words = Array.from({ length: 300_000 }, (_, index) => `a${index}`);
  const object = Object.fromEntries(words.map((word) => [word, 1]));
  const views = [
    ...['class', 'rel', 'ping', 'srcset', 'style', 'aria-owns', 'x-data'].map((name) => h('img', { [name]: words })),
    ...['class', 'style', 'hx-vals'].map((name) => h('a', { [name]: object })),
    html`<a href="?${object}" />`,
    html`<a href=${url`/a${words.map((word) => url`/${word}`)}`} />`,
    h('a', mergeAttributes({ rel: words }, { rel: words })),
    h('style', null, css({ a: object })),
    join(words, ', '),
  ];
  for (const view of views) assert.ok(render(view, quiet).includes('a299999'));
});

test('a page may collect 100,000 scripts, or one with megabytes of data', () => {
  const steps = Array.from({ length: 100_000 }, (_, index) => index);
  const collected = (children) => Scripts.Collect({ children });
  const many = render([
    steps.map((step) => collected(js`const a = ${step}; function b${step}() {}`)),
    Scripts.Outlet(),
  ]);
  assert.is(many.split('<script>').length, steps.length + 1);
  const code = js`const rows = ${steps.map((id) => ({ id, name: ' '.repeat(5) }))}`;
  assert.ok(render(collected(code)) === `<script>${code}</script>`);
});

test('a list or an object that holds itself, or is nested without end, is an HtmlError', () => {
  const holdingItself = (...items) => {
    items.push(items, items);
    return items;
  };
  const set = new Set();
  const object = {};
  object.a = object;
  const deep = Array.from({ length: 100_000 }).reduce((inner) => [inner], ['a']);
  const Declared = component({ props: { a: prop.array(prop.view()) }, render: ({ a }) => a });
  const uses = [
    (value) => join(value, ', '),
    (value) => join([value], ', '),
    (value) => h('br', null, value),
    (value) => h('p', null, value),
    (value) => createElement('p', null, value),
    (value) => jsx('p', { children: value }),
    (value) => jsxs(Declared, { a: [value] }),
    (value) => tags.p(null, value),
    (value) => element('p', null, value),
    (value) => element('br', null, value),
    (value) => element('p').addClass([value]),
    (value) => xml`<a>${h('b', null, value)}</a>`,
    (value) => h('script', null, js`f(${value})`),
    (value) => h('style', null, css({ a: [{}, value] })),
    (value) => url`?a=${value}`,
    (value) => url`?${{ a: [value] }}`,
    (value) => h('a', mergeAttributes({ rel: [value] })),
    ...['title', 'class', 'style', 'rel', 'srcset', 'x-data', 'onclick'].map(
      (name) => (value) => h('img', { [name]: [value] }),
    ),
  ];
  for (const [index, use] of uses.entries()) {
    for (const value of [holdingItself(), holdingItself(js`a`), holdingItself(css`a:b`), set.add(set), deep]) {
      assert.throws(
        () => render(use(value), { dev: true }),
        (error) => error.name === 'HtmlError',
        `${index}: ${use}`,
      );
    }
  }
  refuses(() => join(holdingItself(), ', '), 'nesting-too-deep');
  refuses(() => css(object), 'nesting-too-deep');
  refuses(() => js`${object}`, 'invalid-value');
});

test.run();
