import { checkFiles, type FileReport } from './check-files.js';
import { projectsFrom } from './projects.js';
import { type Config, isSource, type Program } from './typescript/compiler.js';
import { loadCompiler } from './typescript/load.js';

/** Gives each of these projects, in turn, its files to check. A file goes to the first of them that holds it. */
export function fileDealer(projects: readonly Config[]): (config: Config, program: Program) => string[] {
  const listed = new Set(projects.flatMap((config) => config.files));
  const dealt = new Set<string>();
  return (config, program) => {
    // A file that is only imported here is left to the project that lists it, whose options it was written for.
    const imported = program.ownFiles().filter((path) => !listed.has(path));
    return [...config.files.filter(isSource), ...imported].filter((path) => !dealt.has(path) && dealt.add(path));
  };
}

export const byPath = (one: FileReport, other: FileReport): number => (one.path < other.path ? -1 : 1);

/** Checks a project and those that it refers to. */
export async function checkProject(configPath: string): Promise<FileReport[]> {
  const compiler = await loadCompiler(configPath);
  try {
    const projects = projectsFrom(compiler, configPath).filter(({ files }) => files.length > 0);
    const filesOf = fileDealer(projects);
    const reports: FileReport[][] = [];
    for (const config of projects) {
      const program = compiler.open(config, new Map());
      reports.push(await checkFiles(program, filesOf(config, program)));
    }
    return reports.flat().sort(byPath);
  } finally {
    compiler.close();
  }
}
