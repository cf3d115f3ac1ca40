import { existsSync, realpathSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { startLoop } from '../loop/loop.js';
import { isWithin } from '../loop/watch.js';
import { type Command, type Given, type Options, UsageError } from './usage.js';

const HELP = `Usage: tagloom dev <file> [options] [-- arguments for the file]

Runs your server, and prints an address at which to open it. A save restarts the server and reloads the open pages.
Errors, warnings and the findings of the audit show in the page. Hold Alt and click an element to open its source.

  --port <number>         the port of that address; by default the first free one from 4700
  --server-port <number>  which of your servers to show, if there are several; by default the first to listen
  --editor <command>      the editor to open, or its URL, such as vscode://file{file}:{line}:{column}
  --watch <path>          restart for every file there too; may be repeated
  --ignore <path>         restart for no file there; may be repeated
  --node=<option>         an option for Node, such as --node=--env-file=.env; may be repeated`;

const OPTIONS = {
  port: { type: 'string' },
  'server-port': { type: 'string' },
  editor: { type: 'string' },
  watch: { type: 'string', multiple: true },
  ignore: { type: 'string', multiple: true },
  node: { type: 'string', multiple: true },
} as const satisfies Options;

function portOf(name: string, text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  if (/^\d+$/.test(text) && Number(text) < 2 ** 16) return Number(text);
  throw new UsageError(`--${name} got "${text}", which is no port. Give it a number up to 65535.`);
}

function existing(path: string): string {
  if (!existsSync(path)) throw new UsageError(`There is no ${path}. Check the path.`);
  return realpathSync(path);
}

async function run({ values, positionals: [file, ...own] }: Given<typeof OPTIONS>): Promise<number> {
  if (file === undefined || !statSync(existing(file)).isFile()) {
    throw new UsageError('Name the file that starts your server, as in: tagloom dev server.js');
  }
  const { node = [], watch = [], ignore = [], editor } = values;
  const hasLoader = /--(?:import|require|(?:experimental-)?loader)\b/.test(node.join(' '));
  const needsHooks = /\.(?:m?ts|[jt]sx)$/.test(file) && !hasLoader;
  const [entry, here] = [existing(file), realpathSync('.')];
  const stop = await startLoop({
    root: isWithin(entry, here) ? here : dirname(entry),
    parameters: [...node, resolve(file), ...own],
    port: portOf('port', values.port),
    serverPort: portOf('server-port', values['server-port']),
    hooks: needsHooks ? new URL('../cli/module-hooks.js', import.meta.url).href : undefined,
    hasLoader,
    editor,
    watched: watch.map(existing),
    ignored: ignore.map((path) => resolve(here, path)),
  }).catch((error: NodeJS.ErrnoException) => {
    throw error.code === 'EADDRINUSE' ? new UsageError('That port is in use. Choose another with --port.') : error;
  });
  await new Promise((ended) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, ended);
  });
  await stop();
  // Open pages and an editor that was launched would keep the process alive.
  return process.exit(0);
}

export const command: Command<typeof OPTIONS> = { help: HELP, options: OPTIONS, run };
