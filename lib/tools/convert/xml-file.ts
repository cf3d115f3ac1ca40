// What an SVG or XHTML file may hold that an HTML parser would misread.
import { VOID_ELEMENTS } from '../../data/elements.js';
import { HtmlError } from '../../errors/error.js';
import { lineOf } from '../../errors/position.js';
import { type DomParent, elementsOf } from '../../pretty/dom.js';
import { DOCTYPE_REST, Entities, REFERENCE } from '../../template/entities.js';
import { InputFault, type Note } from './fault.js';

const ASIDES = '(?:\\s|<!--(?:(?!-->).)*-->|<\\?(?:(?!\\?>).)*\\?>)*';
const PROLOG = new RegExp(`^(${ASIDES})(<!DOCTYPE${DOCTYPE_REST})?${ASIDES}`, 'is');
const LITERAL_OR_TAG_OR_TEXT = /(<!--.*?-->|<!\[CDATA\[.*?\]\]>)|(<(?:"[^"]*"|'[^']*'|[^<>"'])*>)|[^<]+/gs;

const prologOf = (source: string): RegExpExecArray => PROLOG.exec(source) as RegExpExecArray;
const lineBreaksOf = (text: string): string => text.replace(/[^\n]/g, '');

/** Whether it is a whole SVG document, and not a piece of a page. */
export function isSvgFile(source: string): boolean {
  const [prolog, , doctype] = prologOf(source);
  const saysSo = doctype === undefined ? /^\s*<\?xml\s/.test(prolog) : /^<!DOCTYPE\s+svg/i.test(doctype);
  return saysSo && /^<svg[\s/>]/.test(source.slice(prolog.length));
}

/** The source from `start` on, with each entity's text in place of its references. */
function withEntities(source: string, start: number, entities: Entities): string {
  return source.slice(start).replace(LITERAL_OR_TAG_OR_TEXT, (found, literal, tag, offset: number) => {
    if (literal) return found;
    return found.replace(REFERENCE, (reference, name: string, at: number) => {
      const text = entities.sourceOf(name);
      if (text !== undefined) return tag ? text.replaceAll('"', '&quot;').replaceAll("'", '&#39;') : text;
      if (!entities.has(name)) return reference;
      const message = `The text of ${reference} is in another file. Put that text in its place.`;
      throw new InputFault(message, lineOf(source, start + offset + at));
    });
  });
}

/** Inside `foreignObject` and `title`, an HTML parser would leave `<name/>` open. */
const withEndTags = (source: string): string =>
  source.replace(LITERAL_OR_TAG_OR_TEXT, (found, _, tag: string | undefined) => {
    const name = tag?.endsWith('/>') ? /^<([^\s/]+)/.exec(tag)?.[1] : undefined;
    return name === undefined || VOID_ELEMENTS.has(name) ? found : `${found.slice(0, -2)}></${name}>`;
  });

/** The source with its entities written out, and if it is an SVG file, as the element alone. Lines keep their numbers. */
export function asHtml(source: string, notes: Note[]): string {
  const [, before, doctype = ''] = prologOf(source);
  const subset = /\s*\[.*\]\s*(?=>$)/s.exec(doctype)?.[0];
  let rest = source.slice(before.length + doctype.length);
  if (subset !== undefined) {
    const line = lineOf(source, before.length);
    try {
      rest = withEntities(source, before.length + doctype.length, new Entities(doctype, source, before.length));
    } catch (error) {
      throw error instanceof HtmlError ? new InputFault(error.message.split('\n')[0], line) : error;
    }
    notes.push({ message: "The doctype's declarations were left out, and its entities written as their text.", line });
  }
  if (isSvgFile(source))
    return before.replace(/<\?xml\s.*?\?>/s, lineBreaksOf) + lineBreaksOf(doctype) + withEndTags(rest);
  return subset === undefined ? source : before + doctype.replace(subset, '') + lineBreaksOf(subset) + rest;
}

/** An HTML parser puts the names that it does not know, such as `rdf:RDF`, in lower case. */
export function restoreCase(root: DomParent, source: string): void {
  const asWritten = (name: string, offset: number | undefined): string => {
    const written = offset === undefined ? '' : source.slice(offset, offset + name.length);
    return written.toLowerCase() === name ? written : name;
  };
  for (const element of elementsOf(root)) {
    const location = element.sourceCodeLocation;
    element.tagName = asWritten(element.tagName, location ? location.startOffset + 1 : undefined);
    for (const attribute of element.attrs) {
      attribute.name = asWritten(attribute.name, location?.attrs?.[attribute.name]?.startOffset);
    }
  }
}
