import { argument } from '../../errors/position.js';
import { wrongKind } from '../../values/kinds.js';

/** What `context.get` takes: the result of `createContext`. */
export interface ContextKey<Value> {
  /** The value where nothing provides one. Throws if there is no default. */
  defaultValue(): Value;
  /** @internal Converts a provided value, and checks it in dev mode. */
  accept(value: unknown, dev: boolean): unknown;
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
}

type Owner = Pick<Context, 'signal' | 'nonce'>;

/** One provided value, linked to those around it. It never changes, so it is still right after an `await`. */
export class ContextChain implements Context {
  readonly #owner: Owner;
  readonly #outer: ContextChain | undefined;
  readonly #key: object | undefined;
  readonly #value: unknown;

  constructor(owner: Owner, outer?: ContextChain, key?: object, value?: unknown) {
    this.#owner = owner;
    this.#outer = outer;
    this.#key = key;
    this.#value = value;
  }

  get signal(): AbortSignal {
    return this.#owner.signal;
  }

  get nonce(): string | undefined {
    return this.#owner.nonce;
  }

  get<Value>(key: ContextKey<Value>): Value {
    const link = this.#find(key);
    if (link) return link.#value as Value;
    if (typeof key?.defaultValue === 'function') return key.defaultValue();
    throw wrongKind(key, argument('context.get()'), 'Give it what createContext returned.');
  }

  has(key: ContextKey<unknown>): boolean {
    return this.#find(key) !== undefined;
  }

  provided(key: object): unknown {
    const link = this.#find(key);
    return link === undefined ? undefined : link.#value;
  }

  with(key: object, value: unknown): ContextChain {
    return new ContextChain(this.#owner, this, key, value);
  }

  #find(key: object): ContextChain | undefined {
    let link: ContextChain = this;
    for (; link.#outer !== undefined; link = link.#outer) if (link.#key === key) return link;
    return undefined;
  }
}
