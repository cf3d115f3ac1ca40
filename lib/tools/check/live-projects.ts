// Projects that stay open while their files change. After an edit, the compiler reads only the files that were edited.
import { readdirSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { configAt } from './projects.js';
import type { Compiler, Config, Overlay, Program } from './typescript/compiler.js';
import { loadCompiler } from './typescript/load.js';

/** When a file last changed, or 0 if it is not there. */
export const changeTimeOf = (path: string): number => statSync(path, { throwIfNoEntry: false })?.ctimeMs ?? 0;

/** The file system's clock may be this far behind. */
const CLOCK_MILLISECONDS = 10;

export const isImportable = (name: string): boolean => /\.(?:[cm]?[jt]sx?|json)$/.test(name);

function namesIn(folder: string): string[] {
  return changeTimeOf(folder) ? readdirSync(folder).filter(isImportable) : [];
}

/** All that decides how files are parsed and where imports lead, as a text to compare. */
function layoutOf({ files, options, references }: Config, folders: readonly string[]): string {
  const above = new Set(folders);
  for (const folder of above) above.add(dirname(folder));
  const packages = [...above].flatMap((folder) => [join(folder, 'package.json'), join(folder, 'node_modules')]);
  const times = [...packages, ...references.map(configAt)].map(changeTimeOf);
  return JSON.stringify([files, options, references, times, folders.map(namesIn)]);
}

interface Opened {
  readonly program: Program;
  readonly overlay: Overlay;
  readonly folders: readonly string[];
  readonly layout: string;
  readonly times: ReadonlyMap<string, number>;
}

/** The program after the edits that were made since, unless more has changed than the texts of its files. */
function edited(
  { program, folders, layout, times, overlay: before }: Opened,
  config: Config,
  overlay: Overlay,
): Program | undefined {
  if (layoutOf(config, folders) !== layout || [...before.keys()].some((path) => !overlay.has(path))) return undefined;
  const stale = [...times].flatMap(([path, time]) => (overlay.has(path) || changeTimeOf(path) === time ? [] : path));
  if (!stale.every(changeTimeOf)) return undefined;
  const changes = new Map([...overlay].filter(([path, text]) => before.get(path) !== text));
  return changes.size + stale.length > 0 ? program.afterEdits(changes, stale) : program;
}

export class LiveProjects {
  /** One for each project, so that each keeps its own parsed files. */
  private readonly compilers = new Map<string, Compiler>();
  private readonly opened = new Map<string, Opened>();

  async compilerFor(configPath: string): Promise<Compiler> {
    const compiler = this.compilers.get(configPath) ?? (await loadCompiler(configPath));
    this.compilers.set(configPath, compiler);
    return compiler;
  }

  /** The project as it is now, which is the same program if nothing has changed. Its other programs are ended. */
  async open(config: Config, overlay: Overlay): Promise<Program> {
    const compiler = await this.compilerFor(config.path);
    const start = Date.now() - CLOCK_MILLISECONDS;
    const before = this.opened.get(config.path);
    // If this fails, the next call must not build on a program that has ended.
    this.opened.delete(config.path);
    const program =
      (before && edited(before, config, overlay)) ?? compiler.open(compiler.readConfig(config.path), overlay);
    program.endOthers();
    if (program === before?.program) this.opened.set(config.path, before);
    else {
      const folders = [...new Set([config.path, ...config.files, ...program.ownFiles()].map(dirname))];
      // A file that changed while it was being read counts as changed next time too.
      const settled = (time: number): number => (time >= start && time <= Date.now() ? Number.NaN : time);
      const times = new Map(program.allFiles().map((path) => [path, settled(changeTimeOf(path))]));
      this.opened.set(config.path, { program, overlay, folders, times, layout: layoutOf(config, folders) });
    }
    return program;
  }

  close(): void {
    for (const compiler of this.compilers.values()) compiler.close();
  }
}
