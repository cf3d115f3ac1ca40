// Packs the extension. Usage: npm run pack:vscode [-- path/of/the.vsix]
import { execSync } from 'node:child_process';
import { copyFileSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { build } from 'esbuild';
import { GRAMMARS } from './grammar/grammar.js';
import { manifestFor } from './manifest.js';

/** Fetched only when it is needed, since it is large. Version 4 does not run on Node 20. */
const VSCE = '@vscode/vsce@3.9.2';

const root = join(import.meta.dirname, '../../..');
const target = resolve(process.argv[2] ?? join(root, '.scratch/tagloom.vsix'));
const { version } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));

/** Ours, and those of the packages in the bundle. */
function licencesOf(inputs: readonly string[]): string {
  const packages = new Set(inputs.flatMap((path) => path.match(/.*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? []));
  const textIn = (folder: string): string => {
    const name = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
    if (!name) throw new Error(`${folder} has no licence to pack.`);
    return readFileSync(join(folder, name), 'utf8');
  };
  return [
    textIn(root),
    ...[...packages].sort().map((path) => `${path.split('node_modules/').at(-1)}\n\n${textIn(path)}`),
  ].join('\n\n');
}

const folder = mkdtempSync(join(tmpdir(), 'tagloom-vscode-'));
try {
  const { metafile } = await build({
    entryPoints: [join(import.meta.dirname, 'extension.ts')],
    outfile: join(folder, 'extension.cjs'),
    bundle: true,
    minify: true,
    metafile: true,
    platform: 'node',
    target: 'node20',
    external: ['vscode'],
  });
  for (const { entry, grammar } of GRAMMARS) writeFileSync(join(folder, entry.path), JSON.stringify(grammar));
  writeFileSync(join(folder, 'package.json'), JSON.stringify(manifestFor(version), null, 2));
  writeFileSync(join(folder, 'LICENSE'), licencesOf(Object.keys(metafile.inputs)));
  copyFileSync(join(import.meta.dirname, 'README.md'), join(folder, 'README.md'));
  const options = '--no-dependencies --allow-missing-repository --out tagloom.vsix';
  execSync(`npm exec --yes --prefer-offline --ignore-scripts -- ${VSCE} package ${options}`, {
    cwd: folder,
    stdio: ['ignore', 'ignore', 'inherit'],
  });
  mkdirSync(dirname(target), { recursive: true });
  copyFileSync(join(folder, 'tagloom.vsix'), target);
  console.log(`Install it with: code --install-extension ${JSON.stringify(target)}`);
} finally {
  rmSync(folder, { recursive: true });
}
