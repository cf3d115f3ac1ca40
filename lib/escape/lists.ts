// Attributes that hold a list: `class`, and those that the standards separate by spaces or commas.
import type { Hole } from '../errors/position.js';
import { isList, isPlainObject, MAX_NESTING, nestedTooDeep } from '../values/kinds.js';
import { RecentNames } from './names.js';
import { type Encoder, gathered, type Host, Label, type ObjectWriter, type Rule, type TextOutput } from './parts.js';
import { attributeText } from './plain.js';
import { ruleOf } from './rule-makers.js';

/** Writes the classes of one call site. */
class ClassWriter {
  private readonly names = new RecentNames(' ', (key) => key);

  /** Returns whether the list has a name so far, as `hasNames` says of what came before. */
  write(value: unknown, hole: Hole, output: TextOutput, hasNames: boolean, depth = 0): boolean {
    if (Array.isArray(value)) {
      if (depth > MAX_NESTING) throw nestedTooDeep(hole);
      let isStarted = hasNames;
      for (let index = 0; index < value.length; index++) {
        const item: unknown = value[index];
        if (!item) continue;
        isStarted =
          typeof item === 'string'
            ? writeName(item, output, isStarted)
            : this.write(item, hole, output, isStarted, depth + 1);
      }
      return isStarted;
    }
    if (isPlainObject(value)) return this.writeKeys(value, hole, output, hasNames);
    if (value instanceof Set) return this.write([...value], hole, output, hasNames, depth);
    return writeName(attributeText(value, hole, output), output, hasNames);
  }

  private writeKeys(value: Record<string, unknown>, hole: Hole, output: TextOutput, hasNames: boolean): boolean {
    let isStarted = hasNames;
    let position = 0;
    for (const key in value) {
      // biome-ignore lint/suspicious/noPrototypeBuiltins: the engine removes this form of the check from a for-in loop
      if (!Object.prototype.hasOwnProperty.call(value, key)) continue;
      const name = this.names.at(position++, key, hole);
      if (!value[key] || key === '') continue;
      output.label(isStarted ? name.later : name.first);
      isStarted = true;
    }
    return isStarted;
  }
}

const SPACE = new Label(' ');

function writeName(name: string, output: TextOutput, hasNames: boolean): boolean {
  if (name === '') return hasNames;
  if (hasNames) output.label(SPACE);
  output.attributeText(name);
  return true;
}

function classWriter(): ObjectWriter {
  const writer = new ClassWriter();
  return (value, hole, output) => void writer.write(value, hole, output, false);
}

/** For the places that need a string. They share one writer. */
const anyClassList = classWriter();

const classNames: Encoder = (value, hole, host) =>
  typeof value === 'object' && value !== null
    ? gathered(anyClassList, value, hole, host)
    : attributeText(value, hole, host);

function listEncoder(separator: string): Encoder {
  const encoder = (value: unknown, hole: Hole, host?: Host, depth = 0): string => {
    if (depth > MAX_NESTING) throw nestedTooDeep(hole);
    // Objects are no words: a script reads such a list as JSON.
    if (!isList(value) || (Array.isArray(value) && value.some(isPlainObject))) return attributeText(value, hole, host);
    const texts = [...value].map((item) => encoder(item, hole, host, depth + 1));
    return texts.filter((text) => text !== '').join(separator);
  };
  return encoder;
}

export const spacedWords: Encoder = listEncoder(' ');

const spaceList = ruleOf(spacedWords, true);

export const LIST_RULES = {
  class: { ...ruleOf(classNames, true), objectWriter: classWriter },
  spaceList,
  // An empty `sandbox` means something, but an empty list of ids points at nothing.
  idList: {
    ...spaceList,
    whole(value, hole, host) {
      const text = spaceList.whole(value, hole, host);
      return text === '' && isList(value) ? false : text;
    },
  },
  // No space follows, since `coords` allows none.
  commaList: ruleOf(listEncoder(','), true),
} satisfies Record<string, Rule>;
