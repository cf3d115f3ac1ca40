// A quick way for the usual value gives what the general way gives.
import fc from 'fast-check';
import { createCollector, html, render, renderBytes, renderStream } from 'tagloom';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { decode, deferred, elements, template, textReader } from '../support/index.ts';
import { awkward, holds } from '../support/property.ts';

const quiet = { onWarning() {} };

/** Objects with no prototype take the general way. */
const bare = (value) =>
  typeof value !== 'object' || value === null
    ? value
    : Array.isArray(value)
      ? value.map(bare)
      : Object.setPrototypeOf(Object.fromEntries(Object.entries(value).map(([key, item]) => [key, bare(item)])), null);

test('plain data in JSON and in a script', () => {
  const item = fc.oneof(awkward, fc.double(), fc.constant(undefined), fc.jsonValue({ maxDepth: 5 }));
  const page = (data) =>
    render(html`<p data-a=${data} onclick="f(${data})"></p><script type="application/json">${data}</script>`);
  const key = fc.oneof(awkward, fc.constantFrom('__proto__', 'toJSON', '1'));
  holds(
    fc.property(fc.dictionary(key, item, { noNullPrototype: true }), (data) => assert.is(page(data), page(bare(data)))),
    1500,
  );
});

test('flat data in x-data and hx-vals', () => {
  const item = fc.oneof(awkward, fc.double(), fc.integer(), fc.boolean(), fc.constantFrom(null, undefined, -0, ['a']));
  const key = fc.oneof(awkward, fc.constantFrom('__proto__', 'toJSON', 'init', 'destroy', 'js:', '1', 'id', ''));
  function outcome(view) {
    try {
      return render(view);
    } catch (error) {
      return error.code;
    }
  }
  const page = (data) => [html`<p x-data=${data}></p>`, html`<p hx-vals=${data}></p>`].map(outcome);
  holds(
    fc.property(fc.dictionary(key, item, { noNullPrototype: true, maxKeys: 3 }), (data) =>
      assert.equal(page(data), page(bare(data))),
    ),
    5000,
  );
  assert.equal(page({ init: 'a' }), ['untrusted-code', '<p hx-vals="{&quot;init&quot;:&quot;a&quot;}"></p>']);
});

test('a srcset whose URLs start with data', () => {
  const text = fc.constantFrom(
    '',
    ' ',
    ',',
    ', ',
    '/',
    '-1.jpg 1x, ',
    '.jpg 400w,',
    'w',
    ' 2x',
    ':',
    'https://a.test/',
    '?a=',
  );
  const value = fc.constantFrom(
    '',
    '/a',
    '//b.test',
    'https://a.test/a',
    'h',
    '#',
    'javascript:a',
    'a,javascript:a',
    '/a b',
    '/a,',
    'data:',
    400,
  );
  holds(
    fc.property(
      fc.array(fc.tuple(value, text), { minLength: 1, maxLength: 4 }),
      fc.constantFrom('', '', '/', '/a '),
      (pairs, start) => {
        const strings = template(
          `<img srcset="${start}`,
          ...pairs.map(([, after], index) => (index < pairs.length - 1 ? after : `${after}">`)),
        );
        const values = pairs.map(([given]) => given);
        // A boxed value takes the general way.
        assert.is(render(html(strings, ...values), quiet), render(html(strings, ...values.map(Object)), quiet));
      },
    ),
    10_000,
  );
});

test('an attribute that comes again, beside others that look like it', () => {
  const texts = ['a', '<', 'é', '\ud800'].map((start) => `${start} "quoted" list of a great many classes`);
  const values = [
    ...Array(300).fill(texts[0]),
    ...texts,
    ...Array(300).fill(texts[1]),
    ...texts,
    ...Array(300).fill(texts[3]),
    ...texts,
  ];
  const page = values.map((value) => html`<p title=${value}></p>`);
  for (const markup of [render(page), decode(renderBytes(page))]) {
    assert.equal(
      elements(markup).map(({ attributes }) => attributes.title),
      values.map((value) => value.toWellFormed()),
    );
  }
});

test('a page that starts to wait while it is read keeps its bytes from later renders', async () => {
  const [Notes, late] = [createCollector(), deferred()];
  const outlet = Notes.Outlet({ children: () => html`<b>${late.promise}</b>` });
  const aside = Notes.Collect({ children: html`<i>note</i>${Notes.Scope({ children: outlet })}<i>end</i>` });
  for (const content of [outlet, aside]) {
    const page = html`<p>before</p>${content}<p>after</p>`;
    const reader = textReader(renderStream(page));
    renderBytes(html`${'x'.repeat(1000)}`);
    late.resolve('late');
    assert.is(
      (await reader.rest()).replace(/<\/?\w>/g, ''),
      content === aside ? 'beforenotelateendafter' : 'beforelateafter',
    );
  }
});

test.run();
