// The package as a new user gets it, outside the checkout.
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { copySources, install, ROOT, run, temporaryFolder } from './tools.ts';

const folder = temporaryFolder();
const clone = join(folder, 'clone');
const tool = (name) => join(ROOT, 'node_modules/.bin', name);
const example = /```js\n(.*?)```/s.exec(readFileSync(join(ROOT, 'README.md'), 'utf8'))[1];
const sources = {};

test.before(() => {
  copySources(clone);
  run(clone, 'git', 'init', '--quiet');
  run(clone, 'git', 'add', '.');
  run(
    clone,
    'git',
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@example.test',
    'commit',
    '--quiet',
    '--message',
    'Test',
  );
  run(clone, 'npm', 'pack', '--pack-destination', folder);
  sources['npm pack'] = join(
    folder,
    readdirSync(folder).find((name) => name.endsWith('.tgz')),
  );
  sources['a git URL'] = `git+${pathToFileURL(clone)}`;
});

const TYPED = `
const Card = tagloom.component({ props: { size: tagloom.prop.number() }, render: ({ size }) => tagloom.html\`\${size.toFixed()}\` });
express().use(adapter.htmlMiddleware({ perRequest: (request) => ({ region: request.get('hx-target') }) }));
export const page: Response = new Response(tagloom.renderBytes(Card({ size: 1 })));
// @ts-expect-error a wrong prop
Card({ size: 'large' });
`;

for (const source of ['npm pack', 'a git URL']) {
  test(`installed from ${source}, it serves the README's example through import and require, with types`, () => {
    const project = install(
      join(folder, source.replace(/\W/g, '-')),
      sources[source],
      'express@5',
      '@types/express@5',
      '@types/node@20',
    );
    const write = (name, text) => writeFileSync(join(project, name), text);
    write('server.mjs', example);
    write('server.cjs', example.replace(/import (.*) from ('.*');/g, 'const $1 = require($2);'));
    for (const file of ['server.mjs', 'server.cjs']) {
      const page = run(project, process.execPath, '--import', import.meta.resolve('../support/visit-server.js'), file);
      assert.match(page, '<li class="done">Warp the loom</li><li class="">Weave &lt;something&gt;</li>');
    }
    write(
      'same.cjs',
      "import('tagloom').then((module) => console.log(String(module.View === require('tagloom').View)))",
    );
    assert.is(run(project, process.execPath, 'same.cjs'), 'true\n');

    write(
      'typed.mts',
      `import express from 'express'; import * as tagloom from 'tagloom'; import * as adapter from 'tagloom/express';${TYPED}`,
    );
    write(
      'typed.cts',
      `import express = require('express'); import tagloom = require('tagloom'); import adapter = require('tagloom/express');${TYPED}`,
    );
    run(
      project,
      tool('tsc'),
      '--strict',
      '--noEmit',
      '--module',
      'nodenext',
      '--types',
      'node',
      'typed.mts',
      'typed.cts',
    );

    write('page.html', '<p>a &amp; b');
    run(project, 'npx', '--no', 'tagloom', 'convert', 'page.html', '-o', 'page.mjs');
    assert.match(run(project, 'npx', '--no', 'tagloom', 'render', 'page.mjs'), '<p>a &amp; b</p>');
  });
}

test('a new clone can be installed as a folder', () => {
  const project = install(join(folder, 'linked'), copySources(join(folder, 'second-clone')));
  assert.is(run(project, process.execPath, '-p', "String(require('tagloom').html`<p>${1}</p>`)"), '<p>1</p>\n');
});

test('a build in a new clone installs nothing that only the tests, the benchmarks or the example need', () => {
  const installed = JSON.parse(run(clone, 'npm', 'query', ':root > .dev, :extraneous')).map(({ name }) => name);
  assert.equal(installed.sort(), ['@types/node', 'esbuild', 'rollup', 'typescript']);
  for (const group of ['example', 'tools', 'test', 'bench']) {
    assert.equal(readdirSync(join(clone, '.ci', group)).sort(), ['.npmrc', 'package-lock.json', 'package.json']);
  }
});

test("the set-up makes a group's packages and commands work, and again after npm has cleared the root", () => {
  for (const command of ['ci', 'install']) {
    run(clone, 'npm', command, '--ignore-scripts', '--no-audit', '--prefer-offline');
    run(clone, process.execPath, '.ci/setup.js', 'example');
    assert.is(run(clone, 'node_modules/.bin/tsx', '-p', "require('fastify').name"), 'fastify\n');
    run(join(clone, '.ci/example'), 'npm', 'ls', '--all');
  }
});

test('once all is installed, the set-up that comes before each script does not call npm', () => {
  const withoutNpm = () =>
    spawnSync(process.execPath, ['.ci/setup.js', 'example'], { cwd: clone, env: { PATH: folder } });
  assert.is(withoutNpm().status, 0);
  rmSync(join(clone, '.ci/example/node_modules/router'), { recursive: true });
  assert.match(String(withoutNpm().stderr), /npm.*not found/);
});

test('publint and are-the-types-wrong pass', () => {
  run(folder, tool('publint'), 'run', '--strict', sources['npm pack']);
  run(folder, tool('attw'), sources['npm pack']);
});

test.run();
