// Finds a field's value in a posted body or a record. A body is a stranger's, so no shape of it is an error.
import { isBytes, stringOf } from '../../values/kinds.js';
import { allSteps, bracketSteps } from './names.js';

/** What a field can hold. */
export type Item = string | number | bigint | boolean | Date;

/** What the values have for one name. */
export interface Entry {
  /** `undefined` stands for an item that no field can hold. */
  readonly items: readonly (Item | undefined)[];
  /** Whether fields of this name take one item each. */
  readonly isList: boolean;
  /** The items as the value of a box or an option would spell them. */
  readonly texts: ReadonlySet<string>;
}

/** A browser posts every line break as CRLF. */
export const textOf = (item: Item): string =>
  item instanceof Date ? item.toISOString() : String(item).replace(/\r\n?/g, '\n');

function itemOf(value: unknown): Item | undefined {
  if (typeof value === 'object') {
    const text = value === null ? undefined : stringOf(value);
    return text !== undefined && value instanceof Date ? value : text;
  }
  return /^(?:string|boolean|bigint)$/.test(typeof value) || Number.isFinite(value) ? (value as Item) : undefined;
}

const own = (parent: unknown, key: string): unknown =>
  typeof parent === 'object' && parent !== null && Object.prototype.propertyIsEnumerable.call(parent, key)
    ? (parent as Record<string, unknown>)[key]
    : undefined;

function listOf(value: unknown): readonly unknown[] | undefined {
  if (Array.isArray(value) || value instanceof Set) return [...value];
  // qs gives a long list as an object with numbers for keys.
  if (isBytes(value) || own(value, '0') === undefined) return undefined;
  return Object.keys(value as object).every((key, index) => key === String(index))
    ? Object.values(value as object)
    : undefined;
}

const itemsIn = (value: unknown): readonly unknown[] => listOf(value) ?? [value];

function follow(start: unknown, [step, ...rest]: readonly string[]): unknown {
  if (step === undefined || start === undefined) return start;
  if (step !== '') return follow(own(start, step), rest);
  return itemsIn(start).flatMap((item) => (rest.length > 0 ? itemsIn(follow(item, rest)) : [item]));
}

/** `FormData`, `URLSearchParams` and their kin, as a parser that does not nest would give them. */
function flattened(pairs: Iterable<readonly [string, unknown]>): object {
  const values: Record<string, unknown[]> = Object.create(null);
  for (const [name, value] of pairs) {
    values[name] ??= [];
    values[name].push(value);
  }
  return Object.fromEntries(Object.entries(values).map(([name, list]) => [name, list.length > 1 ? list : list[0]]));
}

export class Values {
  private readonly values: unknown;
  private readonly entries = new Map<string, Entry | undefined>();

  constructor(given: unknown) {
    const hasPairs = given instanceof Map || typeof (given as Partial<FormData>).getAll === 'function';
    this.values = hasPairs ? flattened(given as Iterable<[string, unknown]>) : given;
  }

  entry(name: string): Entry | undefined {
    if (!this.entries.has(name)) this.entries.set(name, this.find(name));
    return this.entries.get(name);
  }

  private find(name: string): Entry | undefined {
    const { values } = this;
    // Parsers differ in what they nest: nothing, brackets, or dots too.
    const value = own(values, name) ?? follow(values, bracketSteps(name)) ?? follow(values, allSteps(name));
    const list = listOf(value);
    const items = (list ?? [value]).map(itemOf);
    if (!list && items[0] === undefined) return undefined;
    const texts = new Set(items.flatMap((item) => (item === undefined ? [] : textOf(item))));
    return { items, isList: list !== undefined || name.includes('[]'), texts };
  }
}
