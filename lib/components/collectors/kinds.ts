// What sets each collector apart: what it takes, which duplicate wins, and how it is written.
import { elementView } from '../../compile/element-view.js';
import { raw } from '../../render/view.js';
import { rawText } from '../../values/markup.js';
import { Code, type Language } from '../../values/trusted.js';

export interface Kind {
  readonly name: string;
  /** Set if the items are code. */
  readonly language?: Language;
  /** Whether the last item with a key wins. Its items are always rendered where they are collected. */
  readonly lastWins?: boolean;
  /** Settles what the items say against each other. */
  readonly reconcile?: (items: unknown[]) => unknown[];
  /** What an outlet writes for the items. */
  readonly format: (items: unknown[]) => unknown;
}

function codeKind(name: string, language: Language, element: string, separator: string): Kind {
  return {
    name,
    language,
    format: (items) =>
      items.length > 0 && elementView(element, { nonce: true }, new Code(language, items.join(separator))),
  };
}

export const STYLES = codeKind('Styles', 'css', 'style', '\n');
// The line break ends a comment, and the semicolon keeps the next script from continuing a statement.
export const SCRIPTS = codeKind('Scripts', 'js', 'script', '\n;');

// Data never holds a bare `<`, so every tag found here is one that an author wrote.
const TITLE_OR_OTHER = /<!--.*?-->|<(script|style|svg|template|title)(?=[\s/>]).*?<\/\1>|<[a-z](?:"[^"]*"|[^">])*>/gis;
const isTitle = (element: string | undefined): boolean => element?.toLowerCase() === 'title';

function keepLastTitle(items: unknown[]): unknown[] {
  const texts = items.map((item) => rawText(item) as string);
  let titles = texts.flatMap((text) => [...text.matchAll(TITLE_OR_OTHER)].filter((match) => isTitle(match[1]))).length;
  return texts
    .map((text) => text.replace(TITLE_OR_OTHER, (found, element) => (isTitle(element) && --titles > 0 ? '' : found)))
    .filter((text) => text !== '')
    .map(raw);
}

export const HEAD: Kind = { name: 'Head', lastWins: true, reconcile: keepLastTitle, format: (items) => items };
