import type { Extension } from '../compile/unit.js';
import { builtIn } from '../components/built-in.js';
import { propError } from '../components/declaration.js';
import { prop } from '../components/prop.js';
import type { Prop } from '../components/prop-type.js';
import { HtmlError } from '../errors/error.js';
import type { Hole } from '../errors/position.js';
import type { Child } from '../render/child.js';
import { Place } from '../render/order/turn.js';
import type { View } from '../render/view.js';
import { isSearching } from '../render/walk/region.js';
import { Tree } from '../render/walk/tree.js';
import type { Props, Walk } from '../render/walk/walk.js';
import { describe } from '../values/kinds.js';
import { type CacheKey, spell, spellContent, spellPlace } from './keys.js';
import { Lookup, NO_TOKENS, type Shelf, type Use, writeAfresh } from './lookup.js';
import { ALL, type CacheStore, MemoryStorage, SharedStorage } from './storage.js';

export type { CacheKey, CacheStore };

export interface CacheOptions {
  /** Shares the entries between processes. By default they are kept in memory. */
  store?: CacheStore | undefined;
  /** Part of every key. With a store, change it at each deployment. */
  version?: string | number | undefined;
  /** The most that is kept in memory. By default 50 MB. */
  maxBytes?: number | undefined;
  /** How many milliseconds the store has for each answer. By default 250. */
  timeout?: number | undefined;
}

/** A component that keeps what its children write. */
export interface Cache {
  (props: { key: CacheKey; seconds?: number | undefined; children?: Child }): View;
  readonly props: {
    readonly key: Prop<CacheKey, CacheKey, 'required'>;
    readonly seconds: Prop<number, number, 'optional'>;
  };
  /** Deletes every entry that has this key. */
  delete(key: CacheKey): Promise<void>;
  clear(): Promise<void>;
}

const KEY_REMEDY = "Give it a string, a number or a list of them, such as ['post', post.id].";
/** Any other would need escaping where it stands, and an entry does not know those places. */
const USUAL_NONCE = /^[\w+/=-]*$/;

function tokenOf(key: unknown): string | undefined {
  return key === undefined || key === null ? undefined : spell(Array.isArray(key) ? key : [key], true);
}

function checkOptions({ store, maxBytes, timeout }: CacheOptions): void {
  const methods = ['get', 'set', 'delete'] as const;
  if (store !== undefined && !methods.every((method) => typeof store?.[method] === 'function')) {
    throw new HtmlError(
      'invalid-option',
      `The option store is ${describe(store)}. It needs get, set and delete, as Keyv has.`,
    );
  }
  for (const [name, value] of Object.entries({ maxBytes, timeout })) {
    if (value === undefined || (Number.isSafeInteger(value) && value > 0 && (name !== 'timeout' || value < 2 ** 31)))
      continue;
    throw new HtmlError('invalid-option', `The option ${name} is out of range. Give it a whole number above 0.`);
  }
}

function useOf(walk: Walk, { key, seconds, children }: Props, hole: Hole, version: string): Use {
  const token = tokenOf(key);
  if (token === undefined) throw propError('Cached', 'key', `cannot be made of ${describe(key)}`, KEY_REMEDY, hole);
  if (seconds !== undefined && !(typeof seconds === 'number' && seconds >= 0)) {
    throw propError('Cached', 'seconds', 'is no length of time', 'Give it 0 or more, or leave it out.', hole);
  }
  const { job, context, place } = walk;
  const variant = (context.variant as Extension | undefined)?.name ?? '';
  const way = `${place & ~Place.inOrder} ${!job.nonce} ${job.options.assets === false} ${variant} `;
  return {
    token,
    name: `${version}${way}${spellPlace(hole)} ${spell(key)}${spellContent(children)}`,
    ttl: Number.isFinite(seconds) ? Math.ceil((seconds as number) * 1000) : undefined,
    content: children,
    ids: walk.ids.branch(),
    hole,
  };
}

/** Whether the page needs something of the content that no entry has. */
const needsContent = (walk: Walk): boolean =>
  isSearching(walk) ||
  !USUAL_NONCE.test(walk.job.nonce ?? '') ||
  (walk.job.options.assets === false && Tree.around(walk)?.shadow !== undefined);

/** Makes a cache for parts of pages. Use it as a tag: `<${Cached} key="menu" seconds=${60}>…<//>`. */
export function createCache(options: CacheOptions = {}): Cache {
  checkOptions(options);
  const { store, maxBytes = 50_000_000, timeout = 250 } = options;
  const version = spell(String(options.version ?? '')) as string;
  const shelf: Shelf = {
    storage: store ? new SharedStorage(store, timeout) : new MemoryStorage(maxBytes),
    flights: new Map(),
  };

  const props = { key: prop.any<CacheKey>(), seconds: prop.number().optional() };
  const Cached = builtIn('Cached', props, (walk, given, hole) => {
    const { ids, job } = walk;
    walk.ids = ids.branch();
    const use = useOf(walk, given, hole, version);
    if (use.ttl === 0 || needsContent(walk)) writeAfresh(walk, use);
    else {
      if (store) walk.checkCanWait(hole, 'a cache with a store');
      new Lookup(shelf, use, job).start(walk);
    }
    walk.ids = ids;
  });

  async function forget(token: string | undefined): Promise<void> {
    if (token === undefined) throw new HtmlError('invalid-value', `delete() got no key of a cache. ${KEY_REMEDY}`);
    // Deleting a token does not put these out of reach.
    for (const name of shelf.flights.keys()) if (name.startsWith(NO_TOKENS)) shelf.flights.delete(name);
    await shelf.storage.deleteToken(token);
  }
  return Object.assign(Cached, { props, delete: (key: CacheKey) => forget(tokenOf(key)), clear: () => forget(ALL) });
}
