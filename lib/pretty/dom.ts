// Markup as a browser reads it, for `pretty` and for `convert`.
import {
  type DefaultTreeAdapterMap,
  type DefaultTreeAdapterTypes as Dom,
  defaultTreeAdapter,
  html,
  type ParserError,
  type ParserOptions,
  parse,
  parseFragment,
  type Token,
} from 'parse5';
import { type Run, runsOf } from './runs.js';

export type DomElement = Dom.Element;
export type DomChild = Dom.ChildNode;
export type DomParent = Dom.ParentNode;

export const isElement = (node: Dom.Node): node is DomElement => 'tagName' in node;
export const isText = (node: Dom.Node): node is Dom.TextNode => node.nodeName === '#text';
export const isComment = (node: Dom.Node): node is Dom.CommentNode => node.nodeName === '#comment';
export const isHtml = (element: DomElement): boolean => element.namespaceURI === html.NS.HTML;

export const childrenOf = (parent: DomParent): DomChild[] => ('content' in parent ? parent.content : parent).childNodes;

export const textOf = (element: DomElement): string =>
  element.childNodes.map((child) => (isText(child) ? child.value : '')).join('');

/** With the names as they are written, prefix and all. */
export const attributesOf = (element: DomElement): [name: string, value: string][] =>
  element.attrs.map(({ prefix, name, value }) => [prefix ? `${prefix}:${name}` : name, value]);

export const attributeOf = (element: DomElement, name: string): string | undefined =>
  attributesOf(element).find(([found]) => found === name)?.[1];

/** Every node below the root in document order, with how many elements enclose it. */
export function* descendantsOf(root: DomParent): Generator<[node: DomChild, depth: number]> {
  const open = [childrenOf(root).values()];
  while (open.length > 0) {
    const { value: node } = open[open.length - 1].next();
    if (node === undefined) open.pop();
    else {
      yield [node, open.length - 1];
      if (isElement(node)) open.push(childrenOf(node).values());
    }
  }
}

export const elementsOf = (root: DomParent): DomElement[] =>
  Array.from(descendantsOf(root), ([node]) => node).filter(isElement);

/** Whether the source has this part of a document, rather than the parser having supplied it. */
const isWritten = (node: DomChild): boolean =>
  isElement(node) ? Boolean(node.sourceCodeLocation) || node.attrs.length > 0 : node.nodeName === '#documentType';

export interface Parsed {
  readonly root: DomParent;
  readonly errors: readonly ParserError[];
}

function optionsFor(errors: ParserError[]): ParserOptions<DefaultTreeAdapterMap> {
  // With scripts off, the content of `noscript` is markup too.
  return { scriptingEnabled: false, sourceCodeLocationInfo: true, onParseError: (error) => errors.push(error) };
}

/** Makes the positions in one run count from the start of the whole source. */
function shift({ root, errors }: Parsed, { offset, linesBefore }: Run): void {
  const spans = new Set<Token.Location | null | undefined>(errors);
  for (const [node] of descendantsOf(root)) {
    spans.add(node.sourceCodeLocation);
    const { startTag, endTag, attrs = {} } = (isElement(node) && node.sourceCodeLocation) || {};
    for (const span of [startTag, endTag, ...Object.values(attrs)]) spans.add(span);
  }
  for (const span of spans) {
    if (!span) continue;
    span.startOffset += offset;
    span.endOffset += offset;
    span.startLine += linesBefore;
    span.endLine += linesBefore;
  }
}

function parseRun(run: Run): Parsed {
  const errors: ParserError[] = [];
  // Rows and cells need a template around them. Anything else is read as a body would read it.
  const context = run.isTablePart ? null : defaultTreeAdapter.createElement('body', html.NS.HTML, []);
  const parsed = { root: parseFragment(context, run.source, optionsFor(errors)), errors };
  if (run.offset > 0) shift(parsed, run);
  return parsed;
}

/** A source with no doctype, `html`, `head` or `body` is a fragment, and gains none of them. */
export function parseMarkup(source: string): Parsed {
  const errors: ParserError[] = [];
  const document = parse(source, optionsFor(errors));
  const frame = document.childNodes.flatMap((node) => (isElement(node) ? [node, ...node.childNodes] : [node]));
  if (frame.some(isWritten)) return { root: document, errors };
  const runs = runsOf(source).map(parseRun);
  const root = defaultTreeAdapter.createDocumentFragment();
  for (const node of runs.flatMap((run) => run.root.childNodes)) defaultTreeAdapter.appendChild(root, node);
  return { root, errors: runs.flatMap((run) => run.errors) };
}
