// Opens the holes of a component in a parsed file. Each stands in the tree as a word that the file does not hold,
// so the tree is printed and checked as any page is.
import { defaultTreeAdapter } from 'parse5';
import { VOID_ELEMENTS, words } from '../../data/elements.js';
import {
  attributeOf,
  childrenOf,
  type DomChild,
  type DomElement,
  type DomParent,
  elementsOf,
  isComment,
  isElement,
  isText,
} from '../../pretty/dom.js';
import { InputFault, type Note } from './fault.js';
import { holdsPlainText, serialize } from './serialize.js';
import { makeNamesUnique } from './unique-names.js';

export interface Holes {
  /** The element that takes a caller's attributes. */
  readonly root: DomElement;
  /** Stands for the id of one use. */
  readonly id: string;
  /** The name of an attribute that stands for the spread. */
  readonly attributes: string;
  /** The text of a comment that stands for the children. */
  readonly children: string;
  readonly takesChildren: boolean;
}

/** What goes with a piece of markup, and is not the piece itself. */
const COMPANIONS = words('style script link meta title base');

const isSpace = (node: DomChild | undefined): boolean => node !== undefined && isText(node) && node.value.trim() === '';

function rootOf(tree: DomParent, notes: Note[]): DomElement {
  const [root, second] = childrenOf(tree)
    .filter(isElement)
    .filter(({ tagName }) => !COMPANIONS.has(tagName));
  if (root === undefined)
    throw new InputFault('There is no element that could take attributes. Add one, or leave out --component.');
  if (root.tagName.endsWith(':svg')) {
    const message = `A page cannot show <${root.tagName}>. Save the drawing with SVG as its default namespace.`;
    throw new InputFault(message, root.sourceCodeLocation?.startLine);
  }
  if (second) {
    const message = `There are several roots. The first, <${root.tagName}>, takes the attributes and the children.`;
    notes.push({ message, line: second.sourceCodeLocation?.startLine });
  }
  return root;
}

function addChildren(root: DomElement, comment: string): void {
  const parent = root.childNodes.filter(isElement).find(({ tagName }) => tagName === 'body') ?? root;
  const nodes = childrenOf(parent);
  nodes.splice(nodes.length - Number(isSpace(nodes.at(-1))), 0, defaultTreeAdapter.createCommentNode(comment));
}

export function openHoles(tree: DomParent, notes: Note[]): Holes {
  const root = rootOf(tree, notes);
  const source = childrenOf(tree).map(serialize).join('').toLowerCase();
  let word = 'hole0';
  for (let count = 1; source.includes(word); count++) word = `hole${count}`;
  const takesChildren = !VOID_ELEMENTS.has(root.tagName) && !holdsPlainText(root);
  const holes = { root, takesChildren, id: `${word}id`, attributes: `${word}attributes`, children: `${word}children` };
  notes.push(...makeNamesUnique(elementsOf(tree), root, holes.id));
  if (takesChildren) addChildren(root, holes.children);
  return holes;
}

/** Takes out the comments around a drawing, such as its licence, which each use would repeat in the page. */
export function takeComments(tree: DomParent, { root }: Holes): string[] {
  const nodes = tree.childNodes;
  if (root.tagName !== 'svg' || !nodes.every((node) => node === root || isComment(node) || isSpace(node))) return [];
  tree.childNodes = [root];
  return nodes.filter(isComment).map(({ data }) => data);
}

/** Browsers read a dash in `begin="a-b.end"` as a minus. */
export const hasTimedIds = (tree: DomParent, { id }: Holes): boolean =>
  elementsOf(tree).some((element) => ['begin', 'end'].some((name) => attributeOf(element, name)?.includes(id)));

/** Puts the real holes into the printed source. */
export const fillHoles = (source: string, { id, attributes, children }: Holes): string =>
  source
    .replace(new RegExp(`${attributes}(?:="")?`), () => `...\${attributes}`)
    .replace(`<!--${children}-->`, () => `\${children}`)
    .replaceAll(id, () => `\${id}`);
