// In XML any text may be data, so only elements that hold nothing but other elements are laid out.
import { errorAt } from '../errors/position.js';
import { localName } from '../escape/xml.js';
import { DOCTYPE_REST } from '../template/entities.js';
import { type Flow, flowJudge } from './flow.js';
import { leaf, type Part, type Span } from './part.js';
import { standsApart } from './read-html.js';

const TAG = /<(\/?)([^\s<>/!?]+)((?:\s(?:"[^"]*"|'[^']*'|[^<>"'])*|\/)?)>/;
const MARKUP = new RegExp(
  `<!--.*?-->|<!\\[CDATA\\[.*?\\]\\]>|<\\?.*?\\?>|<!DOCTYPE${DOCTYPE_REST}|${TAG.source}|<`,
  'gs',
);
const ATTRIBUTE = /([^\s=]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/g;
const STYLE = /<style(?:\s[^<>]*)?(?<!\/)>(.*?)<\/style>/gs;
/** The namespaces that a browser shows. */
const SHOWN = /^http:\/\/www\.w3\.org\/(?:1999\/xhtml|2000\/svg|1998\/Math\/MathML)$/;

interface OpenElement {
  readonly name: string;
  readonly startTag: Span;
  readonly attributes: ReadonlyMap<string, string>;
  /** Whether the rules for a page apply inside it. */
  readonly isPage: boolean;
  readonly children: Part[];
  hasText: boolean;
}

function dataFlow({ attributes, children, hasText }: OpenElement): Flow {
  const isVerbatim = hasText || children.length === 0 || attributes.get('xml:space') === 'preserve';
  return { isBlock: true, isTight: true, trimsInside: true, isVerbatim, isRestyled: false };
}

function notXml(source: string, offset: number, cause: string): Error {
  const remedy = 'Mend the markup, or leave out the xml option if it is HTML.';
  return errorAt(source, offset, 'stray-tag', `pretty() was given XML in which ${cause}`, remedy);
}

/** `isPage` says that the whole source is XHTML, even if no root element says so. */
export function readXml(source: string, isPage: boolean): Part[] {
  const judge = flowJudge(Array.from(source.matchAll(STYLE), ([, sheet]) => sheet.replace('<![CDATA[', '')));
  const whole = { start: 0, end: source.length };
  const top: OpenElement = { name: '', startTag: whole, attributes: new Map(), isPage, children: [], hasText: false };
  const stack = [top];
  const prefixes = new Set<string>();

  function open(name: string, startTag: Span, rest: string, parent: OpenElement): void {
    const attributes = new Map(
      Array.from(rest.matchAll(ATTRIBUTE), ([, key, double, single]) => [key, double ?? single]),
    );
    for (const [key, value] of attributes)
      if (key.startsWith('xmlns:') && SHOWN.test(value)) prefixes.add(localName(key));
    const isShown = name.includes(':') ? prefixes.has(name.split(':')[0]) : SHOWN.test(attributes.get('xmlns') ?? '');
    const startsPage = isShown || (parent === top && /^(?:html|svg)$/.test(name));
    stack.push({ name, startTag, attributes, isPage: parent.isPage || startsPage, children: [], hasText: false });
  }

  function close(endTag: Span | undefined): void {
    const element = stack.pop() as OpenElement;
    const parent = stack[stack.length - 1];
    const { startTag, children } = element;
    const name = localName(element.name);
    const flow = element.isPage ? judge({ name, attribute: (key) => element.attributes.get(key) }) : dataFlow(element);
    const span = { start: startTag.start, end: (endTag ?? startTag).end };
    const placed = parent.isPage ? flow : { ...flow, isBlock: true };
    parent.children.push({ ...span, startTag, endTag, flow: placed, standsApart: standsApart(name), children });
  }

  let offset = 0;
  for (const { 0: text, 1: slash, 2: name, 3: rest, index } of source.matchAll(MARKUP)) {
    const parent = stack[stack.length - 1];
    parent.hasText ||= /[^ \t\n\r]/.test(source.slice(offset, index)) || text.startsWith('<![CDATA[');
    offset = index + text.length;
    const span = { start: index, end: offset };
    if (text === '<') throw notXml(source, index, 'this < starts no tag');
    if (name === undefined) parent.children.push(leaf(span, !parent.isPage || text.startsWith('<!DOCTYPE')));
    else if (!slash) {
      open(name, span, rest, parent);
      if (rest.endsWith('/')) close(undefined);
    } else if (name === parent.name) close(span);
    else
      throw notXml(
        source,
        index,
        `</${name}> ${parent === top ? 'has no start tag' : `comes before </${parent.name}>`}`,
      );
  }
  const unclosed = stack[stack.length - 1];
  if (unclosed !== top) throw notXml(source, unclosed.startTag.start, `<${unclosed.name}> is never closed`);
  const isMixed = !isPage && (top.hasText || /[^ \t\n\r]/.test(source.slice(offset)));
  return isMixed ? [leaf(whole, true)] : top.children;
}
