// The `style` attribute, where a hole may also stand for whole declarations.
import type { Hole } from '../../errors/position.js';
import type { Problem } from '../../errors/warning.js';
import { isList, isPlainObject, wrongKind } from '../../values/kinds.js';
import { Markup } from '../../values/markup.js';
import { Code } from '../../values/trusted.js';
import { closerAt } from '../characters.js';
import type { Encoder, Host, Joiner, ObjectWriter, Parts, Rule } from '../parts.js';
import { attributeText, scalarText } from '../plain.js';
import { ruleOf } from '../rule-makers.js';
import { inDeclarations, styleObject, styleObjectWriter, styleParts, trustedStyle } from './index.js';
import { stylePlaces } from './scan.js';

const wholeStyle: Encoder = (value, hole, host) => {
  if (isPlainObject(value)) return styleObject(value, hole, host);
  if (isList(value)) return listedStyles(value, hole, host);
  if (value instanceof Code && value.language === 'css') return trustedStyle(value, host) as string;
  if (value instanceof Markup || scalarText(value) !== undefined) return attributeText(value, hole, host);
  throw wrongKind(value, hole, 'Give it a string, css`…`, an object of properties or a list of those.');
};

function objectWriter(): ObjectWriter {
  const write = styleObjectWriter();
  return (value, hole, output) => {
    if (isPlainObject(value)) write(value, hole, output);
    else output.attributeText(wholeStyle(value, hole, output));
  };
}

const LEFT_OPEN: Problem = {
  code: 'dropped-value',
  cause: 'got declarations that leave a string, a comment or a bracket open, so they were left out',
  remedy: 'Close it, or pass an object of properties, whose values are escaped.',
};

// https://www.w3.org/TR/css-syntax-3/#tokenization. A name is taken up to its `(`, so that `burl(` is no `url(`.
const TOKEN = /([\w\0\u0080-\uffff-]+|\\[\da-fA-F]{1,6}(?:\r\n|[ \t\n\r\f])?|\\[^\n\r\f])|\/\*|./sy;
const QUOTE_NEXT = /[ \t\n\r\f]*["']/y;
const CLOSERS: Record<string, string> = { '(': ')', '[': ']', '{': '}' };

/** Whether what follows the declarations is read as it would be without them. */
function isClosed(text: string): boolean {
  const closers: string[] = [];
  let name = '';
  for (let at = 0; at < text.length; ) {
    TOKEN.lastIndex = at;
    const [token, namePart] = TOKEN.exec(text) as RegExpExecArray;
    const start = at + token.length;
    at = start;
    QUOTE_NEXT.lastIndex = start;
    // An escape can spell `url(`, whose content is read in another way.
    if (token === '\\' || (token === '(' && name.includes('\\'))) return false;
    if (token === '/*') at = text.indexOf('*/', start) + 2;
    else if (token === '(' && /^url$/i.test(name) && !QUOTE_NEXT.test(text)) at = closerAt(text, ')', start) + 1;
    else if (token === '"' || token === "'") {
      at = closerAt(text, token, start) + 1;
      if (/[\n\r\f]/.test(text.slice(start, at).replace(/\\./gs, ''))) return false;
    } else if (Object.hasOwn(CLOSERS, token)) closers.push(CLOSERS[token]);
    else if (/^[)\]}]$/.test(token) && closers.pop() !== token) return false;
    if (at < start) return false;
    name = namePart ? name + token : /^[#@]$/.test(token) ? token : '';
  }
  return closers.length === 0 && !text.endsWith('\\') && !/\\;[ \t\n\r\f]*$/.test(text);
}

const closed = (text: string): string => (/(?:^|;)[ \t\n\r\f]*$/.test(text) ? text : `${text};`);

/** Each item is whole declarations. Those that are falsy are skipped, as in a list of classes. */
function listedStyles(items: Iterable<unknown>, hole: Hole, host: Host | undefined): string {
  const texts = [...items].map((item) => (item ? declarationList(item, hole, host) : '')).filter((text) => text !== '');
  return texts.map((text, index) => (index < texts.length - 1 ? closed(text) : text)).join('');
}

const declarationList: Encoder = (value, hole, host) => {
  if (isList(value)) return listedStyles(value, hole, host);
  const text = value instanceof Code ? undefined : scalarText(value);
  if (text === undefined) return inDeclarations(value, hole, host);
  if (isClosed(text)) return text;
  host?.warn(hole, LEFT_OPEN);
  return '';
};

const withoutComments = (text: string): string => text.replace(/\/\*.*?\*\//gs, ' ');

/** For each hole, whether a declaration may start before it and end after it. */
function declarationHoles(given: readonly string[]): boolean[] {
  const texts = given.map(withoutComments);
  const places = stylePlaces(given);
  let isAtStart = true;
  return places.map((place, index) => {
    if (texts[index].trim() !== '') isAtStart = /(?<!\\);\s*$/.test(texts[index]);
    // In `${side}-top:` and `${prefix}${name}:` the holes make a name.
    const next = texts.findIndex((text, at) => at > index && text !== '');
    isAtStart &&= place === 'value' && !/^(?:\s*:|[^\s;!])/.test(texts[next] ?? '');
    return isAtStart;
  });
}

const STARTS_DECLARATION = /^\s*(?:\/\*|[^\s:;!("']+\s*:)/;

function attributeParts(parts: Parts): Joiner {
  const joiner = styleParts(parts);
  const isDeclarations = declarationHoles(parts.texts);
  const encoders = joiner.encoders.map((encoder, index) => (isDeclarations[index] ? declarationList : encoder));
  const following = parts.texts.slice(1).map(withoutComments);
  const mayNeedEnd = following.map(
    (text, index) =>
      isDeclarations[index] && (index < encoders.length - 1 ? !/^\s*[;!]/.test(text) : STARTS_DECLARATION.test(text)),
  );
  if (!mayNeedEnd.includes(true)) return { ...joiner, encoders };

  // A semicolon is added only before another declaration: `${css`margin: 0`} ${'auto'}` is one.
  const review: Joiner['review'] = (encoded, values, host) => {
    let rest = '';
    for (let index = encoded.length - 1; index >= 0; index--) {
      rest = following[index] + rest;
      if (mayNeedEnd[index] && STARTS_DECLARATION.test(rest)) encoded[index] = closed(encoded[index]);
      rest = encoded[index] + rest;
    }
    return joiner.review?.(encoded, values, host) ?? encoded;
  };
  return { encoders, review };
}

export const styleRule: Rule = { ...ruleOf(wholeStyle, true), parts: attributeParts, objectWriter };
