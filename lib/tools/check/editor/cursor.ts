// Says where in a start tag an editor's cursor is. Tags need not be balanced, and this one need not be finished.
import { HtmlError } from '../../../errors/error.js';
import { scan } from '../../../template/scan.js';
import type { ComponentNode, ElementNode, Token } from '../../../template/tree.js';
import type { Span } from '../finding.js';
import { readFiles, type SourceFile } from '../source-file.js';
import type { Template } from '../template.js';
import type { Program } from '../typescript/compiler.js';

export interface Cursor {
  readonly file: SourceFile;
  readonly template: Template;
  /** With the attribute that the cursor is in. */
  readonly tag: ElementNode | ComponentNode;
  readonly part: 'element' | 'name' | 'value';
  /** The name of that attribute, which is empty if none has been typed yet. */
  readonly attribute: string;
  /** The name that the cursor is in, or the word of a value up to the cursor. */
  readonly word: Span;
  /** The `svg` or `math` that is open around the tag. */
  readonly foreign: string | undefined;
}

/** Stands where the cursor is. The letter lets it start a tag's name, and no template holds the noncharacter. */
const MARK = 'a\ufdd0';

const unmarked = (text: string): string => text.replace(MARK, '');

/** The tokens of the first of these endings that finishes the source. */
export function tokensOf(source: string, endings: readonly string[], isXml: boolean): Token[] {
  for (const ending of endings) {
    try {
      return scan(source + ending, isXml);
    } catch (error) {
      if (!(error instanceof HtmlError)) throw error;
    }
  }
  return [];
}

function inTag(
  tag: Cursor['tag'],
  template: Template,
  offset: number,
): Pick<Cursor, 'tag' | 'part' | 'attribute' | 'word'> | undefined {
  const spanOfName = (start: number, name: string): Span => template.spanAt(start, unmarked(name).length);
  if (tag.kind === 'element' && tag.name.includes(MARK)) {
    return { tag, part: 'element', attribute: '', word: spanOfName(tag.offset + 1, tag.name) };
  }
  for (const [index, node] of tag.attributes.entries()) {
    if (node.kind !== 'named') continue;
    const attribute = unmarked(node.name);
    if (attribute !== node.name) {
      const attributes = tag.attributes.with(index, { ...node, name: attribute });
      return { tag: { ...tag, attributes }, part: 'name', attribute, word: spanOfName(node.offset, node.name) };
    }
    const typed =
      node.value?.holes.length === 0 ? new RegExp(`(?<!\\S)\\S*(?=${MARK})`).exec(node.value.texts[0]) : null;
    if (typed) return { tag, part: 'value', attribute, word: { start: offset - typed[0].length, end: offset } };
  }
  return undefined;
}

/** The innermost. */
export const templateAt = (file: SourceFile | undefined, offset: number): Template | undefined =>
  file?.templates.findLast(({ start, end }) => start < offset && offset < end);

export function cursorAt(program: Program, path: string, offset: number): Cursor | undefined {
  const [file] = readFiles(program, [path]);
  const template = templateAt(file, offset);
  const before = template?.sourceBefore(offset);
  if (!template || before === undefined) return undefined;
  const restOfTag = /^(?:[^<>"']|"[^"]*"|'[^']*')*/.exec(template.source.slice(before.length))?.[0];
  const open: string[] = [];
  for (const token of tokensOf(before + MARK, [`${restOfTag}>`, '>', '">', "'>"], template.isXml)) {
    if (token.kind === 'end' && token.name?.toLowerCase() === open.at(-1)) open.pop();
    if (token.kind !== 'start' || token.node.kind === 'fragment') continue;
    const { node } = token;
    const found = inTag(node, template, offset);
    if (found) return { ...found, file, template, foreign: open.at(-1)?.match(/svg|math/)?.[0] };
    if (node.kind === 'element' && !token.isSelfClosed && /^(?:svg|math|foreignobject)$/.test(node.key))
      open.push(node.key);
  }
  return undefined;
}
