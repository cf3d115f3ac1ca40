import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { pathToFileURL } from 'node:url';
import { CheckFailure } from '../failure.js';
import { classicCompiler } from './classic.js';
import type { Compiler } from './compiler.js';
import { type AsyncModule, type NativeModules, nativeCompiler } from './native.js';

// Without `@latest`, npm keeps to the range that package.json already has.
const SUPPORTED = 'The check works with TypeScript 5, 6 and 7.1: npm install --save-dev typescript@latest';

/** The TypeScript that the project at this tsconfig has installed. */
export async function loadCompiler(configPath: string): Promise<Compiler> {
  const require = createRequire(configPath);
  let version: string;
  try {
    version = require('typescript/package.json').version;
  } catch {
    throw new CheckFailure(`TypeScript is not installed for ${dirname(configPath)}. ${SUPPORTED}`);
  }
  const major = Number.parseInt(version, 10);
  if (major < 5) throw new CheckFailure(`TypeScript ${version} is too old, and a newer one is needed. ${SUPPORTED}`);
  if (major < 7) return classicCompiler(require('typescript'));

  const unsupported = new CheckFailure(`TypeScript ${version} lacks the API that the check needs. ${SUPPORTED}`);
  let paths: string[];
  try {
    paths = ['sync', 'ast', 'fs'].map((name) => require.resolve(`typescript/${name}`));
  } catch {
    throw unsupported;
  }
  const parts = await Promise.all(paths.map((path) => import(pathToFileURL(path).href)));
  const loadAsync = (): Promise<AsyncModule> => import(pathToFileURL(require.resolve('typescript/async')).href);
  const modules: NativeModules = Object.assign({ loadAsync }, ...parts);
  if (!('createSnapshot' in (modules.API?.prototype ?? {})) || !modules.createFileSystemLayer) throw unsupported;
  return nativeCompiler(modules, version, configPath);
}
