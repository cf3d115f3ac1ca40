// The part of an entry's key that is known before its content runs. Each piece says where it ends, so no two collide.
import { Compiled } from '../compile/compile.js';
import { origins } from '../components/origin.js';
import type { Hole } from '../errors/position.js';
import type { Plan } from '../render/walk/walk.js';
import type { Stretch, TreeNode } from '../template/tree.js';
import { isPlainObject, stringOf } from '../values/kinds.js';
import { Markup, RAW } from '../values/markup.js';
import { Trusted } from '../values/trusted.js';
import { fingerprint, placeOf } from './labels.js';

export type KeyPart = string | number | bigint | boolean | Date | null | undefined;
export type CacheKey = NonNullable<KeyPart> | readonly (KeyPart | CacheKey)[];

const quoted = (text: string): string => `${text.length}"${text}`;

/** Spells what may be a key, and gives undefined for anything else. With `isLoose`, 1 and "1" are the same. */
export function spell(value: unknown, isLoose = false): string | undefined {
  if (typeof value === 'string') return quoted(value);
  if (Array.isArray(value)) {
    const items = value.map((item) => spell(item, isLoose));
    return items.includes(undefined) ? undefined : `[${items.join('')}]`;
  }
  if (value instanceof Date) return `@${value.getTime()};`;
  if (typeof value === 'function' || typeof value === 'symbol' || (typeof value === 'object' && value))
    return undefined;
  return isLoose ? quoted(String(value)) : `=${value};`;
}

function remembered<Thing extends object, Result>(make: (thing: Thing) => Result): (thing: Thing) => Result {
  const known = new WeakMap<Thing, Result>();
  return (thing) => {
    if (!known.has(thing)) known.set(thing, make(thing));
    return known.get(thing) as Result;
  };
}

const templateAt = remembered(({ source, offset, site }: Hole) => fingerprint(`${placeOf(site)} ${offset} ${source}`));

/** The place of a tag in its template. A call of `h` has none. */
export const spellPlace = (hole: Hole): string => (hole.source === undefined ? '' : templateAt(hole));

const spellNamed = remembered((named: { name: string; props?: object }): string => {
  const origin = origins.get(named) ?? (named.props && origins.get(named.props));
  return fingerprint(`${named.name} ${origin ? `${origin.number} ${placeOf(origin.site)}` : named}`);
});

/** How many levels of plain objects are looked into. What an element is given is written, and so counts in full. */
const Opened = { none: 0, props: 1, tree: 2, all: Number.POSITIVE_INFINITY };

interface Shape {
  readonly name: string;
  readonly holes: readonly (readonly [index: number, opened: number])[];
}

function holesIn(nodes: readonly TreeNode[], content: number): Shape['holes'] {
  const holesOf = (stretch: Stretch | undefined, opened: number): Shape['holes'] =>
    stretch?.holes.map(({ index }) => [index, opened]) ?? [];
  return nodes.flatMap((node): Shape['holes'] => {
    if (node.kind === 'hole') return [[node.index, content]];
    if ('holes' in node) return holesOf(node, Opened.all);
    if (!('children' in node)) return [];
    const isComponent = node.kind === 'component';
    const attributes = node.attributes.flatMap((attribute): Shape['holes'] =>
      attribute.kind === 'named'
        ? holesOf(attribute.value, isComponent ? Opened.none : Opened.all)
        : [[attribute.hole.index, isComponent ? Opened.props : Opened.all]],
    );
    const children = holesIn(node.children, isComponent ? Opened.none : Opened.all);
    return isComponent ? [[node.hole.index, Opened.none], ...attributes, ...children] : [...attributes, ...children];
  });
}

/** Children share their values with the whole template, so the tree has to say which are theirs. */
const shapeOf = remembered(({ nodes, unit: { source, site } }: Compiled): Shape => {
  const [first] = nodes;
  const element = first?.kind === 'element' ? first.name : '';
  const name = source === undefined ? element : fingerprint(`${placeOf(site)} ${first?.offset} ${source}`);
  return { name, holes: holesIn(nodes, Opened.none) };
});

function spellView({ plan, values }: Markup, around: object[]): string {
  const { origin, steps } = plan as Plan;
  if (origin instanceof Compiled) {
    const { name, holes } = shapeOf(origin);
    let text = `<${quoted(name)}`;
    for (const [index, opened] of holes) text += spellContent(values[index], opened, around);
    return `${text}>`;
  }
  // A call has the component and then its props. The builder has an object for each node.
  const opened = typeof values[0] === 'function' ? Opened.props : Opened.tree;
  const name = RAW in (plan as Plan) ? '!' : steps.map(({ hole }) => spellPlace(hole)).join();
  return `<${quoted(name)}${spellContent(Array.from(values), opened, around)}>`;
}

/** Spells the templates, components, text, numbers and booleans in a value. All other objects count as the same. */
export function spellContent(value: unknown, opened = Opened.none, around: object[] = []): string {
  if (typeof value === 'function') return `(${value.name === '' ? quoted(String(value)) : spellNamed(value)})`;
  if (typeof value !== 'object' || value === null || value instanceof Date) return spell(value) ?? '?';
  if (value instanceof Trusted || value instanceof URL || value instanceof URLSearchParams)
    return `~${quoted(stringOf(value) ?? '')}`;
  const isList = Array.isArray(value) || value instanceof Set;
  if (!(isList || value instanceof Markup || (opened > 0 && isPlainObject(value))) || around.includes(value))
    return '?';
  around.push(value);
  let text = '';
  if (value instanceof Markup) text = spellView(value, around);
  else if (isList) for (const item of value) text += spellContent(item, opened, around);
  else for (const [name, item] of Object.entries(value)) text += quoted(name) + spellContent(item, opened - 1, around);
  around.pop();
  return isList ? `[${text}]` : `{${text}}`;
}
