import { runInNewContext } from 'node:vm';
import { css, html, js, raw, render, url } from 'tagloom';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { HTMX_ATTRIBUTES } from '../../lib/escape/frameworks/names.ts';
import { everyWay, HCON, outcome, WAYS_WITH_PARTS } from '../support/frameworks.ts';
import { elements, gives } from '../support/index.ts';

/** The outcome, which must be the same in every way of writing the attribute. */
function written(name, pattern, ...values) {
  const [first, ...others] = everyWay(name, pattern, ...values).map((view) => outcome(view, name));
  for (const other of others) assert.equal(other, first, `${name}="${pattern}"`);
  return first;
}

const keeps = (name, pattern, values, value) =>
  assert.equal(written(name, pattern, ...values), { value, warnings: [] }, `${name}="${pattern}"`);
const replaces = (name, pattern, values, value) =>
  assert.equal(written(name, pattern, ...values), { value, warnings: ['replaced-value'] }, `${name}="${pattern}"`);
const refuses = (name, pattern, ...values) =>
  assert.equal(written(name, pattern, ...values), { error: 'untrusted-code' }, `${name}="${pattern}" ${values}`);

const TEXTS = [
  'a',
  '',
  'a b',
  'a, b:c',
  '" b:"c',
  "' b:'c",
  '"',
  "it's",
  'a\\',
  '{a}',
  '/> b:c',
  '1e3',
  ' a\n',
  '語🙂',
];

test('data cannot make any htmx attribute start as code', () => {
  const starts = [
    ['$', 'js:go()'],
    ['$', ' javascript:go()'],
    ['$', '{j}s:go()'],
    ['$', html`${'js:go()'}`],
    ['$', new URL('js:go()')],
    ['$', url`${'j{s:go()'}`],
    ['$ a', 'js:go()//'],
    ['j$', 's:go()'],
    ['$:$', 'js', 'go()'],
    ['$js:$', '', 'go()'],
    ['$$', raw('js:'), 'go()'],
  ];
  for (const base of [...HTMX_ATTRIBUTES, 'hx-novel']) {
    const plain = base.replace('*', '404');
    for (const name of [plain, `data-${plain}`, `${plain}:inherited`, `${plain}:inherited:append`, `${plain}:novel`]) {
      for (const [pattern, ...values] of starts) {
        const inTemplate = WAYS_WITH_PARTS.template(name, pattern, values);
        for (const view of name === plain ? everyWay(name, pattern, ...values) : [inTemplate]) {
          const { value = '' } = outcome(view, name);
          const isCode = /^\s*(?:js|javascript):/.test(value.replace(/[{}]/g, ''));
          // Where the attribute is code anyway, the author's `js:` may stand, before a literal.
          assert.ok(!isCode || !value.includes('go()'), `${name}="${pattern}" gave ${value}`);
        }
      }
    }
  }
});

test('text that starts as code stays text, with a warning', () => {
  replaces('hx-confirm', '$ will go', ['js:go()//'], '\u2060js:go()// will go');
  replaces('hx-confirm', '$', ['javascript:go()'], '\u2060javascript:go()');
  replaces('hx-query', '$', ['js:go()'], 'about:invalid');
  replaces('hx-get:inherited', '$', ['j{s:go()'], 'about:invalid');
  replaces('hx-confirm:append', '$', ['go()'], '\u2060go()');
  replaces('hx-swap', '$', ['morph:go()'], '\u2060morph:go()');
  replaces('hx-swap', 'morph:$', ['go()'], '\u2060morph:go()');
  keeps('hx-swap', 'morph:{a(){}} swap:$', ['1s'], 'morph:{a(){}} swap:1s');
  keeps('hx-confirm:append', '$', ['Sure?'], 'Sure?');
  keeps('hx-confirm', '$', ['JavaScript: The Good Parts'], 'JavaScript: The Good Parts');
  keeps('hx-confirm', 'Delete $?', ['js:go()'], 'Delete js:go()?');
  keeps('hx-sse:connect', '/s?q=$', ['a&b'], '/s?q=a%26b');
});

test('the author can write code, and its holes are data', () => {
  for (const name of ['hx-confirm', 'hx-get', 'hx-action:inherited', 'hx-vals', 'data-hx-headers:append']) {
    keeps(name, "js:f('$', $)", ["'", '#'], `js:f('\\u0027', "\\u0023")`);
    keeps(name, 'js:f()', [], 'js:f()');
    keeps(name, '$', [js`js:f(${'('})`], 'js:f("\\u0028")');
  }
  keeps('formaction', 'js:f($)', ['('], 'js:f("\\u0028")');
  keeps('hx-live:text', 'a + $', ['('], 'a + "\\u0028"');
  keeps('include-vals', 'a: $', ['('], 'a: "\\u0028"');
});

test('a value in a list of pairs arrives as that one value', () => {
  const patterns = {
    'a:$ z:1': '$',
    'a:"$" z:1': '$',
    "a:'<$>', z:1": '<$>',
    'a:x$y z:1': 'x$y',
    'a:<x$x/> z:1': 'x$x',
  };
  for (const name of ['hx-vals', 'hx-headers:inherited', 'hx-config', 'hx-status:404', 'hx-boost', 'hx-swap']) {
    for (const [pattern, shape] of Object.entries(patterns)) {
      for (const text of TEXTS) {
        const { value, warnings } = written(name, pattern, text);
        const { a, ...rest } = HCON.parse(value);
        assert.equal([rest, warnings], [{ z: 1 }, []], value);
        // htmx trims a value in quotes, and reads a number as a number.
        if (text === text.trim() && text !== '1e3') assert.is(a, shape.replace('$', text), value);
      }
    }
  }
  assert.equal(HCON.parse(written('hx-vals', 'a:$ b:$ c:$', '1e3', { d: [1, "' e:f"] }, false).value), {
    a: '1e3',
    b: { d: [1, "' e:f"] },
    c: false,
  });
  assert.equal(HCON.parse(written('hx-vals', 'a:"$-$" b:"$"', '"', ' ', '"').value), { a: '"- ', b: '"' });
  replaces('hx-vals', 'z:1 $:1', ['a":2 "b'], 'z:1 "a_:2 _b":1');
  replaces('hx-config', 'headers.$:1', ['a:2 b'], 'headers.a_2_b:1');
});

test('JSON stays one value where htmx 4 reads it as pairs', () => {
  const cases = [
    ['hx-vals', '"a":"$"'],
    ['hx-vals', '"a":$'],
    ['hx-vals', '\n {"a":"$"}'],
    ['hx-config', '{"a":"$"}'],
    ['hx-vals:inherited', '{"a":$}'],
  ];
  for (const text of ['x" b:c "', 'x","b":"c', 'x b:c']) {
    for (const [name, pattern] of cases) {
      for (const { value } of everyWay(name, pattern, text).map((view) => outcome(view, name))) {
        assert.equal(HCON.parse(value), { a: text }, value);
        // As htmx 2 reads it.
        assert.equal(JSON.parse(value.startsWith('{') ? value : `{${value}}`), { a: text });
      }
    }
    for (const name of ['hx-vals:inherited', 'hx-headers:append', 'hx-config']) {
      const { value } = written(name, '$', { a: text });
      assert.equal(Object.keys(HCON.parse(`${value},z:1`.replace(/[{}]/g, ''))), ['a', 'z'], value);
    }
    assert.equal(HCON.parse(written('hx-vals', ' $', { a: text }).value), { a: text });
    assert.equal(HCON.parse(written('hx-vals', '$', ` ${JSON.stringify({ a: text })}`).value), { a: text });
  }
});

test('ordinary lists are written as they are', () => {
  keeps('hx-vals', '$', [{ a: 'b"c' }], '{"a":"b\\"c"}');
  keeps('hx-vals', 'a:$, b:$', ['c d', 1], 'a:"c d", b:1');
  keeps('hx-vals', 'a:1', [], 'a:1');
  keeps('hx-vals:inherited', '$', ['a:1 b:"c d"'], 'a:1 b:"c d"');
  for (const name of ['hx-vals', 'hx-headers', 'hx-request', 'hx-vars']) keeps(name, '$', ['unset'], 'unset');
  keeps('hx-config', '$', ['timeout:5s action:/a'], 'timeout:5s action:/a');
  keeps('hx-config', 'timeout:$ $', [5000, 'cache:no-store'], 'timeout:5000 cache:no-store');
  keeps('hx-status:404', 'target:#row-$ swap:$', [7, 'none'], 'target:#row-7 swap:none');
  keeps('hx-status:404', `text:'<b>No $</b>'`, ['books'], `text:'<b>No books</b>'`);
  keeps('hx-status:404', '$', [{ text: 'Not found' }], '{"text":"Not found"}');
  keeps('hx-boost', `confirm:'js:ask()' target:$`, ['#a'], `confirm:'js:ask()' target:#a`);
  keeps('hx-swap', '$ swap:1s$', ['outerHTML show:top', ' settle:1s'], 'outerHTML show:top swap:1s settle:1s');
  keeps('hx-swap', 'multi:$', ['#a,#b'], 'multi:#a,#b');
  keeps('hx-swap', 'morph:$', [{ a: true, b: 1 }], 'morph:{"a":true,"b":1}');
  keeps('hx-swap', 'none show:#a$:top transition:$', [1, true], 'none show:#a1:top transition:true');
  gives(html`<a hx-vals='"a": "${'b c'}"' />`, '<a hx-vals="&quot;a&quot;: &quot;b c&quot;"></a>');
});

test('data cannot give a setting that runs', () => {
  const values = [
    'action:js:go()',
    'request.action:"javascript:go()"',
    `confirm:'"\\u006as:go()"'`,
    'confirm:<js:go()/>',
    'act{ion:js:go()',
    '{"\\u0074ext":"\\u003cimg>"}',
    "text:'",
    `a:'text:"b' text:" <img>"`,
    { action: 'js:go()' },
    { headers: { a: 1, action: 'js:go()' } },
    { text: 'a", <img>' },
    js`{"action":${'js:go()'}}`,
  ];
  for (const name of ['hx-config', 'hx-boost:inherited', 'data-hx-status:5xx']) {
    for (const value of values) refuses(name, '$', value);
    refuses(name, 'action:$', 'js:go()');
    refuses(name, '{"confirm":"j$"}', 's:go()');
    refuses(name, `confirm:'js:$()'`, 'go');
    refuses(name, 'text:"<b>$</b>"', '<img>');
    refuses(name, 'a:1 $', 'action:js:go()');
    keeps(name, '$', [js`confirm:'js:ask()'`], `confirm:'js:ask()'`);
  }
  assert.is(written('hx-vals:append', '$', 'a:go()').error, 'invalid-value');
});

test('a selector in a trigger is text, and a filter is code', () => {
  const trigger = (...rest) => keeps('hx-trigger', ...rest);
  trigger("click from:[data-id='$']", ['a-b'], "click from:[data-id='a-b']");
  trigger('click from:[data-id=$], keyup[key==$]', [7, '-'], 'click from:[data-id="7"], keyup[key=="\\u002d"]');
  trigger('click from:"a [b=$]"', ["'], c"], `click from:"a [b='\\000027\\00005d\\00002c\\000020c']"`);
  trigger('$', ["click from:[data-id='a'], keyup delay:1s"], "click from:[data-id='a'], keyup delay:1s");
  trigger('click from:$ delay:$', ['closest [a]', '1s'], 'click from:closest [a] delay:1s');
  trigger('click from:($)', ['form input'], 'click from:(form input)');
  trigger('$ delay:1s$', ['keyup changed', ', load'], 'keyup changed delay:1s, load');
  trigger("click[a==']' && $]", ['[name:'], `click[a==']' && "\\u005bname\\u003a"]`);
  trigger('js:ready from:#a-$', [1], 'js:ready from:#a-1');
  trigger('$', [html`click[a]`], 'click[a]');
  trigger('$, load', [js`click[a]`], 'click[a], load');
  replaces('hx-trigger', 'click from:#a-$', ['1, load'], 'click from:#a-1\\00002c\\000020load');
  replaces('hx-trigger', 'saved-$ from:body', ['1 once'], 'saved-1\\000020once from:body');
  replaces('hx-trigger', 'click from:($)', ['a), load'], 'click from:(a\\000029\\00002c\\000020load)');
});

test('data cannot give a trigger a filter', () => {
  const values = [
    'load[go()]',
    'a from:b, load[go()]',
    'from:[go()]',
    'every from:[go()]',
    'a\\u0020from:[go()]',
    '{ from:[go()]',
    'a from:b name:load[go()]',
    `a name:'"load\\u005bgo()\\u005d"'`,
    'a {"\\u006eame":"load\\u005bgo()\\u005d"}',
    html`${'load[go()]'}`,
    css`${'load[go()]'}`,
  ];
  for (const name of ['hx-trigger', 'hx-trigger:inherited', 'hx-multipart:close']) {
    for (const value of values) {
      refuses(name, '$', value);
      refuses(name, 'click, $ once', value);
    }
    refuses(name, "$[a=='$'] $", 'a name:<"load', "'+go()+'", '"/>');
  }
});

test('a plain hx-on has triggers before its arrows and code after them', () => {
  keeps(
    'hx-on',
    'a from:#b-$ -> f($); c[$] -> g()',
    ['c', ';', '('],
    'a from:#b-c -> f("\\u003b"); c["\\u0028"] -> g()',
  );
  keeps('hx-on', "click: f('$')", ['('], "click: f('\\u0028')");
  replaces('hx-on', '$ -> f()', ['a->b'], 'a-\\00003eb -> f()');
  refuses('hx-on', '$', 'load -> go()');
});

test('switches get the words that htmx needs', () => {
  const both = (name) => [true, false].map((value) => written(name, '$', value).value);
  for (const name of ['hx-boost', 'hx-boost:inherited', 'hx-history', 'hx-validate', 'data-hx-push-url:inherited']) {
    assert.equal(both(name), ['true', 'false'], name);
  }
  for (const name of ['hx-swap-oob', 'data-hx-swap-oob', 'data-hx-preserve']) {
    assert.equal(both(name), ['true', undefined], name);
  }
  for (const name of ['hx-preserve', 'hx-disable', 'hx-get', 'x-sync']) assert.equal(both(name), ['', undefined], name);
});

test('the plugins of Alpine get code or text, as they read it', () => {
  const code =
    'x-mask:function x-mask.a:dynamic x-target:dynamic x-merge:dynamic x-headers data-x-trap wire:sort:config';
  for (const name of code.split(' ')) keeps(name, "f('$')", ['('], "f('\\u0028')");
  for (const name of 'x-mask x-target x-target.422 x-target:top x-merge x-sort:group'.split(' ')) {
    keeps(name, 'a-$', ['b c'], 'a-b c');
  }
});

test('data cannot stand under a key whose text Alpine runs', () => {
  for (const value of [{ init: 'go()' }, { destroy: ['go()'] }, { toJSON: () => ({ init: 'go()' }) }]) {
    for (const pattern of ['$', ' $ ', '{ a: { b: 1 }, ...$ }']) refuses('x-data', pattern, value);
  }
  for (const key of ['x-init', '@click', ':id', 'x-mask:function']) refuses('x-bind', '$', { [key]: 'go()' });
  refuses('x-data', '{ a: 1, init: $ }', 'go()');
  refuses('x-bind', "{ 'x-on:click': 'a = $' }", 'go');
  keeps('x-bind', `{ '@click': "f('$')" }`, ["'"], `{ '@click': "f('\\\\u0027')" }`);
  keeps('x-bind', '$', [{ id: 'a', 'x-ref': 'b' }], '{"id":"a","x\\u002dref":"b"}');
  keeps('x-data', '$', [{ a: { init: 'b' }, init: false }], '{"a":{"init":"b"},"init":false}');
  keeps('x-data', '{ a: { init: $ }, b: $ }', ['c', { init: 'd' }], '{ a: { init: "c" }, b: {"init":"d"} }');
  keeps('x-data', '{ init() { f($) } }', ['a'], '{ init() { f("a") } }');
  keeps('x-data', '$', [js`{"init":"f()"}`], '{"init":"f()"}');
});

test('a string where only code makes sense gives a warning', () => {
  const warned = (name, pattern, value) => written(name, pattern, value).warnings;
  const names = 'x-model x-model.lazy x-modelable x-for x-data x-init x-bind x-sort v-model:a v-for #a hx-live hx-vars';
  for (const name of names.split(' ')) {
    assert.equal(written(name, '$', 'email'), { value: '"email"', warnings: ['likely-mistake'] }, name);
    for (const value of [js`email`, { a: 'b' }, null, '']) assert.equal(warned(name, '$', value), [], name);
  }
  for (const pattern of ['form.$', '$.a', 'field_$', 'a in $', '$ in a', '$()']) {
    assert.equal(warned('x-model', pattern, 'a'), ['likely-mistake'], pattern);
  }
  for (const pattern of ['form[$]', "form['a_$']", '$ === a && f()', '{ a: $ }', '[...$]']) {
    assert.equal(warned('x-model', pattern, 'a'), [], pattern);
  }
  for (const name of ['x-text', 'x-show', ':title', 'x-bind:id', 'x-sort:item'])
    assert.equal(warned(name, '$', 'a'), []);
});

test('code passes on the warnings of the values in it', () => {
  const [mistake, style, link] = [js`form.${'a'}`, css`a:${';'}`, url`${'javascript:a'}`];
  const views = [
    html`<script>${mistake}</script>`,
    html`<script>${[js`a`, mistake]}</script>`,
    html`<script>1-${js`f(${mistake})`}</script>`,
    html`<script>'${mistake}'</script>`,
    html`<script type=application/json>[${mistake}]</script>`,
    html`<a onclick=${mistake} />`,
    html`<a x-text=${mistake} />`,
    html`<a hx-confirm=${mistake} />`,
    html`<a hx-vals=${mistake} />`,
    html`<script>f(${style})</script>`,
    html`<script>f(${link})</script>`,
    html`<script>f('${link}')</script>`,
    html`<a x-data=${{ links: [link] }} />`,
    html`<a hx-vals=${{ link }} />`,
    html`<a hx-vals="a:${link}" />`,
  ];
  for (const [index, view] of views.entries()) {
    const messages = [];
    render(view, { onWarning: ({ message }) => messages.push(message) });
    assert.is(messages.length, 1, `view ${index}`);
    assert.match(messages[0], /Hole 1 \(in (?:js|css|url)`…`\)/);
  }
});

test('a bigint that a number cannot hold keeps its digits', () => {
  for (const large of [2n ** 53n + 1n, -(2n ** 70n)]) {
    const digits = String(large);
    assert.is(
      runInNewContext(String(js`[${large}, '${large}', ${[large]}[0]].join()`)),
      [digits, digits, digits].join(),
    );
    assert.is(runInNewContext(String(js`0n-${large}n`)), -large);
    assert.equal(JSON.parse(written('hx-vals', '{"id":$}', large).value), { id: digits });
    assert.equal(HCON.parse(written('hx-vals', 'id:$', large).value), { id: digits });
  }
  assert.is(String(js`${2n ** 53n - 1n}, ${-1n}n`), '9007199254740991, -1n');
});

test("data in htmx's configuration tag stays one value", () => {
  const given = 'a","prefix":"b';
  const [{ attributes }] = elements(render(html`<meta name="htmx-config" content='{"defaultSwap":"${given}"}'>`));
  assert.equal(JSON.parse(attributes.content), { defaultSwap: given });
});

test.run();
