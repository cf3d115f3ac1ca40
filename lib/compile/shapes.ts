// An element with a spread is compiled once for each list of names that its objects turn out to have.
import { type Hole, holeError } from '../errors/position.js';
import { isAttributeName } from '../escape/tables.js';
import type { Plan, Write } from '../render/walk/walk.js';
import type { Attribute, HoleAttribute } from '../template/tree.js';
import type { Entry } from './entry.js';
import { flagEntries, spreadEntries } from './spread.js';
import { holeOf, type Unit } from './unit.js';

/** Names may come from data, so an element starts afresh once it has met this many. */
const REMEMBERED_NAMES = 2000;

/** Ends the names of one spread. No attribute has this name. */
const NEXT_SPREAD = Symbol();

/** The names so far. Objects at one call site mostly have the same keys, so the last one that followed is tried first. */
class Shape {
  plan: Plan | undefined;
  recent: Shape | undefined;
  followers: Map<string | symbol, Shape> | undefined;

  constructor(
    readonly name: string | symbol,
    readonly before?: Shape,
  ) {}

  /** The names of each spread. */
  names(): string[][] {
    const lists: string[][] = [[]];
    for (let shape: Shape = this; shape.before; shape = shape.before) {
      if (typeof shape.name === 'string') lists[lists.length - 1].push(shape.name);
      else lists.push([]);
    }
    return lists.reverse().map((list) => list.reverse());
  }
}

function entryOf({ kind, hole: node, offset }: HoleAttribute, name: string, hole: Hole): Entry {
  if (!isAttributeName(name)) {
    const remedy = 'A name cannot be empty or hold spaces, quotes, control characters or any of < > / = &.';
    throw holeError(hole, 'invalid-name', `has the key ${JSON.stringify(name)}, which is no attribute name`, remedy);
  }
  if (kind === 'flag') return { kind: 'named', name, offset, value: undefined };
  return { kind: 'named', name, offset, value: { texts: ['', ''], holes: [node], offset }, key: name };
}

/** Gives what writes the plan that `compile` makes for the names in one render. */
export function compileShapes(
  unit: Unit,
  element: string,
  attributes: readonly Attribute[],
  compile: (entries: readonly Entry[]) => Plan,
): Write {
  const spreads = attributes.filter((attribute) => attribute.kind !== 'named');
  const holes = spreads.map(({ kind, hole }) =>
    holeOf(unit, hole, `${kind === 'spread' ? 'the attributes of' : 'alone in'} <${element}>`),
  );
  const root = new Shape(NEXT_SPREAD);
  let size = 0;

  function follow(shape: Shape, name: string | symbol): Shape {
    shape.followers ??= new Map();
    let next = shape.followers.get(name);
    if (next === undefined) {
      next = new Shape(name, shape);
      shape.followers.set(name, next);
      size++;
    }
    shape.recent = next;
    return next;
  }

  function planOf(shape: Shape): Plan {
    if (size > REMEMBERED_NAMES) {
      root.recent = undefined;
      root.followers = undefined;
      size = 0;
    }
    const names = shape.names();
    const entries = attributes.flatMap((attribute) => {
      if (attribute.kind === 'named') return attribute;
      const index = spreads.indexOf(attribute);
      const own = (names[index] ?? []).filter((name) => name !== 'children');
      return own.map((name) => entryOf(attribute, name, holes[index]));
    });
    shape.plan = compile(entries);
    return shape.plan;
  }

  // Now, so that a mistake in the rest of the tag is reported with the template.
  planOf(root);

  return (walk, values) => {
    let shape = root;
    for (let index = 0; index < holes.length; index++) {
      if (index > 0) shape = shape.recent?.name === NEXT_SPREAD ? shape.recent : follow(shape, NEXT_SPREAD);
      const hole = holes[index];
      const value = values[hole.index];
      const object = spreads[index].kind === 'spread' ? spreadEntries(value, hole) : flagEntries(value, hole);
      for (const name in object) {
        // biome-ignore lint/suspicious/noPrototypeBuiltins: the engine removes this form of the check from a for-in loop
        if (!Object.prototype.hasOwnProperty.call(object, name)) continue;
        const { recent } = shape;
        shape = recent !== undefined && recent.name === name ? recent : follow(shape, name);
      }
    }
    walk.plan(shape.plan ?? planOf(shape), values);
  };
}
