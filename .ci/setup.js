// Installs what the lock files list, unless it is there already. So any script works in a new clone, and none needs
// the network after that.
// Usage: node .ci/setup.js [example | tools | test | bench]
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readFileSync, realpathSync, rmSync, symlinkSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';

// Whoever installs from git waits for all that the root lists, so it lists only what the build needs. The rest is in
// these folders of .ci, since a package.json in test/ or bench/ would stop them from importing `tagloom`.
// Each group needs the ones before it.
const GROUPS = ['example', 'tools', 'test', 'bench'];

const read = (...parts) => (existsSync(join(...parts)) ? JSON.parse(readFileSync(join(...parts), 'utf8')) : undefined);

/** Looks at indirect packages too: `npm install` at the root removes the links, and some packages behind them. */
function isInstalled(folder, packages) {
  return Object.entries(packages).every(
    ([path, { version, optional }]) => !path || optional || read(folder, path, 'package.json')?.version === version,
  );
}

function install(folder) {
  // An npm that is installing or packing this folder passes its own settings down, so these are spelled out.
  const here = '--prefix . --global=false --dry-run=false --include=dev';
  const command = `npm install ${here} --no-save --ignore-scripts --no-audit --no-fund --loglevel=error`;
  // Standard output is left to the npm above, which may be printing the name of a packed file.
  const { status } = spawnSync(command, { cwd: folder, shell: true, stdio: ['ignore', 'ignore', 'inherit'] });
  if (status !== 0) process.exit(status ?? 1);
}

/** Links a package into the root, where the code of every folder finds it. */
function link(folder, path, commands) {
  const target = join(folder, path);
  if (existsSync(path) && realpathSync(path) === realpathSync(target)) return;
  // A command finds its package by a relative path, so a copy works. Windows has three files for each.
  const files = commands.flatMap((name) => ['', '.cmd', '.ps1'].map((suffix) => `node_modules/.bin/${name}${suffix}`));
  for (const file of files.filter((file) => existsSync(join(folder, file)))) {
    rmSync(file, { force: true });
    cpSync(join(folder, file), file, { verbatimSymlinks: true });
  }
  rmSync(path, { recursive: true, force: true });
  mkdirSync(dirname(path), { recursive: true });
  symlinkSync(relative(dirname(path), target), path, 'junction');
}

if (!isInstalled('.', read('package-lock.json').packages)) install('.');
for (const group of GROUPS.slice(0, GROUPS.indexOf(process.argv[2]) + 1)) {
  const folder = join('.ci', group);
  const { packages } = read(folder, 'package-lock.json');
  if (!isInstalled(folder, packages)) install(folder);
  for (const name of Object.keys(packages[''].devDependencies)) {
    const path = `node_modules/${name}`;
    link(folder, path, Object.keys(packages[path].bin ?? {}));
  }
}
