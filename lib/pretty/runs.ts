// No one context lets a parser read both rows and what cannot stand in a table, as an answer to htmx may hold them.
// So a fragment is cut into runs of the one kind or the other.
import { words } from '../data/elements.js';
import { HtmlError } from '../errors/error.js';
import { balance } from '../template/balance.js';
import { scan } from '../template/scan.js';
import type { TreeNode } from '../template/tree.js';

export interface Run {
  readonly source: string;
  readonly offset: number;
  readonly linesBefore: number;
  readonly isTablePart: boolean;
}

const TABLE_PART = /<(?:t[dhr]|thead|tbody|tfoot|caption|col|colgroup)[\s/>]/i;
const TABLE_PART_FIRST = new RegExp(`^(?:\\s|<!--(?:(?!-->).)*-->)*${TABLE_PART.source}`, 'is');
const ATTRIBUTES = /(<[a-z][^\s/<>]*)(\s(?:"[^"]*"|'[^']*'|[^<>"'])*?)(?=\/?>)/gi;
const FITS_ANYWHERE = words('script style template');

/** The nodes that nothing encloses, up to the first tag that does not pair up. */
function rootsOf(source: string): TreeNode[] {
  const roots: TreeNode[] = [];
  let depth = 0;
  // A fault among the attributes does not matter here, and would stop the scan.
  const bare = source.replace(ATTRIBUTES, (_, start: string, rest: string) => start + ' '.repeat(rest.length));
  try {
    balance(bare, scan(bare, false), false, {
      open: (node) => depth++ === 0 && roots.push(node),
      close: () => depth--,
      leaf: (node) => depth === 0 && roots.push(node),
    });
  } catch (error) {
    if (!(error instanceof HtmlError)) throw error;
  }
  return roots;
}

const decidesKind = (node: TreeNode): boolean =>
  node.kind === 'element' ? !FITS_ANYWHERE.has(node.key) : node.kind === 'text' && node.text.trim() !== '';

export function runsOf(source: string): Run[] {
  const runs: Run[] = [];
  let start = { offset: 0, linesBefore: 0, isTablePart: TABLE_PART_FIRST.test(source) };
  for (const node of TABLE_PART.test(source) ? rootsOf(source).filter(decidesKind) : []) {
    const isTablePart = node.kind === 'element' && TABLE_PART.test(`<${node.key}>`);
    if (isTablePart === start.isTablePart) continue;
    const before = source.slice(start.offset, node.offset);
    runs.push({ ...start, source: before });
    start = { offset: node.offset, linesBefore: start.linesBefore + before.split('\n').length - 1, isTablePart };
  }
  return [...runs, { ...start, source: source.slice(start.offset) }];
}
