// Fails when a release of htmx or Alpine brings an attribute that nobody has chosen a rule for.
// Read what the library does with it, give it a rule in tables.ts, and record that in names.ts.
import { readdirSync } from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { ALPINE_DECISIONS, HTMX_ATTRIBUTES, HTMX_DECISIONS } from '../../lib/escape/frameworks/names.ts';
import { ruleName } from '../../lib/escape/tables.ts';
import { installed } from '../support/frameworks.ts';

const folder = (path) =>
  readdirSync(new URL(`../../node_modules/${path}`, import.meta.url)).map((name) => `${path}/${name}`);
const scripts = (path) => folder(path).filter((file) => /(?<!\.min|\.esm)\.js$/.test(file));
const found = (text, pattern) => [...text.matchAll(pattern)].map((match) => match[1]);
const withoutComments = (code) => code.replace(/^\s*(?:\/\/|\/?\*).*$/gm, '');

const decisions = (table) =>
  Object.entries(table).flatMap(([rule, names]) => names.split(/\s+/).map((name) => [name, rule]));

/** The names that the table lacks. `hx-status:` in a source is the start of `hx-status:*`. */
function undecided(names, table) {
  const known = new Set(
    decisions(table).flatMap(([name]) => [name, name.replace(/\*$/, ''), name.replace(/.\*$/, '')]),
  );
  return [...new Set(names)].filter((name) => !known.has(name));
}

const HTMX_SOURCES = [
  'htmx.org/dist/htmx.js',
  'htmx4/dist/htmx.js',
  'htmx-ext-sse/sse.js',
  'htmx-ext-ws/ws.js',
  ...scripts('htmx.org/dist/ext'),
  ...scripts('htmx4/dist/ext'),
];

/** Names of extensions, elements, headers and htmx's own marks, which look like attributes. */
const NOT_ATTRIBUTES = `hx-alpine-compat hx-csp hx-download hx-multipart hx-upsert hx-partial hx-last-part-id
  hx-revealed hx-sse: hx-ws:`.split(/\s+/);

const ALPINE_SOURCES = [
  'alpinejs/dist/module.esm.js',
  ...[...folder('@alpinejs'), '@imacrayon/alpine-ajax'].map((plugin) => `${plugin}/dist/module.esm.js`),
];

test('each attribute of the installed htmx versions has a chosen rule', () => {
  const documented = ['htmx.org/editors', 'htmx4/dist/editors'].flatMap((path) =>
    JSON.parse(installed(`${path}/jetbrains/htmx.web-types.json`)).contributions.html.attributes.map(
      ({ name }) => name,
    ),
  );
  const read = HTMX_SOURCES.flatMap((file) =>
    found(withoutComments(installed(file)), /["'`[]((?:hx|sse|ws)-[a-z][a-z:-]*)/g),
  );
  const names = [...documented, ...read].filter((name) => !NOT_ATTRIBUTES.includes(name));
  assert.equal(undecided(names, HTMX_DECISIONS), []);
  assert.equal(undecided([...names, 'hx-novel'], HTMX_DECISIONS), ['hx-novel']);
  // The other way round, so that a search which finds nothing cannot pass.
  assert.equal(
    HTMX_ATTRIBUTES.filter((name) => !names.some((other) => name.replace(/.\*$/, '') === other.replace(/[:*-]+$/, ''))),
    [],
  );
});

test('each directive of the installed Alpine packages has a chosen rule', () => {
  const names = ALPINE_SOURCES.flatMap((file) => {
    const code = withoutComments(installed(file));
    const directives = found(code, /\bdirective\(\s*["']([\w-]+)/g).map((name) => `x-${name}`);
    return [
      ...directives,
      ...found(code, /["[](x-[a-z]+(?:\\*:[a-z]+)?)["\]]/g).map((name) => name.replace(/\\/g, '')),
    ];
  });
  // Alpine names these two only to say that its UI package is missing. Like any unknown directive they count as code.
  assert.equal(undecided(names, ALPINE_DECISIONS), ['x-dialog', 'x-popover']);
  for (const name of ['x-model', 'x-trap', 'x-sort:config', 'x-sync']) assert.ok(names.includes(name), name);
});

// An attribute with a known name can start to run code too, which shows as one more of these calls.
test('the libraries evaluate code in the places that were read', () => {
  const EVALUATES =
    /(?:[.#]executeJavaScript|#extractJavascriptContent|\bmaybeEval|\beval|[.#]onTrigger|HCON\.merge)\(/g;
  const counts = (files, pattern) =>
    Object.fromEntries(
      files
        .map((file) => [file, withoutComments(installed(file)).match(pattern)?.length])
        .filter(([, count]) => count !== undefined),
    );
  assert.equal(counts(HTMX_SOURCES, EVALUATES), {
    'htmx.org/dist/htmx.js': 6,
    'htmx.org/dist/ext/include-vals.js': 1,
    'htmx4/dist/htmx.js': 20,
    'htmx4/dist/ext/hx-live.js': 1,
    'htmx4/dist/ext/hx-multipart.js': 2,
    'htmx4/dist/ext/hx-sse.js': 1,
    'htmx4/dist/ext/hx-ws.js': 2,
  });
  assert.equal(counts(ALPINE_SOURCES, /\bevaluate(?:Later)?\d?\((?:expression|el\b)/g), {
    'alpinejs/dist/module.esm.js': 20,
    '@alpinejs/anchor/dist/module.esm.js': 1,
    '@alpinejs/focus/dist/module.esm.js': 2,
    '@alpinejs/intersect/dist/module.esm.js': 1,
    '@alpinejs/mask/dist/module.esm.js': 1,
    '@alpinejs/resize/dist/module.esm.js': 1,
    '@alpinejs/sort/dist/module.esm.js': 4,
    '@imacrayon/alpine-ajax/dist/module.esm.js': 3,
  });
});

test('the tables give each attribute its chosen rule', () => {
  for (const [pattern, rule] of [...decisions(HTMX_DECISIONS), ...decisions(ALPINE_DECISIONS)]) {
    assert.is(
      ruleName('div', pattern.replace('*', '404'), () => ''),
      rule,
      pattern,
    );
  }
});

test('a suffix, another separator or data- keeps the rule', () => {
  const RENAMED = { json: 'inheritedJson' };
  for (const [name, rule] of decisions(HTMX_DECISIONS)) {
    if (!name.startsWith('hx-') || /^hx-(?:on|live|confirm)/.test(name)) continue;
    for (const suffix of [':inherited', ':append', ':inherited:append', '-inherited', '_append']) {
      const plain = name.replace('*', '404') + suffix;
      const expected = RENAMED[rule] ?? rule;
      assert.is(
        ruleName('div', plain, () => ''),
        expected,
        plain,
      );
      assert.is(
        ruleName('div', `data-${plain}`, () => ''),
        expected === 'htmxText' ? 'htmxFlag' : expected,
        plain,
      );
    }
  }
});

test.run();
