// Names for things of the program, which are the same in every process that runs it.
import { HEAD, SCRIPTS, STYLES } from '../components/collectors/kinds.js';
import { origins } from '../components/origin.js';
import type { Site } from '../errors/site.js';

/** Without the folder, which differs between machines. */
export function placeOf(site: Site | undefined): string {
  const call = site?.call();
  return call ? `${call.file.split(/[\\/]/).pop()}:${call.line}:${call.column}` : '';
}

/** A short stand-in for the author's own text. It is not for data, since it can be made to collide. */
export function fingerprint(text: string): string {
  let [first, second] = [1, 2];
  for (let index = 0; index < text.length; index++) {
    first = Math.imul(first ^ text.charCodeAt(index), 0x01000193);
    second = Math.imul(second ^ (second >>> 15) ^ text.charCodeAt(index), 0x5bd1e995);
  }
  return `${(first >>> 0).toString(36)}.${(second >>> 0).toString(36)}`;
}

const labels = new WeakMap<object, string>();
const labelled = new Map<string, WeakRef<object>>();
const forgetting = new FinalizationRegistry<string>((label) => labelled.delete(label));

/** The label of a context or a collector. From then on, `withLabel` finds it. */
export function labelOf(thing: object, given?: string): string | undefined {
  let label = labels.get(thing);
  if (label !== undefined) return label;
  const origin = origins.get(thing);
  label = given ?? (origin && `${origin.name} ${origin.number} ${placeOf(origin.site)}`);
  if (label === undefined) return undefined;
  labels.set(thing, label);
  labelled.set(label, new WeakRef(thing));
  forgetting.register(thing, label);
  return label;
}

export function withLabel(label: string): object | undefined {
  return [HEAD, STYLES, SCRIPTS].find(({ name }) => name === label) ?? labelled.get(label)?.deref();
}
