import { execFileSync, spawnSync } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import * as assert from 'uvu/assert';

export const ROOT = join(import.meta.dirname, '../..');
const manifest = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));

// Without npm's own variables, which would point a nested npm back at this checkout.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(config_(local_)?prefix|package|lifecycle)/i.test(name)),
);

/** Runs a command that must succeed, and gives what it printed. */
export function run(cwd, command, ...parameters) {
  const { status, stdout, stderr, error } = spawnSync(command, parameters, {
    cwd,
    env,
    encoding: 'utf8',
    timeout: 500_000,
  });
  assert.is(status, 0, `${command} ${parameters.join(' ')}\n${error ?? ''}${stdout}${stderr}`);
  return stdout;
}

export function install(folder, ...packages) {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), '{ "private": true }');
  run(folder, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', ...packages);
  return folder;
}

/** What a clone would hold, with the changes that are not committed yet. */
export function copySources(folder) {
  const files = execFileSync('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], {
    cwd: ROOT,
    encoding: 'utf8',
  });
  for (const file of files.split('\0'))
    if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(folder, file));
  return folder;
}

/** Node's makers publish nothing to npm, so conda-forge's build comes first. Without micromamba, the package `node` serves. */
function installRuntime(folder, specifier) {
  const [name, version] = specifier.split('@');
  if (name !== 'node' || spawnSync('micromamba', ['--version']).status !== 0) return install(folder, specifier);
  const channel = ['--override-channels', '--channel', 'conda-forge'];
  run(ROOT, 'micromamba', 'create', '--yes', '--quiet', '--prefix', folder, ...channel, `nodejs=${version}`);
  return folder;
}

/** The command of a run time. Each has a folder of its own, since they would take over each other's names. */
export function runtime(specifier) {
  const folder = join(ROOT, '.scratch/runtimes', specifier.replace('@', '-'));
  // Test files run side by side, so the folder appears only once it is complete.
  if (!existsSync(folder)) {
    const draft = installRuntime(`${folder}-${process.pid}`, specifier);
    if (existsSync(folder)) rmSync(draft, { recursive: true });
    else renameSync(draft, folder);
  }
  return ['bin', 'node_modules/.bin'].map((path) => join(folder, path, specifier.split('@')[0])).find(existsSync);
}

/** A folder outside the checkout, which is removed when the process ends. */
export function temporaryFolder() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'tagloom-')));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Packs the checkout's build into `folder`. A copy is packed, because npm would build again under the other tests. */
export function pack(folder) {
  const copy = join(folder, 'built');
  for (const name of ['dist', 'LICENSE', 'README.md']) cpSync(join(ROOT, name), join(copy, name), { recursive: true });
  writeFiles(copy, { 'package.json': JSON.stringify({ ...manifest, scripts: {} }) });
  return join(folder, run(copy, 'npm', 'pack', '--silent', '--pack-destination', folder).trim());
}

export function writeFiles(folder, files) {
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
}

/** What users can import, such as `tagloom/express`. */
export const ENTRIES = Object.keys(manifest.exports)
  .filter((path) => path !== './package.json')
  .map((path) => manifest.name + path.slice(1));
