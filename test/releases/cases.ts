// Ordinary templates and values, described so that each build can make its own. In a source, `$` is a hole.
import fc from 'fast-check';
import { template } from '../support/index.ts';

const pick = (...values) => fc.constantFrom(...values);
const among = (lines) => lines.trim().split(/\s*\n\s*|\s+\|\s+/);

/** A value that a tag of the library makes. */
class Made {
  constructor(
    readonly tag: string,
    readonly source: string,
    readonly values: unknown[] = [],
  ) {}
}

const word = pick('book', 'Book-2', 'a_b', 'café', '語', 'x1');
const number = pick(0, 1, 7, -3, 2.5, 1000000, 12n);
const empty = pick(null, undefined, true, false, '');
const sentence = pick(
  'two words',
  "Ender's Game",
  'Q&A',
  'a < b > c',
  'say "hi"',
  '50% off',
  'why?',
  'c#',
  'a+b=c',
  'one\ntwo',
  'a, b',
  'well-known -- yes',
  'Note: this',
  'a/b',
);
const date = pick(new Date(Date.UTC(2025, 2, 9, 14, 30)));
const scalar = fc.oneof(word, number, empty, sentence, sentence, date);
const record = pick({ id: 1 }, { name: 'a b', tags: ['x', 'y'], done: false }, {}, [{ x: 1 }, { x: 2 }]);
const words = fc.array(word, { maxLength: 3 });
const data = fc.oneof(scalar, scalar, record, words);
const made = (tag, sources, value) =>
  fc.tuple(pick(...sources), value).map(([source, one]) => new Made(tag, source, [one]));
const markup = fc.oneof(made('html', ['<b>$</b>', '$', 'plain'], scalar), made('raw', ['<i>a</i>', 'a &amp; b'], word));
const content = fc.oneof(scalar, markup, fc.array(fc.oneof(scalar, markup), { maxLength: 3 }));
const script = made('js', ['go($)', 'const a = $;', "f('$')"], scalar);
const path = pick(
  'a/b',
  'a.png',
  'a%20b',
  'my cat.png',
  'a.svg#star',
  'a.svg?v=3',
  'list?page=2&sort=name',
  'v2#install',
  'a#1.png',
);
const address = fc.oneof(
  pick(
    '/',
    '/a/b?c=d&e=f#g',
    'https://a.test/b c',
    '//a.test/b',
    '#top',
    '?page=2',
    '../up',
    'mailto:a@b.test',
    'tel:+123',
    'cid:logo',
    'data:image/png;base64,AA+/==',
  ),
  pick(new URL('https://a.test/b?c=1')),
  made('trustedUrl', ['https://cdn.test/a.js', 'data:text/html,a'], word),
);
const urlPart = fc.oneof(scalar, path);
const origin = pick('https://cdn.test', '/static', '', 'https://cdn.test/v1');
const picture = pick(
  '%3Csvg%2F%3E',
  '%3Csvg%2F%3E#icon',
  "<svg fill='%23f00'/>",
  "<svg fill='%23f00'/>#icon",
  '<svg/>#icon',
  "<svg fill='#f00'/>",
);
const length = fc.oneof(
  pick(
    'red',
    '#f00',
    '10px',
    '50%',
    'calc(1px + 2em)',
    'var(--a, 0)',
    '"Fira Sans", serif',
    'url(/a.png)',
    'auto',
    '0 auto !important',
  ),
  number,
  empty,
  made('css', ['$'], number),
);
const declarations = fc.oneof(
  pick('top:0', 'top: 0; left: 0;', { fontSize: '2em', '--gap': 4, color: null }, { display: ['flex', 'grid'] }),
  empty,
  made('css', ['margin:$', 'top:$;'], number),
);
const sheet = made('css', ['a{top:$}', '@media (width > 3em){a{top:$}}'], length);
const classes = fc.oneof(scalar, pick({ a: true, b: false }, ['a', false, ['b', { c: 1 }]], new Set(['a', 'b'])));

/** An element, an attribute and its value, and the values for the holes. The last stands for any further hole. */
const ATTRIBUTES = [
  [
    `p title $ | p title A $ b | p id row-$ | p data-item $ | p aria-label $ | p aria-hidden $ | p tabindex $ | p role $ | p lang $
    p draggable $ | p hidden $ | p key $ | p ref $ | img alt $ | img width $ | meta content $ | time datetime $ | a download $ | a target $
    input value $ | input value a $ | input checked $ | input disabled $ | input placeholder $ | input max $ | option value $ | button value $ | progress value $
    details open $ | textarea value $ | select value $ | input defaultValue $ | label htmlFor $ | path strokeWidth $
    my-list items $ | my-list key $ | my-list ref $ | my-list value $ | my-list headers $ | my-list sizes $ | my-list rel $ | my-list open $ | my-list fontSize $
    a rel $ | input aria-describedby $ | label for $ | input accept $ | iframe sandbox $ | polygon points $ | img sizes $ | iframe srcdoc $
    a hx-confirm $ | a hx-confirm Delete $? | a hx-target #row-$ | a hx-boost $ | a hx-swap-oob $ | a data-hx-indicator $ | a up-follow $ | a up-target $
    a hx-vals $ | a hx-vals {"q": $} | a hx-vals {"q": "a $"} | a hx-vals js:{q: $} | a hx-headers $
    p x-data $ | p x-data {a: $} | p x-text $ | p x-show a == '$' | p :title $ | p x-ref $ | p v-if $ | p @click go($) | p hx-on:click go($)
    p onclick go($) | p onclick go('$')`,
    data,
  ],
  [
    'a hx-push-url $ | svg viewBox 0 0 $ $ | animate to -$ | animate values $;$ | p style $-top:0 | p style top:0; $: 1px | a hx-request {"timeout": $} | a hx-vars a:$ | p x-target $ | p x-bind:class $ | p x-on:click a = $',
    fc.oneof(word, number, empty),
  ],
  ['p title $ | p data-tip $ | iframe srcdoc $ | my-list label $', markup],
  ['p class $ | p class a $ | p class a-$ $ | p className $', classes],
  ['p onclick $ | p onclick a(); $ | p @click $ | p x-data $ | p x-init $', script],
  [
    'a hx-swap $ | a hx-swap $ swap:1s | a hx-swap innerHTML $',
    pick('outerHTML', 'beforeend scroll:bottom', 'settle:1s', false),
  ],
  ['a hx-trigger $ | a hx-trigger load, $', pick('click', 'keyup changed delay:500ms', 'every 2s', 'saved from:body')],
  [
    'a hx-trigger keyup delay:$ | a hx-trigger every $ | a hx-trigger click from:#row-$ | a hx-trigger saved-$ | a hx-trigger keyup[key == $] | a hx-swap none swap:$',
    pick('500ms', '2s', 7, 'a_b'),
  ],
  [
    'a href $ | img src $ | form action $ | script src $ | video poster $ | track src $ | object data $ | blockquote cite $ | a formaction $ | use xlink:href $ | a hx-get $ | img srcset $ | img srcset $ 2x | a ping $ | a href $#top | p style background:url($)',
    fc.oneof(address, address, empty),
  ],
  [
    `a href /$ | a href /a/$ | a href /a/$/edit | a href /a-$ | a href /a_$.png | a href /a$ | a href page-$ | a href /a/$$ | a href /s?q=$ | a href /s?q=$&p=$ | a href /s?$=1
    a href /s?q=a-$ | a href /s?$ | a href #$ | a href /a#b-$ | a href #/route/$ | a href mailto:$?subject=$ | a href https://a.test/$ | a href javascript:go($) | script src /js/$.js
    a hx-post /a/$?b=$ | img srcset /a/$ 1x, /b/$ 2x | a href data:text/plain,$ | p style background:url(/a/$) | p style background:url('/a-$')`,
    urlPart,
  ],
  ['a href $/a | script src $/a.js | img src $/a/$ | img srcset $/a.png 2x', origin, word],
  [
    'img src data:image/svg+xml,$ | img src data:image/svg+xml;charset=utf-8,$ | p style mask:url("data:image/svg+xml,$")',
    picture,
  ],
  ['p style color:$ | p style top: $px; left: $ | p style --a:$;top:0 | p style margin:0 $', length],
  ['p style $ | p style top:0; $ | p style $; top:0 | p style $ left:0 | p style $ $', declarations],
  ['p style $ $ | p style $ $; top:0 | p style $ auto', made('css', ['margin:$'], number), pick('auto', 4, '1px 2px')],
];

const TEMPLATES = [
  [
    `<p>$</p> | $ | <p>a $ b $</p> | <ul>\n  <li>$\n  <li>$</ul> | <pre>$</pre> | <table><tr><td>$</table> | <svg><text>$</text></svg> | <title>$ - Shop</title>
    <textarea>$</textarea> | <select><option>$<option selected>b</select> | <template>$</template> | <!doctype html><html><head></head><body>$</body></html>
    <p>&copy; &amp; $<br/><!-- note --></p> | <!--[if mso]><td>$</td><![endif]-->`,
    content,
  ],
  [
    `<script>f($)</script> | <script>const a = '$', b = "$";</script> | <script>a.b = [$, $]</script> | <script type="application/json">$</script>
    <script type="application/ld+json">{"name": $, "about": "a $"}</script> | <input type="checkbox" value=$> | <input type="date" value=$> | <input type="hidden" value=$>
    <script>const a = \`b $\`, c = /$/; // $</script> | <script type="text/template">$</script> | <style>a::after{content:"$"}</style> | <meta http-equiv="refresh" content="0; url=/a?b=$">`,
    data,
  ],
  ['<script>$</script> | <script>a(); $</script>', script],
  ['<style>$</style> | <style>b{} $</style>', sheet],
  [
    '<style>a{color:$;top:$}</style> | <!--[if mso]><style>a{color:$}</style><![endif]--> | <!--[if mso]><td style="width:$"><![endif]-->',
    length,
  ],
  ['<option $>a</option> | <input $>', pick('selected', 'disabled', '', false)],
  ['<$ class="a">b<//>', pick('h2', 'section', 'my-list')],
  [
    '<link rel="stylesheet" href="$/a.css"> | <!--[if lt IE 9]><script src="$/a.js"></script><link rel="stylesheet" href="$/a.css"><![endif]--> | <!--[if IE]><style>@import url($/a.css);</style><![endif]-->',
    origin,
  ],
  ['<!--[if mso]><v:rect href="$"><![endif]--> | <!--[if mso]><v:fill src="$"/><![endif]-->', address],
  [
    '<!--[if mso]><style>$</style><![endif]--> | <!--[if mso]><style>a{$}</style><![endif]--> | <!--[if mso]><td style="$"><![endif]--> | <!--[if mso]><td style="top:0;$"><![endif]-->',
    pick('td{top:0}', 'top:0', 'top:0;left:0'),
  ],
  ['<!--[if IE]><script>$</script><![endif]--> | <!--[if IE]><body onload="$"><![endif]-->', pick('start()', 'a = 1;')],
  ['<!--[if mso]><td width="$" alt="a $"><![endif]--> | <!--[if gte mso $]>a<![endif]-->', scalar],
];

const XML = [
  [
    '<item id="$"><title>$</title><![CDATA[$]]></item> | <?xml version="1.0"?><feed><link href="/a?b=$" key=$ /></feed>',
    fc.oneof(word, number, sentence, date),
  ],
];

function placesOf(table, ways, read) {
  return table.flatMap(([lines, ...kinds]) =>
    among(lines.replaceAll('\n  <li>', '\\n<li>')).map((line) => {
      const holes = line.split('$').slice(1);
      const values = fc.tuple(...holes.map((_, index) => kinds[index] ?? kinds.at(-1)));
      return fc.record({ way: pick(...ways(line)), values }).map((chosen) => ({ ...read(line), ...chosen }));
    }),
  );
}

function attribute(line) {
  const [, element, name, text] = /^(\S+) (\S+) (.*)$/.exec(line);
  const quote = text.includes('"') ? "'" : '"';
  return { element, name, text, source: `<${element} ${name}=${quote}${text}${quote} />` };
}

const whole = (line) => ({ source: line.replaceAll('\\n', '\n  ') });
const waysFor = (line) => [
  'html',
  'html',
  'prop',
  ...(/^\S+ \S+ \$$/.test(line) ? ['spread', 'h', 'jsx', 'builder'] : []),
];

const PLACES = [
  ...placesOf(ATTRIBUTES, waysFor, attribute),
  ...placesOf(TEMPLATES, () => ['html', 'html', 'child', 'xhtml'], whole),
  ...placesOf([['$$', made('js', ['go($)', 'a.b = $;'], scalar)]], () => ['collected'], whole),
  ...placesOf(XML, () => ['xml'], whole),
];

/** So many cases for each place, the same for each seed. */
export const casesFor = (seed, numRuns) =>
  PLACES.flatMap((place, index) => fc.sample(place, { seed: seed + index, numRuns }));

const callSites = new Map();

function filled(tag, source, values) {
  if (!callSites.has(source)) callSites.set(source, template(...source.split('$')));
  return tag(callSites.get(source), ...values.slice(0, callSites.get(source).length - 1));
}

function make(value, root) {
  if (Array.isArray(value)) return value.map((item) => make(item, root));
  if (!(value instanceof Made)) return value;
  const { tag, source, values } = value;
  return tag === 'raw' || tag === 'trustedUrl' ? root[tag](source) : filled(root[tag], source, values);
}

/** The view of a case, made with the entries of one build. */
export function viewOf({ way, source, element, name, values: given }, entries) {
  const root = entries['.'];
  const values = make(given, root);
  const attributes = { [name]: values[0] };
  const spread = (props) => filled(root.html, `<${element} ...$ />`, [props]);
  if (way === 'xml') return filled(root.xml, source, values);
  if (way === 'collected')
    return root.Scripts.Scope({ children: values.map((children) => root.Scripts.Collect({ children })) });
  if (way === 'spread') return spread(attributes);
  if (way === 'prop') return filled(root.html, source.replace(element, '$$'), [spread, ...values]);
  if (way === 'h') return root.h(element, attributes);
  if (way === 'jsx') return entries['./jsx-runtime'].jsx(element, attributes);
  if (way === 'builder') return entries['./builder'].element(element, attributes);
  const view = filled(root.html, source, values);
  if (way !== 'child') return view;
  const Card = root.component({
    css: filled(root.css, 'div{top:0}', []),
    js: filled(root.js, 'card()', []),
    render: ({ children }) => root.h('div', null, children),
  });
  return root.h(
    root.ErrorBoundary,
    {
      fallback: (error) => {
        throw error;
      },
    },
    Card({ children: view }),
  );
}

/** The markup of a case, or the error that it gives. */
export function outcomeOf(example, entries) {
  try {
    return entries['.'].render(viewOf(example, entries), { dev: false, xhtml: example.way === 'xhtml', onError() {} });
  } catch (error) {
    return error;
  }
}
