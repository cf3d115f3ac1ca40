// Runs the benchmark's pages on an edited copy of the package.
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { bodyOf, timeForRequest } from '../http/client.ts';
import { compile, ROOT, startChild, startServer } from '../tools.ts';
import type { Trick } from './list.ts';

export interface Subject {
  output(page: string): Promise<string>;
  time(page: string): Promise<number>;
  stop(): void;
}

const WARM_UP_MILLISECONDS = 1500;
/** Turns this short see the machine at one speed. */
const TURN_MILLISECONDS = 3;
const REQUESTS_IN_A_TURN = 100;

const programs = ['speed/worker.ts', 'engines/tagloom.ts', 'http/server.ts'].map((file) => compile(file));

/** Gives the programs inside the copy, where the name `tagloom` means that copy. */
function copyPackage(name: string, { edits, file = 'core.js' }: Trick): string[] {
  const folder = join(ROOT, '.scratch/bench/tricks', name);
  for (const path of ['dist', 'package.json']) cpSync(join(ROOT, path), join(folder, path), { recursive: true });
  let code = readFileSync(join(ROOT, 'dist', file), 'utf8');
  for (const [text, replacement] of edits) {
    if (!code.includes(text)) throw new Error(`${file} has no ${JSON.stringify(text)}. Bring list.ts up to date.`);
    code = code.replaceAll(text, () => replacement);
  }
  writeFileSync(join(folder, 'dist', file), code);
  for (const program of programs) cpSync(program, join(folder, basename(program)));
  return programs.map((program) => join(folder, basename(program)));
}

export async function startSubject(name: string, trick: Trick, execPath: string, isTimed: boolean): Promise<Subject> {
  const [worker, engine, serverFile] = copyPackage(name, trick);
  const { through = 'bytes' } = trick;
  if (through === 'Express') {
    const server = await startServer(serverFile, [through, 'tagloom'], { execPath });
    return {
      output: (page) => bodyOf(server, page),
      time: (page) => timeForRequest(server, page, REQUESTS_IN_A_TURN),
      stop: server.stop,
    };
  }
  const times = [isTimed ? WARM_UP_MILLISECONDS : 0, TURN_MILLISECONDS].map(String);
  const { ask, stop } = await startChild(worker, [engine, through, ...times], { execPath });
  return { output: (page) => ask(`output ${page}`), time: (page) => ask(`time ${page}`), stop };
}
