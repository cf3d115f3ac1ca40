// Attributes that hold a list: `class`, and those that the standards separate by spaces or commas.
import type { Hole } from '../errors/position.js';
import { isPlainObject } from '../values/kinds.js';
import { type Encoder, gathered, Label, type ObjectWriter, type Rule, type TextOutput } from './parts.js';
import { attributeText } from './plain.js';
import { ruleOf } from './rule-makers.js';

/** Names may come from data, so a call site remembers only this many. */
const REMEMBERED_NAMES = 32;

/** Writes the classes of one call site, whose objects mostly have the same keys in the same order. */
class ClassWriter {
  private readonly recent: { readonly first: Label; readonly later: Label }[] = [];

  /** Returns whether the list has a name so far, as `hasNames` says of what came before. */
  write(value: unknown, hole: Hole, output: TextOutput, hasNames: boolean): boolean {
    if (Array.isArray(value)) {
      let isStarted = hasNames;
      for (let index = 0; index < value.length; index++) {
        const item: unknown = value[index];
        if (!item) continue;
        isStarted =
          typeof item === 'string' ? writeName(item, output, isStarted) : this.write(item, hole, output, isStarted);
      }
      return isStarted;
    }
    if (isPlainObject(value)) return this.writeKeys(value, output, hasNames);
    if (value instanceof Set) return this.write([...value], hole, output, hasNames);
    return writeName(attributeText(value, hole, output), output, hasNames);
  }

  private writeKeys(value: Record<string, unknown>, output: TextOutput, hasNames: boolean): boolean {
    const { recent } = this;
    let isStarted = hasNames;
    let position = -1;
    for (const name in value) {
      position++;
      // biome-ignore lint/suspicious/noPrototypeBuiltins: the engine removes this form of the check from a for-in loop
      const isOn = Object.prototype.hasOwnProperty.call(value, name) && value[name] && name !== '';
      if (position === recent.length && position < REMEMBERED_NAMES)
        recent.push({ first: new Label(name), later: new Label(` ${name}`) });
      if (!isOn) continue;
      if (position < recent.length && recent[position].first.text === name)
        output.label(isStarted ? recent[position].later : recent[position].first);
      else writeName(name, output, isStarted);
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

const classNames: Encoder = (value, hole, host) =>
  typeof value === 'object' && value !== null
    ? gathered(classWriter(), value, hole, host)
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
  class: { ...ruleOf(classNames, true), objectWriter: classWriter },
  spaceList: listRule(' '),
  // No space follows, since `coords` allows none.
  commaList: listRule(','),
} satisfies Record<string, Rule>;
