// What sets each collector apart: what it takes, which duplicate wins, and how it is written.
import { elementView } from '../../compile/element-view.js';
import { Code, type Language } from '../../values/trusted.js';
import { keepLastTags } from './head-tags.js';
import { scriptsView } from './scripts.js';

export interface Kind {
  readonly name: string;
  /** Set if the items are code. */
  readonly language?: Language;
  /** Whether the last item with a key wins. Its items are always rendered where they are collected. */
  readonly lastWins?: boolean;
  /** Settles what the items say against each other: takes their markup, and gives what is left of each. */
  readonly reconcile?: (texts: readonly string[]) => readonly string[];
  /** What an outlet writes for the items. */
  readonly format: (items: unknown[]) => unknown;
}

export const STYLES: Kind = {
  name: 'Styles',
  language: 'css',
  format: (items) => items.length > 0 && elementView('style', { nonce: true }, new Code('css', items.join('\n'))),
};

export const SCRIPTS: Kind = { name: 'Scripts', language: 'js', format: scriptsView };

export const HEAD: Kind = { name: 'Head', lastWins: true, reconcile: keepLastTags, format: (items) => items };
