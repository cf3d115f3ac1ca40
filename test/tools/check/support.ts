// Projects on disk, each with tagloom and one version of TypeScript installed, and the command run in them.
import { execFile, execFileSync, spawn } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  realpathSync,
  renameSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import * as assert from 'uvu/assert';

export const root = join(import.meta.dirname, '../../..');

/**
 * Installs a version in a folder of its own, where it cannot take over the tsc command. That needs the network, so only
 * *.package.ts files ask for a version other than 6.
 */
export function typescriptAt(version) {
  if (version === '6') return join(root, 'node_modules/typescript');
  const folder = join(root, '.scratch/typescript', version);
  if (!existsSync(folder)) {
    mkdirSync(dirname(folder), { recursive: true });
    // Test files run side by side, so the folder appears only once it is complete.
    const draft = mkdtempSync(`${folder}-`);
    writeFileSync(join(draft, 'package.json'), '{}');
    const install = ['install', '--no-audit', '--no-fund', '--ignore-scripts', `typescript@${version}`];
    execFileSync('npm', install, { cwd: draft, stdio: 'pipe', shell: process.platform === 'win32' });
    try {
      renameSync(draft, folder);
    } catch (error) {
      if (!existsSync(folder)) throw error;
      rmSync(draft, { recursive: true });
    }
  }
  return join(folder, 'node_modules/typescript');
}

export const OPTIONS = {
  strict: true,
  noEmit: true,
  skipLibCheck: true,
  target: 'es2022',
  lib: ['es2022'],
  module: 'nodenext',
  types: [],
};

export const IMPORT = "import { html } from 'tagloom';\n";
export const PAGER = `${IMPORT}export const Pager = (props: { page: number }) => html\`\${props.page}\`;\n`;

const base = realpathSync(mkdtempSync(join(tmpdir(), 'tagloom-check-')));
process.on('exit', () => rmSync(base, { recursive: true, force: true }));

export function write(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    if (content === undefined) continue;
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    const isText = typeof content === 'string' || Buffer.isBuffer(content);
    writeFileSync(join(folder, name), isText ? content : JSON.stringify(content));
  }
}

/** With `null` for a version, TypeScript is not installed. */
export function project(files, version = '6') {
  const folder = mkdtempSync(join(base, 'a project é-'));
  write(folder, { 'package.json': { type: 'module' }, 'tsconfig.json': { compilerOptions: OPTIONS }, ...files });
  const link = (target, name) => symlinkSync(target, join(folder, 'node_modules', name), 'junction');
  for (const name of ['dist', 'package.json']) {
    cpSync(join(root, name), join(folder, 'node_modules/tagloom', name), { recursive: true });
  }
  for (const name of ['csstype', 'entities', 'htm']) link(join(root, 'node_modules', name), name);
  if (version) link(typescriptAt(version), 'typescript');
  return folder;
}

export const command = join(root, 'dist/cli/main.js');

export const runNode = (cwd, parameters) =>
  new Promise((resolve) => {
    execFile(process.execPath, parameters, { cwd, maxBuffer: 2 ** 26 }, (error, stdout, stderr) =>
      resolve({ code: error?.code ?? 0, stdout, stderr }),
    );
  });

export async function check(cwd, ...parameters) {
  const result = await runNode(cwd, [command, 'check', ...parameters]);
  const lines = result.stdout.matchAll(/^(\S.*?:\d+:\d+): (error|warning|hint): (.*) \[([a-z-]+)\]\n((?: {2}.*\n)*)/gm);
  const findings = Array.from(lines, ([, place, severity, cause, code, rest]) => ({
    at: `${place.replaceAll('\\', '/')} ${severity === 'hint' ? '?' : ''}${code}`,
    message: cause + rest.replace(/^ +\d* \|.*\n/gm, ''),
  }));
  return { ...result, findings, places: findings.map(({ at }) => at) };
}

/** Takes each `⟦code⟧` or `⟦code: part of the message⟧` out of a text, and says where it stood. A hint is `⟦?code⟧`. */
export function planted(name, marked) {
  const expected = [];
  let text = '';
  marked.split(/⟦(.*?)⟧/).forEach((part, index) => {
    if (index % 2 === 0) {
      text += part;
      return;
    }
    const lines = text.replace(/^\ufeff/, '').split('\n');
    const [, code, message = ''] = /^(\??[a-z-]+)(?:: (.*))?$/.exec(part);
    expected.push({ at: `${name}:${lines.length}:${lines.at(-1).length + 1} ${code}`, message });
  });
  return { text, expected };
}

export async function cannotRun(cwd, message, ...parameters) {
  const { code, stdout, stderr } = await check(cwd, ...parameters);
  assert.match(stderr, message);
  assert.not.match(stderr, /^\s+at /m);
  assert.equal({ code, stdout }, { code: 2, stdout: '' });
}

/** Runs `tagloom check --watch`. `next` waits for a text, and gives what was printed up to it since the last call. */
export function watching(cwd) {
  const child = spawn(process.execPath, [command, 'check', '--watch'], { cwd });
  let printed = '';
  let wake = () => {};
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding('utf8').on('data', (text) => {
      printed += text;
      wake();
    });
  }
  child.on('close', () => wake());
  async function next(text = 'Watching for changes.') {
    const timer = setTimeout(() => child.kill(), 300_000);
    while (!printed.includes(text) && child.exitCode === null && !child.killed)
      await new Promise((resolve) => {
        wake = resolve;
      });
    clearTimeout(timer);
    assert.match(printed, text);
    const passed = printed.slice(0, printed.indexOf(text) + text.length);
    printed = printed.slice(passed.length);
    return passed;
  }
  return { next, stop: () => child.kill() };
}
