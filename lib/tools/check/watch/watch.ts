// Checks a project again after each change: first the files that changed, and then the others, which may use them.
import { dirname } from 'node:path';
import { setImmediate, setTimeout } from 'node:timers/promises';
import { checkFiles, type FileReport } from '../check-files.js';
import { byPath, fileDealer } from '../check-project.js';
import { CheckFailure } from '../failure.js';
import { changeTimeOf, LiveProjects } from '../live-projects.js';
import { projectsFrom } from '../projects.js';
import type { Program } from '../typescript/compiler.js';
import { FolderWatch } from './folders.js';

export interface Listener {
  /** A check begins. The one before may not have ended. */
  start(): void;
  progress(reports: readonly FileReport[]): void;
  end(reports: readonly FileReport[]): void;
  fail(failure: CheckFailure): void;
}

interface Batch {
  readonly program: Program;
  readonly paths: readonly string[];
}

/** A change has to wait for the batch that is being checked. */
const BATCH_SIZE = 25;
/** An editor may save a file in several steps. */
const PAUSE_MILLISECONDS = 20;

class Watch {
  private readonly projects = new LiveProjects();
  private readonly folders = new FolderWatch(() => {
    this.isStirred = true;
    this.wake();
  });
  private isStirred = true;
  private wake = (): void => {};
  private programs: readonly Program[] = [];
  private times = new Map<string, number>();
  private failure: string | undefined;
  /** Absent when a check has ended. */
  private queue: Batch[] | undefined;
  private reports: FileReport[] = [];

  constructor(
    private readonly configPath: string,
    private readonly listener: Listener,
  ) {}

  async run(): Promise<never> {
    try {
      // Without TypeScript there is nothing to wait for.
      await this.projects.compilerFor(this.configPath);
      this.folders.cover([dirname(this.configPath)], []);
      for (;;) {
        if (!this.isStirred && !this.queue)
          await new Promise<void>((resolve) => {
            this.wake = resolve;
          });
        await (this.isStirred ? this.plan() : this.checkBatch()).catch((error) => this.fail(error));
        await setImmediate();
      }
    } finally {
      this.folders.close();
      this.projects.close();
    }
  }

  private fail(error: unknown): void {
    if (!(error instanceof CheckFailure)) throw error;
    this.queue = undefined;
    this.programs = [];
    if (error.message !== this.failure) this.listener.fail(error);
    this.failure = error.message;
  }

  /** Starts a check, if anything has changed. */
  private async plan(): Promise<void> {
    await setTimeout(PAUSE_MILLISECONDS);
    this.isStirred = false;
    const { projects, configPath } = this;
    const configs = projectsFrom(await projects.compilerFor(configPath), configPath);
    const foldersOf = (paths: readonly string[]): string[] => paths.map(dirname);
    const trees = foldersOf(configs.map(({ path }) => path));
    this.folders.cover(trees, foldersOf([...this.times.keys()]));
    const filesOf = fileDealer(configs);
    const all: Batch[] = [];
    for (const config of configs) {
      const program = await projects.open(config, new Map());
      all.push({ program, paths: filesOf(config, program) });
    }
    if (all.length === this.programs.length && all.every(({ program }, index) => program === this.programs[index]))
      return;

    const before = this.times;
    this.programs = all.map(({ program }) => program);
    const files = this.programs
      .flatMap((program) => program.allFiles())
      .filter((path) => !path.includes('/node_modules/'));
    this.times = new Map(files.map((path) => [path, changeTimeOf(path)]));
    // Files outside the projects' folders may have come in. Looking again has them watched.
    this.isStirred ||= files.some((path) => !before.has(path));
    const hasChanged = (path: string): boolean => before.get(path) !== this.times.get(path);
    const queue = all.map(({ program, paths }) => ({ program, paths: paths.filter(hasChanged) }));
    for (const { program, paths } of all) {
      const left = paths.filter((path) => !hasChanged(path));
      while (left.length > 0) queue.push({ program, paths: left.splice(0, BATCH_SIZE) });
    }
    this.queue = queue;
    this.reports = [];
    this.listener.start();
  }

  private async checkBatch(): Promise<void> {
    const batch = this.queue?.shift();
    if (batch) {
      const reports = (await checkFiles(batch.program, batch.paths)).sort(byPath);
      this.reports = this.reports.concat(reports);
      this.listener.progress(reports);
      return;
    }
    this.queue = undefined;
    this.failure = undefined;
    this.listener.end(this.reports);
  }
}

/** Goes on until the process is stopped. */
export const watchProject = (configPath: string, listener: Listener): Promise<never> =>
  new Watch(configPath, listener).run();
