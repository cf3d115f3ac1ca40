// Reads and rewrites stack traces, in the form that V8 and Bun give them.

/** A place in a source file. `line` and `column` count from 1. */
export interface SourceLocation {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

/** One line of a stack trace. */
export interface Call extends SourceLocation {
  readonly name: string | undefined;
}

/** A function of this package that users call. */
export type Entry = (...parameters: never[]) => unknown;

export interface Trace {
  readonly stack?: unknown;
}

/** The engine's usual ten calls would all be inside the render. */
const PAST_THE_RENDER = 40;

const CALL = /^ +at (?:async )?(?:(.*?) \((?=.*\)$))?(.+):(\d+):(\d+)\)?$/;

/** The calls that led to `entry`. The engine turns them into text, through any source maps, when `stack` is read. */
export function traceAbove(entry: Entry, depth = PAST_THE_RENDER): Trace {
  const trace = {};
  const limit = Error.stackTraceLimit;
  // `Error` may be frozen.
  Reflect.set(Error, 'stackTraceLimit', depth);
  try {
    Error.captureStackTrace?.(trace, entry);
  } finally {
    Reflect.set(Error, 'stackTraceLimit', limit);
  }
  return trace;
}

function pathOf(file: string): string {
  if (!file.startsWith('file://')) return file;
  try {
    const path = decodeURIComponent(new URL(file).pathname);
    return /^\/[a-z]:/i.test(path) ? path.slice(1).replaceAll('/', '\\') : path;
  } catch {
    return file;
  }
}

function readCall(text: string): Call | undefined {
  const [, name, file, line, column] = CALL.exec(text) ?? [];
  if (file === undefined || file.endsWith('<anonymous>')) return undefined;
  return { name, file: pathOf(file), line: Number(line), column: Number(column) };
}

/** The calls that have a file, innermost first. */
export const callsOf = ({ stack }: Trace): Call[] =>
  typeof stack === 'string' ? stack.split('\n').flatMap((text) => readCall(text) ?? []) : [];

let ownFile: string | undefined;

/** Whether a call is inside this package. In a bundle without a source map, the user's calls are too. */
export function isOwn({ file }: Call): boolean {
  ownFile ??= callsOf(traceAbove(traceAbove, 1))[0]?.file;
  return file === ownFile;
}

export const showLocation = ({ file, line, column }: SourceLocation): string => `${file}:${line}:${column}`;

const showCall = (call: Call): string =>
  `    at ${call.name ? `${call.name} (${showLocation(call)})` : showLocation(call)}`;

/** Gives an error a stack of `first`, and then those of `others` that are not this package's own. */
export function startStackAt(error: Error, first: Call, others: readonly Call[]): void {
  const kept = others.filter((call) => !isOwn(call) || call.file === first.file).slice(0, Error.stackTraceLimit);
  error.stack = [`${error.name}: ${error.message}`, ...[first, ...kept].map(showCall)].join('\n');
}
