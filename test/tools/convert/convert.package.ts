import fc from 'fast-check';
import { SaxesParser } from 'saxes';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { pageOf, soup } from '../../pretty/page.ts';
import { workspace } from '../cli/workspace.ts';

/** Converts and renders all the pages in two runs. Gives each one's module, markup and messages. */
function roundTrip(pages, options = '') {
  const names = Object.keys(pages);
  const { run, read, list } = workspace(
    Object.fromEntries(names.map((name, index) => [`in/${index}.html`, pages[name]])),
  );
  const { stderr, status } = run(`convert in -o modules ${options}`.trim());
  assert.equal(run('render modules -o out'), { status: 0, stdout: '', stderr: '' });
  const modules = list('modules');
  const results = names.map((name, index) => {
    const file = modules.find((found) => found.startsWith(`${index}.`));
    const messages = stderr
      .split('\n')
      .filter((line) => line.match(/^in.(\d+)\./)?.[1] === String(index))
      .join('\n');
    return [name, { messages, module: file && read(`modules/${file}`), markup: file && read(`out/${index}.html`) }];
  });
  return { status, results: Object.fromEntries(results) };
}

const SOUND = {
  document:
    '<!DOCTYPE html>\r\n<HTML LANG=en>\r\n<HEAD><TITLE>a &amp; b</TITLE></HEAD>\r\n<BODY><P>one\r\n<B>two</B> <I>three</I></BODY></HTML>',
  'old doctype':
    '<!DOCTYPE HTML PUBLIC "-//W3C//DTD HTML 4.01//EN" "http://www.w3.org/TR/html4/strict.dtd"><title>a</title>',
  'JavaScript syntax':
    '<p title="`${a}\\">`${b}` \\n \\u0041 \\\n$\\{ {c} &lt;d&gt; &amp;amp; // e</p><script>`${1}\\``; /\\d\\\\/</script>',
  'white space':
    '<pre>\n\n a\tb <b> c </b>\n</pre><textarea>\n\n x </textarea><p>&nbsp;a&#x2003;&#13;</p><pre>a&#13;b</pre>',
  code: '<script src="https://a.test/a.js"></script><link rel=stylesheet href="//a.test/a.css"><style>a>b{content:"\\201C"}</style><script type="application/ld+json">{"a":"<"}</script><script type="text/template"><p>${a}</p></script>',
  'a script that writes one': '<script><!--\ndocument.write("<script></script>")\n--></script>',
  attributes:
    '<a href="javascript:f(\'a\')" onclick="a && b" style="a:b" download title="a\n&quot;b&#13;"><img src="data:,a" srcset="data:,a 1x" alt=""></a><input checked="" disabled=false nonce><meta http-equiv=refresh content="0;url=data:,a">',
  'framework attributes':
    '<div x-data="{ a: 1 }" @click.stop="a++" :class=b v-else hx-vals="a: 1" hx-trigger="click[a]" [a]=b>x</div>',
  'names that mean something else':
    '<ul key=1 children=2><li classname=a __proto__=b>x</ul><o:p>y</o:p><blink>z</blink><my-card a=1></my-card>',
  frames:
    '<iframe srcdoc="<p>a &amp;amp; b</p>">a <b> &amp;</iframe><noscript><img src=a.png></noscript><template><td>a</td></template>',
  SVG: '<svg viewBox="0 0 1 1" xmlns:xlink="http://www.w3.org/1999/xlink"><style>a{b:"&lt;&amp;"}</style><use xlink:href="#a"/><foreignObject><p>a</p></foreignObject></svg>',
  'an attribute repeated with one value': '<p lang="en" id=a lang="en">a</p>',
  'a slash that ends a value': '<input type=checkbox/><ruby>a<rtc>b</ruby>',
  'a value that no browser reads':
    '<select value=""><option value="">a</option></select><textarea value=a>b</textarea>',
  'text alone': 'a < b',
};
const SOUP = {
  '<b> has no end tag': '<p>\n<b>a<p>b',
  '</div> is out of place': '<p>a\n</div>b',
  'A <p> was added': '\n<p><div>a</div></p>',
  'An attribute is repeated': '\n<p id=a id=b>',
  'A slash does not close': '\n<div/>a</div>',
  'moved in front': '<table>\n<b>a</b><tr><td>b</table>',
  'ends inside a tag': 'a\n<a href="b',
};

const DRAWING = `<?xml version="1.0" encoding="iso-8859-1"?>
<!-- Exported -->
<!DOCTYPE svg PUBLIC "-//W3C//DTD SVG 1.1//EN" "http://www.w3.org/Graphics/SVG/1.1/DTD/svg11.dtd" [
  <!ENTITY ns_svg "http://www.w3.org/2000/svg">
  <!ENTITY look "fill:red;font-family:'A B'">
  <!ENTITY name "caf\xe9">
]>
<svg xmlns="&ns_svg;" xmlns:i="urn:i" viewBox="0 0 1 1" i:pageBounds="">
  <style><![CDATA[g>text{fill:blue}]]></style>
  <switch><foreignObject><i:pgfRef/></foreignObject><g style='&look;'><text>&name;&#160;\xe9</text></g></switch>
</svg>`;

/** The names, values and texts that a strict XML parser finds. */
function readXml(markup) {
  const found = [];
  const parser = new SaxesParser();
  const addText = (text) => text.trim() && found.push(text);
  parser.on('xmldecl', ({ encoding }) => assert.is(encoding, 'utf-8'));
  parser.on('opentag', ({ name, attributes }) => found.push(name, ...Object.entries(attributes).flat()));
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.write(markup).close();
  return found.join('|');
}

for (const form of ['template', 'builder', 'jsx']) {
  test(`${form}: sound pages come out the same, with no message`, () => {
    const { status, results } = roundTrip(SOUND, `--to ${form}`);
    for (const [name, source] of Object.entries(SOUND)) {
      assert.is(results[name].messages, '', name);
      assert.is(pageOf(results[name].markup), pageOf(source));
    }
    assert.is(status, 0);
  });

  test(`${form}: soup is repaired as a browser does, and the line is named`, () => {
    const { status, results } = roundTrip(SOUP, `--to ${form}`);
    for (const [message, source] of Object.entries(SOUP)) {
      assert.match(results[message].messages, new RegExp(`:2: note: Repaired: .*${message}`));
      assert.is(pageOf(results[message].markup), pageOf(source));
    }
    assert.is(status, 0);
  });

  test(`${form}: random soup comes out the same, or a message says that it does not`, () => {
    const samples = fc.sample(soup, { seed: 6, numRuns: 100 });
    const { results } = roundTrip({ ...samples }, `--to ${form}`);
    const unwarned = samples
      .map((source, index) => ({ source, ...results[index] }))
      .filter(({ messages }) => !/result differs|error:/.test(messages));
    for (const { source, markup } of unwarned) assert.is(pageOf(markup), pageOf(source), source);
    assert.ok(unwarned.length > 95, `only ${unwarned.length} were converted`);
  });

  test(`${form}: rows and cells are kept beside other elements in a fragment`, () => {
    const pages = [
      '<div id="a">a</div><tr><td>b</td></tr>',
      '<tr><td>a</td></tr><div><table><tbody><tr><td>b</td></tr></tbody></table></div><td>c</td>d<tbody></tbody>',
      '<style>a{}</style><tr><td>a</td></tr>',
    ];
    const { results } = roundTrip({ ...pages, soup: '<div>\n</div><tr>\n<td id=a id=b>' }, `--to ${form}`);
    for (const [index, page] of pages.entries()) {
      assert.equal([results[index].markup, results[index].messages], [page, '']);
    }
    assert.match(results.soup.messages, /^[^\n]*:3: note: Repaired: An attribute is repeated[^\n]*$/);
  });

  test(`${form}: an SVG file keeps its entities' text, its characters and the case of its names`, () => {
    const page = '<!DOCTYPE html [\n<!ENTITY b "<b>a</b>">]><p>&b;</p>';
    const far = '<!DOCTYPE html [<!ENTITY b SYSTEM "b.xml">]>\n<p>&b;</p>';
    const { results } = roundTrip({ drawing: Buffer.from(DRAWING, 'latin1'), page, far }, `--to ${form}`);
    assert.is(
      readXml(results.drawing.markup),
      'svg|xmlns|http://www.w3.org/2000/svg|xmlns:i|urn:i|viewBox|0 0 1 1|i:pageBounds||style|g>text{fill:blue}|' +
        "switch|foreignObject|i:pgfRef|g|style|fill:red;font-family:'A B'|text|café\xa0é",
    );
    assert.not.match(results.drawing.messages, /Repaired|differs/);
    assert.is(pageOf(results.page.markup), pageOf('<!DOCTYPE html><p><b>a</b></p>'));
    assert.match(results.far.messages, /:2: error: The text of &b; is in another file/);
  });

  test(`${form}: line breaks that a style sheet elsewhere may show are kept or noted`, () => {
    const link = '<link rel="stylesheet" href="a.css">';
    const noted = [
      `${link}\n<p>a\nb</p>`,
      '<style>@import "a.css";</style>\n<p><b>a</b>\n<b>b</b></p>',
      '<div class="poem">\n<p>a\nb</p></div>',
    ];
    const quiet = {
      kept: `${link}<p class="md:whitespace-pre-line">a\nb</p>`,
      indented: `${link}<div>\n<p>\na b\n</p>\n<pre>a\nb</pre></div>`,
      unstyled: '<!doctype html><p class="a">a\nb</p>',
    };
    const { results } = roundTrip({ ...noted, ...quiet }, `--to ${form}`);
    for (const index of noted.keys()) assert.match(results[index].messages, /:2: note: The line breaks in this <p> /);
    for (const name of Object.keys(quiet)) assert.is(results[name].messages, '', name);
    assert.is(results.kept.markup, quiet.kept);
  });

  test(`${form}: a value that tagloom would apply, and a browser does not, is left out with a note`, () => {
    const pages = [
      '\n<select value="b"><option>a</option><option>b</option></select>',
      '\n<textarea value="a"></textarea>',
    ];
    const { results } = roundTrip({ ...pages }, `--to ${form}`);
    for (const [index, page] of pages.entries()) {
      assert.is(results[index].markup, page.trim().replace(/ value="."/, ''));
      assert.match(results[index].messages, /:2: note: The value of <\w+> was left out/);
    }
  });

  test(`${form}: fragments, comments and white space that CSS shows are kept`, () => {
    const pages = ['<tr><td>a</td></tr>', '<!-- `a` --><p>b</p>', '<p style="white-space:pre">a\n  b</p>'];
    const { results } = roundTrip({ ...pages }, `--to ${form}`);
    assert.equal(
      Object.values(results).map(({ markup }) => markup),
      pages,
    );
  });
}

test('the modules read as if written by hand', () => {
  const { run } = workspace();
  const page = '<p class=a onclick="f()">&copy; <br>b</p>\n';
  assert.is(run('convert', page).stdout, `import { html } from 'tagloom';\n\nexport default html\`\n${page}\`;\n`);
  assert.match(
    run('convert --to builder', page).stdout,
    "export default tags.p({ class: 'a', onclick: js`f()` }, '©', tags.br(), 'b');",
  );
  assert.match(run('convert --to jsx', page).stdout, '\n  <p class="a" onclick={js`f()`}>©<br />b</p>\n');
});

const bytes = (text) => Buffer.from(text, 'latin1');
const utf16 = (text) => Buffer.from(text, 'utf16le');
const PRAGMA = (label) => `<meta http-equiv="Content-Type" content="text/html; charset=${label}">`;
const META = '<meta charset="utf-8">';

const ENCODINGS = {
  'UTF-8 with a mark': ['\ufeff<p>é</p>', '<p>é</p>', /^$/],
  'UTF-16 with a mark': [utf16('\ufeff<meta charset="utf-16">é😀'), `${META}é😀`, /utf-16 became utf-8/],
  'big-endian UTF-16': [utf16('\ufeff<p>é</p>').swap16(), '<p>é</p>', /^$/],
  'UTF-16 with no mark': [utf16('<p>é漢</p>'), '<p>é漢</p>', /^$/],
  'a declared code page': [bytes('<meta charset="ISO-8859-1">\x93\xe9\x80'), `${META}“é€`, /became utf-8/],
  'a pragma': [bytes(`${PRAGMA('windows-1251')}\xe4\xe0`), `${PRAGMA('utf-8')}да`, /became utf-8/],
  'two bytes to a character': [bytes('<meta charset="shift_jis">\x95\x5c'), `${META}表`, /became utf-8/],
  'a late declaration': [
    bytes(`<!--${'x'.repeat(2000)}--><meta charset="koi8-r">\xc4\xc1`),
    `<!--${'x'.repeat(2000)}-->${META}да`,
    /became/,
  ],
  'a declaration in a comment': ['<!--<meta charset="koi8-r">-->é', '<!--<meta charset="koi8-r">-->é', /^$/],
  'a stale declaration': ['<meta charset="windows-1252">é', `${META}é`, /is valid UTF-8/],
  'an unnamed Western code page': [
    bytes('<br>\ncaf\xe9'),
    '<br>café',
    /:2: note: The byte 0xE9 .*windows-1252.*--encoding/,
  ],
  'a false claim of UTF-8': [bytes(`${META}caf\xe9`), `${META}café`, /declares utf-8.*windows-1252/],
  'an unnamed Cyrillic code page': [
    bytes('\xef\xf0\xe8\xe2\xe5\xf2'),
    undefined,
    /:1: error: .*names no encoding.*--encoding/,
  ],
  'two encodings at once': [bytes('\xc3\xa9\n\xe9'), undefined, /:2: error: The byte 0xE9/],
  'UTF-16 that is cut short': [utf16('\ufeff<p>a').subarray(0, -1), undefined, /error: .*not utf-16le/],
  'UTF-32': [bytes('\xff\xfe\0\0a\0\0\0'), undefined, /error: .*UTF-32/],
  'a binary file': [bytes('GIF89a\x01\0\0\0\0\x01'), undefined, /error: .*NUL/],
  'an empty file': ['', '', /note: The file is empty/],
  'an SVG that swallows a form': ['<svg>\n<input>a', undefined, /:2: error: <input> has content/],
  'endless nesting': ['<div>'.repeat(600), undefined, /error: .*more than 512 deep/],
};

test('files are read as they were saved, or the cause is named', () => {
  const { status, results } = roundTrip(
    Object.fromEntries(Object.entries(ENCODINGS).map(([name, [file]]) => [name, file])),
  );
  for (const [name, [, markup, message]] of Object.entries(ENCODINGS)) {
    assert.is(results[name].markup, markup, name);
    assert.match(results[name].messages, message, name);
  }
  assert.is(status, 1);
});

test('--encoding names the code page, and a mark overrules it', () => {
  const { results } = roundTrip({ plain: bytes('\xe4\xe0'), marked: '\ufeffда' }, '--encoding windows-1251');
  assert.equal([results.plain.markup, results.marked.markup], ['да', 'да']);
});

test.run();
