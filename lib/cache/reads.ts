// The part of an entry's key that comes from the contexts which its content read.
import { SELECTION, type Selection } from '../compile/forms.js';
import { FORM } from '../components/fields/form.js';
import type { ContextChain, ContextKey } from '../render/order/context.js';
import { SWITCHED_ON } from '../render/walk/walk.js';
import { spell } from './keys.js';
import { labelOf, withLabel } from './labels.js';

/** Starts the name of a read that asked only whether a value is provided. */
const HAS = '?';

/** For each read, what it gave. `undefined` stands for a value that cannot be part of a key. */
export type Reads = Map<string, string | undefined>;

function spellSelection(selection: Selection | undefined): string | undefined {
  // The options are not seen on a hit, so the select cannot tell that none has its value.
  selection?.unmatched.clear();
  return selection?.keepsOwn === 'unless-matched'
    ? undefined
    : spell([selection?.keepsOwn, ...(selection?.texts ?? [])]);
}

/** What tagloom itself keeps in the context and lets decide markup. */
const OWN = new Map<object, readonly [label: string, spell: (value: never) => string | undefined]>([
  [SELECTION, ['select', spellSelection]],
  [SWITCHED_ON, ['switches', spell]],
  [FORM, ['Fields', spell]],
]);

const labelOfKey = (key: object): string | undefined =>
  OWN.has(key) || 'accept' in key ? labelOf(key, OWN.get(key)?.[0]) : undefined;

/** The name of a read, unless it is of no concern to a cache. */
export function nameOfRead(key: object, takesValue: boolean): string | undefined {
  const label = Object(key) === key ? labelOfKey(key) : undefined;
  return label && (takesValue ? label : HAS + label);
}

function keyFor(context: ContextChain, name: string): object | undefined {
  const label = name.startsWith(HAS) ? name.slice(HAS.length) : name;
  if (!withLabel(label)) for (const key of [...OWN.keys(), ...context.keys()]) labelOfKey(key);
  return withLabel(label);
}

/** What a read gives in this context. An outer cache sees this as a read of its own content. */
export function spellRead(context: ContextChain, key: object, name: string): string | undefined {
  const provider = key as ContextKey<unknown>;
  if (name.startsWith(HAS)) return spell(context.has(provider));
  const own = OWN.get(key);
  if (own) return own[1](context.provided(key) as never);
  const provided = context.provided(key);
  if (!context.find(key) && !provider.hasDefault) return 'none';
  const value = context.find(key) ? provided : provider.defaultValue();
  if (!provider.cacheKey || value === undefined || value === null)
    return Array.isArray(value) ? undefined : spell(value);
  // A key that is missing, as from a misspelt field, would be the same for everybody.
  const given = provider.cacheKey(value);
  return [given].flat().includes(undefined) || given === null ? undefined : spell([given]);
}

/** What these reads give here. One of a context that this process has not met is left out, which makes another key. */
export function readsIn(context: ContextChain, names: Iterable<string>): Reads {
  const reads: Reads = new Map();
  for (const name of names) {
    const key = keyFor(context, name);
    if (key) reads.set(name, spellRead(context, key, name));
  }
  return reads;
}

/** Undefined if one of the values cannot be part of a key. */
export function spellReads(reads: Reads): string | undefined {
  let text = '';
  for (const name of [...reads.keys()].sort()) {
    const value = reads.get(name);
    if (value === undefined) return undefined;
    text += `${spell(name)}${spell(value)}`;
  }
  return text;
}
