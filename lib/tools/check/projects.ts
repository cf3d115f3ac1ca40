// Finds a tsconfig and the projects that it refers to.
import { existsSync, realpathSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { CheckFailure } from './failure.js';
import { type Compiler, type Config, withSlashes } from './typescript/compiler.js';

/** An empty project is no reason to stop, since it may only refer to others. The caller counts what was checked. */
const NO_INPUTS = new Set([18002, 18003]);

/** TypeScript gives imported packages their real paths, so all others must be real to compare with them. */
export const realPath = (path: string): string => withSlashes(existsSync(path) ? realpathSync.native(path) : path);

function configIn(folder: string): string | undefined {
  return ['tsconfig.json', 'jsconfig.json'].map((name) => join(folder, name)).find(existsSync);
}

/** The configs of a folder and of those above it, nearest first. */
export function configsAbove(folder: string): string[] {
  const own = configIn(folder);
  return [...(own ? [realPath(own)] : []), ...(dirname(folder) === folder ? [] : configsAbove(dirname(folder)))];
}

/** The config that a path to a file or a folder names. */
export function configAt(given: string): string {
  const path = resolve(given);
  const found = statSync(path, { throwIfNoEntry: false });
  const config = found?.isDirectory() ? configIn(path) : found && path;
  if (config) return realPath(config);
  const cause = found ? 'holds no tsconfig.json or jsconfig.json' : 'does not exist';
  throw new CheckFailure(`${path} ${cause}. Name a project by its tsconfig or by the folder that holds it.`);
}

/** A project and all that it refers to, each after those that it depends on. */
export function projectsFrom(compiler: Compiler, path: string, seen = new Set<string>()): Config[] {
  if (seen.has(path)) return [];
  seen.add(path);
  const config = compiler.readConfig(path);
  const errors = config.errors.filter(({ code }) => !NO_INPUTS.has(code)).map(({ message }) => `\n  ${message}`);
  if (errors.length > 0) throw new CheckFailure(`TypeScript ${compiler.version} cannot use ${path}:${errors.join('')}`);
  return [...config.references.flatMap((reference) => projectsFrom(compiler, configAt(reference), seen)), config];
}
