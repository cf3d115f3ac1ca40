// Walks a template's tree and says how each part of it is used.
import { hasCodeInside, holdsCode } from '../../compile/code-element.js';
import { words } from '../../data/elements.js';
import { contentOf } from '../../template/content.js';
import type {
  CommentNode,
  ComponentNode,
  ElementNode,
  HoleNode,
  NamedAttribute,
  Stretch,
  TextNode,
  TreeNode,
} from '../../template/tree.js';
import { attributePlaces, codePlaces, commentPlaces, elementName, type Places } from './places.js';
import type { Place } from './probes.js';

export interface ValueUse {
  readonly kind: 'value';
  readonly hole: HoleNode;
  readonly place: Place;
  /** Names the place at the start of a sentence. */
  readonly subject: string;
  /** The static texts around it, if it is in an attribute or in code. */
  readonly within?: Stretch;
  /** Whether it is text in an element that is made for showing source code. */
  readonly showsSource?: boolean;
}

export interface AttributeUse {
  readonly kind: 'attribute';
  readonly element: ElementNode;
  readonly node: NamedAttribute;
  readonly around: Surroundings;
  /** Those of its holes. */
  readonly values: readonly ValueUse[];
}

export interface ElementUse {
  readonly kind: 'element';
  readonly node: ElementNode;
  readonly around: Surroundings;
  /** The holes in its content, if that is code. */
  readonly code: readonly ValueUse[];
}

/** Its children are not walked, since they are one of its props. */
export interface ComponentUse {
  readonly kind: 'component';
  readonly node: ComponentNode;
  readonly around: Surroundings;
}

export interface CommentUse {
  readonly kind: 'comment';
  readonly node: CommentNode;
  readonly around: Surroundings;
}

export interface TextUse {
  readonly kind: 'text';
  readonly node: TextNode;
  readonly around: Surroundings;
}

export type Use = TextUse | ValueUse | AttributeUse | ElementUse | ComponentUse | CommentUse;

export interface Surroundings {
  readonly isXml: boolean;
  /** Whether `script` and `style` hold code. */
  readonly hasCode: boolean;
  readonly isInSvg: boolean;
  readonly isInMath: boolean;
  readonly showsSource: boolean;
}

export const outermost = (isXml: boolean): Surroundings => ({
  isXml,
  hasCode: !isXml,
  isInSvg: false,
  isInMath: false,
  showsSource: false,
});

const SOURCE_ELEMENTS = words('code kbd pre samp textarea xmp');

const valuesIn = (within: Stretch, places: Places, subject: string): ValueUse[] =>
  within.holes.map((hole, index) => ({ kind: 'value', hole, place: places(index), subject, within }));

function addElement(uses: Use[], element: ElementNode, around: Surroundings): void {
  const label = `<${element.name}>`;
  const name = elementName(element);
  const content = holdsCode(element.key, around.isXml, around.hasCode) ? contentOf(element) : undefined;
  const code = content ? valuesIn(content, codePlaces(element, content), `The content of ${label}`) : [];
  uses.push({ kind: 'element', node: element, around, code });
  for (const node of element.attributes) {
    if (node.kind === 'named') {
      const { value } = node;
      const values = value?.holes.length
        ? valuesIn(value, attributePlaces(element, node.name, value, around.isXml), `The ${node.name} of ${label}`)
        : [];
      uses.push({ kind: 'attribute', element, node, around, values });
    } else {
      const subject = node.kind === 'spread' ? `A spread in ${label}` : `A hole alone in ${label}`;
      uses.push({ kind: 'value', hole: node.hole, place: node.kind, subject });
    }
  }
  uses.push(...code);
  if (content) return;
  addNodes(uses, element.children, {
    isXml: around.isXml,
    hasCode: hasCodeInside(element.key, around.hasCode),
    isInSvg: around.isInSvg || name === 'svg',
    isInMath: around.isInMath || name === 'math',
    showsSource: around.showsSource || SOURCE_ELEMENTS.has(name),
  });
}

function addNodes(uses: Use[], nodes: readonly TreeNode[], around: Surroundings): void {
  const { showsSource } = around;
  for (const node of nodes) {
    if (node.kind === 'hole') uses.push({ kind: 'value', hole: node, place: 'text', subject: 'Text', showsSource });
    else if (node.kind === 'text') uses.push({ kind: 'text', node, around });
    else if (node.kind === 'element') addElement(uses, node, around);
    else if (node.kind === 'component') uses.push({ kind: 'component', node, around });
    else if (node.kind === 'comment') {
      uses.push({ kind: 'comment', node, around }, ...valuesIn(node, commentPlaces(node), 'A conditional comment'));
    } else if (node.kind === 'cdata') uses.push(...valuesIn(node, () => 'characters', 'CDATA'));
  }
}

export function usesIn(nodes: readonly TreeNode[], around: Surroundings): Use[] {
  const uses: Use[] = [];
  addNodes(uses, nodes, around);
  return uses;
}

/** The uses in these nodes and in the children of their components. */
export function allUsesIn(nodes: readonly TreeNode[], around: Surroundings): Use[] {
  return usesIn(nodes, around).flatMap((use) =>
    use.kind === 'component' ? [use, ...allUsesIn(use.node.children, use.around)] : [use],
  );
}
