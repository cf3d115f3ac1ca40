// Spells a tree as a template again, with the values in its holes, for `console.log(view)`.
import { VOID_ELEMENTS } from '../data/elements.js';
import type { Sketch } from '../render/inspect.js';
import type { Attribute, HoleNode, Stretch, TreeNode } from '../template/tree.js';
import type { Dialect } from './unit.js';

type Pieces = Generator<string | HoleNode>;

const MAX_TEXT_LENGTH = 200;

function* stretch(opening: string, { texts, holes }: Stretch, closing: string): Pieces {
  yield opening + texts[0];
  for (const [index, hole] of holes.entries()) yield* [hole, texts[index + 1]];
  yield closing;
}

function* attributes(list: readonly Attribute[]): Pieces {
  for (const attribute of list) {
    if (attribute.kind !== 'named') yield* [attribute.kind === 'spread' ? ' ...' : ' ', attribute.hole];
    else if (!attribute.value) yield ` ${attribute.name}`;
    else {
      const quote = attribute.value.holes.length === 1 && attribute.value.texts.join('') === '' ? '' : '"';
      yield* stretch(` ${attribute.name}=${quote}`, attribute.value, quote);
    }
  }
}

function* pieces(nodes: readonly TreeNode[], dialect: Dialect): Pieces {
  for (const node of nodes) {
    if (node.kind === 'hole') yield node;
    else if (node.kind === 'text' || node.kind === 'declaration') yield node.text;
    else if (node.kind === 'comment') yield* stretch('<!--', node, '-->');
    else if (node.kind === 'cdata') yield* stretch('<![CDATA[', node, ']]>');
    else if (node.kind !== 'fragment') {
      const isElement = node.kind === 'element';
      yield* ['<', isElement ? node.name : node.hole, ...attributes(node.attributes)];
      if (isElement && dialect !== 'xml' && VOID_ELEMENTS.has(node.key)) yield '>';
      else if (isElement ? node.isSelfClosed : node.children.length === 0) yield ' />';
      else {
        yield '>';
        yield* pieces(node.children, dialect);
        yield isElement ? `</${node.name}>` : '<//>';
      }
    }
  }
}

export const sketchOf = (nodes: readonly TreeNode[], dialect: Dialect): Sketch =>
  function* (values, show) {
    yield dialect === 'xml' ? 'xml`' : 'html`';
    for (const piece of pieces(nodes, dialect)) {
      if (typeof piece !== 'string') yield `\${${show(values[piece.index])}}`;
      else yield piece.length > MAX_TEXT_LENGTH ? `${piece.slice(0, MAX_TEXT_LENGTH)}…` : piece;
    }
    yield '`';
  };
