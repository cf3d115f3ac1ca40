import { html, render, xml } from 'tagloom';
import { pretty } from 'tagloom/pretty';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { elements, gives, refuses, template } from '../support/index.ts';

const Props = (props) => html`${Object.values(props).join('|')}`;
const paste = (source) => html(template(source));

test('an attribute that is repeated with one value is written once', () => {
  gives(html`<p lang="en" id=a LANG='en' lang=en hidden hidden="">x</p>`, '<p lang="en" id="a" hidden>x</p>');
  gives(xml`<a b="1" b="1"/>`, '<a b="1" />');
  gives(html`<${Props} a=1 a=1 />`, '1');
  gives(html`<p id=a ...${{ id: 'b' }} id=a></p>`, '<p id="a"></p>');
  refuses(() => html`<p id=a id=A></p>`, 'repeated-attribute');
  refuses(() => html`<p id=${1} id=${2}></p>`, 'repeated-attribute');
  refuses(() => html`<p id="a" id="a${2}"></p>`, 'repeated-attribute');
  refuses(() => html`<${Props} a a="" />`, 'repeated-attribute');
});

test('rtc needs no end tag', () => {
  gives(html`<ruby>a<rtc>b</ruby>`, '<ruby>a<rtc>b</rtc></ruby>');
  gives(
    html`<ruby><rb>a<rt>b<rtc><rt>c<rt>d<rtc>e<rb>f</ruby>`,
    '<ruby><rb>a</rb><rt>b</rt><rtc><rt>c</rt><rt>d</rt></rtc><rtc>e</rtc><rb>f</rb></ruby>',
  );
  gives(html`<ruby>a<rtc>b<//><//>`, '<ruby>a<rtc>b</rtc></ruby>');
});

const SLASHES = {
  '<input type=checkbox/>': '<input type="checkbox">',
  '<meta charset=utf-8/>': '<meta charset="utf-8">',
  '<input accept=image/*/>': '<input accept="image/*">',
  '<img src=/a/b.png/>': '<img src="/a/b.png">',
  '<script src=a.js/>b': '<script src="a.js"></script>b',
  '<svg><circle r=5/><g/></svg>': '<svg><circle r="5"></circle><g></g></svg>',
  '<div><div class=a/></div>': '<div><div class="a"></div></div>',
  '<div class=a/><input type=text/></div>': '<div class="a/"><input type="text"></div>',
  '<link href=/docs/>': '<link href="/docs/">',
  '<link href=docs/>': '<link href="docs/">',
  '<link href=/tags/node.js/>': '<link href="/tags/node.js/">',
  '<link href=https://a.png/>': '<link href="https://a.png/">',
  '<base href=/>': '<base href="/">',
  '<input value=/>': '<input value="/">',
  '<input hx-get=search/>': '<input hx-get="search/">',
  '<meta content=https://a.test/>': '<meta content="https://a.test/">',
  '<a href=docs/>a</a>': '<a href="docs/">a</a>',
};

test('a slash after an unquoted value closes the tag, unless it ends a URL', () => {
  for (const [source, markup] of Object.entries(SLASHES)) gives(paste(source), markup);
});

test('the start of a name before a hole is no character reference', () => {
  for (const name of ['not', 'copy', 'reg', 'para', 'lt']) {
    const wanted = `/s?a=1&${name}e=1`;
    for (const attribute of ['href', 'hx-get', 'data-next', 'title']) {
      const view = html(template(`<a ${attribute}="/s?a=1&${name}`, '=1"></a>'), 'e');
      for (const xhtml of [false, true]) assert.is(elements(render(view, { xhtml }))[0].attributes[attribute], wanted);
      gives(html(template('<', ` ${attribute}="/s?a=1&${name}`, '=1" />'), Props, 'e'), wanted.replace('&', '&amp;'));
    }
  }
  gives(html`<a href="${'/s?a'}&not${'e'}" />`, '<a href="/s?a&amp;note"></a>');
});

test('a reference before a hole stays one where it can be nothing else', () => {
  gives(html`<a title="&copy${2024} a&nbsp${'b'}">&copy${2024}</a>`, '<a title="©2024 a\xa0b">©2024</a>');
  gives(html`<a href="?a=1&amp${'b'}=&not;${'e'}" />`, '<a href="?a=1&amp;b=&not;e"></a>');
});

function withDoctype(declarations, texts, ...values) {
  const doctype = `<!DOCTYPE a [${declarations}]>`;
  const markup = render(xml(template(doctype + texts[0], ...texts.slice(1)), ...values));
  assert.ok(markup.startsWith(doctype));
  return markup.slice(doctype.length);
}

test("xml reads its doctype's entities in text, attributes, props and code", () => {
  const declarations = `<!-- it's ]> <!ENTITY c "no"> --><!ENTITY c "red"><!ENTITY c "no"><!ENTITY copy '"&c;]>&#38;#60;'>`;
  assert.is(withDoctype(declarations, ['<a b="&c;">&c; &amp;c; &d;</a>']), '<a b="red">red &amp;c; &amp;d;</a>');
  assert.is(withDoctype(declarations, ['<a b="&copy;">&copy;</a>']), '<a b="&quot;red]>&lt;">"red]>&lt;</a>');
  assert.is(withDoctype(declarations, ['<', ' b="&c;">&c;<//>'], Props), 'red|red');
  assert.is(
    withDoctype(declarations, ['<svg><style>a{b:&c;}</style><![CDATA[&c;]]>', '</svg>'], '&c;'),
    '<svg><style>a{b:red}</style><![CDATA[&c;]]>&amp;c;</svg>',
  );
});

test('an entity with markup or in another file stays a reference', () => {
  const declarations = '<!ENTITY b "<b/>"><!ENTITY far SYSTEM "far.xml"><!ENTITY near "a&far;">';
  assert.is(withDoctype(declarations, ['<a>1&b;&far;2&near;</a>']), '<a>1&b;&far;2&near;</a>');
});

test('the text of an inner template has the entities of the document that it is rendered in', () => {
  const inner = xml`<b>&c; &d; &copy;</b>`;
  assert.is(withDoctype('<!ENTITY c "red">', ['<a>', '</a>'], inner), '<a><b>&c; &amp;d; ©</b></a>');
  gives(inner, '<b>&amp;c; &amp;d; ©</b>');
});

test('a URL is judged with the text of its entities', () => {
  assert.not.match(withDoctype('<!ENTITY s "java">', ['<a href="&s;', '"/>'], 'script:go()'), 'javascript:');
});

test('entities without end are refused', () => {
  refuses(() => xml`<!DOCTYPE a [<!ENTITY b "&c;"><!ENTITY c "&b;">]><a>&b;</a>`, 'nesting-too-deep');
  const levels = Array.from({ length: 12 }, (_, level) => `<!ENTITY e${level + 1} "${`&e${level};`.repeat(10)}">`);
  refuses(() => xml(template(`<!DOCTYPE a [<!ENTITY e0 "ha">${levels.join('')}]><a>&e12;</a>`)), 'template-too-large');
});

test('pretty passes over a doctype whose entities hold brackets', () => {
  const doctype = '<!DOCTYPE a [<!ENTITY c "]><b>">]>';
  assert.is(pretty(`${doctype}<a><b/></a>`, { xml: true }).trim(), `${doctype}\n<a>\n  <b/>\n</a>`);
});

test('XML is never labelled as another encoding than UTF-8', () => {
  const codes = [];
  const onWarning = ({ code }) => codes.push(code);
  gives(xml`<?xml version="1.0" encoding='utf-8'?><a/>`, `<?xml version="1.0" encoding='utf-8'?><a />`, { onWarning });
  assert.equal(codes, []);
  const prolog = (label) => `<?xml version="1.0" encoding = '${label}' standalone="yes"?>`;
  gives(xml(template(`${prolog('UTF-16')}<a>é</a>`)), `${prolog('UTF-8')}<a>é</a>`, { onWarning });
  gives(paste(`${prolog('ISO-8859-1')}<p>é</p>`), `${prolog('UTF-8')}<p>é</p>`, { onWarning, xhtml: true });
  assert.equal(codes, ['replaced-value', 'replaced-value']);
});

test.run();
