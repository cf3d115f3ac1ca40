// Writes parsed nodes as the source of a template. parse5's serializer loses a doctype's identifiers and the first
// line break of a `pre`.
import { escapeAttribute, escapeText } from 'entities/escape';
import { BREAK_DROPPING_ELEMENTS, CODE_ELEMENTS, TEXT_ELEMENTS, VOID_ELEMENTS } from '../../data/elements.js';
import {
  attributesOf,
  childrenOf,
  type DomChild,
  type DomElement,
  type DomParent,
  isComment,
  isElement,
  isHtml,
  isText,
  textOf,
} from '../../pretty/dom.js';

/** Whether tags mean nothing inside the element. */
export const holdsPlainText = (element: DomElement): boolean =>
  isHtml(element) && (CODE_ELEMENTS.has(element.tagName) || TEXT_ELEMENTS.has(element.tagName));

/** Whether character references mean nothing inside it either. */
export const holdsRawText = (element: DomElement): boolean =>
  holdsPlainText(element) && element.tagName !== 'title' && element.tagName !== 'textarea';

// A parser would read a literal return as a line feed. SVG may end up as XML, which has no `&nbsp;`.
function withNumbers(escaped: string, parent: DomParent | null): string {
  const text = escaped.replaceAll('\r', '&#13;');
  return parent && isElement(parent) && !isHtml(parent) ? text.replaceAll('&nbsp;', '&#160;') : text;
}

export function startTagOf(element: DomElement): string {
  const attributes = attributesOf(element).map(([name, value]) =>
    value === '' && name !== 'nonce' && isHtml(element)
      ? ` ${name}`
      : ` ${name}="${withNumbers(escapeAttribute(value), element)}"`,
  );
  return `<${element.tagName}${attributes.join('')}>`;
}

function contentOf(element: DomElement): string {
  if (holdsRawText(element)) return textOf(element);
  const content = childrenOf(element).map(serialize).join('');
  return isHtml(element) && BREAK_DROPPING_ELEMENTS.has(element.tagName) && content[0] === '\n'
    ? `\n${content}`
    : content;
}

const quoted = (identifier: string): string => (identifier.includes('"') ? ` '${identifier}'` : ` "${identifier}"`);

export function serialize(node: DomChild): string {
  if (isText(node)) return withNumbers(escapeText(node.value), node.parentNode);
  if (isComment(node)) return `<!--${node.data}-->`;
  if (isElement(node)) {
    const isVoid = isHtml(node) && VOID_ELEMENTS.has(node.tagName);
    return isVoid ? startTagOf(node) : `${startTagOf(node)}${contentOf(node)}</${node.tagName}>`;
  }
  const { name, publicId, systemId } = node;
  const keyword = publicId ? ` PUBLIC${quoted(publicId)}` : systemId && ' SYSTEM';
  return `<!DOCTYPE ${name}${keyword}${systemId && quoted(systemId)}>`;
}
