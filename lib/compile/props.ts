// Compiles the attributes of a component's tag into a function that makes its props.

import { realName } from '../escape/aliases.js';
import { join } from '../escape/parts.js';
import { RULES } from '../escape/rules.js';
import { BOOLEAN_ATTRIBUTES, propRuleName } from '../escape/tables.js';
import type { ComponentStep, PropStep } from '../render/walk/plan.js';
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
): ComponentStep<Walk> {
  const props = attributes.map((attribute): PropStep<Walk> => {
    if (attribute.kind !== 'named') {
      const hole = holeOf(unit, attribute.hole, attribute.kind === 'spread' ? 'a spread of props' : 'alone in a tag');
      const read = attribute.kind === 'spread' ? spreadEntries : flagEntries;
      return { name: undefined, index: -1, get: (_, values) => read(values[hole.index], hole) };
    }
    const { name, value } = attribute;
    const get = compileValue(unit, attribute);
    // Assigning this name would set the prototype.
    if (name === '__proto__')
      return { name: undefined, index: -1, get: (walk, values) => ({ [name]: get(walk, values) }) };
    return { name, index: value && isLoneHole(value) ? value.holes[0].index : -1, get };
  });
  return children ? [...props, { name: 'children', index: -1, get: children }] : props;
}

export function makeProps(steps: ComponentStep<Walk>, walk: Walk, values: Values): Props {
  let props: Props = {};
  for (let at = 0; at < steps.length; at++) {
    const { name, index, get } = steps[at];
    if (name === undefined) props = { ...props, ...(get(walk, values) as Props) };
    else props[name] = index < 0 ? get(walk, values) : values[index];
  }
  return props;
}
