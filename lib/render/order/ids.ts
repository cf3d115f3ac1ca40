import { HtmlError } from '../../errors/error.js';
import type { RenderOptions } from '../options.js';

export const randomWord = (): string => Math.floor(Math.random() * 2 ** 53).toString(36);

/** Whether the markup goes into a page that is open already, whose ids and scripts it cannot know. */
export function isUpdate(options: RenderOptions): boolean {
  return Boolean(options.isFetched || options.region || options.sentAssets) || options.assets === false;
}

/** What all the ids of a render start with. */
export function idPrefixOf(options: RenderOptions): string {
  const { idPrefix = 'tl' } = options;
  if (!/^[a-z][\w-]*$/i.test(idPrefix)) {
    const remedy = 'Start it with a letter, and go on with letters, digits, dashes and underscores.';
    throw new HtmlError('invalid-option', `The option idPrefix would not be safe in a selector. ${remedy}`);
  }
  return isUpdate(options) ? `${idPrefix}_${randomWord()}` : idPrefix;
}

/** Sorts things by the place that each took with `ids.branch()`. */
export function inDocumentOrder<Placed extends { readonly ids: Ids }>(list: readonly Placed[]): Placed[] {
  const paths = list.map((placed) => ({ placed, path: placed.ids.path() }));
  paths.sort(({ path: first }, { path: second }) => {
    const level = first.findIndex((index, at) => index !== second[at]);
    return first[level] - second[level];
  });
  return paths.map(({ placed }) => placed);
}

/**
 * Counts in one stretch of the page. Work that may run at another time gets a branch where it stands,
 * so the numbers follow the order of the document and not that of the data.
 */
export class Ids {
  private count = 0;

  constructor(
    private readonly outer?: Ids,
    private readonly index = 0,
  ) {}

  branch(): Ids {
    return new Ids(this, this.count++);
  }

  /** The numbers that lead here from `root`, or from the start of the page. */
  path(root?: Ids): number[] {
    const path: number[] = [];
    for (let ids: Ids = this; ids.outer && ids !== root; ids = ids.outer) path.push(ids.index);
    return path.reverse();
  }
}
