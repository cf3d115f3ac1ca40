// The requests about a place in a document, each with its answer as the protocol spells it.
import { pathToFileURL } from 'node:url';
import type { Span } from '../finding.js';
import { Lines } from '../lines.js';
import type { Config, Program } from '../typescript/compiler.js';
import { isIdentifier } from '../typescript/syntax.js';
import { completeInCallback, describeInCallback } from './callbacks.js';
import { closingTagAt } from './closing-tag.js';
import { complete } from './complete.js';
import { type Cursor, cursorAt } from './cursor.js';
import { type Definition, type Description, describeProp } from './describe.js';
import { type References, referencesAt } from './references.js';

/** The protocol's numbers for a keyword, a property and a member of an enumeration. */
const ITEM_KINDS: Record<Cursor['part'], number> = { element: 14, name: 10, value: 20 };

/** What some requests send besides the place. */
export interface Details {
  readonly newName?: string;
  readonly context?: { readonly includeDeclaration?: boolean };
}

export interface Question extends Details {
  readonly program: Program;
  readonly config: Config;
  readonly path: string;
  readonly text: string;
  readonly offset: number;
  readonly lines: Lines;
  /** The address by which the editor knows a file. */
  uriOf(path: string): string | undefined;
}

/** The request cannot be met, for a reason that the user should see. */
export class Refusal extends Error {}

function wordAt({ text, offset, lines }: Question): Span {
  const before =
    text
      .slice(lines.startOf(lines.positionOf(offset).line), offset)
      .split(/[^\p{ID_Continue}$]/u)
      .at(-1) ?? '';
  const [after] = text.slice(offset).split(/[^\p{ID_Continue}$]/u, 1);
  return { start: offset - before.length, end: offset + after.length };
}

function completion(question: Question): object[] {
  const { program, path, offset, lines } = question;
  const cursor = cursorAt(program, path, offset);
  // Editors end a word at a dash or a colon, which a name may hold.
  const range = lines.rangeOf({ start: (cursor?.word ?? wordAt(question)).start, end: offset });
  return (cursor ? complete(program, cursor) : completeInCallback(program, path, offset)).map(
    ({ name, type, rank }) => ({
      label: name,
      kind: ITEM_KINDS[cursor?.part ?? 'name'],
      detail: type,
      sortText: `${rank}${name}`,
      textEdit: { range, newText: name },
    }),
  );
}

function description({ program, path, offset }: Question): Description | undefined {
  const cursor = cursorAt(program, path, offset);
  return cursor ? describeProp(program, cursor) : describeInCallback(program, path, offset);
}

function hover(question: Question): object | null {
  const found = description(question);
  if (!found) return null;
  const value = ['```typescript', found.signature, '```', found.documentation].join('\n').trimEnd();
  return { contents: { kind: 'markdown', value }, range: question.lines.rangeOf(found.word) };
}

const locationOf = ({ uriOf }: Question, place: Definition): { uri: string; range: object } => ({
  uri: uriOf(place.path) ?? pathToFileURL(place.path).href,
  range: new Lines(place.text).rangeOf(place),
});

const definition = (question: Question): object[] =>
  (description(question)?.definitions ?? []).map((place) => locationOf(question, place));

function propAt(question: Question): References | undefined {
  const { program, path, text, offset } = question;
  const cursor = cursorAt(program, path, offset);
  if (cursor && (cursor.part !== 'name' || cursor.tag.kind !== 'component')) return undefined;
  const word = cursor?.word ?? wordAt(question);
  const found =
    word.start < word.end
      ? referencesAt(program, question.config, path, word, text.slice(word.start, word.end))
      : undefined;
  // In `{ page }`, it is the variable that is meant.
  return found?.here.isShorthand ? undefined : found;
}

function references(question: Question): object[] {
  const { here, all = [] } = propAt(question) ?? {};
  // Asked from code, TypeScript gives those in code too, and editors show both answers.
  return all
    .filter(
      ({ isInTag, isDeclaration, isShorthand }) =>
        isInTag || (here?.isInTag && (!isDeclaration || isShorthand || question.context?.includeDeclaration)),
    )
    .map((place) => locationOf(question, place));
}

function renamable(question: Question): References | undefined {
  const found = propAt(question);
  if (found?.obstacle) throw new Refusal(`${found.name} cannot be renamed, since ${found.obstacle}.`);
  return found;
}

function prepareRename(question: Question): object | null {
  const found = renamable(question);
  return found ? question.lines.rangeOf(found.here) : null;
}

function rename(question: Question): object | null {
  const found = renamable(question);
  if (!found) return null;
  const { newName = '' } = question;
  if (!isIdentifier(newName)) throw new Refusal(`"${newName}" is no name for a prop. Use letters, digits, _ and $.`);
  if (newName !== found.name && (newName === 'children' || found.isTaken(newName)))
    throw new Refusal(`There is a prop ${newName} already. Choose another name.`);
  const changes: Record<string, object[]> = {};
  for (const place of found.all) {
    const { uri, range } = locationOf(question, place);
    changes[uri] ??= [];
    changes[uri].push({ range, newText: place.isShorthand ? `${newName}: ${found.name}` : newName });
  }
  return { changes };
}

export interface Request {
  answer(question: Question): unknown;
  /** The answer where there is nothing to say. */
  readonly nothing: unknown;
  /** Whether it may be about code outside templates. */
  readonly isAnywhere?: boolean;
}

export const REQUESTS: ReadonlyMap<string | undefined, Request> = new Map<string, Request>([
  ['textDocument/completion', { answer: completion, nothing: [] }],
  ['textDocument/hover', { answer: hover, nothing: null }],
  ['textDocument/definition', { answer: definition, nothing: [] }],
  ['textDocument/references', { answer: references, nothing: [], isAnywhere: true }],
  ['textDocument/prepareRename', { answer: prepareRename, nothing: null, isAnywhere: true }],
  ['textDocument/rename', { answer: rename, nothing: null, isAnywhere: true }],
  [
    'tagloom/closingTag',
    { answer: ({ program, path, offset }) => closingTagAt(program, path, offset) ?? null, nothing: null },
  ],
]);
