// The mistakes that one template shows by itself, and that a browser passes over in silence.
import { words } from '../data/elements.js';
import type { Problem } from '../errors/warning.js';
import type { Attribute, ElementNode, TreeNode } from './tree.js';

export interface Slip {
  readonly offset: number;
  /** The subject of the problem's sentence. */
  readonly label: string;
  readonly problem: Problem;
}

export const LINK_REMEDY = 'Put the two links side by side. CSS can stretch one of them over the whole area.';
export const FORM_REMEDY =
  'Move the inner form out, and tie its fields and buttons to it with form="its-id". Or give a button a formaction.';
export const ROW_REMEDY = 'Put it straight inside its table or row, with no other element in between.';

const LINK_IN_LINK: Problem = {
  code: 'invalid-nesting',
  cause: 'is inside another link, so a browser ends the outer one here',
  remedy: LINK_REMEDY,
};
const FORM_IN_FORM: Problem = {
  code: 'invalid-nesting',
  cause: 'is inside another form, so a browser drops it, and ends the outer one at its end tag',
  remedy: FORM_REMEDY,
};
const OUTSIDE_TABLE: Problem = {
  code: 'invalid-nesting',
  cause: 'is outside a table, so a browser drops its tags and keeps only their content',
  remedy: ROW_REMEDY,
};
const STRAY_QUOTE: Problem = {
  code: 'likely-mistake',
  cause: 'has no opening quote, so it is written into the page',
  remedy: 'Remove it. A hole needs no quotes.',
};

export const TABLE_PARTS = words('caption colgroup col thead tbody tfoot tr td th');
/** A link inside one of these leaves a link around it alone. */
const SHIELDS_LINK = words('td th caption object marquee applet');
/** Their content is parsed apart, or by other rules. */
const STARTS_AFRESH = words('template noscript svg math');

interface Around {
  readonly hasLink?: boolean;
  readonly hasForm?: boolean;
  /** Unset where another template may supply the table. */
  readonly table?: 'present' | 'missing' | undefined;
}

function strayQuoteIn(attribute: Attribute, source: string): number | undefined {
  if (attribute.kind !== 'named') return undefined;
  const { name, value, offset } = attribute;
  if (/^["']$/.test(name)) return /\0["'\s]*$/.test(source.slice(Math.max(0, offset - 3), offset)) ? offset : undefined;
  if (!value?.holes.length || /["']/.test(source[value.offset - 1])) return undefined;
  const text = value.texts.join(' ');
  const isAlone = /^[^"']*["']$/.test(text);
  return isAlone ? value.offset + text.length - 1 : undefined;
}

function problemOf({ key }: ElementNode, around: Around): Problem | undefined {
  if (key === 'a' && around.hasLink) return LINK_IN_LINK;
  if (key === 'form' && around.hasForm) return FORM_IN_FORM;
  return TABLE_PARTS.has(key) && around.table === 'missing' ? OUTSIDE_TABLE : undefined;
}

function inside({ key }: ElementNode, around: Around): Around {
  const isTable = key === 'table' || TABLE_PARTS.has(key) || around.table === 'present';
  return {
    hasLink: key === 'a' || (around.hasLink === true && !SHIELDS_LINK.has(key)),
    hasForm: key === 'form' || around.hasForm === true,
    // A tool may turn an element of its own into something else, as htmx does with hx-partial and MJML with mj-table.
    table: /[-:]/.test(key) ? undefined : isTable ? 'present' : 'missing',
  };
}

/** The slips in the tree of an HTML template, in the order of its source. */
export function findSlips(tree: readonly TreeNode[], source: string): Slip[] {
  const slips: Slip[] = [];
  function visit(nodes: readonly TreeNode[], around: Around, isForeign: boolean): void {
    let last: Problem | undefined;
    for (const node of nodes) {
      if (!('children' in node)) continue;
      const problem = node.kind === 'element' && !isForeign ? problemOf(node, around) : undefined;
      // The rows of one missing table are one mistake.
      if (node.kind === 'element' && problem && !(problem === OUTSIDE_TABLE && last === problem)) {
        slips.push({ offset: node.offset, label: `<${node.name}>`, problem });
      }
      last = problem ?? last;
      for (const attribute of node.attributes) {
        const offset = strayQuoteIn(attribute, source);
        if (offset !== undefined) slips.push({ offset, label: 'The quote after this hole', problem: STRAY_QUOTE });
      }
      // A component may put its children anywhere.
      if (node.kind !== 'element') visit(node.children, {}, isForeign);
      else if (STARTS_AFRESH.has(node.key)) visit(node.children, {}, node.key === 'svg' || node.key === 'math');
      else visit(node.children, inside(node, around), isForeign && node.key !== 'foreignobject');
    }
  }
  visit(tree, {}, false);
  return slips;
}
