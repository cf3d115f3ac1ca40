import { createHtml, html, raw } from 'tagloom';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { gives, template } from '../support/index.ts';

const Card = ({ title, children }) => html`<section title=${title}>${children}</section>`;
const paste = (source) => html(template(source));

const SPELLINGS = {
  'a doctype': ['<!DOCTYPE html><p>x</p>'],
  'void elements': ['a<br>b<hr/><img src=a.png ><input></input>', 'a<br>b<hr><img src="a.png"><input>'],
  'a self-closed element': ['<div /><script src=a.js />', '<div></div><script src="a.js"></script>'],
  'a bare < and &': ['<p>1 < 2 & 3 <= 4 <> 5</p>AT&T'],
  'character references': ['<p title="&copy; &#x41;">&nbsp;&amp;&#169;</p>'],
  'upper-case names': ['<DIV Class=a>x</div><BR>', '<DIV Class="a">x</DIV><BR>'],
  'spaces around =': ['<a href = "x" id\n=\ny></a>', '<a href="x" id="y"></a>'],
  'unquoted values': ["<a href=/x?a=b&c=d title=it's></a>", '<a href="/x?a=b&c=d" title="it\'s"></a>'],
  'a slash that ends an unquoted value': ['<a href=/docs/>x</a>', '<a href="/docs/">x</a>'],
  'attributes with no space between': ['<a a="1"b=\'"2"\'c></a>', '<a a="1" b="&quot;2&quot;" c></a>'],
  'empty values': ['<a a="" b=></a>', '<a a="" b=""></a>'],
  'framework names': ['<a @click.stop="go" :id="x" hx-on::load="f()" #slot [a]="b"></a>'],
  'SVG and MathML': ['<svg viewBox="0 0 1 1"><clipPath></clipPath><![CDATA[a>b]]></svg><math><mi>x</mi></math>'],
  'raw text': ['<script>if (a<b && "</p>") html`<//>`</script><style>a>b{content:"<i>"}</style>'],
  'an end tag hidden by <!--<script>': ['<script><!--<script></script>--></script>'],
  'title and textarea': ['<title>a <b> c</title><textarea>\n  <p>\n</textarea>'],
  'a frame with fallback text': ['<iframe><p>unclosed</iframe>'],
  comments: ['<!-- a -- <b> --><!--[if mso]><table><![endif]--><![if !mso]><?xml version="1.0"?>'],
  'empty comments': ['<!--><!---><!--a--!>', '<!----><!----><!--a-->'],
  'a script after the body': ['<html><body></body><script></script></html>'],
  'omitted li, dt and dd': [
    '<ul><li>a<ul><li>b</ul><li><p>c</ul><dl><dt>d<dd>e<dt>f</dl>',
    '<ul><li>a<ul><li>b</li></ul></li><li><p>c</p></li></ul><dl><dt>d</dt><dd>e</dd><dt>f</dt></dl>',
  ],
  'omitted p': ['<p>a<p>b<div>c</div><p>d<table></table>', '<p>a</p><p>b</p><div>c</div><p>d</p><table></table>'],
  'omitted table tags': [
    '<table><caption>a<colgroup><col><thead><tr><th>b<tbody><tr><td>c<td>d<tr><td>e</table>',
    '<table><caption>a</caption><colgroup><col></colgroup><thead><tr><th>b</th></tr></thead>' +
      '<tbody><tr><td>c</td><td>d</td></tr><tr><td>e</td></tr></tbody></table>',
  ],
  'omitted option and ruby tags': [
    '<select><optgroup><option>a<option>b<optgroup><option>c</select><ruby>d<rp>(<rt>e</ruby>',
    '<select><optgroup><option>a</option><option>b</option></optgroup><optgroup><option>c</option></optgroup></select>' +
      '<ruby>d<rp>(</rp><rt>e</rt></ruby>',
  ],
  'omitted head and body': [
    '<html><head><title>a</title><body><p>b',
    '<html><head><title>a</title></head><body><p>b</p></body></html>',
  ],
  'text that ends the head': ['<head><meta>a', '<head><meta></head>a'],
  'end tags whose start tag is implied': [
    '<!doctype html><title>a</title></head><table><tr></tr></tbody></table></body>',
  ],
  'a table in a paragraph of a quirks page': ['<html><p>a<table></table></p></html>'],
  'a block in an inline in a paragraph': ['<p><a><div></div></a>'],
  'short end tags': ['<div><p>a<//><li>b<//><>c</>', '<div><p>a</p></div><li>b</li>c'],
  'a short end tag on raw text': ['<style>a<//><style>b</style>', '<style>a</style><style>b</style>'],
};

for (const [name, [source, markup = source]] of Object.entries(SPELLINGS)) {
  test(`reads ${name}`, () => gives(paste(source), markup));
}

test('reads components, spreads, fragments and names in holes', () => {
  gives(html`<${Card} title=a>x<//>`, '<section title="a">x</section>');
  gives(html`<${Card} title="a ${'b'}"><i /></${Card}>`, '<section title="a b"><i></i></section>');
  gives(
    html`<${Card} title=a ...${{ title: 'b' }} /><${Card} title=c/>`,
    '<section title="b"></section><section title="c"></section>',
  );
  gives(html`<><${'h2'} id=${'a'}/></><${'br'} />`, '<h2 id="a"></h2><br>');
  gives(html`<${Card}><p>a<p>b<//>`, '<section><p>a</p><p>b</p></section>');
  gives(html``, '');
});

test('runs components inside title and textarea', () => {
  const Upper = ({ children }) => children.toUpperCase();
  gives(html`<title><b><${Upper}>a&lt;<//></title>`, '<title><b>A&lt;</title>');
});

test('keeps the backslashes that JavaScript would drop or reject', () => {
  gives(html`<input pattern="\d+\.\b">`, '<input pattern="\\d+\\.\\b">');
  gives(html`<style>a{content:"\201C\00a0\f101"}</style>`, '<style>a{content:"\\201C\\00a0\\f101"}</style>');
  gives(html`<script>f('it\'s', "C:\users")</script>`, `<script>f('it\\'s', "C:\\users")</script>`);
  gives(html`<pre>a\n\\\`\${\x41\u0042\u{1f642}</pre>`, '<pre>a\n\\`${AB🙂</pre>');
});

test('keeps static text from joining with data into markup', () => {
  gives(html`&${'lt;'} &am${'p;'}`, '&amp;lt; &amp;amp;');
  gives(html`${html`<`}${'script '}`, '&lt;script ');
  gives(html`<title></ti${'tle '}</title>`, '<title>&lt;/title </title>');
  gives(html`<a title="&${'#106;'}" />`, '<a title="&amp;#106;"></a>');
});

test('removes line breaks that cannot show, and keeps words apart', () => {
  gives(
    html`
      <!doctype html>
      <head>
        <title>
          A
        </title>
        <meta>
      </head>
      <div>
        <b>a</b>
        <i>b</i>  c
        <br>
        ${'d'}
        ${'e'}
        <${Card}>
          f
        <//>
      </div>
      <select>
        ${raw('<option>')}
        ${raw('<option>')}
      </select>
    `,
    '<!doctype html><head><title> A </title><meta></head><div><b>a</b> <i>b</i>  c<br>d e <section>f</section></div>' +
      '<select><option><option></select>',
  );
  gives(html`<pre>\n a\n  <b>\n</b></pre>\n\u00a0\n`, '<pre>\n a\n  <b>\n</b></pre>\u00a0');
  gives(html`<select>\na\n${'b'}\n<option>\n</select>`, '<select> a b<option></option></select>');
  gives(html`a\n<dialog>\n</dialog>\nb`, 'a <dialog> </dialog> b');
});

test('has the white-space modes jsx and preserve', () => {
  gives(createHtml({ whitespace: 'jsx' })` \n<b>a\n b </b>\n${'c'}\n${'d'}`, '<b>a\n b </b>cd');
  gives(createHtml({ whitespace: 'preserve' })`\n<p>\n a</p>\n`, '\n<p>\n a</p>\n');
  assert.throws(() => createHtml({ whitespace: 'none' }), /"collapse", "jsx" or "preserve"/);
});

test('leaves out comments with holes, or all of them on request', () => {
  gives(html`a\n<!-- <${Card} title=${{}} /> -->\nb`, 'a b');
  gives(createHtml({ comments: false })`a<!-- b -->c<<!-- d -->e>`, 'ac&lt;e>');
  gives(html`<!--[if mso]>${'--><b> a-b'}<![endif]-->`, '<!--[if mso]>&#45;&#45;&gt;&lt;b&gt; a-b<![endif]-->');
});

test('compiles a call site once, and gives a new view each time', () => {
  const strings = template('<p>', '</p>');
  const [first, second] = [html(strings, 1), html(strings, 2)];
  strings[0] = '<never read again';
  assert.equal([first, second, html(strings, 3), first].map(String), ['<p>1</p>', '<p>2</p>', '<p>3</p>', '<p>1</p>']);
});

test.run();
