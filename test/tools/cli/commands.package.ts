import { chmodSync, lstatSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { workspace } from './workspace.ts';

const page = (source) => `import { html } from 'tagloom';\nexport default ${source};\n`;
const VIEW = page('html`<ul><li>a<br></ul>`');
const COMPONENT = page('async ({ name }) => html`<p>${name}</p>`');

const prints = (result, stdout) => assert.equal(result, { status: 0, stdout, stderr: '' });

function fails(result, status, message) {
  assert.match(result.stderr, message);
  assert.equal([result.status, result.stdout], [status, '']);
}

for (const command of ['check', 'lsp', 'convert', 'render']) {
  test(`${command}: help, version and an unknown option`, () => {
    const { run } = workspace();
    assert.match(run(`${command} --help`).stdout, `Usage: tagloom ${command}`);
    assert.match(run(`${command} --version`).stdout, /^\d+\.\d+\.\d+/);
    fails(run(`${command} --hlep`), 2, `tagloom ${command}: There is no option --hlep. Did you mean --help?`);
  });
}

for (const command of ['convert', 'render']) {
  test(`${command}: mistakes in the options`, () => {
    const { run } = workspace({ 'empty/a.txt': '' });
    fails(run(`${command} --forse`), 2, 'Did you mean --force?');
    fails(run(`${command} -o`), 2, 'argument missing');
    fails(run(`${command} --encoding nope`), 2, 'no known encoding');
    fails(run(`${command} missing`), 2, 'missing does not exist');
    fails(run(`${command} empty -o out`), 2, 'empty holds no');
  });
}

test('standard input goes through both commands', () => {
  const { run } = workspace();
  for (const form of ['template', 'jsx'])
    prints(run('render -', run(`convert --to ${form}`, '<p>é').stdout), '<p>é</p>');
  fails(run('convert --to vue'), 2, 'template, builder, jsx');
});

test('a folder keeps its shape, and one bad file does not stop the rest', () => {
  const files = {
    'a.html': 'a',
    'b/c.HTM': 'c',
    'bad.html': 'x\0\0y',
    'd.css': '',
    '.git/e.html': '',
    'node_modules/f.html': '',
  };
  const { run, list } = workspace(
    Object.fromEntries(Object.entries(files).map(([name, text]) => [`in/${name}`, text])),
  );
  fails(run('convert in'), 2, 'need -o');
  fails(run('convert in -o out'), 1, /bad\.html:1: error/);
  assert.equal(list('out'), ['a.js', join('b', 'c.js')]);
});

test('nothing is overwritten unless told, and then nothing is written at all', () => {
  const { run, read, list } = workspace({ 'in/a.html': 'a', 'in/b.html': 'b', 'out/b.js': 'mine' });
  fails(run('convert in -o out'), 2, 'Pass --force');
  assert.equal([list('out'), read('out/b.js')], [['b.js'], 'mine']);
  prints(run('convert in -o out --force'), '');
  assert.equal(list('out'), ['a.js', 'b.js']);
  assert.match(read('out/b.js'), 'export default');
  fails(run('convert in/a.html -o in/a.html --force'), 2, 'is an input');
  fails(run('convert in -o out/a.js --force'), 2, 'need a folder');
  fails(run('convert in/a.html -o out/a.js/b.js'), 2, 'ENOTDIR');
});

test('two inputs with one result are refused', () => {
  fails(workspace({ 'a.html': '', 'a.htm': '' }).run('convert . -o out'), 2, 'would both become');
});

test('a replaced file keeps its mode and its link', () => {
  const { run, read, folder } = workspace({ 'page.js': VIEW, 'real.html': '' });
  chmodSync(join(folder, 'real.html'), 0o600);
  symlinkSync('real.html', join(folder, 'link.html'));
  prints(run('render page.js -o link.html -f'), '');
  assert.is(read('real.html'), '<ul><li>a<br></li></ul>');
  assert.ok(lstatSync(join(folder, 'link.html')).isSymbolicLink());
  assert.is(statSync(join(folder, 'real.html')).mode & 0o777, 0o600);
});

test('a render that fails half-way leaves the old file, and names the place', () => {
  const { run, read, list } = workspace({
    'page.js': page('html`<p>a</p>${async () => missing}`'),
    'page.html': 'old',
  });
  fails(run('render page.js -o page.html --force'), 1, /page\.js: error: ReferenceError: missing.*\n.*page\.js:2/);
  assert.equal([list(), read('page.html')], [['page.html', 'page.js'], 'old']);
});

test('render: --pretty and --xhtml', () => {
  const { run } = workspace({ 'page.js': VIEW });
  prints(run('render page.js --xhtml'), '<ul><li>a<br /></li></ul>');
  prints(run('render page.js --pretty --xhtml'), '<ul>\n  <li>\n    a<br />\n  </li>\n</ul>\n');
});

test('render: props, however the file was saved', () => {
  const { run } = workspace({
    'page.js': COMPONENT,
    'view.js': VIEW,
    'wide.json': Buffer.from('\ufeff{\r\n"name": "é<"}', 'utf16le'),
    'old.json': Buffer.from('{"name": "\xe4\xe0"}', 'latin1'),
    'comma.json': '{\n"name": 1,\n}',
    'list.json': '[]',
    'long.json': '{"name": 12345678901234567890}',
  });
  prints(run('render page.js --props wide.json'), '<p>é&lt;</p>');
  prints(run('render page.js --props -', '\ufeff{"name": 0}'), '<p>0</p>');
  prints(run('render page.js --props old.json --encoding windows-1251'), '<p>да</p>');
  assert.match(run('render page.js --props old.json').stderr, 'read as windows-1252');
  fails(run('render page.js --props comma.json'), 1, 'comma.json:3: error: This is not JSON');
  fails(run('render page.js --props list.json'), 1, 'are an array');
  fails(run('render page.js --props long.json'), 1, 'Put it in quotes');
  fails(run('render page.js --props none.json'), 2, 'none.json');
  fails(run('render view.js --props wide.json'), 1, 'takes no --props');
  fails(run('render --props -'), 2, 'cannot both');
});

test('render: a folder of modules in any language, in a CommonJS package', () => {
  const { run, read, list } = workspace({
    'package.json': '{"type": "commonjs"}',
    'site/a.js': VIEW,
    'site/b.tsx': "import { name } from './name.js';\nexport default () => <b>{name}</b>;",
    'site/c.cjs': "module.exports = require('../../../../dist/index.js').html`c`;",
    'site/name.ts': "export const name: string = '<';",
    'site/feed.xml.js': "import { xml } from 'tagloom';\nexport default xml`<a><link>b</link></a>`;",
  });
  const { status, stderr } = run('render site -o out --pretty');
  assert.match(stderr, /^site.name\.ts: note: It has no default export, so it was skipped\.\n$/);
  assert.equal([status, list('out')], [0, ['a.html', 'b.html', 'c.html', 'feed.xml']]);
  assert.equal([read('out/b.html'), read('out/feed.xml')], ['<b>&lt;</b>\n', '<a>\n  <link>b</link>\n</a>\n']);
});

test('render: TypeScript compiles where esbuild is missing, and with neither the remedy is named', () => {
  const absent = (name) => ({ [`node_modules/${name}/index.js`]: 'module.exports = null;' });
  const files = {
    'page.tsx': 'export default <b>{1 as number}</b>;',
    'broken.tsx': '\nconst = 1;',
    ...absent('esbuild'),
  };
  const { run } = workspace(files);
  prints(run('render page.tsx'), '<b>1</b>');
  fails(run('render broken.tsx'), 1, /broken\.tsx:2/);
  fails(workspace({ ...files, ...absent('typescript') }).run('render page.tsx'), 2, 'npm install --save-dev esbuild');
});

test('render: a module that is no page', () => {
  const { run } = workspace({
    'text.js': page("'<p>'"),
    'open.js': page('html`<b>`'),
    'broken.jsx': 'export default <b>;',
  });
  fails(run('render text.js'), 1, 'Its default export is a string');
  fails(run('render open.js'), 1, '<b> is still open');
  fails(run('render broken.jsx'), 1, /broken\.jsx:1/);
});

test.run();
