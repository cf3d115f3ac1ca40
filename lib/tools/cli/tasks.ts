// Pairs each input with where its result goes. Every objection is raised before anything is written.
import { existsSync, readdirSync, realpathSync, type Stats, statSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { UsageError } from './usage.js';

export interface Task {
  /** Absent for standard input. */
  readonly input: string | undefined;
  /** Absent for standard output. */
  readonly output: string | undefined;
  /** Whether it was found in a folder, rather than named. */
  readonly isFound: boolean;
}

export interface Request {
  readonly paths: readonly string[];
  readonly output: string | undefined;
  readonly force: boolean | undefined;
  /** The files to take from a folder, and what to call them in a message. */
  readonly pattern: RegExp;
  readonly kind: string;
  /** The name of the result, from the name of the input. */
  rename(name: string): string;
}

const statOf = (path: string): Stats | undefined => statSync(path, { throwIfNoEntry: false });

/** Paths relative to the folder. Links to folders are not followed, so there is no loop. */
function filesIn(folder: string, pattern: RegExp): string[] {
  return readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => !name.startsWith('.') && name !== 'node_modules')
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      if (entry.isDirectory()) return filesIn(path, pattern).map((name) => join(entry.name, name));
      return pattern.test(entry.name) && statOf(path)?.isFile() ? [entry.name] : [];
    })
    .sort();
}

function inputsAt(path: string, { pattern, kind }: Request): { input: string; name: string; isFound: boolean }[] {
  const stats = statOf(path);
  if (stats === undefined) throw new UsageError(`${path} does not exist.`);
  if (!stats.isDirectory()) return [{ input: path, name: basename(path), isFound: false }];
  const names = filesIn(path, pattern);
  if (names.length === 0) throw new UsageError(`${path} holds no ${kind}.`);
  return names.map((name) => ({ input: join(path, name), name, isFound: true }));
}

function checkOutputs(tasks: readonly Task[], force: boolean | undefined): void {
  const inputs = new Set(tasks.map(({ input }) => input && statOf(input)?.isFile() && realpathSync(input)));
  const sources = new Map<string, string | undefined>();
  for (const { input, output } of tasks) {
    if (output === undefined) continue;
    const key = resolve(output);
    if (sources.has(key))
      throw new UsageError(`${sources.get(key)} and ${input} would both become ${output}. Rename one.`);
    sources.set(key, input);
    if (!existsSync(output)) continue;
    if (!statOf(output)?.isFile()) throw new UsageError(`${output} is not a regular file. Choose another output.`);
    if (inputs.has(realpathSync(output))) throw new UsageError(`${output} is an input. Choose another output.`);
    if (!force) throw new UsageError(`${output} exists. Pass --force to replace it.`);
  }
}

function pair(request: Request): Task[] {
  const { paths } = request;
  const output = request.output === '-' ? undefined : request.output;
  if (output === '') throw new UsageError('-o needs the name of a file or a folder.');
  const isFolder = output !== undefined && (/[\\/]$/.test(output) || statOf(output)?.isDirectory());
  if (paths.length === 0 && process.stdin.isTTY)
    throw new UsageError('Name a file or a folder, or pipe one in. See --help.');
  if (paths.length === 0 || paths.includes('-')) {
    if (paths.length > 1) throw new UsageError('Standard input (-) cannot be read together with other inputs.');
    if (isFolder)
      throw new UsageError(`Standard input has no name to take into ${output}. Give -o the name of a file.`);
    return [{ input: undefined, output, isFound: false }];
  }
  const inputs = paths.flatMap((path) => inputsAt(path, request));
  if (inputs.length === 1 && !inputs[0].isFound && !isFolder) return [{ ...inputs[0], output }];
  if (output === undefined) throw new UsageError('A folder or several files need -o, with the folder to write to.');
  if (!isFolder && existsSync(output)) throw new UsageError(`${output} is a file, and several results need a folder.`);
  return inputs.map(({ input, name, isFound }) => ({ input, output: join(output, request.rename(name)), isFound }));
}

export function tasksFor(request: Request): Task[] {
  const tasks = pair(request);
  checkOutputs(tasks, request.force);
  return tasks;
}

/** The inputs whose results share the file `output`, each under the name that `rename` gives it there. */
export function tasksByName(request: Request): Map<string, Task> {
  const { paths, output, force } = request;
  const tasks = new Map<string, Task>();
  for (const { input, name, isFound } of paths.flatMap((path) => inputsAt(path, request))) {
    const task = { input, output, isFound };
    const key = request.rename(name);
    const other = tasks.get(key)?.input;
    if (other)
      throw new UsageError(`${other} and ${input} would both be named ${key}. Rename one, or give -o a folder.`);
    checkOutputs([task], force);
    tasks.set(key, task);
  }
  return tasks;
}
