import fc from 'fast-check';
import { createContext, html, xml } from 'tagloom';
import { pretty } from 'tagloom/pretty';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { refuses } from '../support/index.ts';
import { holds } from '../support/property.ts';
import { pageOf, soup } from './page.ts';

const XHTML = 'xmlns="http://www.w3.org/1999/xhtml"';

const CASES = {
  'blocks are indented': ['<ul><li>a</li><li>b <i>c</i></li></ul>', '<ul>\n  <li>a</li>\n  <li>b <i>c</i></li>\n</ul>'],
  'a document': [
    '<!doctype html><html><head><meta charset="utf-8"><title>a  b</title></head><body><p>x</p></body></html>',
    '<!doctype html>\n<html>\n  <head>\n    <meta charset="utf-8">\n    <title>a  b</title>\n  </head>\n  <body>\n    <p>x</p>\n  </body>\n</html>',
  ],
  'text wraps at its spaces': [
    '<p>one two <b>three</b>, four five</p>',
    '<p>\n  one two\n  <b>three</b>, four\n  five\n</p>',
    { width: 20 },
  ],
  'inline neighbours stay joined': [
    '<p><b>aaaa</b><i>bbbb</i></p>',
    '<p>\n  <b>aaaa</b><i>bbbb</i>\n</p>',
    { width: 10 },
  ],
  'a long tag gets a line for each attribute': [
    '<input type=text name="a b" value = \'c>d\' required />',
    '<input\n  type=text\n  name="a b"\n  value = \'c>d\'\n  required />',
    { width: 20 },
  ],
  'a line ends after br': ['<p>a<br>b</p>', '<p>\n  a<br>\n  b\n</p>'],
  'an indent of tabs': ['<div><p>a</p></div>', '<div>\n\t<p>a</p>\n</div>', { indent: '\t' }],
  'an indent of four': ['<div><p>a</p></div>', '<div>\n    <p>a</p>\n</div>', { indent: 4 }],
  'omitted end tags': ['<ul><li>a<li>b</ul>', '<ul>\n  <li>a\n  <li>b\n</ul>'],
  'a fragment of a table': ['<tr><td>a</td><td>b</td></tr>', '<tr>\n  <td>a</td>\n  <td>b</td>\n</tr>'],
  'pre, textarea and code stay as they are': [
    '<div><pre>\n a\n<b> c</b></pre><textarea> a\n b</textarea><script>`\n  `</script></div>',
    '<div>\n  <pre>\n a\n<b> c</b></pre>\n  <textarea> a\n b</textarea><script>`\n  `</script>\n</div>',
  ],
  'an empty element stays empty': [
    '<div class="aaaa"></div><p> </p>',
    '<div class="aaaa"></div>\n<p> </p>',
    { width: 5 },
  ],
  'a hidden block parts no words': ['a<div hidden>x</div>b'],
  'an ignored tag parts no words': ['a</div>b<td>c'],
  'white-space in a style attribute': ['<p style="white-space: pre-wrap">a  b\n c</p>'],
  'white-space in a style sheet': [
    '<style>main .poem:hover { white-space: pre }</style><p class="poem"> a  b</p><p> a  b</p>',
    '<style>main .poem:hover { white-space: pre }</style>\n<p class="poem"> a  b</p>\n<p>a b</p>',
  ],
  'blocks that a style sheet makes inline': [
    '<style>@media print { nav li { display: inline } }</style><ul><li>a</li><li>b</li></ul>',
    '<style>@media print { nav li { display: inline } }</style>\n<ul><li>a</li><li>b</li></ul>',
  ],
  'a no-break space is no white space': ['<p>\u00a0a\u00a0</p>'],
  'a space between wide characters': ['<b>漢字 漢字</b>', '<b>漢字 漢字</b>', { width: 4 }],
  'SVG, but not its text': [
    '<svg><g><path d="M0"/><text>a<tspan>b</tspan></text></g></svg>',
    '<svg>\n  <g>\n    <path d="M0"/>\n    <text>a<tspan>b</tspan></text>\n  </g>\n</svg>',
  ],
  'soup keeps the white space that it has': ['<p><b>a</p><p>b</p> <p>c', '<p><b>a</p><p>b</p>\n  <p>c'],
  nothing: [''],
  XML: [
    '<?xml version="1.0"?><a><!--c--><link> x  y </link><b><c/></b><d> </d></a>',
    '<?xml version="1.0"?>\n<a>\n  <!--c-->\n  <link> x  y </link>\n  <b>\n    <c/>\n  </b>\n  <d> </d>\n</a>',
  ],
  'mixed content, CDATA and xml:space': [
    '<r><a>x<b><c/></b></a><a><![CDATA[<]]></a><a xml:space="preserve"><b/></a></r>',
    '<r>\n  <a>x<b><c/></b></a>\n  <a><![CDATA[<]]></a>\n  <a xml:space="preserve"><b/></a>\n</r>',
    { xml: true },
  ],
  'XHTML inside XML': [
    `<entry><div ${XHTML}><b>a</b><i>b</i></div></entry>`,
    `<entry>\n  <div ${XHTML}><b>a</b><i>b</i></div>\n</entry>`,
    { xml: true },
  ],
  'XHTML without a root': ['<div><p><b>a</b><i /></p></div>', '<div>\n  <p><b>a</b><i /></p>\n</div>', { xhtml: true }],
};

for (const [name, [markup, expected = markup, options]] of Object.entries(CASES)) {
  test(name, () => {
    assert.is(pretty(markup, options), expected);
    assert.is(pretty(expected, options), expected);
  });
}

test('a view is rendered with the options', () => {
  const Name = createContext('a');
  const view = html`<div><hr>${(context) => context.get(Name)}</div>`;
  assert.is(pretty(view, { provide: [[Name, '<']], xhtml: true }), '<div>\n  <hr />\n  &lt;\n</div>');
  assert.is(pretty(xml`<a><link>${'&'}</link></a>`, { xml: true }), '<a>\n  <link>&amp;</link>\n</a>');
});

test('bad options and bad XML are refused', () => {
  refuses(() => pretty('', { indent: 'x' }), 'invalid-option', 'indent');
  refuses(() => pretty('', { indent: -1 }), 'invalid-option', 'indent');
  refuses(() => pretty('', { width: 0 }), 'invalid-option', 'width');
  assert.is(refuses(() => pretty('<a>\n<b></a>', { xml: true }), 'stray-tag', '</a> comes before </b>').line, 2);
  refuses(() => pretty('<a>', { xml: true }), 'stray-tag', 'never closed');
  refuses(() => pretty('<a>1 < 2</a>', { xml: true }), 'stray-tag', 'starts no tag');
});

test('any markup keeps its page', () => {
  const property = fc.property(soup, fc.integer({ min: 1, max: 60 }), (markup, width) => {
    assert.is(pageOf(pretty(markup, { width })), pageOf(markup));
  });
  holds(property, 2000);
});

test.run();
