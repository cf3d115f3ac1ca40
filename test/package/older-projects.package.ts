// The packed package beside CommonJS, older compilers and older frameworks.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { typescriptAt } from '../tools/check/support.ts';
import { ENTRIES, install, pack, run, runtime, temporaryFolder, writeFiles } from './tools.ts';

const folder = temporaryFolder();
const tarball = pack(folder);
const project = install(join(folder, 'project'), tarball, 'fastify@5', '@types/express@5', '@types/node@20');

const comparisons = ENTRIES.map((entry) => `same(require('${entry}'), await import('${entry}'))`);
writeFiles(project, {
  'copies.cjs': `
    const same = (one, other) => Object.keys(one).length > 0 && Object.keys(one).every((name) => name === '__esModule' || one[name] === other[name]);
    (async () => console.log(JSON.stringify([${comparisons}])))();`,
});
const isOneCopy = (output) =>
  assert.equal(
    JSON.parse(output),
    ENTRIES.map(() => true),
  );

const RUNTIMES = { 'node@20': [], 'node@22': [], 'node@24': [], bun: ['--no-install'], deno: ['run', '--allow-read'] };
for (const [specifier, flags] of Object.entries(RUNTIMES)) {
  test(`require and import give one copy on ${specifier}`, () => {
    isOneCopy(run(project, runtime(specifier), ...flags, 'copies.cjs'));
  });
}

test('require and import give one copy in a bundle', () => {
  const outfile = join(project, 'bundle.cjs');
  buildSync({ entryPoints: [join(project, 'copies.cjs')], outfile, bundle: true, platform: 'node' });
  isOneCopy(run(project, process.execPath, outfile));
});

const TYPED = `
import { component, h, html, prop, render, type View } from 'tagloom';
import { tags } from 'tagloom/builder';
import { htmlMiddleware } from 'tagloom/express';
import { htmlPlugin } from 'tagloom/fastify';
import { jsxDEV } from 'tagloom/jsx-dev-runtime';
import { jsx } from 'tagloom/jsx-runtime';
import { sendHtml } from 'tagloom/node';
import { pretty } from 'tagloom/pretty';

export const Card = component({ props: { size: prop.choice(['s', 'l']) }, rest: 'a', render: ({ size }) => html\`\${size}\` });
export const views: View[] = [Card({ size: 's', href: '/' }), tags.p('a'), jsx('p', {}), jsxDEV('p', {})];
export const text: string = pretty(render(views));
export const adapters = [htmlMiddleware, htmlPlugin, sendHtml].length;
// @ts-expect-error a wrong prop
Card({ size: 'm' });
// @ts-expect-error a wrong attribute of the project's own element
h('star-rating', { stars: [] });
`;
const OWN_ELEMENT = `import 'tagloom';
declare module 'tagloom' { interface CustomElements { 'star-rating': { stars: number } } }`;

writeFiles(project, {
  'typed.ts': TYPED,
  'typed.cts': TYPED,
  'typed.mts': `${TYPED}import { views as required } from './typed.cjs';\nviews.push(...required);`,
  'element.ts': OWN_ELEMENT,
  'element.mts': OWN_ELEMENT,
});

const BOTH_KINDS = ['typed.cts', 'typed.mts', 'element.mts'];
const ONE_KIND = ['typed.ts', 'element.ts'];
const SETTINGS = [
  // The newest types of Node and Fastify do not pass the checks of the oldest compilers.
  ['5.0', '--module node16 --skipLibCheck', BOTH_KINDS],
  ['5.9', '--module commonjs', ONE_KIND],
  ['5.9', '--module node16', BOTH_KINDS],
  ['6', '--module nodenext', BOTH_KINDS],
  ['6', '--module esnext --moduleResolution bundler', ONE_KIND],
  ['7', '--module nodenext', BOTH_KINDS],
];
function compile(cwd, compiler, settings, files) {
  const options = `--strict --target es2022 --types node --esModuleInterop --declaration --outDir out ${settings}`;
  run(cwd, process.execPath, join(compiler, 'bin/tsc'), ...options.split(' '), ...files);
}

for (const [version, settings, files] of SETTINGS) {
  test(`every entry has its types under TypeScript ${version} with ${settings}`, () => {
    compile(project, typescriptAt(version), settings, files);
  });
}

const older = join(folder, 'older');

test('old versions of the optional peers do not block an install, and are left as they are', () => {
  const old = { express: '4.17.3', fastify: '4.29.1', typescript: '4.9.5' };
  const wanted = Object.entries(old).map(([name, version]) => `${name}@${version}`);
  install(older, '--save-exact', ...wanted, '@types/express@4', '@types/node@20');
  run(older, 'npm', 'install', '--no-audit', '--strict-peer-deps', tarball);
  run(older, 'npm', 'ls');
  for (const [name, version] of Object.entries(old)) {
    assert.is(JSON.parse(readFileSync(join(older, 'node_modules', name, 'package.json'), 'utf8')).version, version);
  }
});

test('the adapters work on those versions', () => {
  writeFiles(older, {
    'servers.cjs': `
      const { html } = require('tagloom');
      const page = () => html\`<p>\${Promise.resolve('<')}</p>\`;
      const express = require('express')().use(require('tagloom/express').htmlMiddleware());
      const fastify = require('fastify')().register(require('tagloom/fastify').htmlPlugin);
      const server = express.get('/', (request, response) => response.send(page())).listen(0, '127.0.0.1', async () => {
        console.log(await (await fetch('http://127.0.0.1:' + server.address().port)).text());
        console.log(await (await fetch(await fastify.get('/', async () => page()).listen({ port: 0, host: '127.0.0.1' }))).text());
        process.exit();
      });`,
  });
  assert.is(run(older, process.execPath, 'servers.cjs'), '<p>&lt;</p>\n'.repeat(2));
});

test('TypeScript 4.9 reads the types, and the checker says that it needs a newer one', () => {
  // Fastify's own types need TypeScript 5.
  const typed = TYPED.replace(/^.*tagloom\/fastify.*$/m, '').replace('htmlPlugin, ', '');
  writeFiles(older, { 'typed.ts': typed, 'element.ts': OWN_ELEMENT, 'tsconfig.json': '{}' });
  compile(older, join(older, 'node_modules/typescript'), '--module commonjs --skipLibCheck', ONE_KIND);
  const { status, stderr } = spawnSync('node_modules/.bin/tagloom', ['check'], { cwd: older, encoding: 'utf8' });
  assert.is(status, 2);
  assert.match(stderr, /4\.9\.5.*npm install/s);
});

test.run();
