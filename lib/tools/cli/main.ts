#!/usr/bin/env node
import { createRequire } from 'node:module';
import { nearest } from '../../errors/nearest.js';

interface Command {
  /** Gives the exit code: 0 when all is well, 1 for findings in the input, 2 when it could not run. */
  run(parameters: string[]): Promise<number>;
}

/** Each is loaded only when it is asked for. */
const COMMANDS: Record<string, [purpose: string, load: () => Promise<Command>]> = {
  check: ["type-check templates with the project's own TypeScript", () => import('./check.js')],
  lsp: ['serve the same findings to an editor, over standard input and output', () => import('./lsp.js')],
  convert: ['turn HTML into a module that exports it as a view', () => import('./convert.js')],
  render: ["print a module's default export as HTML", () => import('./render.js')],
};

const USAGE = `Usage: tagloom <command> [options]

${Object.entries(COMMANDS)
  .map(([name, [purpose]]) => `  ${name.padEnd(9)}${purpose}`)
  .join('\n')}

  tagloom <command> --help   show a command's options
  tagloom --version          show the version`;

async function main([name, ...parameters]: string[]): Promise<number> {
  if (name === '--version' || name === '-v' || parameters.includes('--version')) {
    console.log(createRequire(import.meta.url)('../../package.json').version);
    return 0;
  }
  if (name === '--help' || name === '-h') {
    console.log(USAGE);
    return 0;
  }
  if (name === undefined || !Object.hasOwn(COMMANDS, name)) {
    const close = name && nearest(name, Object.keys(COMMANDS));
    if (name) console.error(`tagloom has no command "${name}".${close ? ` Did you mean "${close}"?` : ''}\n`);
    console.error(USAGE);
    return 2;
  }
  const [, load] = COMMANDS[name];
  return (await load()).run(parameters);
}

process.exitCode = await main(process.argv.slice(2)).catch((error: unknown) => {
  console.error(error);
  return 2;
});
