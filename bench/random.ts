// Seeded data for the pages.

export function seededRandom(seed: number): () => number {
  let state = seed;
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
}

export const random = seededRandom(1);
export const pick = <Item>(items: readonly Item[]): Item => items[Math.floor(random() * items.length)];
export const times = <Item>(count: number, make: (index: number) => Item): Item[] =>
  Array.from({ length: count }, (_, index) => make(index));

export const WORDS =
  'warp weft thread shuttle linen wool pattern a the of and woven soft plain twill loom fine with heavy dyed'.split(
    ' ',
  );
export const phrase = (words: readonly string[], count: number, gap = ' '): string =>
  times(count, () => pick(words)).join(gap);

/** Goes through JSON so that the strings are flat, as a database's are. */
export const stored = <Value>(value: Value): Value => JSON.parse(JSON.stringify(value));
