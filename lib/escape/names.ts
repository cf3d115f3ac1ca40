import type { Hole } from '../errors/position.js';
import { Label } from './parts.js';

/** Names may come from data, so a call site remembers only this many. */
const REMEMBERED = 64;

interface Name {
  readonly key: string;
  readonly first: Label;
  /** The same after a separator. */
  readonly later: Label;
}

/** The keys of the objects at one call site, which are mostly the same ones in the same order. */
export class RecentNames {
  private readonly names: Name[] = [];
  private known: Map<string, Name> | undefined;

  constructor(
    private readonly separator: string,
    private readonly textOf: (key: string, hole: Hole) => string,
  ) {}

  at(position: number, key: string, hole: Hole): Name {
    const { names } = this;
    return position < names.length && names[position].key === key ? names[position] : this.learn(position, key, hole);
  }

  private learn(position: number, key: string, hole: Hole): Name {
    this.known ??= new Map();
    let name = this.known.get(key);
    if (name === undefined) {
      const text = this.textOf(key, hole);
      name = { key, first: new Label(text), later: new Label(this.separator + text) };
      if (this.known.size === REMEMBERED) this.known.clear();
      this.known.set(key, name);
    }
    if (position < REMEMBERED) this.names[position] = name;
    return name;
  }
}
