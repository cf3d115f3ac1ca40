// Compiles the attributes of a component's tag into a function that makes its props.
import { join } from '../escape/parts.js';
import { RULES } from '../escape/rules.js';
import { propRuleName } from '../escape/tables.js';
import type { Props, Walk } from '../render/walk/walk.js';
import type { Attribute, NamedAttribute } from '../template/tree.js';
import { isLoneHole } from './attribute.js';
import { partsOf } from './dialect.js';
import { keepMeaning } from './prop-meaning.js';
import { flagEntries, spreadEntries } from './spread.js';
import { holeOf, type Unit } from './unit.js';

type Values = readonly unknown[];
export type Getter = (walk: Walk, values: Values) => unknown;

function compileValue(unit: Unit, { name, value }: NamedAttribute): Getter {
  if (value === undefined) return () => true;
  if (isLoneHole(value)) {
    const { index } = value.holes[0];
    return (_, values) => values[index];
  }
  const parts = partsOf(unit, value, `the prop ${name}`);
  const wrap = keepMeaning(name, parts.texts.join(' '));
  if (parts.holes.length === 0) {
    const constant = wrap(parts.texts[0]);
    return () => constant;
  }
  const joiner = RULES[propRuleName(name)].parts(parts);
  return (walk, values) => wrap(join(parts, joiner, values, walk));
}

/** `children` comes last, and is left out if the tag has none. */
export function compileProps(
  unit: Unit,
  attributes: readonly Attribute[],
  children: Getter | undefined,
): (walk: Walk, values: Values) => Props {
  const names: (string | undefined)[] = [];
  const getters: Getter[] = [];
  for (const attribute of attributes) {
    if (attribute.kind === 'named' && attribute.name !== '__proto__') {
      names.push(attribute.name);
      getters.push(compileValue(unit, attribute));
      continue;
    }
    names.push(undefined);
    if (attribute.kind === 'named') {
      // Assigning this name would set the prototype.
      const getter = compileValue(unit, attribute);
      getters.push((walk, values) => ({ [attribute.name]: getter(walk, values) }));
    } else {
      const hole = holeOf(unit, attribute.hole, attribute.kind === 'spread' ? 'a spread of props' : 'alone in a tag');
      const read = attribute.kind === 'spread' ? spreadEntries : flagEntries;
      getters.push((_, values) => read(values[hole.index], hole));
    }
  }
  if (children) {
    names.push('children');
    getters.push(children);
  }

  // Most props are one hole, which needs no call.
  const indexes = attributes.map((attribute) =>
    attribute.kind === 'named' && attribute.value && isLoneHole(attribute.value) ? attribute.value.holes[0].index : -1,
  );
  indexes.push(-1);

  return (walk, values) => {
    let props: Props = {};
    for (let index = 0; index < names.length; index++) {
      const name = names[index];
      if (name === undefined) props = { ...props, ...(getters[index](walk, values) as Props) };
      else props[name] = indexes[index] < 0 ? getters[index](walk, values) : values[indexes[index]];
    }
    return props;
  };
}
