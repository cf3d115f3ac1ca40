import { randomUUID } from 'node:crypto';
import {
  chmodSync,
  existsSync,
  linkSync,
  mkdirSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { UsageError } from './usage.js';

/** Unlike a rename, a link fails if the name has been taken in the meantime. */
function claim(draft: string, path: string): void {
  try {
    linkSync(draft, path);
  } catch (error) {
    const isTaken = (error as NodeJS.ErrnoException).code === 'EEXIST' || existsSync(path);
    if (isTaken) throw new UsageError(`${path} exists. Pass --force to replace it.`);
    // This file system has no links.
    renameSync(draft, path);
  }
}

/** The file appears whole or not at all. */
export function writeWhole(path: string, text: string, force: boolean | undefined): void {
  const isReplaced = force && existsSync(path);
  const target = isReplaced ? realpathSync(path) : path;
  mkdirSync(dirname(target), { recursive: true });
  const draft = join(dirname(target), `.tagloom-${randomUUID()}`);
  try {
    writeFileSync(draft, text, { flag: 'wx' });
    if (isReplaced) chmodSync(draft, statSync(target).mode);
    if (force) renameSync(draft, target);
    else claim(draft, target);
  } finally {
    rmSync(draft, { force: true });
  }
}

/** A reader that has seen enough, as `head` has, is no failure. */
export function print(text: string): Promise<void> {
  return new Promise((resolve, reject) => {
    process.stdout.once('error', () => {});
    process.stdout.write(text, (error) =>
      !error || (error as NodeJS.ErrnoException).code === 'EPIPE' ? resolve() : reject(error),
    );
  });
}
