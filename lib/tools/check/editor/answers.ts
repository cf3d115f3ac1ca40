// The requests about a place in a document, each with its answer as the protocol spells it.
import { pathToFileURL } from 'node:url';
import { Lines } from '../lines.js';
import type { Program } from '../typescript/compiler.js';
import { complete } from './complete.js';
import type { Cursor } from './cursor.js';
import { describeProp } from './describe.js';

/** The protocol's numbers for a keyword, a property and a member of an enumeration. */
const ITEM_KINDS: Record<Cursor['part'], number> = { element: 14, name: 10, value: 20 };

export interface Question {
  readonly program: Program;
  readonly cursor: Cursor;
  readonly offset: number;
  readonly lines: Lines;
}

function completion({ program, cursor, offset, lines }: Question): object[] {
  // Editors end a word at a dash or a colon, which a name may hold.
  const range = lines.rangeOf({ start: cursor.word.start, end: offset });
  return complete(program, cursor).map(({ name, type, rank }) => ({
    label: name,
    kind: ITEM_KINDS[cursor.part],
    detail: type,
    sortText: `${rank}${name}`,
    textEdit: { range, newText: name },
  }));
}

function hover({ program, cursor, lines }: Question): object | null {
  const prop = describeProp(program, cursor);
  if (!prop) return null;
  const value = ['```typescript', prop.signature, '```', prop.documentation].join('\n').trimEnd();
  return { contents: { kind: 'markdown', value }, range: lines.rangeOf(cursor.word) };
}

function definition({ program, cursor }: Question): object[] {
  return (describeProp(program, cursor)?.definitions ?? []).map((place) => ({
    uri: pathToFileURL(place.path).href,
    range: new Lines(place.text).rangeOf(place),
  }));
}

export interface Request {
  answer(question: Question): unknown;
  /** The answer outside a start tag. */
  readonly nothing: unknown;
}

export const REQUESTS: ReadonlyMap<string | undefined, Request> = new Map<string, Request>([
  ['textDocument/completion', { answer: completion, nothing: [] }],
  ['textDocument/hover', { answer: hover, nothing: null }],
  ['textDocument/definition', { answer: definition, nothing: [] }],
]);
