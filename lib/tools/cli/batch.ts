// Runs a command's tasks. A fault in one input does not stop the others.
import { readFile } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import { encodingNamed } from '../convert/decode.js';
import { InputFault, type Note } from '../convert/fault.js';
import type { Task } from './tasks.js';
import { isSystemError, type Options, UsageError } from './usage.js';
import { print, writeWhole } from './write.js';

export interface Result {
  /** Absent if the input turned out to have nothing to write. */
  readonly text: string | undefined;
  readonly notes: readonly Note[];
}

/** The options of every command that turns inputs into outputs. */
export const BATCH_OPTIONS = {
  output: { type: 'string', short: 'o' },
  force: { type: 'boolean', short: 'f' },
  encoding: { type: 'string' },
} as const satisfies Options;

export function encodingOption(label: string | undefined): string | undefined {
  const encoding = label && encodingNamed(label);
  if (encoding || label === undefined) return encoding;
  throw new UsageError(
    `"${label}" is no known encoding. Use a name that browsers know, such as windows-1252 or shift_jis.`,
  );
}

export const readInput = (path: string | undefined): Promise<Uint8Array> =>
  path === undefined ? buffer(process.stdin) : readFile(path);

export function report(path: string | undefined, level: 'note' | 'error', { message, line }: Note): void {
  console.error(`${path ?? '<stdin>'}${line === undefined ? '' : `:${line}`}: ${level}: ${message}`);
}

/** Gives the exit code. */
export async function runTasks(
  tasks: readonly Task[],
  force: boolean | undefined,
  work: (task: Task) => Promise<Result>,
): Promise<number> {
  let exitCode = 0;
  for (const task of tasks) {
    try {
      const { text, notes } = await work(task);
      for (const note of notes) report(task.input, 'note', note);
      if (text === undefined) continue;
      if (task.output === undefined) await print(text);
      else writeWhole(task.output, text, force);
    } catch (error) {
      if (!(error instanceof InputFault || error instanceof UsageError || isSystemError(error))) throw error;
      report(task.input, 'error', error);
      exitCode = Math.max(exitCode, error instanceof InputFault ? 1 : 2);
    }
  }
  return exitCode;
}
