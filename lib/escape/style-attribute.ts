// The `style` attribute, where a hole may also stand for whole declarations.
import type { Problem } from '../errors/warning.js';
import { isPlainObject, wrongKind } from '../values/kinds.js';
import { Markup } from '../values/markup.js';
import { Code } from '../values/trusted.js';
import type { Encoder, Joiner, ObjectWriter, Parts, Rule } from './parts.js';
import { attributeText, scalarText } from './plain.js';
import { ruleOf } from './rule-makers.js';
import { inDeclarations, styleObject, styleObjectWriter, styleParts, trustedStyle } from './style.js';
import { stylePlaces } from './style-scan.js';

const wholeStyle: Encoder = (value, hole, host) => {
  if (isPlainObject(value)) return styleObject(value, hole, host);
  if (value instanceof Code && value.language === 'css') return trustedStyle(value, host) as string;
  if (value instanceof Markup || scalarText(value) !== undefined) return attributeText(value, hole, host);
  throw wrongKind(value, hole, 'Give it a string, css`…` or one object of properties.');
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

// https://www.w3.org/TR/css-syntax-3/#tokenization. A name is taken whole, so that `burl(` is no `url(`.
const TOKEN =
  /\/\*.*?\*\/|"(?:[^"\\\n\r\f]|\\.)*"|'(?:[^'\\\n\r\f]|\\.)*'|url\((?![ \t\n\r\f]*["'])(?:(?:[^)\\]|\\.)*\))?|\/\*|[#@]?(?:[\w\0\u0080-\uffff-]|\\[^\n\r\f])+\(?|./gis;
const CLOSERS: Record<string, string> = { '(': ')', '[': ']', '{': '}' };

/** Whether what follows the declarations is read as it would be without them. */
function isClosed(text: string): boolean {
  const closers: string[] = [];
  for (const [token] of text.matchAll(TOKEN)) {
    // An escape can spell `url(`, whose content is read in another way.
    if (/^(?:["'\\]|\/\*|url\()$/i.test(token) || (token.endsWith('(') && token.includes('\\'))) return false;
    const opener = token.endsWith('(') ? '(' : token;
    if (Object.hasOwn(CLOSERS, opener)) closers.push(CLOSERS[opener]);
    else if (/^[)\]}]$/.test(token) && closers.pop() !== token) return false;
  }
  return closers.length === 0 && !text.endsWith('\\') && !/\\;[ \t\n\r\f]*$/.test(text);
}

const declarationList: Encoder = (value, hole, host) => {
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

const closed = (text: string): string => (/(?:^|;)[ \t\n\r\f]*$/.test(text) ? text : `${text};`);

function attributeParts(parts: Parts): Joiner {
  const { texts } = parts;
  const joiner = styleParts(parts);
  const isDeclarations = declarationHoles(texts);
  const following = texts.slice(1).map((text) => withoutComments(text).trim());
  const encoders = joiner.encoders.map((encoder, index): Encoder => {
    if (!isDeclarations[index]) return encoder;
    if (/^(?:$|[;!])/.test(following[index])) return declarationList;
    return (value, hole, host) => closed(declarationList(value, hole, host));
  });
  const isBeforeHole = (index: number): boolean =>
    isDeclarations[index] && following[index] === '' && index < encoders.length - 1;
  if (!encoders.some((_, index) => isBeforeHole(index))) return { ...joiner, encoders };

  // A semicolon is added only where something follows, which the later holes decide.
  const review: Joiner['review'] = (encoded, values, host) => {
    let isFollowed = false;
    for (let index = encoded.length - 1; index >= 0; index--) {
      if (following[index] !== '') isFollowed = !/^[;!]/.test(following[index]);
      if (isFollowed && isBeforeHole(index)) encoded[index] = closed(encoded[index]);
      if (encoded[index] !== '') isFollowed = !/^\s*[;!]/.test(encoded[index]);
    }
    return joiner.review?.(encoded, values, host) ?? encoded;
  };
  return { encoders, review };
}

export const styleRule: Rule = { ...ruleOf(wholeStyle, true), parts: attributeParts, objectWriter };
