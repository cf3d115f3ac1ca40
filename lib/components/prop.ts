import { HtmlError } from '../errors/error.js';
import type { Child } from '../render/child.js';
import { describe, isBytes, isThenable, stringOf } from '../values/kinds.js';
import { Markup } from '../values/markup.js';
import { Trusted, type TrustedUrl, type Url } from '../values/trusted.js';
import type { InputOf, PropInputs, PropValues, Shape, ValueOf } from './prop-inference.js';
import { type Kind, Mismatch, mismatch, Prop, type PropType, type Reading, readingOf, show } from './prop-type.js';

type Required<Value, Input = Value, Wider = unknown> = Prop<Value, Input, 'required', Wider>;
type Literal = string | number | boolean | null;
// biome-ignore lint/suspicious/noExplicitAny: the only signature that every function fits and that can be called
type AnyFunction = (...parameters: any[]) => any;

const DECIMAL = /^\s*[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?\s*$/i;

function misuse(call: string, value: unknown, remedy: string): HtmlError {
  return new HtmlError('invalid-component', `${call} got ${describe(value)}. ${remedy}`);
}

function member(type: unknown, call: string): Reading {
  const reading = readingOf(type);
  if (!reading)
    throw misuse(call, type, 'Give it a type such as prop.string(), with the parentheses, or a Standard Schema.');
  return reading;
}

/** A kind with no members. `convert` gives undefined for a value that it does not convert. */
function simple(
  wanted: string,
  passes: string,
  fits: (value: unknown) => boolean,
  convert?: (value: unknown, name: string) => unknown,
): Kind {
  return {
    wanted,
    passes,
    convert(value, checks, name) {
      if (fits(value)) return value;
      const converted = convert?.(value, name);
      if (converted !== undefined) return converted;
      return checks ? mismatch(value, wanted) : value;
    },
  };
}

function toBoolean(value: unknown, name: string): boolean | undefined {
  if (typeof value !== 'string') return undefined;
  const word = value.toLowerCase();
  // HTML spells a true attribute as `open`, `open=""` or `open="open"`.
  if (word === '' || word === 'true' || word === name.toLowerCase()) return true;
  return word === 'false' ? false : undefined;
}

function isChild(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return typeof value !== 'symbol';
  if (Array.isArray(value)) return value.every((item) => Array.isArray(item) || isChild(item));
  if (value instanceof Markup || isThenable(value)) return true;
  return (
    !isBytes(value) && (Symbol.iterator in value || Symbol.asyncIterator in value || stringOf(value) !== undefined)
  );
}

function arrayKind(item: Reading): Kind {
  const wanted = `an array, each item ${item.kind.wanted}`;
  return {
    wanted,
    members: [item],
    ...(item.kind.passes === 'any' && item.presence === 'required' && { passes: 'any' }),
    convert(value, checks, name) {
      if (!Array.isArray(value)) return checks ? mismatch(value, wanted) : value;
      let items: unknown[] = value;
      for (let index = 0; index < value.length; index++) {
        const read = item.read(value[index], checks, name);
        if (read === value[index]) continue;
        if (read instanceof Mismatch) return read.under(`[${index}]`);
        // The caller's array is never changed.
        if (items === value) items = [...value];
        items[index] = read;
      }
      return items;
    },
  };
}

function objectKind(shape: Shape): Kind {
  const names = Object.keys(shape);
  const members = names.map((name) => member(shape[name], `prop.object({ ${name} })`));
  const wanted = names.length > 0 ? `an object with ${names.join(', ')}` : 'an object';
  return {
    wanted,
    members,
    convert(value, checks) {
      if (typeof value !== 'object' || value === null || Array.isArray(value))
        return checks ? mismatch(value, wanted) : value;
      let object = value;
      for (let index = 0; index < names.length; index++) {
        const name = names[index];
        const given = (value as Record<string, unknown>)[name];
        const read = members[index].read(given, checks, name);
        if (read === given) continue;
        if (read instanceof Mismatch) return read.under(`.${name}`);
        if (object === value) object = Object.assign(Object.create(Object.getPrototypeOf(value)), value);
        Object.defineProperty(object, name, { value: read, enumerable: true, writable: true, configurable: true });
      }
      return object;
    },
  };
}

function unionKind(members: readonly Reading[]): Kind {
  const wanted = members.map(({ kind }) => kind.wanted).join(' or ');
  const hasSchema = members.some((reading) => reading.hasSchema);
  return {
    wanted,
    members,
    takesNull: hasSchema || members.some(({ kind }) => kind.takesNull),
    convert(value, checks, name) {
      // A member that takes the value as it is beats an earlier one that would convert it.
      const converted: unknown[] = [];
      for (const reading of members) {
        const read = reading.read(value, true, name);
        if (read === value) return value;
        if (!(read instanceof Mismatch)) converted.push(read);
      }
      if (converted.length > 0) return converted[0];
      return checks || hasSchema ? mismatch(value, wanted) : value;
    },
  };
}

const STRING = simple(
  'a string',
  'string',
  // The text of a handler arrives as `js`, and a URL may be trusted: both stand for strings.
  (value) => typeof value === 'string' || value instanceof Trusted,
  (value) => (Number.isFinite(value) || typeof value === 'bigint' ? String(value) : undefined),
);
const NUMBER = simple(
  'a number',
  'number',
  (value) => typeof value === 'number' && !Number.isNaN(value),
  (value) => (typeof value === 'string' && DECIMAL.test(value) ? Number(value) : undefined),
);
const BOOLEAN = simple('a boolean', 'boolean', (value) => typeof value === 'boolean', toBoolean);
const FUNCTION = simple('a function', 'any', (value) => typeof value === 'function');
const VIEW = { ...simple('a view, text or a list of them', 'any', isChild), takesNull: true };
const ANY = { ...simple('any value', 'any', () => true), takesNull: true };

/** The types that props are declared with. Each is required until `.optional()` or `.default(value)`. */
export const prop = {
  /** A number is converted. */
  string: (): Required<string, string, string | Url | TrustedUrl> => new Prop(STRING),
  /** Text such as `"3"` is converted. */
  number: (): Required<number> => new Prop(NUMBER),
  /** `"true"`, `"false"` and `""` are converted. */
  boolean: (): Required<boolean> => new Prop(BOOLEAN),
  func: <Signature extends AnyFunction = AnyFunction>(): Required<Signature> => new Prop(FUNCTION),
  /** Anything that a text hole takes. */
  view: (): Required<Child> => new Prop(VIEW),
  /** Unchecked at run time. Give it a type to have TypeScript check it. */
  any: <Value = unknown>(): Required<Value> => new Prop(ANY),

  choice<Choices extends readonly Choice[], Choice extends Literal = Literal>(
    choices: Choices,
  ): Required<Choices[number]> {
    if (!Array.isArray(choices) || choices.length === 0) {
      throw misuse('prop.choice()', choices, "Give it a list with at least one value: ['todo', 'thing'].");
    }
    const convert = (value: unknown): unknown =>
      typeof value === 'string' || typeof value === 'number'
        ? choices.find((choice) => choice !== null && String(choice) === String(value))
        : undefined;
    const kind = simple(`one of ${choices.map(show).join(', ')}`, '', (value) => choices.includes(value), convert);
    return new Prop({ ...kind, choices, takesNull: choices.includes(null) });
  },

  instanceOf<Instance>(type: abstract new (...parameters: never[]) => Instance): Required<Instance> {
    if (typeof type !== 'function') throw misuse('prop.instanceOf()', type, 'Give it a class.');
    return new Prop(simple(`an instance of ${type.name}`, 'any', (value) => value instanceof type));
  },

  array<Item extends PropType = Required<unknown>>(
    item?: Item,
  ): Required<ValueOf<Item>[], readonly InputOf<Item, 'input'>[], readonly InputOf<Item>[]> {
    return new Prop(arrayKind(member(item ?? new Prop(ANY), 'prop.array()')));
  },

  /** Keys that the shape does not name pass unchecked. */
  object<Fields extends Shape = Record<never, never>>(
    shape?: Fields,
  ): Required<PropValues<Fields>, PropInputs<Fields, 'input'>, PropInputs<Fields>> {
    return new Prop(objectKind(shape ?? {}));
  },

  union<Members extends readonly PropType[]>(
    members: Members,
  ): Required<ValueOf<Members[number]>, InputOf<Members[number], 'input'>, InputOf<Members[number]>> {
    if (!Array.isArray(members) || members.length === 0) {
      throw misuse('prop.union()', members, 'Give it a list of types: [prop.string(), prop.func()].');
    }
    return new Prop(unionKind(members.map((type) => member(type, 'prop.union()'))));
  },
};
