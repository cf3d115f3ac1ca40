// Starting tsx takes longer than most test files do. So the quick tests have their types stripped once, ahead.
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { transform } from 'esbuild';
import { strippedName } from './hooks.js';

const root = join(import.meta.dirname, '../..');

/** Gives the folder in which hooks.js finds the JavaScript of each file under `tests`, and of what those import. */
export async function stripTypes(tests) {
  mkdirSync(join(root, '.scratch'), { recursive: true });
  const output = mkdtempSync(join(root, '.scratch/stripped-'));
  process.on('exit', () => rmSync(output, { recursive: true }));
  const tsconfigRaw = readFileSync(join(root, 'tsconfig.json'), 'utf8');
  const files = [tests, join(root, 'lib'), join(root, 'docs/examples')].flatMap((folder) =>
    readdirSync(folder, { recursive: true, encoding: 'utf8' })
      .filter((name) => /(?<!\.browser|\.package)\.ts$/.test(name) && !name.includes('node_modules'))
      .map((name) => join(folder, name)),
  );
  async function strip(sourcefile) {
    const settings = {
      loader: 'ts',
      target: 'node20',
      sourcemap: 'inline',
      sourcesContent: false,
      sourcefile,
      tsconfigRaw,
    };
    const { code } = await transform(readFileSync(sourcefile, 'utf8'), settings);
    writeFileSync(join(output, strippedName(sourcefile)), code);
  }
  await Promise.all(files.map(strip));
  return output;
}
