// Watches folders one by one. On Linux, a recursive watch would go through all of node_modules.
import { type FSWatcher, readdirSync, watch } from 'node:fs';
import { join } from 'node:path';
import { isImportable } from '../live-projects.js';

/** Whether a folder went away, or is not ours to read. */
const isOutOfReach = (error: unknown): boolean =>
  /^E(?:NOENT|NOTDIR|ACCES|PERM)$/.test((error as NodeJS.ErrnoException).code ?? '');

export class FolderWatch {
  private watchers: FSWatcher[] = [];

  constructor(private readonly onChange: () => void) {}

  /** Watches the `trees` with the folders in them, and the `others` alone. */
  cover(trees: readonly string[], others: readonly string[]): void {
    // A folder that was replaced needs a new watcher. The old ones go last, so that no change falls in between.
    const old = this.watchers.splice(0);
    const covered = new Set<string>();
    const add = (folder: string, isTree: boolean): void => {
      if (covered.has(folder)) return;
      covered.add(folder);
      try {
        const watcher = watch(folder, (event, name) => {
          if (event === 'rename' || !name || isImportable(name)) this.onChange();
        });
        this.watchers.push(watcher.on('error', this.onChange));
        for (const entry of isTree ? readdirSync(folder, { withFileTypes: true }) : []) {
          if (entry.isDirectory() && !entry.name.startsWith('.'))
            add(join(folder, entry.name), entry.name !== 'node_modules');
        }
      } catch (error) {
        if (!isOutOfReach(error)) throw error;
      }
    };
    try {
      for (const folder of trees) add(folder, true);
      for (const folder of others) add(folder, false);
    } finally {
      for (const watcher of old) watcher.close();
    }
  }

  close(): void {
    this.cover([], []);
  }
}
