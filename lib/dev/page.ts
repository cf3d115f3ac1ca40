// The words that the audit's checks share.
import type { DefaultTreeAdapterTypes, Token } from 'parse5';
import type { ErrorCode } from '../errors/error.js';
import type { Mark } from './marks.js';

export type Element = DefaultTreeAdapterTypes.Element;
export type Parent = DefaultTreeAdapterTypes.ParentNode;

/** A start tag as it was written. */
export interface Tag {
  readonly name: string;
  readonly attrs: readonly Token.Attribute[];
  /** In the page's markup. */
  readonly offset: number;
  /** Absent in `raw` and cached markup. */
  readonly mark: Mark | undefined;
  /** The tag that it was written inside. */
  readonly outer: Tag | undefined;
  /** Absent if the parser dropped the tag. */
  element?: Element | undefined;
}

export interface Fault {
  readonly code: ErrorCode;
  readonly tag: Tag;
  /** A sentence without its full stop. */
  readonly cause: string;
  readonly remedy: string;
  readonly other?: Tag | undefined;
  /** Set if the tags of this name do not pair up, which only `raw` markup can bring about. */
  readonly unpaired?: string;
}

export interface Page {
  readonly root: Parent;
  /** In the order of the markup. */
  readonly tags: readonly Tag[];
  /** The elements that the parser implied or copied have none. */
  readonly tagOf: ReadonlyMap<Element, Tag>;
  /** A fragment may point into the page that it will be put in. */
  readonly isWhole: boolean;
}

export const attributeOf = ({ attrs }: Pick<Tag, 'attrs'>, name: string): string | undefined =>
  attrs.find((attribute) => attribute.name === name)?.value;

export const childElements = (parent: Parent): Element[] => parent.childNodes.filter((node) => 'tagName' in node);

/** The elements below `parent` in document order, without the content of templates. */
export function descendants(parent: Parent): Element[] {
  const found: Element[] = [];
  const waiting = childElements(parent).reverse();
  for (let element = waiting.pop(); element; element = waiting.pop()) {
    found.push(element);
    for (const child of childElements(element).reverse()) waiting.push(child);
  }
  return found;
}

/** The element and those around it, innermost first. */
export function lineage(element: Element): Element[] {
  const line: Element[] = [];
  for (let at: Parent | null = element; at && 'tagName' in at; at = at.parentNode) line.push(at);
  return line;
}

/** The page itself, a shadow root, or the content of a `template`. Each has ids of its own. */
export interface Tree {
  readonly elements: readonly Element[];
  /** Whether a script has yet to put it somewhere, and perhaps to fill it in. */
  readonly isInert: boolean;
}

export function treesOf(root: Parent, isInert = false): Tree[] {
  const elements = descendants(root);
  const inner = elements.flatMap((element) =>
    'content' in element
      ? treesOf(element.content as Parent, isInert || attributeOf(element, 'shadowrootmode') === undefined)
      : [],
  );
  return [{ elements, isInert }, ...inner];
}
