// Whatever the data, a URL keeps the scheme and the host that its author wrote, and `url` gives every part back.
import fc from 'fast-check';
import { url } from 'tagloom';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { awkward, holds } from '../support/property.ts';
import { filled, href, INERT, written } from '../support/urls.ts';

const PAGE = 'https://a.test/dir/page';
const FRAGMENTS = [...'/\\.:@?#, \t\nj', '..', 's:', 'js:', 'java', 'script:', 'b.test', '%2e', 'data:', 'https:'];
const steering = fc.array(fc.constantFrom(...FRAGMENTS), { maxLength: 3 }).map((parts) => parts.join(''));
const text = fc.oneof({ weight: 3, arbitrary: steering }, awkward);

/** Strings, and the other ways in which they reach a hole. */
const data = fc.oneof(
  { weight: 4, arbitrary: text },
  text.map((one) => url`${one}`),
  text.map((one) => url`/${one}`),
  fc.constantFrom(null, false, true, 1),
);
const values = fc.array(data, { minLength: 3, maxLength: 3 });

/** A template of a URL: one of the starts, then holes and static texts. */
const sources = (starts) =>
  fc
    .tuple(fc.constantFrom(...starts), fc.array(fc.constantFrom('', '/', '/b', '-', '?', '?c=', '#'), { maxLength: 2 }))
    .map(([start, texts]) => start + texts.map((after) => `${after}$`).join(''));

const WAYS = {
  'an attribute': (source, given) => href(source, ...given),
  'a refresh': (source, given) =>
    written(`<meta http-equiv=refresh content="0;url=${source}">`, ...given).slice('0;url='.length),
  'url as text': (source, given) => String(filled(url, source, ...given)),
  'url in an attribute': (source, given) => href('$', filled(url, source, ...given)),
};

const FIXED = ['/$', '/a$', '/a/$', 'a$', './$', '?$', '#$', 'https://a.test$', '//a.test$', 'https://a.test/$'];

function assertOnHost(address) {
  const parsed = URL.parse(address, PAGE);
  assert.ok(parsed === null || address === INERT || parsed.origin === 'https://a.test', address);
}

for (const [name, write] of Object.entries(WAYS)) {
  test(`data keeps the scheme and the host in ${name}`, () =>
    holds(
      fc.property(sources(FIXED), values, (source, given) => assertOnHost(write(source, given))),
      500,
    ));

  test(`data never starts a script in ${name}`, () =>
    holds(
      fc.property(sources(['$', 'j$', 'java$', '$:$', ' $']), values, (source, given) => {
        const address = write(source, [...given, '']);
        assert.not.match(URL.parse(address, PAGE)?.protocol ?? '', /^(?:js|javascript|vbscript|data):/, address);
      }),
      500,
    ));
}

test('data keeps the host of a base', () =>
  holds(
    fc.property(
      fc.constantFrom('https://a.test', 'https://a.test/', '/'),
      sources(['$$']),
      values,
      (base, source, given) => assertOnHost(String(filled(url, source, base, ...given))),
    ),
    500,
  ));

test('data stays in its one URL of a list', () =>
  holds(
    fc.property(sources(['/a/$', '/a$', 'https://a.test/$']), values, (source, given) => {
      const [address, ...rest] = written(`<img srcset="${source} 1x">`, ...given).split(/[ \t\n\r\f]/);
      assert.equal(rest, ['1x']);
      assertOnHost(address);
    }),
  ));

test('url gives back every segment, name and value', () =>
  holds(
    fc.property(fc.array(text, { minLength: 7, maxLength: 7 }), (given) => {
      const [first, second, name, value, key, item, fragment] = given;
      const made = url`/a/${first}${url`/${second}`}?${name}=${value}&${{ [key]: [item, value] }}#${fragment}`;
      const expected = given.map((one) => one.toWellFormed());
      // No URL can hold a segment that is one or two dots.
      const asSegment = (one) => one.replace(/^\.\.?$/, (dots) => '%2E'.repeat(dots.length));
      for (const address of [String(made), href('$', made), written('<img srcset=$>', [made])]) {
        const { pathname, searchParams, hash } = new URL(address, PAGE);
        assert.equal(pathname.split('/').map(decodeURIComponent), ['', 'a', ...expected.slice(0, 2).map(asSegment)]);
        assert.equal(
          [...searchParams].flat(),
          [2, 3, 4, 5, 4, 3].map((index) => expected[index]),
        );
        assert.is(decodeURIComponent(hash.slice(1)), expected[6]);
      }
    }),
    500,
  ));

test.run();
