import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

export const root = join(import.meta.dirname, '../../..');

// Inside the package, so that `tagloom` resolves to it.
mkdirSync(join(root, '.scratch'), { recursive: true });
const parent = mkdtempSync(join(root, '.scratch/workspace-'));
process.on('exit', () => rmSync(parent, { recursive: true }));

/** A new folder with these files, and the command to run in it. */
export function workspace(files = {}) {
  const folder = mkdtempSync(join(parent, 'a b#'));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return {
    folder,
    read: (name) => readFileSync(join(folder, name), 'utf8'),
    list: (name = '.') =>
      readdirSync(join(folder, name), { recursive: true })
        .filter((path) => statSync(join(folder, name, path)).isFile())
        .sort(),
    run(line, input = '') {
      const parameters = [join(root, 'dist/cli/main.js'), ...line.split(' ')];
      const { status, stdout, stderr } = spawnSync(process.execPath, parameters, {
        cwd: folder,
        input,
        encoding: 'utf8',
      });
      return { status, stdout, stderr };
    },
  };
}
