// Runs `tagloom dev`, from the packed package, on a copy of the application in app/.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdtempSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { install, pack, ROOT, temporaryFolder, writeFiles } from '../package/tools.ts';
import { after } from '../support/index.ts';

const parent = temporaryFolder();
const modules = join(install(join(parent, 'installed'), pack(parent)), 'node_modules');
for (const name of 'express express4 compression fastify hono @hono htmx.org esbuild tsx'.split(' ')) {
  symlinkSync(join(ROOT, 'node_modules', name), join(modules, name));
}

export const COMMAND = join(modules, 'tagloom/dist/cli/main.js');

/** Stands in for an editor, and writes down what it was asked to open. */
const EDITOR = `#!/bin/sh\necho "$@" >> "$(dirname "$0")/opened.log"\n`;

export async function eventually(condition, explain = () => '') {
  for (const deadline = Date.now() + 60_000; !(await condition()); await after(20)) {
    if (Date.now() > deadline) throw new Error(`never true: ${condition}\n${explain()}`);
  }
}

/** Calls `use` with the running command, and stops it afterwards. */
export async function withLoop(line, use, files = {}) {
  const folder = mkdtempSync(join(parent, 'a project '));
  cpSync(join(import.meta.dirname, 'app'), folder, { recursive: true });
  symlinkSync(modules, join(folder, 'node_modules'));
  writeFiles(folder, { 'package.json': '{ "type": "module" }', ...files });
  const editor = join(mkdtempSync(join(parent, 'editor-')), 'stub');
  writeFileSync(editor, EDITOR, { mode: 0o755 });
  const log = join(editor, '../opened.log');
  const env = { ...process.env, LAUNCH_EDITOR: editor };
  const child = spawn(process.execPath, [COMMAND, 'dev', '--port=0', ...line.split(' ')], { cwd: folder, env });
  const exited = once(child, 'exit');
  const read = (name) => readFileSync(join(folder, name), 'utf8');
  const loop = {
    folder,
    output: '',
    url: '',
    read,
    write: (name, text) => writeFileSync(join(folder, name), text),
    edit: (name, from, to) => loop.write(name, read(name).replace(from, to)),
    lineOf: (text, name = 'pages.js') => read(name).split(text)[0].split('\n').length,
    opened: () => (existsSync(log) ? readFileSync(log, 'utf8').trim().split('\n') : []),
    says: (pattern) =>
      eventually(
        () => pattern.test(loop.output),
        () => loop.output,
      ),
  };
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (data) => (loop.output += data));
  try {
    await loop.says(/Open http:\/\/localhost:\d+/);
    loop.url = `http://127.0.0.1:${/Open http:\/\/localhost:(\d+)/.exec(loop.output)[1]}`;
    await use(loop);
  } catch (error) {
    console.log(loop.output);
    throw error;
  } finally {
    child.kill('SIGINT');
    await exited;
  }
}
