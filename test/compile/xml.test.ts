import fc from 'fast-check';
import { SaxesParser } from 'saxes';
import { css, Head, html, js, raw, render, renderAsync, renderBytes, Scripts, Styles, Suspense, xml } from 'tagloom';
import { createDocument } from 'tagloom/builder';
import { pretty } from 'tagloom/pretty';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { decode, gives, refuses, streamed, template } from '../support/index.ts';
import { SCALE } from '../support/property.ts';

/** The root element as a strict parser reads it. */
function read(markup) {
  const parser = new SaxesParser({ xmlns: true });
  const open = [{ children: [], text: '' }];
  const addText = (text) => (open.at(-1).text += text);
  parser.on('opentag', ({ name, attributes }) => {
    const values = Object.fromEntries(Object.values(attributes).map((item) => [item.name, item.value]));
    const element = { name, attributes: values, children: [], text: '' };
    open.at(-1).children.push(element);
    open.push(element);
  });
  parser.on('closetag', () => open.pop());
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.write(markup).close();
  return open[0].children[0];
}

const XHTML = {
  'void elements': ['<p>a<BR>b<img src=a.png></p>', '<p>a<br />b<img src="a.png" /></p>'],
  'bare attributes': ['<input checked data-x>', '<input checked="checked" data-x="" />'],
  'omitted end tags': ['<ul><li>a<li><p>b</ul>', '<ul><li>a</li><li><p>b</p></li></ul>'],
  'the end tag of an implied element': ['<table><tr><td>a</tbody></table>', '<table><tr><td>a</td></tr></table>'],
  references: [
    '<p title="&copy &x=1">&nbsp;&amp;&#0;&#x80; & <</p>',
    '<p title="© &amp;x=1">\u00a0&amp;\ufffd€ &amp; &lt;</p>',
  ],
  'the end of CDATA in text': ['<p>a]]>b</p>', '<p>a]]&gt;b</p>'],
  'the case of names': [
    '<DIV tabIndex=1 onClick=f()><svg viewBox="0 0 1 1"><clipPath /></svg></DIV>',
    '<div tabindex="1" onclick="f()"><svg viewBox="0 0 1 1"><clipPath></clipPath></svg></div>',
  ],
  'a line break in a value': ['<p title="a\nb"></p>', '<p title="a&#10;b"></p>'],
  comments: ['<p><!-- a -- b ---><![if x]><?o:p a?></p>', '<p><!-- a - - b - --><!--[if x]--><!--?o:p a?--></p>'],
  'a doctype': ['<!doctype HTML><html></html>', '<!DOCTYPE html><html></html>'],
  'a doctype with no system identifier': [
    '<!doctype html public "a"><html></html>',
    '<!DOCTYPE html PUBLIC "a" ""><html></html>',
  ],
  'a script': ['<script>a < b</script>', '<script>/*<![CDATA[*/a < b\n/*]]>*/</script>'],
  'a JSON script': [
    '<script type="application/json">["<"]</script>',
    '<script type="application/json">["&lt;"]</script>',
  ],
  'text elements': ['<textarea><b>&</textarea>', '<textarea>&lt;b>&amp;</textarea>'],
};

for (const [name, [source, expected]] of Object.entries(XHTML)) {
  test(`xhtml: ${name}`, () => {
    gives(html(template(source)), expected, { xhtml: true });
    assert.ok(read(expected).name);
  });
}

test('xhtml: a script whose type comes from a spread', () => {
  const view = html`<script ...${{ type: 'importmap' }}>{"a":"<"}</script>`;
  assert.equal(JSON.parse(read(render(view, { xhtml: true })).text), { a: '<' });
});

test('xhtml: a view can be rendered both ways', () => {
  const view = html`<input required=${true}>`;
  gives(view, '<input required="required" />', { xhtml: true });
  gives(view, '<input required>');
});

test('xhtml: a name that XML forbids is refused', () => {
  assert.throws(() => render(html`<a @click="f"></a>`, { xhtml: true }), /XML does not allow/);
  assert.throws(() => render(html`<a ...${{ '1a': 'x' }}></a>`, { xhtml: true }), /XML does not allow/);
});

test('xhtml: collectors and late content are XML too, and in order', async () => {
  const Late = async () => html`<hr><${Head.Collect}><meta name=a><//><${Scripts.Collect}>${js`a && b`}<//>`;
  const view = html`<html><head><${Head.Outlet} /></head><body>
    <${Styles.Collect}>${css`a{content:"<"}`}<//><${Suspense} fallback="…"><${Late} /><//><${Scripts.Outlet} /></body></html>`;
  const markup = await streamed(view, { xhtml: true });
  assert.is(markup, await renderAsync(view, { xhtml: true }));
  const names = read(markup).children.map((part) => part.children.map(({ name }) => name));
  assert.equal(names, [['meta'], ['style', 'hr', 'script']]);
});

test('xml: no element is void or raw, and case is kept', () => {
  gives(
    xml`
      <?xml version="1.0"?><Feed A="1" a="2"><link>${'a&b'}</link><script>${'<'}</script><br/><p></p>&#x85;</Feed>
    `,
    '<?xml version="1.0"?><Feed A="1" a="2"><link>a&amp;b</link><script>&lt;</script><br /><p></p>\u0085</Feed>',
  );
});

test('xml: HTML inside it is written as XHTML, and inside CDATA too', () => {
  gives(xml`<a>${html`<br>&nbsp;`}<![CDATA[${html`<br>`}]]></a>`, '<a><br />\u00a0<![CDATA[<br />]]></a>');
});

test('xml: mistakes are refused', () => {
  refuses(() => xml`<a><br></a>`, 'unclosed-tag');
  refuses(() => xml`<a></A>`, 'stray-tag');
  refuses(() => xml`<!doctype a><a/>`, 'stray-tag');
  refuses(() => xml`<?pi ${1}?>`, 'misplaced-hole');
  refuses(() => xml`<svg><script><a/></script></svg>`, 'stray-tag', 'only code');
  refuses(() => xml`<svg><script>${'f()'}</script></svg>`, 'untrusted-code');
  refuses(() => xml`<a><![CDATA[${{}}]]></a>`, 'invalid-value');
});

const PARTS = [
  ']',
  ']]',
  '>',
  ']]>',
  '-',
  '--',
  '<',
  '&',
  '"',
  "'",
  '\r',
  '\n',
  '\t',
  '\0',
  '\x01',
  '\x0b',
  '\x1f',
  '\x85',
  '\ufffe',
  '\uffff',
  '\ud800',
  '\udc00',
  '😀',
  'a',
];
const data = fc.array(fc.constantFrom(...PARTS), { maxLength: 4 }).map((parts) => parts.join(''));
const storable = (text) => text.toWellFormed().replace(/[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]/g, '\ufffd');
const forAnyData = (check) =>
  fc.assert(fc.property(data, data, check), {
    seed: 6,
    numRuns: Math.ceil(1500 * SCALE),
    examples: [
      ['', ''],
      [']]', ''],
    ],
  });

test('xml: a parser gets any data back', () => {
  forAnyData((one, two) => {
    const view = xml`<r a=${one} b="]${one}${two}"><t>]${one}${two}></t><t>${one}]></t><t><![CDATA[]]${one}${two}>]${two}]>]]></t></r>`;
    const { attributes, children } = read(render(view));
    const [first, second] = [storable(one), storable(two)];
    assert.equal(attributes, { a: first, b: `]${first}${second}` });
    assert.equal(
      children.map(({ text }) => text),
      [`]${first}${second}>`, `${first}]>`, `]]${first}${second}>]${second}]>`],
    );
    assert.is(decode(renderBytes(view)), render(view));
    assert.equal(read(pretty(view, { xml: true, width: 10 })).children, children);
  });
});

test('a tree is well-formed for any data', () => {
  forAnyData((one, two) => {
    const document = createDocument({ xml: true }).doctype();
    document.child('r', { a: one }, one, two).comment(one).comment(two);
    const { attributes, text } = read(render(document));
    assert.equal([attributes.a, text], [storable(one), storable(one) + storable(two)]);
  });
});

test('xhtml is well-formed for any data in any place', () => {
  forAnyData((one, two) => {
    const view = html`<div class=${[one, two]} style="a:${one}" data-a=${{ [one]: two }} onclick="f(${one}, '${two}')">
      <pre>${one}${two}></pre><textarea>${one}</textarea><a href="/${one}?a=${two}" ...${{ title: two }}></a>
      <script>a[b[${one}]]>'${two}'</script><script type="application/json">${[one, two]}</script>
      <style>a{b:${one};c:"${two}";d:url(${one})}</style><iframe srcdoc=${html`<p>${one}`}></iframe>
      <!--[if mso]>-${one}${two}-<![endif]-->${raw('\x01')}</div>`;
    const { children } = read(render(view, { xhtml: true }));
    assert.is(children[0].text, `${storable(one)}${storable(two)}>`);
    assert.equal(JSON.parse(children[4].text), [one, two]);
  });
});

test('the feed and the sitemap of the docs', async () => {
  const { default: feed } = await import('../../docs/examples/feed/feed.xml.ts');
  const { default: sitemap } = await import('../../docs/examples/feed/sitemap.xml.ts');
  const items = read(render(feed)).children[0].children.filter(({ name }) => name === 'item');
  assert.equal(
    items.map(({ children }) => children[0].text),
    ['Fish & chips', 'Why 1 < 2'],
  );
  assert.is(items[0].children.at(-1).text, '<p>Salt, then vinegar.<br />Eat at once.</p>');
  assert.equal(
    read(render(sitemap)).children.map(({ children }) => children[0].text),
    ['https://example.com/posts/fish-and-chips', 'https://example.com/posts/ordering'],
  );
});

test.run();
