// The names and values that may be written where the cursor is.
import type { ComponentNode, ElementNode } from '../../../template/tree.js';
import { readDeclarations } from '../declarations.js';
import type { Program } from '../typescript/compiler.js';
import { stringsOf } from '../typescript/types.js';
import { Vocabulary } from '../vocabulary.js';
import type { Cursor } from './cursor.js';
import { PropsAtCursor } from './tag-props.js';

export interface Completion {
  readonly name: string;
  readonly type?: string;
  /** Those of a lower rank are listed first. */
  readonly rank: number;
}

const ranked = (...groups: (readonly string[])[]): Completion[] =>
  groups.flatMap((names, rank) => names.map((name) => ({ name, rank })));

function inComponent(program: Program, cursor: Cursor, tag: ComponentNode): Completion[] {
  const props = new PropsAtCursor(program, cursor, tag);
  if (cursor.part === 'name') {
    return props.all
      .filter(({ name }) => name !== 'children')
      .map((prop) => ({ name: prop.name, type: props.typeTextOf(prop), rank: prop.isRequired ? 0 : 1 }));
  }
  const prop = props.named(cursor.attribute);
  const values = (prop ? props.typesOf(prop) : []).flatMap((type) => stringsOf(props.code.program, type));
  // The types of HTML's attributes have each value in capitals too.
  return ranked(values.filter((value) => !/[A-Z]{2}/.test(value) || !values.includes(value.toLowerCase())));
}

function inElement(program: Program, { file, part, attribute, foreign }: Cursor, { key }: ElementNode): Completion[] {
  const vocabulary = new Vocabulary(readDeclarations(program, file.library));
  if (part === 'element') return ranked(vocabulary.elementNames(foreign));
  if (part === 'name') return ranked(...vocabulary.attributeNames(key, foreign === 'svg'));
  return ranked(vocabulary.valuesOf(key, attribute));
}

export function complete(program: Program, cursor: Cursor): Completion[] {
  const { tag, part, attribute, template } = cursor;
  if (tag.kind === 'element' && template.isXml) return [];
  const found = tag.kind === 'component' ? inComponent(program, cursor, tag) : inElement(program, cursor, tag);
  const others = tag.attributes.flatMap((node) => (node.kind === 'named' && node.name !== attribute ? node.name : []));
  const taken = new Set(['', ...(part === 'name' ? others : [])]);
  return found.filter(({ name }) => !taken.has(name) && taken.add(name));
}
