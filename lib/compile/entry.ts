// One attribute of an element, from the template or from a spread, under its real name.
import { interleave } from '../escape/parts.js';
import { attributeText } from '../escape/plain.js';
import type { Props, Walk, Write } from '../render/walk/walk.js';
import type { NamedAttribute, Stretch } from '../template/tree.js';
import { partsOf } from './dialect.js';
import type { Unit } from './unit.js';

export type Getter = (walk: Walk, values: readonly unknown[]) => unknown;

export interface Entry extends NamedAttribute {
  /** Set if its one hole is a spread: the key of its value. */
  readonly key?: string;
  /** Written instead if the value is null or undefined, as `defaultValue` is for `value`. */
  readonly fallback?: Entry;
  /** Set if an extension writes the attribute itself. */
  readonly write?: Write;
}

export const isLoneHole = ({ texts }: Stretch): boolean => texts.length === 2 && texts[0] === '' && texts[1] === '';

export const isStatic = ({ value, fallback }: Entry): boolean => !value?.holes.length && !fallback;

export const roleOf = ({ name }: Entry, element: string): string => `the ${name} of <${element}>`;

/** Gives the value itself if it is one hole, and else its text. */
export function getterOf(unit: Unit, element: string, entry: Entry): Getter {
  const { value, key, fallback, ...own } = entry;
  if (fallback) {
    const [first, second] = [{ ...own, value, key }, fallback].map((one) => getterOf(unit, element, one));
    return (walk, values) => first(walk, values) ?? second(walk, values);
  }
  if (value === undefined) return () => '';
  if (isLoneHole(value)) {
    const { index } = value.holes[0];
    return key === undefined ? (_, values) => values[index] : (_, values) => (values[index] as Props)[key];
  }
  const { texts, holes } = partsOf(unit, value, roleOf(entry, element));
  if (holes.length === 0) return () => texts[0];
  return (walk, values) =>
    interleave(
      texts,
      holes.map((hole) => attributeText(values[hole.index], hole, walk)),
    );
}
