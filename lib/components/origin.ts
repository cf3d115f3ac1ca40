// Where a context, a collector or a declaration was made. A cache knows it by that in every process.
import type { Site } from '../errors/site.js';

export interface Origin {
  readonly name: string;
  readonly site: Site | undefined;
  /** How many of this name came before it, since one place may make several. */
  readonly number?: number;
}

export const origins: WeakMap<object, Origin> = new WeakMap();
const counts = new Map<string, number>();

export function withOrigin<Made extends object>(made: Made, name: string, site: Site): Made {
  const number = counts.get(name) ?? 0;
  counts.set(name, number + 1);
  origins.set(made, { name, site, number });
  return made;
}
