// Finds each place where markup and CSS name an id or a class, and puts another name there.

/** Each gives the new name, or undefined to leave the name as it is written. */
export interface Renamer {
  id(name: string): string | undefined;
  /** From and to a simple selector, such as `#a` or `.a`. */
  selector(simple: string): string | undefined;
}

const ID_LISTS =
  /^(?:for|form|list|headers|itemref|anchor|popovertarget|(?:command|interest)for|aria-(?:actions|activedescendant|controls|describedby|details|errormessage|flowto|labelledby|owns))$/;
const LINKS = /^(?:(?:[\w-]+:)?href|usemap)$/;
/** Those of htmx and Bootstrap that select in the page. `hx-select` selects in the answer. */
const SELECTORS = /^(?:(?:data-)?hx-(?:target|include|indicator|disabled-elt)|data-(?:bs-)?(?:target|parent))$/;
/** `a.end` and `a.click+1s`, but not `0.5s`. */
const TIMING = /(^|;)(\s*)((?:\\.|[^\s.;\\])+)(?=\.[a-z])/gi;

const COMMENT = String.raw`/\*.*?(?:\*/|$)`;
const STRING = String.raw`"[^"\\]*(?:\\.[^"\\]*)*"|'[^'\\]*(?:\\.[^'\\]*)*'`;
const NAME = String.raw`(?:[\w\u0080-\uffff-]|\\[\da-f]{1,6}\s?|\\.)+`;
const ADDRESS = String.raw`(url\(\s*)(${STRING}|[^\s"')]*)`;
const IN_VALUE = new RegExp(`${ADDRESS}|${COMMENT}|${STRING}`, 'gis');
const IN_SHEET = new RegExp(String.raw`${IN_VALUE.source}|\\.|[{};]`, 'gis');
const IN_SELECTOR = new RegExp(
  String.raw`([#.]${NAME})|(\[\s*(?:[\w*]*\|)?([\w-]+)\s*~?=\s*)(${STRING}|${NAME})|${COMMENT}|${STRING}|\\.`,
  'gis',
);

const unescapeCss = (text: string): string =>
  text.replace(/\\(?:([\da-f]{1,6})\s?|(.))/gis, (_, code?: string, character?: string) =>
    code ? String.fromCodePoint(Math.min(Number.parseInt(code, 16), 0x10ffff)) : (character as string),
  );

const cssText = (token: string): string => unescapeCss(/^["']/.test(token) ? token.slice(1, -1) : token);

function percentDecoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

function renameLink(link: string, renamer: Renamer): string | undefined {
  const fragment = /^#(.+)/s.exec(link.trim())?.[1];
  const id = fragment && (renamer.id(fragment) ?? renamer.id(percentDecoded(fragment)));
  return id && `#${id}`;
}

const renameAddresses = (value: string, renamer: Renamer): string =>
  value.replace(IN_VALUE, (found, start?: string, address = '') => {
    const link = start && renameLink(cssText(address), renamer);
    return link ? start + link : found;
  });

export const renameInSelector = (selector: string, renamer: Renamer): string =>
  selector.replace(IN_SELECTOR, (found, simple?: string, start?: string, attribute = '', token = '') => {
    if (simple) return renamer.selector(unescapeCss(simple)) ?? found;
    const value = cssText(token);
    const renamed = start ? renameInAttribute(attribute.toLowerCase(), value, renamer) : value;
    return renamed === value ? found : start + JSON.stringify(renamed);
  });

/** The sheet cut after each brace and semicolon, so that a selector is a piece that ends in `{`. */
export function piecesOf(sheet: string): string[] {
  const ends = Array.from(sheet.matchAll(IN_SHEET)).flatMap(({ 0: found, index }) =>
    /^[{};]$/.test(found) ? index + 1 : [],
  );
  return [...ends, sheet.length].map((end, index) => sheet.slice(ends[index - 1], end));
}

export const withoutComments = (piece: string): string => piece.replace(new RegExp(COMMENT, 'gs'), '').trim();

/** Of the at-rules, only `@scope` holds selectors. In another, `#abc` is a colour. */
const isSelector = (piece: string): boolean => piece.endsWith('{') && !/^@(?!scope)/i.test(withoutComments(piece));

export const renameInSheet = (sheet: string, renamer: Renamer): string =>
  piecesOf(sheet)
    .map((piece) => (isSelector(piece) ? renameInSelector : renameAddresses)(piece, renamer))
    .join('');

/** `animated` is the `attributeName` of the same element. */
export function renameInAttribute(name: string, value: string, renamer: Renamer, animated = ''): string {
  if (name === 'id') return renamer.id(value) ?? value;
  if (ID_LISTS.test(name)) return renamer.id(value) ?? value.replace(/\S+/g, (id) => renamer.id(id) ?? id);
  if (LINKS.test(name)) return renameLink(value, renamer) ?? value;
  if (SELECTORS.test(name)) return renameInSelector(value, renamer);
  if (name === 'begin' || name === 'end') {
    return value.replace(TIMING, (found, start: string, space: string, written: string) => {
      const id = renamer.id(written.replace(/\\(.)/g, '$1'));
      return id ? start + space + id : found;
    });
  }
  if (animated !== '' && /^(?:from|to|values)$/.test(name))
    return value.replace(/[^;]+/g, (step) => renameInAttribute(animated, step, renamer));
  return renameAddresses(value, renamer);
}
