// What to do about a value that its place refuses.
import type ts from 'typescript';
import type { Place } from './probes.js';
import type { Program } from './typescript/compiler.js';
import { isCallable, languageOf } from './typescript/types.js';
import type { ValueProbe } from './virtual-file.js';
import { listChoices } from './vocabulary.js';

const PLAIN_DATA = 'Pass a string, a number or plain data.';
const STYLE = 'Pass a string, css`…`, an object of properties or a list of those.';

/** What each place does take. */
const BY_PLACE: Record<Place, string> = {
  text: 'Pass one of its fields, a string, or a view made with html`…`.',
  characters: 'Only strings, numbers and views fit here.',
  attribute: PLAIN_DATA,
  classes: 'Pass a string, a list of names or an object of conditions.',
  list: 'Pass a string, a number or a list of those.',
  query: 'Pass a string, url`…` or an object of names and values.',
  part: PLAIN_DATA,
  anything: PLAIN_DATA,
  style: STYLE,
  declarations: STYLE,
  styleValue: 'Pass a string, a number or css`…`.',
  sheet: 'Write it as css`…`, or as raw(text) if you trust the string.',
  program: 'Write the code as js`…`, or as raw(code) if you trust the string.',
  data: 'Pass js`…`, or data that JSON can hold.',
  json: 'Pass data that JSON can hold.',
  flag: 'It takes only the name of a boolean attribute. Write name=${value}, or spread an object.',
  spread: 'Spread an object of names and values, in which handlers are js`…` and nothing is a function or a promise.',
};

const CODE_HOMES: Record<string, string> = { js: '<script> or a handler', css: '<style> or a style attribute' };

/** The cure for the kinds of value that show what the author meant. */
function byKind(program: Program, { place, written }: ValueProbe, type: ts.Type): string | undefined {
  const { checker } = program;
  if (place === 'spread' || place === 'flag') return undefined;
  if (isCallable(program, type)) {
    if (place === 'program') return 'A function cannot be sent to the browser. Write its code as js`…`.';
    if (place !== 'text') return 'Call it, and pass what it returns.';
    return `A component goes in a tag: <\${${/^[\w$.]+$/.test(written) ? written : 'Card'}} />.`;
  }
  if (checker.getPropertyOfType(type, 'then')) return 'Await it first: only text between tags can wait.';
  if (checker.isArrayType(type) && place === 'styleValue') {
    return 'Make one string of the list with .join().';
  }
  const language = place === 'text' && languageOf(program, type);
  return language && language in CODE_HOMES ? `${language}\`…\` belongs in ${CODE_HOMES[language]}.` : undefined;
}

export const remedyFor = (program: Program, probe: ValueProbe, refused: ts.Type): string =>
  byKind(program, probe, refused) ??
  (probe.place === 'choice' ? listChoices(probe.choices ?? []) : BY_PLACE[probe.place]);
