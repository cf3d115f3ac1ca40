// Compiles the attributes of a component's tag into a function that makes its props.

import { realName } from '../escape/aliases.js';
import { join } from '../escape/parts.js';
import { RULES } from '../escape/rules.js';
import { BOOLEAN_ATTRIBUTES, propRuleName } from '../escape/tables.js';
import { type Props, SWITCHED_ON, type Walk, type Write } from '../render/walk/walk.js';
import type { Attribute, NamedAttribute } from '../template/tree.js';
import { partsOf } from './dialect.js';
import { type Getter, isLoneHole } from './entry.js';
import { keepMeaning } from './prop-meaning.js';
import { flagEntries, spreadEntries } from './spread.js';
import { holeOf, type Unit } from './unit.js';

type Values = readonly unknown[];

/** The boolean attributes that a tag has as `name=""`, which in HTML switches them on. The prop stays a string. */
export function switchesOf(attributes: readonly Attribute[]): string[] | undefined {
  const names = attributes.flatMap((attribute) =>
    attribute.kind === 'named' && attribute.value?.texts.join(' ') === ''
      ? realName('input', attribute.name).toLowerCase()
      : [],
  );
  const switches = names.filter((name) => BOOLEAN_ATTRIBUTES.has(name));
  return switches.length > 0 ? switches : undefined;
}

/** Adds to the switches of the components around it, so that a wrapper passes them on. An empty list clears them. */
export function withSwitches(names: readonly string[], write: Write): Write {
  return (walk, values) => {
    const outer = walk.context;
    const inherited = names.length > 0 ? ((outer.provided(SWITCHED_ON) as string[] | undefined) ?? []) : [];
    walk.context = outer.with(SWITCHED_ON, [...inherited, ...names]);
    write(walk, values);
    walk.context = outer;
  };
}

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
