// Says what a browser's parser had to mend in a page.
import { ENDED_BY, VOID_ELEMENTS, words } from '../../data/elements.js';
import { HtmlError } from '../../errors/error.js';
import { lineOf } from '../../errors/position.js';
import {
  childrenOf,
  type DomChild,
  type DomElement,
  descendantsOf,
  elementsOf,
  isElement,
  isHtml,
  isText,
  type Parsed,
} from '../../pretty/dom.js';
import { Cursor } from '../../template/cursor.js';
import { scanStartTag } from '../../template/scan-tag.js';
import type { Note } from './fault.js';
import { holdsPlainText } from './serialize.js';

/** A template reads these as a browser does, and people write them on purpose. */
const HARMLESS = /doctype|character-reference|invalid-first-character|question-mark|in-input-stream|incorrectly-opened/;
/** The elements that HTML lets an author leave out. */
const IMPLIED = words('html head body tbody colgroup');

const WORDING: Readonly<Record<string, string>> = {
  'duplicate-attribute': 'An attribute is repeated; the first was kept',
  'non-void-html-element-start-tag-with-trailing-solidus': 'A slash does not close this element in HTML; it stays open',
  'eof-in-tag': 'The file ends inside a tag, which was left out',
  'eof-in-comment': 'The file ends inside a comment',
};

function elementRepair(element: DomElement, source: string): string | undefined {
  const { tagName: name, sourceCodeLocation: location } = element;
  if (!location?.startTag) return IMPLIED.has(name) ? undefined : `A <${name}> was added, as a browser adds it`;
  if (location.endTag) return undefined;
  const needsNoEnd = isHtml(element)
    ? VOID_ELEMENTS.has(name) || ENDED_BY.has(name)
    : source[location.startTag.endOffset - 2] === '/';
  return needsNoEnd ? undefined : `<${name}> has no end tag in its place; it was closed where a browser closes it`;
}

const startOf = (node: DomChild | undefined): number | undefined => node?.sourceCodeLocation?.startOffset;

/** What a table cannot hold is put before it. */
function movedFromTables(element: { childNodes: DomChild[] }): DomChild[] {
  return element.childNodes.filter((node, index, nodes) => {
    const next = nodes[index + 1];
    return next?.nodeName === 'table' && (node.sourceCodeLocation?.endOffset ?? 0) > (startOf(next) ?? Infinity);
  });
}

/** Whether a template takes the start tag, as it does if each repeated attribute has one value. */
function isSoundTag(tag: string): boolean {
  try {
    scanStartTag(new Cursor(tag, false));
    return true;
  } catch (error) {
    if (error instanceof HtmlError) return false;
    throw error;
  }
}

export function repairsOf(source: string, { root, errors }: Parsed): Note[] {
  const found: { offset: number; message: string }[] = [];
  const startTags = elementsOf(root).flatMap((element) => element.sourceCodeLocation?.startTag ?? []);
  const repeatsOneValue = (offset: number): boolean => {
    const tag = startTags.find(({ startOffset, endOffset }) => startOffset < offset && offset < endOffset);
    return tag !== undefined && isSoundTag(source.slice(tag.startOffset, tag.endOffset));
  };
  for (const { code, startOffset } of errors) {
    if (code === 'duplicate-attribute' && repeatsOneValue(startOffset)) continue;
    if (!HARMLESS.test(code))
      found.push({ offset: startOffset, message: WORDING[code] ?? `Not valid HTML: ${code.replaceAll('-', ' ')}` });
  }

  // The stretches of the source that the parser used as markup or as plain text. A tag outside them was ignored.
  const used = new Uint8Array(source.length);
  const use = (span: { startOffset: number; endOffset: number } | null | undefined): unknown =>
    span && used.fill(1, span.startOffset, span.endOffset);
  const moved = movedFromTables(root);
  let offset = 0;
  for (const [node] of descendantsOf(root)) {
    offset = startOf(node) ?? offset;
    if (isElement(node)) {
      use(node.sourceCodeLocation?.startTag);
      use(node.sourceCodeLocation?.endTag);
      if (holdsPlainText(node)) for (const child of node.childNodes) use(child.sourceCodeLocation);
      const message = elementRepair(node, source);
      if (message) found.push({ offset, message });
      moved.push(...movedFromTables({ childNodes: childrenOf(node) }));
    } else if (!isText(node)) use(node.sourceCodeLocation);
  }
  for (const node of moved) {
    found.push({ offset: startOf(node) ?? 0, message: 'What a table cannot hold was moved in front of it' });
  }
  for (const { 0: tag, index } of source.matchAll(/<!\[CDATA\[.*?\]\]>|<\/?[a-z][^\s/<>]*/gis)) {
    // The end tag of an element whose start tag was left out is in order.
    if (used[index] || tag[1] === '!' || (tag[1] === '/' && IMPLIED.has(tag.slice(2).toLowerCase()))) continue;
    found.push({ offset: index, message: `${tag}> is out of place, and was left out as a browser leaves it out` });
  }
  found.sort((one, other) => one.offset - other.offset);
  // A formatting element that is left open is built again in each block that follows.
  const isRepeat = (index: number): boolean =>
    found[index].offset === found[index - 1]?.offset && found[index].message === found[index - 1].message;
  return summarize(
    found.filter((_, index) => !isRepeat(index)),
    source,
  );
}

const SHOWN_REPAIRS = 10;

function summarize(found: readonly { offset: number; message: string }[], source: string): Note[] {
  const notes: Note[] = found
    .slice(0, SHOWN_REPAIRS)
    .map(({ offset, message }) => ({ message: `Repaired: ${message}.`, line: lineOf(source, offset) }));
  const more = found.length - SHOWN_REPAIRS;
  return more > 0 ? [...notes, { message: `Repaired: ${more} more of the like.` }] : notes;
}
