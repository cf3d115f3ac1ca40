// Module hooks for a test file: they swap uvu for counted-uvu.js, and load what strip-types.ts has prepared.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const COUNTED = new URL('counted-uvu.js', import.meta.url).href;
const { TEST_STRIPPED } = process.env;

export const strippedName = (path) => createHash('sha1').update(path).digest('hex');

export function resolve(specifier, context, next) {
  if (specifier === 'uvu') return next(COUNTED, context);
  // lib/ imports its files by the names that they have once built.
  const mayBeBuilt = TEST_STRIPPED && context.parentURL?.endsWith('.ts') && /^\..*\.js$/.test(specifier);
  const isBuilt = mayBeBuilt && !existsSync(new URL(specifier, context.parentURL));
  return next(isBuilt ? specifier.replace(/js$/, 'ts') : specifier, context);
}

export function load(url, context, next) {
  if (!TEST_STRIPPED || !url.endsWith('.ts')) return next(url, context);
  const source = readFileSync(join(TEST_STRIPPED, strippedName(fileURLToPath(url))), 'utf8');
  return { format: 'module', source, shortCircuit: true };
}
