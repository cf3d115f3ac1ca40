// The parts that the grammars of all five tags share.
// https://macromates.com/manual/en/language_grammars

export interface Rule {
  name?: string;
  contentName?: string;
  include?: string;
  match?: string;
  begin?: string;
  end?: string;
  captures?: Captures;
  beginCaptures?: Captures;
  endCaptures?: Captures;
  patterns?: Rule[];
}

type Captures = Record<number, { name: string }>;

/** Names the groups of a pattern, from the first on. */
export const groups = (...names: string[]): Captures =>
  Object.fromEntries(names.map((name, index) => [index + 1, { name }]));

export const token = (name: string, pattern: RegExp): Rule => ({ name, match: pattern.source });

/** What JavaScript reads in a template, wherever it stands. */
export const SYNTAX: Rule[] = [token('constant.character.escape', /\\./), { include: '#hole' }];

/**
 * A stretch from one pattern to another. It also ends with the template, so that what is unfinished there never colours
 * the code after it. For the same reason, no pattern may pass over a backtick, a backslash or the start of a hole.
 */
export const stretch = (begin: RegExp, end: RegExp, rule: Rule = {}): Rule => ({
  ...rule,
  begin: begin.source,
  end: `${end.source}|(?=\`)`,
  patterns: [...SYNTAX, ...(rule.patterns ?? [])],
});

/** Strings in either kind of quotes. In code they end with their line. */
export const strings = (language: string, patterns: Rule[] = []): Rule[] =>
  Object.entries({ double: '"', single: "'" }).map(([kind, quote]) =>
    stretch(new RegExp(quote), new RegExp(language === 'html' ? quote : `${quote}|$`), {
      name: `string.quoted.${kind}.${language}`,
      patterns,
    }),
  );
