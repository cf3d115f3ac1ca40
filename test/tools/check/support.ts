// Projects on disk, each with tagloom and one version of TypeScript installed, and the command run in them.
import { execFile, execFileSync } from 'node:child_process';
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

export const root = join(import.meta.dirname, '../../..');

/** One of each API, and the oldest that is supported. Version 6 is the repository's own. */
export const VERSIONS = ['5.0.4', '5.9.3', '6', '7.1.2'];

/** Installs a version in a folder of its own, where it cannot take over the tsc command. */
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
  const lines = result.stdout.matchAll(/^(\S.*?:\d+:\d+): (?:error|warning): (.*) \[([a-z-]+)\]\n((?: {2}.*\n)*)/gm);
  const findings = Array.from(lines, ([, place, cause, code, rest]) => ({
    at: `${place.replaceAll('\\', '/')} ${code}`,
    message: cause + rest.replace(/^ +\d* \|.*\n/gm, ''),
  }));
  return { ...result, findings, places: findings.map(({ at }) => at) };
}

/** Takes each `⟦code⟧` or `⟦code: part of the message⟧` out of a text, and says where it stood. */
export function planted(name, marked) {
  const expected = [];
  let text = '';
  marked.split(/⟦(.*?)⟧/).forEach((part, index) => {
    if (index % 2 === 0) {
      text += part;
      return;
    }
    const lines = text.replace(/^\ufeff/, '').split('\n');
    const [, code, message = ''] = /^([a-z-]+)(?:: (.*))?$/.exec(part);
    expected.push({ at: `${name}:${lines.length}:${lines.at(-1).length + 1} ${code}`, message });
  });
  return { text, expected };
}
