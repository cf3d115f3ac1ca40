// Each writer has several ways to write a value, chosen by its length and its characters. All must agree.
import fc from 'fast-check';
import { html, raw, render, renderBytes, renderStream, Styles } from 'tagloom';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { argument } from '../../../lib/errors/position.ts';
import { RULES } from '../../../lib/escape/rules.ts';
import { mayNeedEscape, REFERENCES } from '../../../lib/escape/text.ts';
import { encodeComponent } from '../../../lib/escape/url/query.ts';
import { decode } from '../../support/index.ts';
import { awkward, holds } from '../../support/property.ts';

const NAMES = { '&': 'amp', '<': 'lt', '>': 'gt', '"': 'quot', "'": '#39' };
const escaped = (text) => text.toWellFormed().replace(/[&<>"']/g, (found) => `&${NAMES[found]};`);

function bothGive(view, expected) {
  assert.ok(render(view) === expected, 'as a string');
  assert.ok(decode(renderBytes(view)) === expected, 'as bytes');
}

test('the search by words finds every character that has a reference', () => {
  for (let code = 0; code < 256; code++) {
    const hasReference = Boolean(REFERENCES[code]);
    for (const shift of [0, 8, 16, 24]) {
      assert.is(mayNeedEscape((0x61616161 & ~(0xff << shift)) | (code << shift)), hasReference || code === 0x23);
    }
  }
});

test('one special character is found at any place in text of any length', () => {
  for (let length = 0; length < 140; length++) {
    const texts = [...'<"é🙂#', '\ud800'].flatMap((special) =>
      Array.from({ length: length + 1 }, (_, at) => 'a'.repeat(at) + special + 'b'.repeat(length - at)),
    );
    bothGive(texts, texts.map(escaped).join(''));
  }
});

test('text survives the ends of blocks and stretches', () => {
  const long = fc.tuple(awkward, fc.constantFrom(1, 1, 7, 300, 9000)).map(([text, times]) => text.repeat(times));
  holds(
    fc.property(fc.nat(140_000), fc.array(long, { maxLength: 4 }), (padding, texts) => {
      const start = 'x'.repeat(padding);
      const view = html`${start}${texts.map((text) => html`<p title=${text}>é${text}${raw(text)}</p>`)}`;
      bothGive(
        view,
        start + texts.map((text) => `<p title="${escaped(text)}">é${escaped(text)}${text.toWellFormed()}</p>`).join(''),
      );
    }),
    100,
  );
});

test('a number is written as String writes it', () => {
  const edges = [
    -0,
    -1,
    0.1 + 0.2,
    1e21,
    1e-7,
    2 ** 31 - 1,
    2 ** 31,
    100_000_005,
    10_737_418.23,
    10_737_418.25,
    Number.NaN,
    1 / 0,
  ];
  const numbers = [
    ...edges,
    ...Array.from({ length: 30_000 }, (_, index) => [index, index / 100, index * 7.01]).flat(),
  ];
  const check = (list) =>
    bothGive(
      list.map((number) => [number, ' ']),
      list.map((number) => `${number} `).join(''),
    );
  check(numbers);
  holds(
    fc.property(
      fc.array(
        fc.oneof(
          fc.double(),
          fc.integer(),
          fc.integer().map((whole) => whole / 100),
        ),
      ),
      check,
    ),
  );
});

test('a rule that takes text changes no string and no number', () => {
  const rules = Object.entries(RULES).filter(([, rule]) => rule.takesText);
  assert.ok(rules.length > 5);
  holds(
    fc.property(fc.oneof(awkward, fc.double(), fc.constantFrom(0, '', 'false')), (value) => {
      for (const [name, rule] of rules) assert.is(rule.whole(value, argument('A value')), String(value), name);
    }),
  );
});

test('a value in a query is encoded and escaped, also at the end of a block', () => {
  holds(
    fc.property(fc.integer({ min: 64_900, max: 65_600 }), fc.oneof(fc.string(), awkward), (padding, given) => {
      const [start, text] = ['x'.repeat(padding), given.replaceAll('%', '')];
      const query = escaped(encodeURIComponent(text.toWellFormed()));
      bothGive(html`${start}<a href="/?q=${text}" />`, `${start}<a href="/?q=${query}"></a>`);
    }),
  );
});

test('memory is not used again while a render may still read from it', async () => {
  const page = (mark, size, wait) => [mark.repeat(size), wait.then(() => mark.repeat(size)), mark];
  const property = fc.asyncProperty(
    fc.scheduler(),
    fc.array(fc.tuple(fc.constantFrom(10, 9000, 40_000, 150_000), fc.boolean()), { minLength: 2, maxLength: 12 }),
    async (scheduler, renders) => {
      const results = renders.map(async ([size, isLeft], index) => {
        const mark = String.fromCharCode(97 + index);
        await scheduler.schedule(Promise.resolve());
        const wait = scheduler.schedule(Promise.resolve());
        const stream = renderStream([wait.then(() => ''), page(mark, size, wait)]);
        if (isLeft) return stream.cancel();
        assert.ok(
          decode(renderBytes(html`<${Styles.Outlet} />${mark.toUpperCase().repeat(size)}`)) ===
            mark.toUpperCase().repeat(size),
        );
        assert.ok((await new Response(stream).text()) === mark.repeat(2 * size + 1));
      });
      await scheduler.waitFor(Promise.all(results));
    },
  );
  await holds(property, 200);
});

test('a component of a URL is encoded as encodeURIComponent does it', () => {
  holds(fc.property(awkward, (text) => assert.is(encodeComponent(text), encodeURIComponent(text.toWellFormed()))));
});

test.run();
