// For any data in htmx's small languages, htmx's own parsers find no code in it and no further key.
import fc from 'fast-check';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { HCON, installed, outcome, WAYS_WITH_PARTS } from '../support/frameworks.ts';
import { holds, SCALE } from '../support/property.ts';

const [two, four] = ['htmx.org', 'htmx4'].map((name) => installed(`${name}/dist/htmx.js`));

const specsInFour = new Function('HCON', 'spec', /#parseTriggerSpecs\(spec\) \{(.*?)\n {8}\}/s.exec(four)[1]);
const filtersInFour = (trigger) => specsInFour(HCON, trigger).map(({ name }) => /\[([^\]]*)]/.exec(name)?.[1] ?? '');

/** htmx 2 hands each filter to `Function`, which here only notes it. */
const filtersInTwo = new Function(
  'trigger',
  `const filters = [];
  const Function = (source) => (filters.push(source), () => ({}));
  const [maybeEval, triggerErrorEvent, parseInterval] = [(_, run) => run(), () => {}, () => {}];
  ${/const WHITESPACE = .*?\n {4}return triggerSpecs\n {2}\}/s.exec(two)[0]}
  parseAndCacheTrigger(null, trigger);
  return filters`,
);

/** What a parser rejects, htmx does not run. */
function orNothing(read, text) {
  try {
    return read(text);
  } catch {
    return [];
  }
}

const made = (...fragments) =>
  fc
    .array(fc.constantFrom(...fragments, ...` ,:"'\\{}<()[]/a\n`, '/>', ' ', ', '), { maxLength: 7 })
    .map((parts) => parts.join(''));

/** Checks each value that tagloom writes for three strings, as it is and as `:append` would leave it. */
function forAll(name, patterns, text, check) {
  let checked = 0;
  const property = fc.property(fc.constantFrom(...patterns), fc.tuple(text, text, text), (pattern, values) => {
    const count = pattern.split('$').length - 1;
    const { value } = outcome(WAYS_WITH_PARTS.template(name, pattern, values.slice(0, count)), name);
    if (value === undefined) return;
    checked++;
    check(value, pattern);
    check(value.replace(/[{}]/g, ''), pattern);
  });
  holds(property, 1500);
  assert.ok(checked > 300 * SCALE, `only ${checked} values were not refused`);
}

test('data is never a filter', () => {
  const text = made('[go()]', 'go()', 'load', 'every ', ' from:', ' name:', '"a\\u005bgo()\\u005d"', '1s');
  const patterns = [
    '$',
    '$$ $',
    'a from:$ delay:$, $',
    'a from:($) target:"$" root:<$/>',
    "$ from:[a='$'][b=$]",
    "$[a=='$' && $]",
    'every $ [$], b-$',
    "a from:$[b='$'] $",
  ];
  for (const read of [filtersInTwo, filtersInFour]) assert.match(read('a, b[go()]').join(), /go\)*\(\)/);
  forAll('hx-trigger', patterns, text, (value) => {
    for (const read of [filtersInTwo, filtersInFour])
      assert.not.match(orNothing(read, value).join(), /go\)*\(\)/, value);
  });
});

test('data is never a setting that runs', () => {
  const text = made('action:', 'confirm:', 'text:', '"text":', 'js:', 'j', 's:', '\\u006as:', '<b>', '\\u003cb>');
  const patterns = ['$', '$,$', 'a:$ $', 'action:$ confirm:"$" text:$', "$:'$' $", '{"action":"$","text":$,"$":1}'];
  forAll('hx-status:404', patterns, text, (value) => {
    const { action, confirm, text } = orNothing(HCON.parse, value);
    for (const code of [action, confirm]) assert.not.match(String(code), /^js:/, value);
    assert.not.match(String(text), '<', value);
  });
});

test('data is never a further pair', () => {
  const patterns = ['a:$ b:$,c:1', `a:"$" b:'$' c:<x$x/>`, 'a:x$$ b:"x$" c:1', '{"a":"$$","b":$,"c":1}'];
  for (const name of ['hx-vals:inherited', 'hx-config']) {
    forAll(name, patterns, made('d:1', '\\u0022'), (value) => {
      assert.equal(Object.keys(HCON.parse(value)), ['a', 'b', 'c'], value);
    });
  }
});

test.run();
