import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import * as assert from 'uvu/assert';
import { scratchFolder, writeModules } from './modules.ts';
import { scriptsOf } from './pages.ts';

/**
 * Runs a server with these arguments to `node`. `visit` gets its origin, and a function that gives what it has printed.
 * It must log no error or warning.
 */
export async function withServer(cwd, parameters, visit, node = process.execPath) {
  const env = { ...process.env, NODE_OPTIONS: `--import=${import.meta.resolve('./free-port.js')}` };
  const child = spawn(node, parameters, { cwd, env });
  const closed = once(child, 'close');
  let [logged, printed] = ['', ''];
  child.stdout.on('data', (text) => (printed += text));
  child.stderr.on('data', (text) => (logged += text));
  try {
    // Under `--watch`, a server that fails prints that it did, and does not exit.
    const output = () => Promise.race([once(child.stdout, 'data'), closed]);
    await output();
    // `tagloom dev` may print its own address before the server does.
    if (/^\s*tagloom Open \S+\s*$/.test(printed)) await output();
    const origin = /^http:.*/m.exec(printed)?.[0];
    assert.ok(origin, `the server did not start\n${printed}${logged}`);
    const result = await visit(origin, () => printed);
    assert.is(logged, '');
    return result;
  } finally {
    child.kill();
    await closed;
  }
}

/** The same for the server under one heading of the recipes. `prepare` may add files to its folder. */
export async function withRecipe(heading, visit, prepare?) {
  const folder = scratchFolder('recipe');
  try {
    const blocks = scriptsOf('docs/recipes.md').filter(({ section }) => section === heading);
    const [{ cwd, file }] = writeModules(folder, blocks);
    prepare?.(cwd);
    await withServer(cwd, [file], visit);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
