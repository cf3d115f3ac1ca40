// Installs what the lock file lists, unless it is there already. So any script works in a new clone, and none needs
// the network after that.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const read = (path) => (existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : undefined);
const { dependencies, devDependencies } = read('package.json');
const locked = read('package-lock.json')?.packages ?? {};

function isInstalled(name) {
  const version = read(`node_modules/${name}/package.json`)?.version;
  return version !== undefined && version === (locked[`node_modules/${name}`]?.version ?? version);
}

if (!Object.keys({ ...dependencies, ...devDependencies }).every(isInstalled)) {
  // An npm that is installing or packing this folder passes its own settings down, so these are spelled out.
  const here = '--prefix . --global=false --dry-run=false --include=dev';
  const command = `npm install ${here} --no-save --ignore-scripts --no-audit --no-fund --loglevel=error`;
  // Standard output is left to the npm above, which may be printing the name of a packed file.
  process.exitCode = spawnSync(command, { shell: true, stdio: ['ignore', 'ignore', 'inherit'] }).status ?? 1;
}
