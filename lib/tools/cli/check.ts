import { relative } from 'node:path';
import type { FileReport } from '../check/check-files.js';
import { checkProject } from '../check/check-project.js';
import { CheckFailure } from '../check/failure.js';
import { isHint } from '../check/finding.js';
import { formatReport } from '../check/format.js';
import { configAt, configsAbove } from '../check/projects.js';
import { watchProject } from '../check/watch/watch.js';
import type { Command } from './usage.js';

const HELP = `Usage: tagloom check [-p tsconfig] [--strict] [--watch]

Checks the templates of a project, and of those it refers to, with the project's own TypeScript.

  -p, --project <path>   a tsconfig, or its folder (default: the nearest tsconfig.json or jsconfig.json)
      --strict           fail on hints too
  -w, --watch            check again after each change
  -h, --help             show this help
      --version          show the version

Exit code: 0 if all is well, 1 for an error or a warning, 2 if the command could not run.`;

const OPTIONS = {
  project: { type: 'string', short: 'p' },
  strict: { type: 'boolean' },
  watch: { type: 'boolean', short: 'w' },
} as const;

const count = (number: number, noun: string): string => `${number} ${noun}${number === 1 ? '' : 's'}`;

function findConfig(project: string | undefined): string {
  const config = project === undefined ? configsAbove(process.cwd())[0] : configAt(project);
  if (config) return config;
  const cause = `There is no tsconfig.json or jsconfig.json in ${process.cwd()} or above it.`;
  throw new CheckFailure(`${cause} Name one with -p, or make one with: npx tsc --init`);
}

function print(reports: readonly FileReport[]): void {
  for (const text of reports.flatMap(formatReport)) console.log(text);
}

function conclude(reports: readonly FileReport[], config: string, isStrict: boolean): number {
  const findings = reports.flatMap((report) => report.findings);
  const hints = findings.filter(isHint).length;
  const faults = findings.length - hints;
  const fails = faults > 0 || (isStrict && hints > 0);
  const files = reports.filter((report) => report.templates > 0);
  const untyped = files.filter((report) => report.lacksTypes).map((report) => `\n  ${relative('.', report.path)}`);
  if (untyped.length > 0) {
    const remedy = 'Turn on checkJs, and remove noCheck or @ts-nocheck';
    console.error(`Props and values were not checked where TypeScript checks no types. ${remedy}:${untyped.join('')}`);
  }
  if (!fails && files.length === 0) {
    const cause = reports.length === 0 ? 'no source file' : `${count(reports.length, 'file')}, but no tagloom template`;
    throw new CheckFailure(`Nothing was checked: ${config} holds ${cause}. Look at its include and allowJs.`);
  }
  if (!fails && untyped.length === files.length) return 2;
  const templates = files.reduce((sum, report) => sum + report.templates, 0);
  const counts = [faults > 0 && count(faults, 'finding'), hints > 0 && count(hints, 'hint')];
  const outcome = counts.filter(Boolean).join(' and ') || 'No findings';
  console.log(`${outcome} in ${count(templates, 'template')} in ${count(files.length, 'file')}.`);
  return fails ? 1 : 0;
}

function watch(config: string): Promise<never> {
  const waiting = (): void => console.log('Watching for changes.');
  return watchProject(config, {
    start() {
      console.clear();
      console.log('Checking…\n');
    },
    progress: print,
    end(reports) {
      conclude(reports, config, false);
      waiting();
    },
    fail({ message }) {
      console.error(`tagloom check: ${message}`);
      waiting();
    },
  });
}

export const command: Command<typeof OPTIONS> = {
  help: HELP,
  options: OPTIONS,
  insteadOfPaths: 'It checks a whole project: name its tsconfig or its folder with -p.',
  async run({ values }) {
    const config = findConfig(values.project);
    if (values.watch) return watch(config);
    const reports = await checkProject(config);
    print(reports);
    return conclude(reports, config, values.strict ?? false);
  },
};
