// Gives every start tag its end, as HTML implies them, and reports the tags that do not pair up.
import { ENDED_BY, SCOPE_ELEMENTS, VOID_ELEMENTS, words } from '../data/elements.js';
import type { HtmlError } from '../errors/error.js';
import { errorAt } from '../errors/position.js';
import type { ElementNode, EndToken, LeafNode, ParentNode, Token } from './tree.js';

/** Browsers stop nesting at 512. */
const MAX_TAG_DEPTH = 1000;

/** Receives the tokens with each `open` matched by one `close`. */
export interface Nesting {
  open(node: ParentNode): void;
  close(): void;
  leaf(node: LeafNode): void;
}

/** Elements whose start tag may be left out while their end tag is written, each with the parent that implies it. */
const IMPLIED_INSIDE = new Map(Object.entries({ tbody: 'table', colgroup: 'table', head: 'html', body: 'html' }));
const DOCUMENT_ELEMENTS = words('html head body');

function show(node: ParentNode): string {
  if (node.kind === 'element') return `<${node.name}>`;
  return node.kind === 'fragment' ? '<>' : '<${…}>';
}

class Balancer {
  private readonly stack: ParentNode[] = [];
  /** For each name, what last ended such an element early, to explain the end tag that is left over. */
  private readonly endedBy = new Map<string, string>();
  private doctype: string | undefined;
  private isDocument = false;
  /** The void element just read, which htm's syntax may follow with an end tag. */
  private lastVoid: string | undefined;

  constructor(
    private readonly source: string,
    private readonly isXml: boolean,
    private readonly nesting: Nesting,
  ) {}

  read(token: Token): void {
    const { lastVoid } = this;
    if (token.kind !== 'text' || token.text.trim()) this.lastVoid = undefined;
    if (token.kind === 'start') this.start(token.node, token.isSelfClosed);
    else if (token.kind === 'end') {
      // A browser reads `</br>` as a second break, so that one is not passed over.
      if (lastVoid === undefined || lastVoid === 'br' || token.name?.toLowerCase() !== lastVoid) this.end(token);
    } else {
      if (token.kind === 'declaration' && /^<!doctype/i.test(token.text)) this.doctype = token.text;
      if (token.kind === 'text' && this.optionalKey(this.stack.at(-1)) === 'head' && /[^ \t\n\r\f]/.test(token.text)) {
        this.endedBy.set('head', 'text');
        this.closeFrom(this.stack.length - 1);
      }
      this.nesting.leaf(token);
    }
  }

  finish(): void {
    this.closeImplied(0, 'the template ends');
  }

  /** The name of an element whose end tag may be left out. */
  private optionalKey(node: ParentNode | undefined): string | undefined {
    return !this.isXml && node?.kind === 'element' && ENDED_BY.has(node.key) ? node.key : undefined;
  }

  private closeFrom(depth: number): void {
    for (; this.stack.length > depth; this.stack.pop()) this.nesting.close();
  }

  private closeImplied(depth: number, reason: string): void {
    const unclosed = this.stack.findLast((node, index) => index >= depth && !this.optionalKey(node));
    if (unclosed) {
      const remedy =
        unclosed.kind === 'element'
          ? `Add </${unclosed.name}>, or write <${unclosed.name} /> if it is empty.`
          : 'Add <//>, or end the tag with /> if it has no children.';
      throw errorAt(
        this.source,
        unclosed.offset,
        'unclosed-tag',
        `${show(unclosed)} is still open when ${reason}`,
        remedy,
      );
    }
    this.closeFrom(depth);
  }

  /** Without the standard doctype a table may stay inside a paragraph. */
  private get mayHaveQuirks(): boolean {
    return this.doctype === undefined ? this.isDocument : !/^<!doctype\s+html\s*>$/i.test(this.doctype);
  }

  private closeEndedBy(starting: ElementNode): void {
    let depth = this.stack.length;
    let isBlocked = starting.key === 'table' && this.mayHaveQuirks;
    for (let index = depth - 1; index >= 0; index--) {
      const open = this.stack[index];
      if (open.kind !== 'element' || SCOPE_ELEMENTS.has(open.key)) break;
      const enders = ENDED_BY.get(open.key);
      if (!enders) isBlocked = true;
      else if (!enders.has(starting.key) || (open.key === 'head' && isBlocked && index < depth - 1)) continue;
      // What a browser does here depends on more than this template, so it gets the tags as they were written.
      else if (isBlocked && open.key !== 'head') open.omitsEndTag = true;
      else {
        depth = index;
        this.endedBy.set(open.key, `<${starting.name}>`);
      }
    }
    this.closeFrom(depth);
  }

  private start(node: ParentNode, isSelfClosed: boolean): void {
    const isHtmlElement = node.kind === 'element' && !this.isXml;
    if (isHtmlElement) {
      this.closeEndedBy(node);
      if (!this.endedBy.has(node.key)) this.endedBy.set(node.key, '');
      this.isDocument ||= DOCUMENT_ELEMENTS.has(node.key);
    }
    if (this.stack.length >= MAX_TAG_DEPTH) {
      const cause = `Tags are nested more than ${MAX_TAG_DEPTH} deep`;
      throw errorAt(
        this.source,
        node.offset,
        'nesting-too-deep',
        cause,
        'Look for a tag that is repeated without its end tag.',
      );
    }
    this.nesting.open(node);
    this.stack.push(node);
    if (isHtmlElement && VOID_ELEMENTS.has(node.key)) this.lastVoid = node.key;
    if (isSelfClosed || this.lastVoid) this.closeFrom(this.stack.length - 1);
  }

  private indexOfStart({ name, hole }: EndToken): number {
    const { stack } = this;
    if (hole) return stack.findLastIndex((node) => node.kind === 'component');
    if (name !== undefined) {
      const key = this.isXml ? name : name.toLowerCase();
      return stack.findLastIndex((node) => node.kind === 'element' && node.key === key);
    }
    // `rtc` groups the `rt` elements in it, so a `<//>` there is taken as its end.
    const needsEnd = stack.findLastIndex((node) => (this.optionalKey(node) ?? 'rtc') === 'rtc');
    return needsEnd < 0 ? stack.length - 1 : needsEnd;
  }

  private end(token: EndToken): void {
    const depth = this.indexOfStart(token);
    const written = `</${token.name ?? (token.hole ? '${…}' : '/')}>`;
    if (depth < 0) {
      this.endWithoutStart(token, written);
      return;
    }
    const node = this.stack[depth];
    this.closeImplied(depth + 1, `${written} comes`);
    if (node.kind === 'component') node.endHole = token.hole;
    else if (node.kind === 'element') node.omitsEndTag = false;
    this.closeFrom(depth);
  }

  private endWithoutStart(token: EndToken, written: string): void {
    const key = token.name?.toLowerCase() ?? '';
    const parentKey = this.isXml ? undefined : IMPLIED_INSIDE.get(key);
    const parent = this.stack.findLastIndex((node) => node.kind === 'element' && node.key === parentKey);
    const isImplied =
      parentKey === 'table'
        ? parent >= 0
        : DOCUMENT_ELEMENTS.has(key) && !this.endedBy.has(key) && (this.isDocument || this.doctype !== undefined);
    if (!isImplied || this.isXml) throw this.stray(token, written, key);
    this.closeImplied(parent + 1, `${written} comes`);
    if (parentKey !== 'table') this.endedBy.set(key, '');
    this.nesting.leaf({ kind: 'declaration', text: written, offset: token.offset });
  }

  private stray(token: EndToken, written: string, key: string): HtmlError {
    const ender = this.endedBy.get(key);
    let remedy = 'Remove it, or add its start tag. A template must close exactly what it opens.';
    if (!this.isXml && VOID_ELEMENTS.has(key)) remedy = `Remove it: <${key}> has no content and no end tag.`;
    else if (ender)
      remedy = `A <${key}> cannot hold ${ender}, so it ended there. Move that out, or remove this end tag.`;
    return errorAt(this.source, token.offset, 'stray-tag', `${written} has no start tag`, remedy);
  }
}

export function balance(source: string, tokens: readonly Token[], isXml: boolean, nesting: Nesting): void {
  const balancer = new Balancer(source, isXml, nesting);
  for (const token of tokens) balancer.read(token);
  balancer.finish();
}
