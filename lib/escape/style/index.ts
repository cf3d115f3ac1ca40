// Data in style sheets, style attributes and style objects.
import { type Hole, holeError } from '../../errors/position.js';
import { describe, foreignError, isEmpty, isForeign, isPlainObject, wrongKind } from '../../values/kinds.js';
import { rawText } from '../../values/markup.js';
import { Code, TrustedUrl, Url } from '../../values/trusted.js';
import { lengthOf } from '../characters.js';
import { RecentNames } from '../names.js';
import {
  type Encoder,
  eachHole,
  gathered,
  type Host,
  hasOnlyHoles,
  interleave,
  type Joiner,
  type ObjectWriter,
  type Parts,
  passWarnings,
  reviewed,
} from '../parts.js';
import { scalarText } from '../plain.js';
import { urlParts, wholeUrl } from '../url/index.js';
import { stylePlaces, type UrlSpan } from './scan.js';
import { cssValue, escapeCssString, escapeCssUrl } from './value.js';

const PROPERTY = /^(?:--[\w\u0080-\uffff-]+|-?[a-zA-Z][a-zA-Z\d-]*)$/;

/** The text of `css` or `raw`, or of a list of them. */
export function trustedStyle(value: unknown, host?: Host): string | undefined {
  if (value instanceof Code) {
    passWarnings(value, host);
    return value.language === 'css' ? value.text : undefined;
  }
  if (!Array.isArray(value)) return rawText(value);
  const texts = value
    .filter((item) => !isEmpty(item))
    .map((item) => (Array.isArray(item) ? undefined : trustedStyle(item, host)));
  return texts.includes(undefined) ? undefined : texts.join('\n');
}

function dataText(value: unknown, hole: Hole): string {
  const text = value instanceof Code ? undefined : scalarText(value);
  if (text !== undefined) return text;
  throw wrongKind(value, hole, 'Give it a string, a number or css`…`.');
}

const styleValue: Encoder = (value, hole, host) => {
  if (typeof value === 'string') return cssValue(value, hole, host);
  if (typeof value === 'number') return `${value}`;
  if (value instanceof Url) return `url("${escapeCssUrl(wholeUrl(value, 'media', hole, host))}")`;
  return trustedStyle(value, host) ?? cssValue(dataText(value, hole), hole, host);
};

function propertyName(key: string, hole: Hole): string {
  if (!PROPERTY.test(key)) {
    const remedy = 'Use a name such as fontSize, font-size or --accent.';
    throw holeError(hole, 'invalid-name', `has the key ${JSON.stringify(key)}, which is no CSS property`, remedy);
  }
  if (key.startsWith('--')) return key;
  return key.replace(/^ms(?=[A-Z])|[A-Z]/g, (start) => `-${start.toLowerCase()}`);
}

export function styleObjectWriter(): ObjectWriter {
  const names = new RecentNames(';', (key, hole) => `${propertyName(key, hole)}:`);
  return (style, hole, output) => {
    let position = 0;
    let isFirst = true;
    for (const key in style) {
      // biome-ignore lint/suspicious/noPrototypeBuiltins: the engine removes this form of the check from a for-in loop
      if (!Object.prototype.hasOwnProperty.call(style, key)) continue;
      const property = names.at(position++, key, hole);
      const given = (style as Record<string, unknown>)[key];
      const isList = Array.isArray(given);
      // A list of values gives one declaration each, as fallbacks.
      for (let index = 0; index < (isList ? given.length : 1); index++) {
        const value: unknown = isList ? given[index] : given;
        if (typeof value === 'string' ? lengthOf(value) === 0 : isEmpty(value)) continue;
        output.label(isFirst ? property.first : property.later);
        output.attributeText(styleValue(value, hole, output));
        isFirst = false;
      }
    }
  };
}

/** For the places that need a string. They share one writer. */
const anyStyleObject = styleObjectWriter();

export const styleObject = (style: object, hole: Hole, host?: Host): string =>
  gathered(anyStyleObject, style, hole, host);

export const inDeclarations: Encoder = (value, hole, host) =>
  isPlainObject(value) ? styleObject(value, hole, host) : styleValue(value, hole, host);

const inString: Encoder = (value, hole, host) => trustedStyle(value, host) ?? escapeCssString(dataText(value, hole));

/** `@import ${address}`: the value is the URL itself, and is quoted here. */
const afterImport: Encoder = (value, hole, host) => {
  const code = trustedStyle(value, host);
  if (code !== undefined) return code;
  const url = value instanceof TrustedUrl || value instanceof Url ? value : dataText(value, hole);
  return `"${escapeCssUrl(wholeUrl(url, 'code', hole, host))}"`;
};

function spanJoiner({ texts, holes }: Parts, span: UrlSpan): Joiner {
  const inside = texts.slice(span.firstText, span.lastText + 1);
  inside[inside.length - 1] = texts[span.lastText].slice(0, span.end);
  inside[0] = inside[0].slice(span.start);
  const parts = { texts: inside, holes: holes.slice(span.firstText, span.lastText) };
  return urlParts(parts, span.isImport ? 'code' : 'media');
}

/** Holes among static CSS. */
export function styleParts(parts: Parts): Joiner {
  const urls = new Map<UrlSpan, Joiner>();
  const encoders = stylePlaces(parts.texts).map((place, index): Encoder => {
    if (typeof place === 'string') return { value: inDeclarations, string: inString, import: afterImport }[place];
    const joiner = urls.get(place) ?? spanJoiner(parts, place);
    const encode = joiner.encoders[index - place.firstText];
    if (joiner.review === undefined) return (value, hole, host) => escapeCssUrl(encode(value, hole, host));
    urls.set(place, joiner);
    return encode;
  });
  if (urls.size === 0) return { encoders };

  function review(encoded: string[], values: readonly unknown[], host?: Host): string[] | string {
    let texts: string[] | undefined;
    // Backwards, so that cutting one URL out of a text leaves the offsets of earlier ones right.
    for (const [{ firstText, lastText, start, end }, joiner] of [...urls].reverse()) {
      const inside = encoded.slice(firstText, lastText);
      const judged = reviewed(joiner, inside, values, host);
      if (typeof judged !== 'string') {
        for (const [index, text] of judged.entries()) encoded[firstText + index] = escapeCssUrl(text);
        continue;
      }
      texts ??= [...parts.texts];
      texts[lastText] = texts[lastText].slice(end);
      texts[firstText] = texts[firstText].slice(0, start) + escapeCssUrl(judged);
      texts.fill('', firstText + 1, lastText);
      encoded.fill('', firstText, lastText);
    }
    return texts ? interleave(texts, encoded) : encoded;
  }
  return { encoders, review };
}

/** A hole that is the whole style element, where a string would be taken for a style sheet. */
function wholeSheet(value: unknown, hole: Hole, host?: Host): string {
  const code = isEmpty(value) || value === '' ? '' : trustedStyle(value, host);
  if (code !== undefined) return code;
  if (isForeign(value)) throw foreignError(hole);
  const remedy = 'Write it as css`…`, whose holes are escaped as data, or as raw(text) if you trust the string.';
  throw holeError(hole, 'untrusted-code', `is a style sheet, and cannot take ${describe(value)}`, remedy);
}

/** The content of a style element. */
export const sheetParts = (parts: Parts): Joiner =>
  hasOnlyHoles(parts) ? eachHole(parts, wholeSheet) : styleParts(parts);

/** Keeps a finished style sheet from ending its element. */
export const sealStyle = (sheet: string): string => sheet.replace(/<\/(?=style)/gi, '<\\/');
