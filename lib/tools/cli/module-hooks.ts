// How Node loads the modules that `tagloom render` and `tagloom dev` are given. This runs on the loader's own thread.
import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import type { InitializeHook, LoadHook, ResolveHook } from 'node:module';
import { fileURLToPath } from 'node:url';
import { NO_COMPILER, transpile } from './transpile.js';

/** A module from standard input, and the address that it is imported by. */
export interface Piped {
  readonly url: string;
  readonly source: string;
}

let piped: Piped | undefined;

export const initialize: InitializeHook<Piped | undefined> = (given) => {
  piped = given;
};

const OWN_FOLDER = new URL('..', import.meta.url).href;
const isUsers = (url: string): boolean =>
  url.startsWith('file:') && !url.includes('/node_modules/') && !url.startsWith(OWN_FOLDER);

/** TypeScript has one import `./page.js` to mean `./page.ts`, and bundlers let one leave the ending out. */
function sourceMeantBy(specifier: string, parent: string): URL | undefined {
  if (!specifier.startsWith('.') || existsSync(new URL(specifier, parent))) return undefined;
  const stem = specifier.replace(/\.(?:m?js|jsx)$/, '');
  return ['.ts', '.tsx', '.mts', '.jsx', '.js']
    .map((ending) => new URL(stem + ending, parent))
    .find((url) => existsSync(url));
}

export const resolve: ResolveHook = (specifier, context, next) => {
  if (specifier === piped?.url) return { url: specifier, shortCircuit: true };
  // A view renders only in the copy that made it. This also lets a page be rendered where tagloom is not installed.
  if (/^tagloom(?:\/|$)/.test(specifier)) return next(specifier, { ...context, parentURL: import.meta.url });
  const { parentURL = '' } = context;
  return next((isUsers(parentURL) && sourceMeantBy(specifier, parentURL)?.href) || specifier, context);
};

const MODULE_SYNTAX = /^(?:export\s|import\s*[\s{*'"])/m;
const JSX_PRAGMA = /@jsx(?:ImportSource|Runtime)\s/;

export const load: LoadHook = async (url, context, next) => {
  const isPiped = url === piped?.url;
  if (!isUsers(url) && !isPiped) return next(url, context);
  const path = fileURLToPath(url);
  if (!/\.(?:[jt]sx?|m[jt]s)$/.test(path)) return next(url, context);
  const source = piped && isPiped ? piped.source : await readFile(path, 'utf8');
  const isPlain = /\.m?js$/.test(path) && !JSX_PRAGMA.test(source);
  // The syntax decides, so that a page works in a package of either type.
  if (isPlain && !isPiped && !MODULE_SYNTAX.test(source)) return next(url, context);
  try {
    return { format: 'module', source: isPlain ? source : await transpile(source, path), shortCircuit: true };
  } catch (error) {
    const stripsTypes = Reflect.get(process.features, 'typescript') && /\.m?ts$/.test(path) && !isPiped;
    if (stripsTypes && (error as { code?: unknown }).code === NO_COMPILER) return next(url, context);
    throw error;
  }
};
