// Follows the README and the guide as a new user would, with their own commands and files, outside the checkout.
import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { elements, textReader } from '../support/index.ts';
import { blocksOf, read } from '../support/manual/pages.ts';
import { withServer } from '../support/manual/serve.ts';
import { copySources, run, runtime, temporaryFolder } from './tools.ts';

const folder = temporaryFolder();
const clone = join(folder, 'tagloom');
const shell = (cwd, commands) => run(cwd, 'sh', '-ec', commands);
const get = async (address) => (await fetch(address)).text();
const parametersOf = (command) => /^node (.*)/.exec(command)[1].split(' ');
/** The match in a page's prose, so that the test fails if the page no longer says it. */
const said = (page, pattern) => (pattern.exec(read(page)) ?? assert.unreachable(`${page} lacks ${pattern}`))[1];

test.before(() => {
  shell(
    copySources(clone),
    'git init -q; git add .; git -c user.name=test -c user.email=test@example.test commit -qm Test',
  );
});

const [installation, example] = blocksOf('README.md');

function servesTheExample(project) {
  writeFileSync(join(project, said('README.md', /Save this there as `(.*?)`/)), example.code);
  return withServer(project, parametersOf(said('README.md', /run `(node .*?)`/)), async (origin) => {
    assert.match(await get(origin), '<li class="done">Warp the loom</li><li class="">Weave &lt;something&gt;</li>');
  });
}

test('the README installs from a clone, and its example runs', async () => {
  await servesTheExample(shell(clone, `${installation.code}\npwd`).trim().split('\n').at(-1));
});

test('the README installs from a git URL', async () => {
  const project = join(folder, 'from-git');
  mkdirSync(project);
  const command = said('README.md', /`(npm install git\+.*?)`/).replace('/path/to/tagloom', clone);
  shell(project, `npm init -y\n${command} express`);
  await servesTheExample(project);
});

const project = join(folder, 'guide');
const named = (markup, wanted) => elements(markup, true).filter(({ name }) => name === wanted);
const texts = (markup, name) => named(markup, name).map(({ text }) => text);

/** What the guide tells the reader to see at the end of each step. */
const VISITS = {
  async 'A page'(origin) {
    assert.equal(texts(await get(origin), 'h1'), ['Hello, reader']);
    assert.equal(texts(await get(`${origin}/?name=<b>Ada</b>`), 'h1'), ['Hello, <b>Ada</b>']);
  },
  async 'Conditions and loops'(origin) {
    const page = await get(origin);
    assert.match(page, /<li class="finished"><a href="[^"]*\?q=Pride%20%26%20Prejudice">/);
    assert.equal(texts(page, 'b'), ['4 stars']);
    assert.match(named(page, 'b')[0].attributes.style, /^color: teal; ?font-size:larger$/);
  },
  // Nothing uses the layout until the next step.
  'A layout': undefined,
  async Components(origin) {
    const page = await get(origin);
    assert.equal(texts(page, 'title'), ['Hello, reader · Reading list']);
    assert.equal(texts(page, 'small'), ['Reading ', 'Finished ★★★★']);
    assert.match(page, /\.book small.*<\/head>/s);
    assert.is(page.split('.book small').length, 2);
  },
  async 'A form with errors'(origin) {
    const post = (form) => fetch(`${origin}/add`, { method: 'POST', body: new URLSearchParams(form) });
    const empty = await get(`${origin}/add`);
    assert.equal(texts(empty, 'span'), []);
    assert.is(named(empty, 'label')[0].attributes.for, named(empty, 'input')[0].attributes.id);
    assert.is(named(empty, 'input')[0].attributes.value, undefined);

    const refusal = await post({ title: 'Middlemarch', shelf: 'Finished' });
    const form = await refusal.text();
    assert.is(refusal.status, 422);
    assert.equal(texts(form, 'span'), ['Give a new title.']);
    assert.is(named(form, 'input')[0].attributes.value, 'Middlemarch');
    assert.is(named(form, 'option').find(({ attributes }) => 'selected' in attributes).text, 'Finished');
    assert.equal(texts(await (await post({})).text(), 'span'), ['Give a new title.', 'Choose a shelf.']);

    assert.match(await (await post({ title: 'Emma', shelf: 'To read' })).text(), '>Emma <small>To read');
  },
  async 'Slow data'(origin) {
    const reader = textReader((await fetch(origin)).body);
    let start = '';
    while (!start.includes('</html>')) start += (await reader.next()) ?? assert.unreachable(start);
    assert.match(start, /Looking for a suggestion.*Middlemarch/s);
    assert.match(start + (await reader.rest()), /<\/html>.*<cite>Silas Marner<\/cite>/s);
    assert.match(await get(origin), /<cite>Silas Marner<\/cite>.*<\/html>$/s);
  },
};

const steps = blocksOf('docs/guide.md');
const serverCommand = said('docs/guide.md', /In production, run `(.*?)`/);
const devCommand = steps.find(({ code }) => code.startsWith('npx tagloom dev')).code;
const checkCommand = steps.find(({ output }) => output).code;

function follow(heading) {
  for (const { language, code, fileName, output } of steps.filter(({ section }) => section === heading)) {
    if (language === 'json') writeFileSync(join(project, said('docs/guide.md', /Save this as `(.*json)`/)), code);
    else if (language !== 'sh') writeFileSync(join(project, fileName), code);
    else if (output !== undefined) assert.fixture(shell(project, `! ${code}`).trimEnd(), output);
    else if (code !== devCommand) shell(project, code);
  }
}

test('the guide has no step that is not followed here', () => {
  assert.equal(
    [...new Set(steps.map(({ section }) => section))],
    ['Set up', ...Object.keys(VISITS), 'The checker', 'TypeScript'],
  );
});

test('the guide: Set up', () => {
  const packed = said('docs/guide.md', /the file `(.*?\.tgz)`/);
  cpSync(join(folder, 'hello', packed), join(project, packed));
  follow('Set up');
});

for (const [heading, visit] of Object.entries(VISITS)) {
  test(`the guide: ${heading}`, async () => {
    follow(heading);
    if (visit) await withServer(project, parametersOf(serverCommand), visit);
  });
}

async function until(read, pattern) {
  for (let tries = 0; tries < 600; tries++, await sleep(100)) {
    const match = pattern.exec(await read());
    if (match) return match;
  }
  assert.unreachable(`${pattern} never came`);
}

/** Runs a `tagloom dev` command, and visits the address that it prints. It must report no fault in the pages. */
const withDev = (command, visit) =>
  withServer(project, command.replace('npx ', 'node_modules/.bin/').split(' '), async (_, printed) => {
    await visit((await until(printed, /Open (http:\S+)\//))[1]);
    assert.not.match(printed(), /\.[jt]s:\d+/);
  });

test('the guide: tagloom dev shows each save', () =>
  withDev(devCommand, async (origin) => {
    assert.match(await get(origin), 'Silas Marner');
    assert.match(await (await fetch(`${origin}/add`, { method: 'POST' })).text(), 'Choose a shelf.');
    const file = join(project, 'layout.js');
    writeFileSync(file, readFileSync(file, 'utf8').replace('>Books<', '>My books<'));
    await until(() => get(`${origin}/add`), /My books/);
  }));

test('the guide: The checker', () => {
  follow('The checker');
  const file = join(project, 'favourite.js');
  writeFileSync(file, readFileSync(file, 'utf8').replace(' star=', ' stars='));
  shell(project, checkCommand);
});

test('the guide: TypeScript', async () => {
  follow('TypeScript');
  shell(project, `${checkCommand} -- --strict`);

  const server = readFileSync(join(project, 'server.js'), 'utf8');
  const route = "app.get('/shelf', (_: unknown, response) => response.send(Shelf({ children: [] })));";
  writeFileSync(join(project, 'server.ts'), `import { Shelf } from './shelf.ts';\n${server}\n${route}`);
  const visit = async (origin) => assert.is(await get(`${origin}/shelf`), 'No books yet.');
  const onNode24 = parametersOf(said('docs/guide.md', /Node 24 runs them: `(.*?)`/));
  await withServer(project, onNode24, visit, runtime('node@24'));
  shell(project, 'npm install tsx');
  await withServer(project, parametersOf(said('docs/guide.md', /install `tsx` and run\s`(.*?)`/)), visit);
  await withDev(said('docs/guide.md', /`(npx tagloom dev server\.ts)`/), visit);
});

test.run();
