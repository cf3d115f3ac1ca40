import { VOID_ELEMENTS } from '../../../data/elements.js';
import type { ParentNode, Token } from '../../../template/tree.js';
import { readFiles } from '../source-file.js';
import type { Program } from '../typescript/compiler.js';
import { templateAt, tokensOf } from './cursor.js';

/** Elements are told apart by name. Components and fragments share their end tag. */
const nameOf = (node: ParentNode): string | undefined =>
  node.kind === 'element' ? node.name.toLowerCase() : undefined;

/** The end tag for the start tag that ends at an offset, unless it needs none or the template has enough of them. */
export function closingTagAt(program: Program, path: string, offset: number): string | undefined {
  const template = templateAt(readFiles(program, [path])[0], offset);
  const before = template?.sourceBefore(offset);
  if (!template || !before) return undefined;
  const { source, isXml } = template;
  // The content of `script` and its like is read up to their end tag, so that is supplied.
  const [, written = ''] = /.*<([^\s<>/\0]*)/s.exec(before) ?? [];
  const last = tokensOf(before, ['', `</${written}>`], isXml).findLast(
    (token) => (token.kind === 'start' ? token.node : token).offset < before.length,
  );
  if (last?.kind !== 'start' || last.isSelfClosed) return undefined;
  const { node } = last;
  const name = nameOf(node);
  if (name && !isXml && VOID_ELEMENTS.has(name)) return undefined;
  const tokens = tokensOf(source, [''], isXml);
  const opens = (token: Token): boolean => token.kind === 'start' && !token.isSelfClosed && nameOf(token.node) === name;
  const closes = (token: Token): boolean => token.kind === 'end' && token.name?.toLowerCase() === name;
  if (tokens.some(opens) && tokens.filter(opens).length <= tokens.filter(closes).length) return undefined;
  return node.kind === 'element' ? `</${node.name}>` : '<//>';
}
