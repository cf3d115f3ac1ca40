import { spreadEntries } from '../compile/spread.js';
import { argument } from '../errors/position.js';
import { ALIASES } from '../escape/aliases.js';
import { spacedWords } from '../escape/lists.js';
import { ARIA_ID_LISTS } from '../escape/tables.js';
import { isEmpty } from '../values/kinds.js';
import type { ClassValue, StyleValue, Words } from './attribute-types.js';

const WORD_LISTS = `${ARIA_ID_LISTS} rel data-action data-controller` as const;
const JOINED: ReadonlySet<string> = new Set(`class style ${WORD_LISTS}`.split(' '));
const OBJECT = argument('An argument of mergeAttributes()');

type Skipped = false | null | undefined;
/** The `''` has TypeScript keep `type: 'button'` as that word, which an element's attributes ask for. */
type KeepingLiterals = { readonly [name: string]: '' | NonNullable<unknown> | null | undefined };
type Flat<Type> = { [Name in keyof Type]: Type[Name] } & {};
type RealName<Name> = Name extends 'className' ? 'class' : Name extends 'htmlFor' ? 'for' : Name;

/** One argument, with its names and values as the result has them. One that may be skipped may give nothing. */
type Given<Source, Present = Exclude<Source, Skipped>> = [Present] extends [never]
  ? Record<never, never>
  : [Source] extends [Present]
    ? Joinable<Present>
    : Partial<Joinable<Present>>;

type Joinable<Source> = {
  -readonly [Name in keyof Source as RealName<Name>]: RealName<Name> extends 'class'
    ? ClassValue
    : Name extends 'style'
      ? StyleValue
      : Name extends Words<typeof WORD_LISTS>
        ? string | undefined
        : Source[Name];
};

/** What an optional or undefined value leaves standing. */
type Overlaid<Earlier, Later> = Earlier extends unknown
  ? Later extends unknown
    ? Flat<
        {
          [Name in keyof Earlier]: Name extends keyof Later ? LastDefined<Earlier[Name], Later[Name]> : Earlier[Name];
        } & {
          [Name in keyof Later]: Name extends keyof Earlier ? LastDefined<Earlier[Name], Later[Name]> : Later[Name];
        }
      >
    : never
  : never;

type LastDefined<Earlier, Later> = undefined extends Later ? Earlier | Exclude<Later, undefined> : Later;

type Merged<Sources extends readonly unknown[], Result = Record<never, never>> = Sources extends readonly [
  infer First,
  ...infer Rest,
]
  ? Merged<Rest, Overlaid<Result, Given<First>>>
  : Sources extends readonly []
    ? Result
    : Overlaid<Result, Given<Sources[number] | undefined>>;

function joined(name: string, values: readonly unknown[]): unknown {
  const present = values.filter((value) => !isEmpty(value) && value !== '');
  if (present.length === 0) return undefined;
  if (name === 'class' && present.every((value) => typeof value === 'string')) return present.join(' ');
  // The rules for these two take a list, and escape each item as what it is.
  if (name === 'class' || name === 'style') return present.length === 1 ? present[0] : present;
  // Each word once, or Stimulus would run an action twice.
  return [...new Set(spacedWords(present, OBJECT).match(/\S+/g))].join(' ') || undefined;
}

/**
 * Merges objects of attributes, for a spread. `class`, `style`, `rel`, ARIA's lists of ids, `data-action` and
 * `data-controller` are joined. For any other name, the last value that is not `undefined` wins.
 */
export function mergeAttributes<Sources extends readonly (object | KeepingLiterals | Skipped)[]>(
  ...sources: Sources
): Merged<Sources>;
export function mergeAttributes(...sources: unknown[]): object {
  const valuesByName = new Map<string, unknown[]>();
  for (const source of sources) {
    for (const [key, value] of Object.entries(spreadEntries(source, OBJECT))) {
      if (value === undefined) continue;
      const lowerCase = key.toLowerCase();
      const name = ALIASES.get(lowerCase) ?? (JOINED.has(lowerCase) ? lowerCase : key);
      const values = valuesByName.get(name) ?? [];
      values.push(value);
      valuesByName.set(name, values);
    }
  }
  return Object.fromEntries(
    [...valuesByName].map(([name, values]) => [name, JOINED.has(name) ? joined(name, values) : values.at(-1)]),
  );
}
