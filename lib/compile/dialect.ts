// How the author's static text is written in each kind of output.
import { decodeHTML, decodeHTMLAttribute, decodeHTMLStrict } from 'entities/decode';
import { attributeNames } from '../data/attributes.generated.js';
import { words } from '../data/elements.js';
import { type Hole, holeError } from '../errors/position.js';
import type { Parts } from '../escape/parts.js';
import { escapeText, numericReference } from '../escape/text.js';
import { isXmlName, xmlCharacters } from '../escape/xml.js';
import type { Stretch } from '../template/tree.js';
import { type Dialect, holeOf, type Unit } from './unit.js';

/** HTML's names are allowed in XML too. HTML's reading of `&#128;` to `&#159;` as Windows characters is not. */
const decodeXml = (text: string): string =>
  text.replace(/&(?:#(\d+)|#x([\da-f]+)|[a-z\d]+);/gi, (reference, decimal?: string, hexadecimal?: string) => {
    const code = Number(decimal ?? `0x${hexadecimal}`);
    return code >= 0x80 && code <= 0x9f ? String.fromCharCode(code) : decodeHTMLStrict(reference);
  });

export const decodeText = (text: string, dialect: Dialect): string =>
  dialect === 'xml' ? decodeXml(text) : decodeHTML(text);

const decodeValue = (text: string, dialect: Dialect): string =>
  dialect === 'xml' ? decodeXml(text) : decodeHTMLAttribute(text);

const NAME_BEFORE_HOLE = /&(?!(?:amp|nbsp)$)([a-z][a-z\d]*)$/i;

/**
 * In `?a=1&not${'e'}=1`, `&not` starts a name, as it would if the value were written out.
 * It is a reference without its semicolon only as a word in prose, as in `&copy${year}`.
 */
function withLiteralNames(texts: readonly string[]): readonly string[] {
  const isProse = !texts.some((text) => /[?=]/.test(text));
  return texts.map((text, index) => {
    if (index === texts.length - 1) return text;
    return text.replace(NAME_BEFORE_HOLE, (found, name: string, at: number) => {
      const startsWord = at === 0 ? index === 0 : /\s/.test(text[at - 1]);
      return isProse && startsWord ? found : `&amp;${name}`;
    });
  });
}

/** An attribute's value as the browser will read it. */
export function partsOf(unit: Unit, value: Stretch, role: string): Parts {
  return {
    texts: withLiteralNames(value.texts).map((text) => decodeValue(text, unit.dialect)),
    holes: value.holes.map((hole) => holeOf(unit, hole, role)),
  };
}

const OPEN_REFERENCE = /&[#a-z\d]*$/i;
// A `>` near the start could complete a `]]>` that the data before it began.
const REFERENCE_OR_MARKUP = /&[#a-z\d]*[;=]?|<|(?<=^\]?|\]\])>/gi;
const XML_REFERENCE = /^&(?:amp|lt|gt|quot|apos);$/;

function asXml(text: string, decode: (text: string) => string): string {
  return xmlCharacters(text).replace(REFERENCE_OR_MARKUP, (found) => {
    if (XML_REFERENCE.test(found)) return found;
    return escapeText(xmlCharacters(decode(found))).replace(/[\t\n\r]/g, numericReference);
  });
}

/** Static text. A `<` or `&` that the data after it could complete is escaped. */
export function staticText(text: string, dialect: Dialect, next: 'tag' | 'hole' | 'end'): string {
  if (dialect !== 'html') return asXml(text, (found) => decodeText(found, dialect));
  if (next === 'tag') return text;
  const closed = text.replace(/<(?=\/?[a-z]*$)/i, '&lt;');
  return next === 'hole' ? closed.replace(OPEN_REFERENCE, (open) => escapeText(decodeHTML(open))) : closed;
}

/** The static texts of an attribute's value, to go between double quotes. */
export function staticValue({ texts }: Stretch, dialect: Dialect): string[] {
  return withLiteralNames(texts).map((text, index) => {
    const quoted = text.replaceAll('"', '&quot;');
    if (dialect === 'html') {
      const isLast = index === texts.length - 1;
      return isLast ? quoted : quoted.replace(OPEN_REFERENCE, (open) => escapeText(decodeHTMLAttribute(open)));
    }
    const written = asXml(quoted, (found) => decodeValue(found, dialect));
    return dialect === 'xml' ? written : written.replace(/[\t\n\r]/g, numericReference);
  });
}

let htmlAttributes: ReadonlySet<string> | undefined;

/** XHTML's names are in lower case. SVG's, such as `viewBox`, never start with a capital or spell one of HTML's. */
function xhtmlName(name: string): string {
  const lowerCase = name.toLowerCase();
  if (name === lowerCase || /^(?:[A-Z]|on|data-|aria-)/.test(name)) return lowerCase;
  htmlAttributes ??= words(attributeNames);
  return htmlAttributes.has(lowerCase) ? lowerCase : name;
}

/** The name of an element or attribute as it is written. */
export function writtenName(name: string, dialect: Dialect, origin: Hole): string {
  if (dialect === 'html') return name;
  if (!isXmlName(name)) {
    const remedy = 'Spell it with letters, digits, dashes and at most one inner colon, such as x-on:click for @click.';
    throw holeError(origin, 'invalid-name', `has the name ${JSON.stringify(name)}, which XML does not allow`, remedy);
  }
  return dialect === 'xhtml' ? xhtmlName(name) : name;
}
