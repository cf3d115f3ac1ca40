import { checkFiles, type FileReport } from './check-files.js';
import { projectsFrom } from './projects.js';
import { isSource } from './typescript/compiler.js';
import { loadCompiler } from './typescript/load.js';

/** Checks a project and those that it refers to. A file is checked once, in the first of them that holds it. */
export async function checkProject(configPath: string): Promise<FileReport[]> {
  const compiler = await loadCompiler(configPath);
  try {
    const projects = projectsFrom(compiler, configPath);
    const listed = new Set(projects.flatMap((config) => config.files));
    const reports = new Map<string, FileReport>();
    for (const config of projects) {
      if (config.files.length === 0) continue;
      const program = compiler.open(config, new Map());
      // A file that is only imported here is left to the project that lists it, whose options it was written for.
      const imported = program.ownFiles().filter((path) => !listed.has(path));
      const paths = [...config.files.filter(isSource), ...imported].filter((path) => !reports.has(path));
      for (const report of checkFiles(program, paths)) reports.set(report.path, report);
    }
    return [...reports.values()].sort((one, other) => (one.path < other.path ? -1 : 1));
  } finally {
    compiler.close();
  }
}
