import { HtmlError } from '../errors/error.js';
import type { Child } from '../render/child.js';
import type { RenderOptions } from '../render/options.js';
import type { Pairs, Providing } from '../render/provide-types.js';
import { render } from '../render/whole.js';
import { parseMarkup } from './dom.js';
import { layOut, type Measure } from './layout.js';
import { firstDifference } from './outline.js';
import { type Piece, piecesOf } from './pieces.js';
import { readHtml } from './read-html.js';
import { readXml } from './read-xml.js';

/** The options of `render` apply to a view. With `xhtml`, a string is read as XHTML too. */
export interface PrettyOptions extends RenderOptions {
  /** One level: a number of spaces, or the white space itself. The default is 2. */
  indent?: number | string | undefined;
  /** The length that lines keep to where they can. The default is 80. */
  width?: number | undefined;
  /** Whether it is XML. By default it is if it starts with an XML declaration and its root is not `html`. */
  xml?: boolean | undefined;
}

const MAX_INDENT = 100;

function measureOf({ indent = 2, width = 80 }: PrettyOptions): Measure {
  const isCount = Number.isInteger(indent) && Number(indent) >= 0 && Number(indent) <= MAX_INDENT;
  if (!isCount && !(typeof indent === 'string' && /^[ \t]*$/.test(indent))) {
    const remedy = `Give it a number of spaces up to ${MAX_INDENT}, or a string of spaces or tabs.`;
    throw new HtmlError('invalid-option', `pretty() cannot indent by ${JSON.stringify(indent)}. ${remedy}`);
  }
  if (typeof width !== 'number' || !(width > 0)) {
    const remedy = 'Give it a number above 0, or Infinity for no limit.';
    throw new HtmlError('invalid-option', `pretty() cannot keep to a width of ${String(width)}. ${remedy}`);
  }
  return { indent: typeof indent === 'string' ? indent : ' '.repeat(indent), width };
}

function prettyHtml(markup: string, measure: Measure): string {
  const { root } = parseMarkup(markup);
  const pieces = piecesOf(markup, readHtml(root));
  // In tag soup, even white space that cannot show changes which elements a parser builds. So the result is
  // checked, and the second try only moves the white space that is there.
  const keptSpaces = (): Piece[] =>
    pieces.map((piece) => ({ ...piece, gap: piece.isSpaced ? piece.gap : 'none', endsFree: false }));
  for (const attempt of [() => pieces, keptSpaces]) {
    const indented = layOut(attempt(), measure);
    if (!firstDifference(root, parseMarkup(indented).root)) return indented;
  }
  return markup;
}

/** XHTML with a declaration is often served as HTML, whose rules are the more careful. */
const startsAsXml = (markup: string): boolean =>
  /^<\?xml\s/.test(markup) && !/^<html[\s>]/i.test(/<[a-z].{0,5}/is.exec(markup)?.[0] ?? '');

/** Indents a view, or a string of markup. Only white space that cannot show is changed. */
export function pretty<List extends Pairs = Pairs>(
  viewOrMarkup: Child,
  options: Providing<List> & PrettyOptions = {},
): string {
  const measure = measureOf(options);
  const { xml, xhtml = false } = options;
  const given =
    typeof viewOrMarkup === 'string' ? viewOrMarkup : render(viewOrMarkup, { ...options, xhtml: xhtml || xml });
  // A decoder takes the mark off before a parser sees the text.
  const mark = given.startsWith('\ufeff') ? '\ufeff' : '';
  const markup = given.slice(mark.length);
  const isData = xml ?? startsAsXml(markup);
  const isXml = xhtml || isData;
  return mark + (isXml ? layOut(piecesOf(markup, readXml(markup, !isData)), measure) : prettyHtml(markup, measure));
}
