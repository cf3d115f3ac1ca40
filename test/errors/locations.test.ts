import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { component, css, HtmlError, h, html, prop, render, renderAsync, withDevMode } from 'tagloom';
import { jsx } from 'tagloom/jsx-runtime';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { refuses, rejection } from '../support/index.ts';
import { PAGES } from './pages.js';

const file = join(import.meta.dirname, 'pages.js');
const lines = readFileSync(file, 'utf8').split('\n');
const CALLS = ['direct', 'h', 'raw'];

const scratch = join(import.meta.dirname, '../../.scratch');
mkdirSync(scratch, { recursive: true });
// Stack traces and URLs each have their own trouble with these characters.
const folder = mkdtempSync(join(scratch, 'locations (é) '));
test.after(() => rmSync(folder, { recursive: true }));

function placeOf(name, path) {
  const mark = `/* ${name} */ `;
  const line = lines.findIndex((text) => text.includes(mark));
  const shift = CALLS.includes(name) ? mark.length : -'${'.length;
  return { file: path, line: line + 1, column: lines[line].indexOf(mark) + shift + 1 };
}

const MAIN = `
import { renderAsync } from 'tagloom';
import { PAGES } from './pages.js';
const found = {};
for (const [name, page] of Object.entries(PAGES)) {
  const keep = ({ location, message, stack }) => { found[name] = { location, message, stack }; };
  try { await renderAsync(page(), { onWarning: keep }); } catch (error) { keep(error); }
}
console.log(JSON.stringify(found));`;

const copy = join(folder, 'pages.js');
writeFileSync(copy, lines.join('\r\n'));
writeFileSync(join(folder, 'main.js'), MAIN);

const node = (parameters, NODE_ENV?) =>
  execFileSync(process.execPath, parameters, { cwd: folder, encoding: 'utf8', env: { ...process.env, NODE_ENV } });
const errorsOf = (parameters, mode?) => Object.entries(JSON.parse(node(parameters, mode)));
const shown = ({ file, line, column }) => `${file}:${line}:${column}`;
const firstCall = (stack) => stack.split('\n').find((line) => line.startsWith('    at '));

const lineHere = () => Number(/:(\d+):\d+\)?$/.exec(new Error().stack.split('\n')[2])[1]);

function allLeadToTheirPlace(parameters) {
  const errors = errorsOf(parameters);
  assert.equal(
    errors.map(([name]) => name),
    Object.keys(PAGES),
  );
  for (const [name, { location, message, stack }] of errors) {
    assert.equal(location, placeOf(name, copy), name);
    assert.ok(message.startsWith(`${shown(location)}: `), message);
    assert.match(firstCall(stack), shown(location));
    assert.not.match(message, 'secret');
  }
}

test('each error and warning has the place of its hole, and its message and stack start there', () => {
  allLeadToTheirPlace(['main.js']);
});

test('so it is in a minified bundle with a source map', () => {
  const entryPoints = [join(folder, 'main.js')];
  const outfile = join(folder, 'bundle.js');
  buildSync({ entryPoints, outfile, bundle: true, minify: true, sourcemap: true, format: 'esm', platform: 'node' });
  allLeadToTheirPlace(['--enable-source-maps', 'bundle.js']);
});

test('so it is under tsx, and when stack traces are turned off', () => {
  allLeadToTheirPlace(['--import', 'tsx', 'main.js']);
  const { text } = Object.fromEntries(errorsOf(['--stack-trace-limit=0', 'main.js']));
  assert.equal(text.location, placeOf('text', copy));
});

test('in production the place is the same, and no message holds a path', () => {
  for (const [name, { location, message, stack }] of errorsOf(['main.js'], 'production')) {
    // Production does not check props, so those pages fail further on.
    if (!['prop', 'direct', 'h'].includes(name)) assert.equal(location, placeOf(name, copy), name);
    assert.match(firstCall(stack), shown(location));
    assert.not.match(message, /pages\.js|locations/);
  }
});

test('where files cannot be read, the first hole has its own place and the others have the template’s', () => {
  writeFileSync(join(folder, 'no-files.cjs'), 'delete process.getBuiltinModule;');
  const { promise, afterLongHoles } = Object.fromEntries(errorsOf(['--require', './no-files.cjs', 'main.js']));
  assert.equal(promise.location, placeOf('promise', copy));
  assert.is(afterLongHoles.location.line, lines.findIndex((text) => text.includes('afterLongHoles:')) + 1);
});

test("dev mode shows the file's own lines; line and column are the template's", () => {
  const error = refuses(PAGES.afterLongHoles, 'invalid-value');
  const { line } = error.location;
  assert.equal([error.line, error.column], [5, 13]);
  assert.equal(error.message.split('\n').slice(2, 6), [
    `  ${line - 2} |       )}`,
    `  ${line - 1} |     </ul>`,
    `  ${line} |     <a href=\${/* afterLongHoles */ () => 1}>é語🙂</a>\`,`,
    '     |             ^',
  ]);
  assert.not.match(error.stack, 'core.js');
});

test('dev mode names the component that is left open or closed twice, and production shows no code', () => {
  const Card = () => '';
  assert.match(
    refuses(() => html`<${Card}>`, 'unclosed-tag').message,
    /: <\$\{Card\}> is still open.*html`<\$\{Card\}>`/s,
  );
  assert.match(refuses(() => html`</${Card}>`, 'stray-tag').message, ': </${Card}> has no start tag');
  assert.not.match(withDevMode(false, () => refuses(() => html`<${Card}>`, 'unclosed-tag')).message, 'Card');
});

test("a render's own mode decides whether the message holds a path", async () => {
  const Mistaken = () => html`<b>`;
  for (const view of [html`${{}}`, html`${Promise.resolve({})}`, html`<${Mistaken} />`]) {
    const hidden = await rejection(renderAsync(view, { dev: false }));
    assert.not.match(hidden.message + JSON.stringify(hidden), 'locations.test');
    assert.is(hidden.location.file, import.meta.filename);
    const told = await rejection(withDevMode(false, () => renderAsync(view, { dev: true })));
    assert.ok(told.message.startsWith(import.meta.filename));
  }
  const warnings = [];
  render(html`<a href=${'javascript:a'} />`, { dev: false, onWarning: ({ message }) => warnings.push(message) });
  assert.match(warnings[0], /^Hole 1/);
});

test('in production, a direct call is put down to the declaration', () => {
  const schema = { '~standard': { version: 1, vendor: 'test', validate: () => ({ issues: [{ message: 'No' }] }) } };
  const [Card, declared] = [component({ props: { size: schema }, render: () => '' }), lineHere()];
  const { location } = withDevMode(false, () => refuses(() => Card({ size: 1 }), 'invalid-prop'));
  assert.equal([location.file, location.line], [import.meta.filename, declared]);
});

test('an element made by a call is put down to the component around it, or else to the render', async () => {
  const Link = () => h('a', { href: () => 1 });
  const [inComponent, used] = [refuses(() => h(Link), 'invalid-value'), lineHere()];
  assert.is(inComponent.location.line, used);
  const [alone, rendered] = [await rejection(renderAsync(Link())), lineHere()];
  assert.is(alone.location.line, rendered);
});

test("other people's errors keep their message and their stack", () => {
  const error = new Error('Mine');
  const { stack } = error;
  const toJSON = () => {
    throw error;
  };
  assert.throws(() => render(html`<script>f(${{ toJSON }})</script>`), 'it throws');
  assert.equal([error.message, error.stack, error.location], ['Mine', stack, undefined]);
});

test('dev mode logs the warning of a call once for each place', () => {
  const logged = [];
  const { warn } = console;
  console.warn = (warning) => logged.push(warning);
  try {
    for (let round = 0; round < 3; round++) {
      render(html`<style>${css({ a: { color: 'red;}' } })}</style>`);
      render(html`<style>${css({ b: { color: 'red;}' } })}</style>`);
    }
  } finally {
    console.warn = warn;
  }
  assert.is(logged.length, 2);
  assert.instance(logged[0], HtmlError);
  assert.is(logged[1].location.line, logged[0].location.line + 1);
  assert.ok(logged[0].message.startsWith(import.meta.filename));
});

function stacksTakenBy(action) {
  const { captureStackTrace } = Error;
  let count = 0;
  Error.captureStackTrace = (...parameters) => {
    count++;
    captureStackTrace(...parameters);
  };
  try {
    action();
  } finally {
    Error.captureStackTrace = captureStackTrace;
  }
  return count;
}

test('a template takes its stack once, and in production a call takes none', () => {
  const Card = component({ props: { size: prop.number() }, render: ({ size }) => size });
  const page = () =>
    render(
      html`<${Card} size=${1} />${Card({ size: 2 })}${h(Card, { size: 3 })}${jsx('p', { children: jsx(Card, { size: 4 }) })}`,
    );
  withDevMode(false, () => assert.equal([stacksTakenBy(page), stacksTakenBy(page)], [1, 0]));
});

test("a call site does not keep its first caller's data alive", () => {
  writeFileSync(
    join(folder, 'memory.js'),
    `import { html } from 'tagloom';
    const page = (data) => [1].map(() => html\`\${data.id}\`);
    const reference = new WeakRef({ id: 1 });
    page(reference.deref());
    await new Promise((resolve) => setTimeout(resolve));
    gc();
    console.log(String(reference.deref()), String(page({ id: 2 })));`,
  );
  assert.is(node(['--expose-gc', 'memory.js']), 'undefined 2\n');
});

test.run();
