// Finds where each hole of a style sheet or a declaration list stands.

/** A URL that holds holes: from an offset in one text to an offset in a later one. */
export interface UrlSpan {
  readonly firstText: number;
  readonly start: number;
  lastText: number;
  end: number;
  /** `@import` loads a style sheet, which counts as code. */
  readonly isImport: boolean;
}

export type StylePlace = 'value' | 'string' | 'import' | UrlSpan;

const OPENER = /\\.|\/\*|(@import\s*)?(?:(url\(\s*)(["']?)|(["'])|$)/gis;
const CLOSERS: Record<string, RegExp> = {
  '"': /\\.|(["\n])/gs,
  "'": /\\.|(['\n])/gs,
  ')': /\\.|(\))/gs,
  '*/': /(\*\/)/g,
};

function findCloser(closer: string, text: string, from: number): RegExpExecArray | null {
  const pattern = CLOSERS[closer];
  pattern.lastIndex = from;
  let match = pattern.exec(text);
  while (match && match[1] === undefined) match = pattern.exec(text);
  return match;
}

/** The place of each hole between the texts. Holes in one URL share one span. */
export function stylePlaces(texts: readonly string[]): StylePlace[] {
  const places: StylePlace[] = [];
  let closer = '';
  let span: UrlSpan | undefined;
  texts.forEach((text, index) => {
    let endsInImport = false;
    let at = 0;
    while (at < text.length) {
      if (closer) {
        const match = findCloser(closer, text, at);
        if (!match) break;
        if (span) Object.assign(span, { lastText: index, end: match.index });
        at = match.index + match[0].length;
        closer = '';
        span = undefined;
        continue;
      }
      OPENER.lastIndex = at;
      const [token, importing, url, urlQuote, quote] = OPENER.exec(text) as RegExpExecArray;
      at = token ? OPENER.lastIndex : text.length;
      closer = token === '/*' ? '*/' : url ? urlQuote || ')' : (quote ?? '');
      endsInImport = Boolean(importing) && !closer;
      if (url || (importing && quote)) {
        const lastText = texts.length - 1;
        span = { firstText: index, start: at, lastText, end: texts[lastText].length, isImport: Boolean(importing) };
      }
    }
    places.push(span ?? (closer ? 'string' : endsInImport ? 'import' : 'value'));
  });
  return places.slice(0, -1);
}
