// The files that the command may show or open. A message can hold users' data, so no path in one is trusted.
import { readFileSync, realpathSync } from 'node:fs';
import { isAbsolute, relative, resolve, sep } from 'node:path';
import { callsOf } from '../../errors/stack.js';
import type { Note, Place } from './messages.js';
import { isWithin } from './watch.js';

const CODE = /\.(?:[cm]?[jt]s|[jt]sx)$/;
const NEIGHBOURS = 3;
const LONGEST_LINE = 400;

/** How Node and the compilers name the place of a syntax error: at the start of a line, and not in a stack. */
const HEADING = /^((?:file:\/\/|\/|[A-Z]:\\).*?):(\d+)(?::(\d+))?(?:$|: )(?:\n.*\n( *)\^)?/gm;

export class Project {
  constructor(readonly root: string) {}

  /** The real path of a file, if it is code in the project. */
  pathOf(file: string): string | undefined {
    try {
      const path = realpathSync(resolve(this.root, file));
      return isWithin(path, this.root) && CODE.test(path) ? path : undefined;
    } catch {
      return undefined;
    }
  }

  /** The place with a path from the root, if it has one. */
  shorten<Given extends Place>(place: Given): Given {
    const isInside = isAbsolute(place.file) && isWithin(place.file, this.root);
    return isInside ? { ...place, file: relative(this.root, place.file).replaceAll(sep, '/') } : place;
  }

  private isUsers({ file }: Place): boolean {
    return !/[\\/]node_modules[\\/]/.test(file) && this.pathOf(file) !== undefined;
  }

  private headingIn(text: string): Place | undefined {
    const places = [...text.matchAll(HEADING)].flatMap(([, file, line, column, indent]) =>
      callsOf({ stack: `    at ${file}:${line}:${Number(column ?? indent?.length ?? 0) + 1}` }),
    );
    return places.findLast((place) => this.isUsers(place));
  }

  private sourceAt({ file, line }: Place): Note['source'] {
    const path = this.pathOf(file);
    if (path === undefined) return undefined;
    try {
      const first = Math.max(1, line - NEIGHBOURS);
      const lines = readFileSync(path, 'utf8')
        .trimEnd()
        .split(/\r\n?|\n/)
        .slice(first - 1, line + NEIGHBOURS);
      return { first, lines: lines.map((text) => text.slice(0, LONGEST_LINE)) };
    } catch {
      return undefined;
    }
  }

  /** Adds the place and its lines, and keeps of the stack only the user's calls. `output` is that of a crash. */
  complete(note: Note, output = ''): Note {
    const calls = note.calls?.filter((call) => this.isUsers(call)) ?? [];
    const isSyntax = note.title === 'SyntaxError' || calls.length === 0;
    const place = note.place ?? (isSyntax ? this.headingIn(`${output}\n${note.cause}`) : undefined) ?? calls[0];
    return {
      ...note,
      cause: note.cause.replaceAll(this.root + sep, ''),
      place: place && this.shorten(place),
      other: note.other && this.shorten(note.other),
      calls: calls.map((call) => this.shorten(call)),
      source: place && this.sourceAt(place),
    };
  }
}
