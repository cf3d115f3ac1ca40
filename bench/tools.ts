// What the benchmarks share. Each measurement runs in a process of its own, on plain JavaScript, in production mode.
import { type ChildProcess, execFileSync, type ForkOptions, fork } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { dirname, join, parse } from 'node:path';
import { type BuildOptions, buildSync } from 'esbuild';

export const ROOT = join(import.meta.dirname, '..');

/** Stands in for each call of `copiesOf` in data.ts. Its argument names a function at the top level. */
const withCopies = (code: string): string =>
  code.replace(/(?<== )copiesOf\((\w+)\)/g, (_, name: string) => {
    const [, section] = new RegExp(`^var ${name} = (.*?);\\n(?=var|function|//)`, 'ms').exec(code) as RegExpExecArray;
    return `[${Array.from({ length: 100 }, (_, index) => section.replaceAll('NNN', String(index))).join(',\n')}]`;
  });

/** Compiles a file under `bench/`, so that no loader runs beside it. Gives the path of the result. */
export function compile(file: string, jsx: BuildOptions = {}): string {
  const { dir, name } = parse(file);
  const outfile = join(ROOT, '.scratch/bench', dir, `${name}.js`);
  const { outputFiles } = buildSync({
    entryPoints: [join(ROOT, 'bench', file)],
    outfile,
    write: false,
    bundle: true,
    packages: 'external',
    format: 'esm',
    platform: 'node',
    jsx: 'automatic',
    jsxImportSource: 'react',
    ...jsx,
  });
  mkdirSync(dirname(outfile), { recursive: true });
  writeFileSync(outfile, withCopies(outputFiles[0].text));
  return outfile;
}

const env = { ...process.env, NODE_ENV: 'production' };

/** Runs a compiled file to its end, and gives the JSON that it prints. */
export function runScript<Result>(parameters: string[], node: string = process.execPath): Result {
  return JSON.parse(execFileSync(node, parameters, { env, encoding: 'utf8', maxBuffer: 2 ** 26, timeout: 600_000 }));
}

export interface Child {
  /** Sends a message, and gives the answer. */
  ask<Answer>(question: string): Promise<Answer>;
  stop(): void;
}

export interface Server extends Child {
  readonly origin: string;
}

function nextMessage<Message>(child: ChildProcess): Promise<Message> {
  return new Promise((resolve, reject) => {
    const onExit = (code: number | null): void => reject(new Error(`A benchmark process exited with ${code}.`));
    child.once('exit', onExit).once('message', (message) => {
      child.off('exit', onExit);
      resolve(message as Message);
    });
  });
}

/** Starts a compiled file that answers messages. It sends one by itself, `greeting`, when it is ready. */
export async function startChild(
  file: string,
  parameters: string[],
  options: ForkOptions = {},
): Promise<Child & { greeting: unknown }> {
  const child = fork(file, parameters, { env, execArgv: ['--expose-gc'], timeout: 1_800_000, ...options });
  return {
    greeting: await nextMessage(child),
    ask(question) {
      child.send(question);
      return nextMessage(child);
    },
    stop: () => void child.kill(),
  };
}

/** Starts a compiled server, which listens on loopback and greets with its port. */
export async function startServer(file: string, parameters: string[] = [], options: ForkOptions = {}): Promise<Server> {
  const child = await startChild(file, parameters, options);
  return { ...child, origin: `http://127.0.0.1:${child.greeting}` };
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export const geometricMean = (values: readonly number[]): number =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

export const machine = (): string => `${cpus().length} cores of ${cpus()[0].model.trim()}, ${process.platform}`;

/** Prints a Markdown table. The first row is its head, and a shorter row ends in empty cells. */
export function printTable(title: string, [head, ...rows]: (string | number)[][]): void {
  const text = (cell: string | number = ''): string => (typeof cell === 'number' ? cell.toFixed(2) : cell);
  const line = (cells: (string | number)[]): string => `| ${head.map((_, index) => text(cells[index])).join(' | ')} |`;
  console.log(`\n${title}\n\n${[head, head.map(() => '---'), ...rows].map(line).join('\n')}`);
}

export function printTarget(measure: string, value: number, relation: '≤' | '≥', target: number): void {
  const isMet = relation === '≤' ? value <= target : value >= target;
  console.log(
    `${isMet ? 'met   ' : 'MISSED'} ${measure}: ${value.toFixed(2)} (target ${relation} ${+target.toFixed(2)})`,
  );
}
