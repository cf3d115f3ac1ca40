// Where entries are kept. A store cannot list its keys, so deleting works by tokens: every entry's name holds a random
// one for its key and one for the whole cache, and without them nothing leads to it.
import { LRUCache } from 'lru-cache';
import { HtmlError } from '../errors/error.js';
import { randomWord } from '../render/order/ids.js';
import { isPlainObject } from '../values/kinds.js';
import { type Fragment, fromJson, sizeOf, toJson } from './fragment.js';

/** The part of Keyv that a cache uses. A `Map` fits too. */
export interface CacheStore {
  get(key: string): unknown;
  /** `ttl` is in milliseconds. */
  set(key: string, value: string, ttl?: number): unknown;
  delete(key: string): unknown;
}

export type Soon<Value> = Value | Promise<Value>;

interface Kept {
  token: string;
  /** The names of the reads that a content has been seen to make. */
  reads: readonly string[];
  fragment: Fragment;
}

export interface Storage {
  get<Type extends keyof Kept>(type: Type, name: string): Soon<Kept[Type] | undefined>;
  set<Type extends keyof Kept>(type: Type, name: string, value: Kept[Type], ttl: number | undefined): Soon<void>;
  /** Makes it if there is none. */
  token(name: string, ttl: number | undefined): Soon<string>;
  deleteToken(name: string): Soon<void>;
}

/** The name of the whole cache's token. */
export const ALL = '';

const ENTRY_BYTES = 200;

export class MemoryStorage implements Storage {
  private readonly entries: LRUCache<string, Kept[keyof Kept]>;
  private all = randomWord();

  constructor(maxSize: number) {
    const sizeCalculation = (value: Kept[keyof Kept], name: string): number =>
      ENTRY_BYTES +
      2 * name.length +
      (typeof value === 'string' || 'length' in value ? 2 * String(value).length : sizeOf(value));
    this.entries = new LRUCache({ maxSize, sizeCalculation });
  }

  get<Type extends keyof Kept>(type: Type, name: string): Kept[Type] | undefined {
    return this.entries.get(type + name) as Kept[Type] | undefined;
  }

  set<Type extends keyof Kept>(type: Type, name: string, value: Kept[Type]): void {
    this.entries.set(type + name, value);
  }

  token(name: string): string {
    if (name === ALL) return this.all;
    const known = this.get('token', name);
    const token = known ?? randomWord();
    if (!known) this.set('token', name, token);
    return token;
  }

  deleteToken(name: string): void {
    if (name === ALL) {
      this.entries.clear();
      this.all = randomWord();
    } else this.entries.delete(`token${name}`);
  }
}

const FORMAT = 1;

const READERS: { [Type in keyof Kept]: (value: never) => Kept[Type] | undefined } = {
  token: (value: unknown) => (typeof value === 'string' ? value : undefined),
  reads: (value: unknown[]) => value.map(String),
  fragment: fromJson,
};

function decode<Type extends keyof Kept>(type: Type, stored: unknown): Kept[Type] | undefined {
  try {
    // Some stores parse JSON by themselves.
    const { format, value } = isPlainObject(stored) ? stored : JSON.parse(String(stored));
    return format === FORMAT ? READERS[type](value as never) : undefined;
  } catch {
    return undefined;
  }
}

/** Names hold users' data, and may be longer than a store allows. JSON keeps lone surrogates apart. */
async function keyOf(type: string, name: string): Promise<string> {
  const digest = await crypto.subtle.digest('SHA-256', new TextEncoder().encode(JSON.stringify(name)));
  return `tagloom:${type}:${btoa(String.fromCharCode(...new Uint8Array(digest)))}`;
}

export class SharedStorage implements Storage {
  /** Readers that ask at once share one answer. */
  private readonly asked = new Map<string, Promise<unknown>>();

  constructor(
    private readonly store: CacheStore,
    private readonly timeout: number,
  ) {}

  get<Type extends keyof Kept>(type: Type, name: string): Promise<Kept[Type] | undefined> {
    return this.once(type + name, () => this.fetch(type, name));
  }

  set<Type extends keyof Kept>(type: Type, name: string, value: Kept[Type], ttl: number | undefined): Promise<void> {
    const text = JSON.stringify({ format: FORMAT, value: type === 'fragment' ? toJson(value as Fragment) : value });
    return this.call(type, name, async (key) => {
      // Keyv says so unless it has been told to throw.
      if ((await this.store.set(key, text, ttl)) === false) throw new Error('The store did not take the entry.');
    });
  }

  token(name: string, ttl: number | undefined): Promise<string> {
    return this.once(`token${name}`, async () => {
      const known = await this.fetch('token', name);
      const token = known ?? randomWord();
      // Before the content is rendered, so that a `delete` during the render is not undone.
      if (!known) await this.set('token', name, token, ttl);
      return token;
    });
  }

  async deleteToken(name: string): Promise<void> {
    await this.call('token', name, (key) => this.store.delete(key));
    this.asked.delete(`token${name}`);
  }

  private async fetch<Type extends keyof Kept>(type: Type, name: string): Promise<Kept[Type] | undefined> {
    return decode(type, await this.call(type, name, (key) => this.store.get(key)));
  }

  private once<Answer>(question: string, ask: () => Promise<Answer>): Promise<Answer> {
    const answer =
      this.asked.get(question) ??
      ask().finally(() => this.asked.get(question) === answer && this.asked.delete(question));
    this.asked.set(question, answer);
    return answer as Promise<Answer>;
  }

  private async call<Answer>(type: string, name: string, action: (key: string) => Answer): Promise<Awaited<Answer>> {
    const key = await keyOf(type, name);
    let timer: ReturnType<typeof setTimeout> | undefined;
    const late = new Promise<never>((_, reject) => {
      timer = setTimeout(() => reject(new Error(`It gave no answer within ${this.timeout} ms.`)), this.timeout);
    });
    try {
      return await Promise.race([action(key), late]);
    } catch (cause) {
      const message = "The cache's store failed or was too slow. Check that it is up, or raise the option timeout.";
      throw new HtmlError('cache-failed', message, { cause });
    } finally {
      clearTimeout(timer);
    }
  }
}
