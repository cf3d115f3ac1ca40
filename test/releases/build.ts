import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ROOT, run } from '../package/tools.ts';

/** The commit of each release, oldest first. */
export const RELEASES = ['ba6a5b8', '7550c38'];

/** The folder of a release, built from git's history by its own script, with this checkout's dependencies. */
export function built(commit) {
  const folder = join(ROOT, '.scratch/releases', commit);
  if (existsSync(folder)) return folder;
  if (spawnSync('git', ['cat-file', '-e', `${commit}^{commit}`], { cwd: ROOT }).status !== 0) {
    throw new Error(
      `The release ${commit} is not in this checkout's history. ` +
        'Run `git fetch --unshallow` in a shallow clone, or clone the repository if this is a copy of its files.',
    );
  }
  // The folder appears only once it is complete.
  const draft = `${folder}-${process.pid}`;
  mkdirSync(draft, { recursive: true });
  run(ROOT, 'git', 'archive', '--output', join(draft, 'sources.tar'), commit);
  run(draft, 'tar', '-xf', 'sources.tar');
  symlinkSync(join(ROOT, 'node_modules'), join(draft, 'node_modules'), 'junction');
  run(draft, 'npm', 'run', '--silent', 'build');
  if (existsSync(folder)) rmSync(draft, { recursive: true });
  else renameSync(draft, folder);
  return folder;
}

/** Each entry of the package in a folder, such as `./express`, with its files. */
export function entriesOf(folder) {
  const { exports } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  return Object.entries(exports)
    .filter(([, files]) => files.default)
    .map(([name, { default: code, types }]) => ({
      name,
      code: pathToFileURL(join(folder, code)).href,
      types: join(folder, types.default ?? types),
    }));
}

/** The exports of each entry. */
export async function load(folder) {
  return Object.fromEntries(
    await Promise.all(entriesOf(folder).map(async ({ name, code }) => [name, await import(code)])),
  );
}
