// Finds a template in the user's file. A stack gives only the tag's position, and the expressions in the holes may
// span lines, so the place of a hole takes a look at the file. That happens once, at the template's first error.
import { lineOf, lineStartOf, offsetOfLine } from '../errors/excerpt.js';
import type { Site } from '../errors/site.js';
import { type Call, callsOf, type Entry, isOwn, type SourceLocation, traceAbove } from '../errors/stack.js';
import { readRaw, withLineFeeds } from '../template/source.js';

/** Enough to see past a function or two that pass a template on to the tag. */
const CALLERS = 3;

interface Position {
  readonly line: number;
  readonly column: number;
}

interface Found {
  readonly call: Call | undefined;
  /** Where each static text starts in the file, as far as that is known. */
  readonly starts: readonly (Position | undefined)[];
  /** The lines that hold the template. */
  readonly lines?: string;
}

interface Runtime {
  readonly process?: { getBuiltinModule?(name: 'fs'): { readFileSync(path: string, encoding: 'utf8'): string } };
  readonly Deno?: { permissions: { querySync(wanted: object): { state: string } } };
}

/** Nothing where there are no files, or no permission to read them. */
function readSource(path: string): string | undefined {
  const { process, Deno } = globalThis as Runtime;
  try {
    // Deno would stop to ask.
    if (Deno && Deno.permissions.querySync({ name: 'read', path }).state !== 'granted') return undefined;
    const text = process?.getBuiltinModule?.('fs').readFileSync(path, 'utf8');
    return text && withLineFeeds(text);
  } catch {
    return undefined;
  }
}

/** The offset at which each text starts, if the backtick at `open` begins a template of these texts. */
function matchAt(file: string, open: number, raws: readonly string[]): number[] | undefined {
  const starts: number[] = [];
  let at = open + 1;
  for (const [index, raw] of raws.entries()) {
    const text = raw + (index === raws.length - 1 ? '`' : '${');
    // Counting braces is enough to pass an expression, because the text that must follow confirms its end.
    for (let depth = index === 0 ? 0 : 1; depth > 0; at++) {
      if (at >= file.length) return undefined;
      if (file[at] === '{') depth++;
      else if (file[at] === '}' && (depth > 1 || file.startsWith(text, at + 1))) depth--;
    }
    if (!file.startsWith(text, at)) return undefined;
    starts.push(at);
    at += text.length;
  }
  return starts;
}

/** The position after `text`, which begins at `start`. */
function advance(start: Position, text: string): Position {
  const lineStart = lineStartOf(text, text.length);
  const line = start.line + lineOf(text, text.length) - 1;
  return { line, column: (lineStart === 0 ? start.column : 1) + text.length - lineStart };
}

/** Looks for the template on the call's line, from its column on. */
function search(file: string, call: Call, raws: readonly string[]): Found | undefined {
  const { line, column } = call;
  const lineStart = offsetOfLine(file, line);
  const endOfLine = (offset: number): number => `${file}\n`.indexOf('\n', offset);
  for (let open = lineStart + column - 1, lineEnd = endOfLine(lineStart); open < lineEnd; open++) {
    const offsets = file[open] === '`' && matchAt(file, open, raws);
    if (!offsets) continue;
    const starts = offsets.map((start) => advance({ line, column: 1 }, file.slice(lineStart, start)));
    const last = raws.length - 1;
    return { call, starts, lines: file.slice(lineStart, endOfLine(offsets[last] + raws[last].length)) };
  }
  return undefined;
}

function find(calls: readonly Call[], raws: readonly string[]): Found {
  // The engine freezes the strings of a real template. Those that a program put together are in no file.
  for (const call of Object.isFrozen(raws) ? calls : []) {
    const file = readSource(call.file);
    // The first text still starts on the tag's line, and no expression comes before it.
    if (file === undefined && call === calls[0]) return { call, starts: [{ line: call.line, column: Number.NaN }] };
    const found = file && search(file, call, raws);
    if (found) return found;
  }
  // Bun drops a function that returns a template from the stack. What is left may be the render that called it.
  const isLost = calls.length > 0 && isOwn(calls[0]) && calls[0].file.endsWith('core.js');
  return { call: isLost ? undefined : calls[0], starts: [] };
}

/** The part of a raw text that was read as its first `length` characters. */
function rawPart(raw: string, text: string, length: number): string {
  let end = length;
  if (raw !== text) {
    readRaw(raw, (readOffset, rawOffset) => {
      if (readOffset <= length) end = rawOffset + length - readOffset;
    });
  }
  return raw.slice(0, end);
}

/** The site of the template that `tag` is being called with. `texts` are its static texts as they were read. */
export function siteOfTemplate(tag: Entry, raws: readonly string[], texts: readonly string[]): Site {
  // Read now: an unread trace keeps its callers' closures, and with them the first request's data.
  const trace = { stack: traceAbove(tag, CALLERS).stack };
  let found: Found | undefined;
  const lookUp = (): Found => {
    found ??= find(callsOf(trace), raws);
    return found;
  };
  return {
    call: () => lookUp().call,
    lines: () => lookUp().lines,
    locate(offset): SourceLocation | undefined {
      const { call, starts } = lookUp();
      let index = 0;
      let rest = offset;
      while (index < texts.length - 1 && rest > texts[index].length) rest -= texts[index++].length + 1;
      const start = starts[index];
      const position = start && advance(start, rawPart(raws[index], texts[index], rest));
      return call && position?.column ? { file: call.file, ...position } : undefined;
    },
  };
}
