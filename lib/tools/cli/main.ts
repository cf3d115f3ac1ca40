#!/usr/bin/env node
import { nearest } from '../../errors/nearest.js';
import { type Command, runCommand, version } from './usage.js';

/** Each is loaded only when it is asked for. */
const COMMANDS: Record<string, [purpose: string, load: () => Promise<{ command: Command }>]> = {
  dev: ['run a server, reload its pages at each save, and show their mistakes', () => import('./dev.js')],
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
  if (name === '--version' || name === '-v') {
    console.log(version());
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
  return runCommand(name, (await load()).command, parameters);
}

process.exitCode = await main(process.argv.slice(2)).catch((error: unknown) => {
  console.error(error);
  return 2;
});
