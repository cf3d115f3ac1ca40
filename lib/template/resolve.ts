// Puts the text of a doctype's entities in place of their references, so that props get it and rules can judge it.
import { CODE_ELEMENTS } from '../data/elements.js';
import { localName } from '../escape/xml.js';
import { Entities, REFERENCE } from './entities.js';
import type { Attribute, TextNode, TreeNode } from './tree.js';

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

/** An entity that holds markup or lies in another file is left for the XML parser to read. */
function splitAtReferences({ text, offset }: TextNode, entities: Entities): TreeNode[] {
  const nodes: TreeNode[] = [];
  let copied = 0;
  for (const { 0: reference, 1: name, index } of text.matchAll(REFERENCE)) {
    if (!entities.has(name)) continue;
    if (index > copied) nodes.push({ kind: 'text', text: text.slice(copied, index), offset });
    nodes.push({ kind: 'declaration', text: reference, offset });
    copied = index + reference.length;
  }
  return copied < text.length ? [...nodes, { kind: 'text', text: text.slice(copied), offset }] : nodes;
}

function resolve(nodes: readonly TreeNode[], entities: Entities, isCode: boolean): TreeNode[] {
  return nodes.flatMap((node) => {
    if (node.kind === 'text') {
      node.text = withText(node.text, entities);
      return isCode ? node : splitAtReferences(node, entities);
    }
    if ('children' in node) {
      node.attributes = node.attributes.map((attribute) => resolveAttribute(attribute, entities));
      const holdsCode = node.kind === 'element' && CODE_ELEMENTS.has(localName(node.key));
      node.children = resolve(node.children, entities, holdsCode);
    }
    return node;
  });
}

export function resolveEntities(nodes: TreeNode[], source: string): TreeNode[] {
  const doctype = nodes.find((node) => node.kind === 'declaration' && /^<!DOCTYPE\s.*<!ENTITY/s.test(node.text));
  if (doctype?.kind !== 'declaration') return nodes;
  return resolve(nodes, new Entities(doctype.text, source, doctype.offset), false);
}
