import { relative } from 'node:path';
import type { FileReport } from '../check/check-files.js';
import { checkProject } from '../check/check-project.js';
import { CheckFailure } from '../check/failure.js';
import { formatReport } from '../check/format.js';
import { configAt, configsAbove } from '../check/projects.js';
import type { Command } from './usage.js';

const HELP = `Usage: tagloom check [-p tsconfig]

Checks the templates of a project, and of those it refers to, with the project's own TypeScript.

  -p, --project <path>   a tsconfig, or its folder (default: the nearest tsconfig.json or jsconfig.json)
  -h, --help             show this help
      --version          show the version

Exits with 0 when all is well, 1 on a finding, and 2 when it could not run.`;

const OPTIONS = { project: { type: 'string', short: 'p' } } as const;

const count = (number: number, noun: string): string => `${number} ${noun}${number === 1 ? '' : 's'}`;

function findConfig(project: string | undefined): string {
  const config = project === undefined ? configsAbove(process.cwd())[0] : configAt(project);
  if (config) return config;
  const cause = `There is no tsconfig.json or jsconfig.json in ${process.cwd()} or above it.`;
  throw new CheckFailure(`${cause} Name one with -p, or make one with: npx tsc --init`);
}

function conclude(reports: readonly FileReport[], config: string): number {
  const findings = reports.flatMap(formatReport);
  const files = reports.filter((report) => report.templates > 0);
  const untyped = files.filter((report) => report.lacksTypes).map((report) => `\n  ${relative('.', report.path)}`);
  for (const finding of findings) console.log(finding);
  if (untyped.length > 0) {
    const remedy = 'Turn on checkJs, and remove noCheck or @ts-nocheck';
    console.error(`Props and values were not checked where TypeScript checks no types. ${remedy}:${untyped.join('')}`);
  }
  if (findings.length === 0 && files.length === 0) {
    const cause = reports.length === 0 ? 'no source file' : `${count(reports.length, 'file')}, but no tagloom template`;
    throw new CheckFailure(`Nothing was checked: ${config} holds ${cause}. Look at its include and allowJs.`);
  }
  if (findings.length === 0 && untyped.length === files.length) return 2;
  const templates = files.reduce((sum, report) => sum + report.templates, 0);
  const outcome = findings.length === 0 ? 'No findings' : count(findings.length, 'finding');
  console.log(`${outcome} in ${count(templates, 'template')} in ${count(files.length, 'file')}.`);
  return findings.length === 0 ? 0 : 1;
}

export const command: Command<typeof OPTIONS> = {
  help: HELP,
  options: OPTIONS,
  insteadOfPaths: 'It checks a whole project: name its tsconfig or its folder with -p.',
  async run({ values }) {
    const config = findConfig(values.project);
    return conclude(await checkProject(config), config);
  },
};
