// Watches folders one by one: on Linux, Node's recursive watch would take in all of node_modules.
import { createHash } from 'node:crypto';
import { type FSWatcher, lstatSync, readdirSync, readFileSync, statSync, watch } from 'node:fs';
import { basename, dirname, join, sep } from 'node:path';

/** Milliseconds in which the writes of one save arrive. */
const QUIET = 30;

/** Other files, such as a database, a log or an upload, may be the server's own work. */
const SOURCE = /\.(?:[cm]?[jt]s|[jt]sx|css|html|svg|md)$|^\.env(?:\.[\w.]+)?(?<!\.sw.)$/;

export const isWithin = (path: string, folder: string): boolean =>
  path === folder || path.startsWith(folder.endsWith(sep) ? folder : folder + sep);

export interface WatchOptions {
  readonly root: string;
  /** Files and folders in which every file counts. */
  readonly also: readonly string[];
  readonly ignored: readonly string[];
  /** Whether a file counts although it is no source. */
  isUsed(path: string): boolean;
  /** `isSame` says that the files hold what they held at their last change. */
  onChange(paths: string[], isSame: boolean): void;
}

function digestOf(path: string): string {
  try {
    return createHash('sha256').update(readFileSync(path)).digest('hex');
  } catch {
    return 'unreadable';
  }
}

/** A folder may be gone by now, or be one more than the system can watch. */
function attempt(path: string, work: () => void): void {
  try {
    work();
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code !== 'ENOENT' && code !== 'ENOTDIR') console.error(`tagloom dev: cannot watch ${path}: ${message}`);
  }
}

/** Returns the function that stops watching. */
export function watchFiles({ root, also, ignored, isUsed, onChange }: WatchOptions): () => void {
  const watchers = new Map<string, FSWatcher>();
  const digests = new Map<string, string>();
  const changed = new Set<string>();
  let timer: NodeJS.Timeout | undefined;

  function differs(path: string): boolean {
    const [before, now] = [digests.get(path), digestOf(path)];
    digests.set(path, now);
    return before !== now;
  }

  function flush(): void {
    const paths = [...changed];
    changed.clear();
    const differing = paths.filter(differs);
    onChange(differing.length > 0 ? differing : paths, differing.length === 0);
  }

  function noteFile(path: string): void {
    const name = basename(path);
    const isAsked = also.some((other) => path === other || (isWithin(path, other) && !/^\.|~$/.test(name)));
    if (!isAsked && !(isWithin(path, root) && !name.startsWith('.#') && (SOURCE.test(name) || isUsed(path)))) return;
    changed.add(path);
    clearTimeout(timer);
    timer = setTimeout(flush, QUIET);
  }

  function visit(path: string, isNew: boolean): void {
    if (ignored.some((other) => isWithin(path, other))) return;
    attempt(path, () => {
      if (!lstatSync(path, { throwIfNoEntry: false })?.isDirectory()) {
        if (isNew) noteFile(path);
      } else if (!/^\.|^node_modules$/.test(basename(path)) && [root, ...also].some((top) => isWithin(path, top))) {
        enter(path, isNew);
      }
    });
  }

  function watchFolder(folder: string): void {
    // A folder of this name may have been removed, and its watcher would stay silent.
    watchers.get(folder)?.close();
    const watcher = watch(folder, (event, name) => {
      const path = join(folder, name ?? '');
      if (name && (event === 'rename' || !watchers.has(path))) visit(path, true);
    });
    watchers.set(
      folder,
      watcher.on('error', () => watcher.close()),
    );
  }

  function enter(folder: string, isNew: boolean): void {
    watchFolder(folder);
    for (const entry of readdirSync(folder, { withFileTypes: true })) {
      if (isNew || entry.isDirectory()) visit(join(folder, entry.name), isNew);
    }
  }

  for (const path of [root, ...also]) {
    attempt(path, () => (statSync(path).isDirectory() ? enter(path, false) : watchFolder(dirname(path))));
  }
  return () => {
    clearTimeout(timer);
    for (const watcher of watchers.values()) watcher.close();
  };
}
