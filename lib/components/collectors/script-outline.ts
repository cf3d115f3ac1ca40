// Reads what a collected script adds to the page's global scope. Safety does not depend on it: at worst, a wrong
// guess leaves a clash for the browser to report.
import { withoutLiterals } from '../../escape/script/scan.js';

/** `lexical` is `const`, `let` or `class`. A function in a block counts as `var`. */
export type Binding = 'lexical' | 'function' | 'var';

export interface ScriptOutline {
  readonly isModule: boolean;
  readonly isStrict: boolean;
  readonly names: ReadonlyMap<string, Binding>;
  /** The source of each function that it declares at its top level. */
  readonly functions: ReadonlyMap<string, string>;
  /** Every word of its code. */
  readonly words: ReadonlySet<string>;
}

const TOKEN = /[\w$#\xaa-\uffff]+|=>|\.\.\.|\+\+|--|\S/g;
const WORD = /^[\w$\xaa-\uffff]/;
const MODULE =
  /(?<![\w$#.])(?:import(?:\s*[{*"]|\s+[\w$]|\s*\.\s*meta\b)|export(?:\s*[{*]|\s+(?:default|const|let|var|function|class|async)\b))/;
const CONTROL = /^(?:if|for|await|while|switch|catch|with)$/;
const ENDS_OPERAND =
  /^(?:[)\]}"]|\+\+|--|(?!(?:new|typeof|void|await|in|of|instanceof|extends|function|class)$)[\w$\xaa-\uffff])/;

function readOutline(script: string): ScriptOutline {
  const code = withoutLiterals(script);
  const tokens: string[] = code.match(TOKEN) ?? [];
  const offsets = Array.from(code.matchAll(TOKEN), ({ index }) => index);
  /** For each bracket, the position of the other one of its pair. */
  const pairs: number[] = [];
  const open: number[] = [];
  tokens.forEach((token, at) => {
    if ('([{'.includes(token)) open.push(at);
    else if (')]}'.includes(token) && open.length > 0) {
      pairs[at] = open.pop() as number;
      pairs[pairs[at]] = at;
    }
  });
  const after = (at: number): number => Math.max(at, pairs[at] ?? at) + 1;
  const isWord = (at: number): boolean => WORD.test(tokens[at] ?? '');
  /** Whether a line break stands for a semicolon before this token. */
  const followsBreak = (at: number): boolean =>
    isWord(at) &&
    !/^(?:in|of|instanceof|extends)$/.test(tokens[at]) &&
    ENDS_OPERAND.test(tokens[at - 1]) &&
    code.slice(offsets[at - 1], offsets[at]).includes('\n');
  const startsStatement = (at: number): boolean => at === 0 || ';{}'.includes(tokens[at - 1]) || followsBreak(at);

  const names = new Map<string, Binding>();
  const functions = new Map<string, string>();

  /** Reads a list of names and patterns, each of which may have a value. */
  function declare(start: number, binding: Binding, hasKeys = false): void {
    let at = start;
    do {
      if (tokens[at] === '...') at++;
      if (hasKeys && tokens[after(at)] === ':') at = after(at) + 1;
      if (tokens[at] === '[' || tokens[at] === '{') declare(at + 1, binding, tokens[at] === '{');
      else if (isWord(at)) names.set(tokens[at], binding);
      const first = at;
      while (at < tokens.length && !',;)]}'.includes(tokens[at]) && (at === first || !followsBreak(at))) at = after(at);
    } while (tokens[at++] === ',');
  }

  function declareFunction(start: number, isAtTop: boolean): void {
    const keyword = tokens[start] === 'async' ? start + 1 : start;
    const name = tokens[keyword + 1] === '*' ? keyword + 2 : keyword + 1;
    const end = pairs[after(name + 1)];
    if (tokens[keyword] !== 'function' || !isWord(name) || end === undefined) return;
    if (isAtTop) functions.set(tokens[name], script.slice(offsets[start], offsets[end] + 1));
    if (isAtTop || (name === start + 1 && !names.has(tokens[name])))
      names.set(tokens[name], isAtTop ? 'function' : 'var');
  }

  let endOfNested = 0;
  for (let at = 0; at < tokens.length; at++) {
    const [before, token] = [tokens[at - 1], tokens[at]];
    const isAtTop = at >= endOfNested;
    if (token === '{' && (before === '=>' || (before === ')' && !CONTROL.test(tokens[pairs[at - 1] - 1]))))
      at = after(at) - 1;
    else if (before === '.') continue;
    else if (token === 'var') declare(at + 1, 'var');
    else if (startsStatement(at)) {
      if (token === 'function' || token === 'async') declareFunction(at, isAtTop);
      else if (isAtTop && (token === 'const' || token === 'let')) declare(at + 1, 'lexical');
      else if (isAtTop && token === 'class' && isWord(at + 1)) names.set(tokens[at + 1], 'lexical');
    }
    if (isAtTop) endOfNested = after(at);
  }
  const isStrict = tokens[0] === '"' && /^(["'])use strict\1/.test(script.slice(offsets[0]));
  return { isModule: MODULE.test(code), isStrict, names, functions, words: new Set(tokens) };
}

/** Most scripts are the same on every render. Those with data in them are not, so the memory is bounded. */
const REMEMBERED_CHARACTERS = 500_000;
const known = new Map<string, ScriptOutline>();
let knownCharacters = 0;

export function outlineOf(script: string): ScriptOutline {
  let outline = known.get(script);
  if (outline) return outline;
  outline = readOutline(script);
  known.set(script, outline);
  knownCharacters += script.length + 100;
  if (knownCharacters > REMEMBERED_CHARACTERS) {
    known.clear();
    knownCharacters = 0;
  }
  return outline;
}
