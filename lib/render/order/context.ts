import { argument } from '../../errors/position.js';
import { wrongKind } from '../../values/kinds.js';

/** What `context.get` takes: the result of `createContext`. */
export interface ContextKey<Value> {
  /** The value where nothing provides one. Throws if there is no default. */
  defaultValue(): Value;
  /** @internal Converts a provided value, and checks it in dev mode. */
  accept(value: unknown, dev: boolean): unknown;
  /** @internal */
  readonly hasDefault: boolean;
  /** @internal */
  readonly cacheKey: ((value: unknown) => unknown) | undefined;
}

/** The second argument of a component, and the only one of a function in a hole. */
export interface Context {
  /** The nearest provided value, or the default. */
  get<Value>(key: ContextKey<Value>): Value;
  /** Whether a value is provided here. A default does not count. */
  has(key: ContextKey<unknown>): boolean;
  /** Aborts when the render fails or is cancelled. Pass it to `fetch` and the like. */
  readonly signal: AbortSignal;
  /** The `nonce` option of the render. */
  readonly nonce: string | undefined;
  /** A new id, unique in the page and safe in a selector. Call it before any `await` to get the same in each render. */
  id(): string;
}

/** The render that a context belongs to. */
interface Owner extends Pick<Context, 'signal' | 'nonce' | 'id'> {
  /** This render, or one that it has started apart and that is running. */
  readonly active: Owner;
  readonly watcher: Watcher | undefined;
}

/** Is told of each look into the context, and of the link that was found. */
export interface Watcher {
  read(key: object, link: ContextChain | undefined, takesValue: boolean): void;
}

/** The key to the way in which templates are compiled. */
export const VARIANT: object = {};

/** One provided value, linked to those around it. It never changes, so it is still right after an `await`. */
export class ContextChain implements Context {
  readonly #owner: Owner;
  readonly #outer: ContextChain | undefined;
  readonly #key: object | undefined;
  readonly #value: unknown;
  /** Kept on every link, since the walk asks at each template. */
  declare readonly variant: object | undefined;

  constructor(owner: Owner, outer?: ContextChain, key?: object, value?: unknown) {
    this.#owner = owner;
    this.#outer = outer;
    this.#key = key;
    this.#value = value;
    this.variant = key === VARIANT ? (value as object) : outer?.variant;
  }

  get signal(): AbortSignal {
    return this.#owner.signal;
  }

  get nonce(): string | undefined {
    return this.#owner.active.nonce;
  }

  id(): string {
    return this.#owner.id();
  }

  get<Value>(key: ContextKey<Value>): Value {
    const link = this.#read(key, true);
    if (link) return link.#value as Value;
    if (typeof key?.defaultValue === 'function') return key.defaultValue();
    throw wrongKind(key, argument('context.get()'), 'Give it what createContext returned.');
  }

  has(key: ContextKey<unknown>): boolean {
    return this.#read(key, false) !== undefined;
  }

  provided(key: object): unknown {
    const link = this.#read(key, true);
    return link === undefined ? undefined : link.#value;
  }

  with(key: object, value: unknown): ContextChain {
    return new ContextChain(this.#owner, this, key, value);
  }

  belongsTo(owner: Owner): boolean {
    return this.#owner === owner;
  }

  #read(key: object, takesValue: boolean): ContextChain | undefined {
    const link = this.find(key);
    this.#owner.active.watcher?.read(key, link, takesValue);
    return link;
  }

  /** The keys of this link and those around it. */
  *keys(): Generator<object> {
    for (let link: ContextChain = this; link.#outer; link = link.#outer) yield link.#key as object;
  }

  find(key: object): ContextChain | undefined {
    let link: ContextChain = this;
    for (; link.#outer !== undefined; link = link.#outer) if (link.#key === key) return link;
    return undefined;
  }
}
