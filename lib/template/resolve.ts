// Puts the text of a doctype's entities in place of their references, so that props get it and rules can judge it.
import { decodeHTMLStrict } from 'entities/decode';
import { CODE_ELEMENTS } from '../data/elements.js';
import { localName } from '../escape/xml.js';
import { Entities, REFERENCE } from './entities.js';
import type { Attribute, DeclarationNode, ParentNode, TextNode, TreeNode } from './tree.js';

function withText(text: string, entities: Entities): string {
  return text.replace(REFERENCE, (reference, name: string) => {
    const source = entities.sourceOf(name);
    return source === undefined || source.includes('<') ? reference : source;
  });
}

function resolveAttribute(attribute: Attribute, entities: Entities): Attribute {
  if (attribute.kind !== 'named' || attribute.value === undefined) return attribute;
  const texts = attribute.value.texts.map((text) => withText(text, entities));
  return { ...attribute, value: { ...attribute.value, texts } };
}

/** Sets apart what only an XML parser can resolve: markup, another file, or an entity of the template around this one. */
function splitAtReferences({ text, offset }: TextNode, entities: Entities, isProp: boolean): TreeNode[] {
  const nodes: TreeNode[] = [];
  let copied = 0;
  for (const { 0: reference, 1: name, index } of text.matchAll(REFERENCE)) {
    // A component's children stay a string where they can.
    if (!entities.has(name) && (isProp || decodeHTMLStrict(reference) !== reference)) continue;
    if (index > copied) nodes.push({ kind: 'text', text: text.slice(copied, index), offset });
    nodes.push({ kind: 'declaration', text: reference, offset });
    copied = index + reference.length;
  }
  return copied < text.length ? [...nodes, { kind: 'text', text: text.slice(copied), offset }] : nodes;
}

function resolve(nodes: readonly TreeNode[], entities: Entities, parent?: ParentNode): TreeNode[] {
  const isCode = parent?.kind === 'element' && CODE_ELEMENTS.has(localName(parent.key));
  return nodes.flatMap((node) => {
    if (node.kind === 'text') {
      node.text = withText(node.text, entities);
      return isCode ? node : splitAtReferences(node, entities, parent?.kind === 'component');
    }
    if ('children' in node) {
      node.attributes = node.attributes.map((attribute) => resolveAttribute(attribute, entities));
      node.children = resolve(node.children, entities, node);
    }
    return node;
  });
}

const isDoctype = (node: TreeNode): node is DeclarationNode =>
  node.kind === 'declaration' && node.text.startsWith('<!DOCTYPE');

export function resolveEntities(nodes: readonly TreeNode[], source: string): TreeNode[] {
  const doctype = nodes.find(isDoctype);
  return resolve(nodes, new Entities(doctype?.text ?? '', source, doctype?.offset ?? 0));
}
