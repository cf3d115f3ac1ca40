// The names that React taught, and the attributes that they stand for.
import { camelCasedAttributes } from '../data/names.generated.js';

/** These mean the same on every element, in any case. Keyed in lower case. */
export const ALIASES: ReadonlyMap<string, string> = new Map([
  ['classname', 'class'],
  ['htmlfor', 'for'],
]);

/** Keyed by element and name. They give way to the real attribute when that has a value. */
const DEFAULTS: ReadonlyMap<string, string> = new Map([
  ['input.defaultvalue', 'value'],
  ['select.defaultvalue', 'value'],
  ['textarea.defaultvalue', 'value'],
  ['input.defaultchecked', 'checked'],
]);

let joinedNames: ReadonlyMap<string, string> | undefined;

export const isDefaultName = (element: string, name: string): boolean =>
  DEFAULTS.has(`${element}.${name.toLowerCase()}`);

/** The attribute that a name stands for on an HTML or SVG element, whose name is in lower case. */
export function realName(element: string, name: string): string {
  const key = name.toLowerCase();
  // Pasted HTML may be all in one case, and then means what it says.
  if (name === key || name === name.toUpperCase()) return name;
  const alias = ALIASES.get(key) ?? DEFAULTS.get(`${element}.${key}`);
  // A custom element may well read an attribute named `fontsize`.
  if (alias !== undefined || element.includes('-')) return alias ?? name;
  joinedNames ??= new Map(camelCasedAttributes.split(' ').map((real) => [real.replace(/[:-]/g, ''), real]));
  return joinedNames.get(key) ?? name;
}

/** The same for a key of an object. */
export const realKey = (element: string, name: string): string =>
  ALIASES.get(name.toLowerCase()) ?? realName(element, name);
