// Attributes that hold a list: `class`, and those that the standards separate by spaces or commas.
import type { Hole } from '../errors/position.js';
import { isPlainObject } from '../values/kinds.js';
import { type Encoder, gathered, type ObjectWriter, type Rule, type TextOutput } from './parts.js';
import { attributeText } from './plain.js';
import { ruleOf } from './rule-makers.js';

/** Returns whether the list has a name so far, as `hasNames` says of what came before. */
function writeClasses(value: unknown, hole: Hole, output: TextOutput, hasNames: boolean): boolean {
  if (typeof value !== 'object') return writeClass(attributeText(value, hole, output), output, hasNames);
  let isStarted = hasNames;
  if (Array.isArray(value)) {
    for (let index = 0; index < value.length; index++) {
      const item: unknown = value[index];
      if (!item) continue;
      isStarted =
        typeof item === 'string' ? writeClass(item, output, isStarted) : writeClasses(item, hole, output, isStarted);
    }
  } else if (isPlainObject(value)) {
    for (const name in value) {
      // biome-ignore lint/suspicious/noPrototypeBuiltins: the engine removes this form of the check from a for-in loop
      if (Object.prototype.hasOwnProperty.call(value, name) && value[name])
        isStarted = writeClass(name, output, isStarted);
    }
  } else if (value instanceof Set) return writeClasses([...value], hole, output, isStarted);
  else return writeClass(attributeText(value, hole, output), output, isStarted);
  return isStarted;
}

function writeClass(name: string, output: TextOutput, hasNames: boolean): boolean {
  if (name === '') return hasNames;
  if (hasNames) output.attributeText(' ');
  output.attributeText(name);
  return true;
}

const classWriter: ObjectWriter = (value, hole, output) => void writeClasses(value, hole, output, false);

const classNames: Encoder = (value, hole, host) =>
  typeof value === 'object' && value !== null
    ? gathered(classWriter, value, hole, host)
    : attributeText(value, hole, host);

function listRule(separator: string): Rule {
  const encoder: Encoder = (value, hole, host) => {
    if (!Array.isArray(value) && !(value instanceof Set)) return attributeText(value, hole, host);
    const texts = [...value].map((item) => encoder(item, hole, host));
    return texts.filter((text) => text !== '').join(separator);
  };
  return ruleOf(encoder, true);
}

export const LIST_RULES = {
  class: { ...ruleOf(classNames, true), objectWriter: () => classWriter },
  spaceList: listRule(' '),
  // No space follows, since `coords` allows none.
  commaList: listRule(','),
} satisfies Record<string, Rule>;
