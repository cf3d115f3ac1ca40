// A line break in text becomes a space, which is right unless CSS that is not in the file shows it.
import {
  attributeOf,
  childrenOf,
  type DomChild,
  type DomElement,
  type DomParent,
  elementsOf,
  isElement,
  isText,
  textOf,
} from '../../pretty/dom.js';
import { flowsIn } from '../../pretty/dom-flow.js';
import type { Note } from './fault.js';

function bringsSheet(element: DomElement): boolean {
  if (element.tagName === 'style') return /@import/i.test(textOf(element));
  return element.tagName === 'link' && /stylesheet/i.test(attributeOf(element, 'rel') ?? '');
}

const isNamed = (element: DomElement): boolean => Boolean(attributeOf(element, 'class') || attributeOf(element, 'id'));

/** One note, if such CSS could apply: the page links a sheet, or it is a fragment that has classes or ids for one. */
export function lineBreakNotes(root: DomParent): Note[] {
  const flowOf = flowsIn(root);
  const isInline = (node: DomChild | undefined): boolean =>
    node !== undefined && isElement(node) && !flowOf(node).isBlock && textOf(node).trim() !== '';
  const places: { element: string; line: number | undefined }[] = [];

  function search(parent: DomElement, isOuterReached: boolean): void {
    const flow = flowOf(parent);
    if (flow.isVerbatim) return;
    const isReached = isOuterReached || (root.nodeName !== '#document' && isNamed(parent));
    const nodes = childrenOf(parent);
    const hasBreak = nodes.some((node, index) => {
      if (!isText(node) || !node.value.includes('\n')) return false;
      const [before, after] = [nodes[index - 1], nodes[index + 1]].map((other) => (isInline(other) ? 'x' : ''));
      return (before + node.value + after).trim().includes('\n');
    });
    if (isReached && hasBreak && !flow.isTight) {
      places.push({ element: parent.tagName, line: parent.sourceCodeLocation?.startLine });
    }
    for (const child of nodes.filter(isElement)) search(child, isReached);
  }

  const hasSheet = elementsOf(root).some(bringsSheet);
  for (const element of childrenOf(root).filter(isElement)) search(element, hasSheet);
  if (places.length === 0) return [];
  const [{ element, line }, ...others] = places;
  const more = others.length > 0 ? ` and in ${others.length} more` : '';
  const message =
    `The line breaks in this <${element}>${more} became spaces. If a style sheet shows them, ` +
    'give the element style="white-space: pre-line", or the value that the sheet has, and convert again.';
  return [{ message, line }];
}
