// Hands a page to parse5 a token at a time, and compares what the parser does with what the tags say.
import { type DefaultTreeAdapterMap, defaultTreeAdapter, html, Parser, type Token, Tokenizer } from 'parse5';
import { ENDED_BY, VOID_ELEMENTS, words } from '../data/elements.js';
import { MARK, type Mark } from './marks.js';
import * as faults from './nesting-faults.js';
import { attributeOf, type Element, type Fault, lineage, type Page, type Tag } from './page.js';

const DOCUMENT_PARTS = words('html head body');
/** Their end tag may stand without its start tag. */
const IMPLIED = words('html head body tbody colgroup');
/** They work the same after the end of the body, which is where tagloom puts those that have no outlet. */
const UNSEEN = words('script style template link');

const isOptional = ({ name, mark }: Tag): boolean => (mark ? mark.omitsEndTag : ENDED_BY.has(name));

/**
 * After a fault, the tokens that it has made stray are kept from the parser, and those that are missing are supplied.
 * That is why one cause gives one fault.
 */
class Comparison {
  readonly tags: Tag[] = [];
  readonly tagOf = new Map<Element, Tag>();
  readonly faults: Fault[] = [];
  readonly parser: Parser<DefaultTreeAdapterMap>;
  /** The tags whose end has not been written yet. */
  private readonly written: Tag[] = [];
  /** Those of them that the parser has open. */
  private open: Tag[] = [];
  private readonly blamed = new Set<Tag>();
  /** The parents of dropped tags. The rows of one missing table are one fault. */
  private readonly dropping = new Set<Tag | undefined>();
  /** For each name, the fault if the element that was last ended without an end tag turns out to have one. */
  private readonly impliedEnds = new Map<string, Fault>();
  private created: Element[] = [];
  private hasPopped = false;
  private endedBody: Tag | undefined;

  constructor(
    private readonly marks: readonly Mark[],
    isDocument: boolean,
  ) {
    const treeAdapter: typeof defaultTreeAdapter = {
      ...defaultTreeAdapter,
      createElement: (...given) => this.created[this.created.push(defaultTreeAdapter.createElement(...given)) - 1],
      onItemPop: () => {
        this.hasPopped = true;
      },
    };
    const parser = isDocument ? new Parser({ treeAdapter }) : Parser.getFragmentParser(null, { treeAdapter });
    this.parser = parser;
    parser.tokenizer = new Tokenizer(
      { sourceCodeLocationInfo: true },
      {
        onStartTag: (token) => this.start(token),
        onEndTag: (token) => this.end(token),
        onCharacter: (token) => this.text(token),
        onWhitespaceCharacter: (token) => parser.onWhitespaceCharacter(token),
        onNullCharacter: (token) => parser.onNullCharacter(token),
        onComment: (token) => parser.onComment(token),
        onDoctype: (token) => parser.onDoctype(token),
        onEof: (token) => {
          this.reportUnclosed(this.open);
          parser.onEof(token);
        },
      },
    );
  }

  private report(fault: Fault | undefined): void {
    if (!fault || (this.blamed.has(fault.tag) && !fault.unpaired)) return;
    this.blamed.add(fault.tag);
    this.faults.push(fault);
  }

  private isOpen({ element }: Tag): boolean {
    return element !== undefined && this.parser.openElements.contains(element);
  }

  /** The open tags that the last token ended, outermost first. */
  private takeEnded(): Tag[] {
    if (!this.hasPopped) return [];
    this.hasPopped = false;
    const ended = this.open.filter((tag) => !this.isOpen(tag));
    if (ended.length > 0) this.open = this.open.filter((tag) => !ended.includes(tag));
    return ended;
  }

  /** Whether the content that comes now is in a tag that never held any, and so shares that tag's fault. */
  private isInLostTag(): boolean {
    const parent = this.written.at(-1);
    // In SVG, no element is void.
    if (parent && VOID_ELEMENTS.has(parent.name)) this.report(faults.unclosed(parent));
    if (!parent || parent === this.open.at(-1)) return false;
    const isEmptied = parent.name === 'form' && parent.element?.childNodes.length === 0;
    if (isEmptied) this.report(faults.emptied(parent));
    return isEmptied || !parent.element;
  }

  private start(token: Token.TagToken): void {
    const { tagName: name, attrs } = token;
    const isExcused = this.isInLostTag();
    this.created = [];
    this.parser.onStartTag(token);
    const element = this.created.find((made) => made.attrs === attrs);
    const ended = this.takeEnded();
    const mark = this.marks[Number(attributeOf(token, MARK) || Number.NaN)];
    const isImplied = ended.length > 0 && ended.every(isOptional);
    if (isImplied) this.written.splice(this.written.indexOf(ended[0]));
    const tag: Tag = {
      name,
      attrs,
      offset: token.location?.startOffset ?? 0,
      mark,
      outer: this.written.at(-1),
      element,
    };
    if (isImplied) for (const one of ended) this.impliedEnds.set(one.name, faults.ends(tag, one));
    if (isExcused) this.blamed.add(tag);
    else this.report(this.judge(tag, isImplied ? [] : ended));

    this.tags.push(tag);
    if (element) this.tagOf.set(element, tag);
    const isOpen = this.isOpen(tag);
    if (isOpen) this.open.push(tag);
    if (isOpen || name === 'form' || !(element || VOID_ELEMENTS.has(name))) this.written.push(tag);
  }

  private judge(tag: Tag, ended: readonly Tag[]): Fault | undefined {
    const victim = ended.find((one) => !this.blamed.has(one));
    // The next item may end the last one, so the fault is with what that had left open.
    const leftOpen = victim?.name === tag.name && isOptional(victim) && ended.find((one) => !isOptional(one));
    if (victim) return leftOpen && !leftOpen.mark ? faults.unclosed(leftOpen) : faults.ends(tag, victim);
    if (!tag.element) {
      const follows =
        DOCUMENT_PARTS.has(tag.name) && this.faults.some(({ tag, other }) => (other ?? tag).name === 'head');
      if (follows || (this.dropping.has(tag.outer) && tag.name !== 'form')) return undefined;
      this.dropping.add(tag.outer);
      return faults.dropped(tag);
    }
    const parent = this.open.at(-1);
    if (parent?.name === 'template' || (this.endedBody && UNSEEN.has(tag.name))) return undefined;
    const around = lineage(tag.element).slice(1);
    const holder = around.find((element) => this.tagOf.has(element));
    if (holder !== parent?.element) return faults.moved(tag, parent, holder && this.tagOf.get(holder));
    const madeRow = parent && around[0].tagName === 'tr' && this.created.includes(around[0]);
    return madeRow ? faults.outsideRow(tag) : undefined;
  }

  private text(token: Token.CharacterToken): void {
    const parent = this.open.at(-1);
    if (!this.isInLostTag()) {
      const isAfterBody = this.endedBody && (!parent || parent.name === 'html');
      if (isAfterBody) this.report(faults.textAfterBody(this.endedBody as Tag));
      else if (!(parent && isOptional(parent) && parent.name === 'head')) this.report(faults.strayText(parent));
    }
    this.parser.onCharacter(token);
    this.takeEnded();
  }

  private reportUnclosed(tags: readonly Tag[]): void {
    const left = tags.filter((tag) => !isOptional(tag) && !VOID_ELEMENTS.has(tag.name) && this.isOpen(tag));
    const tag = left.findLast(({ mark }) => !mark) ?? left.at(-1);
    if (tag) this.report(faults.unclosed(tag));
  }

  private end(token: Token.TagToken): void {
    const name = token.tagName;
    const depth = this.written.findLastIndex((tag) => tag.name === name);
    if (depth < 0) {
      this.endWithoutStart(token);
      return;
    }
    const inside = this.written.splice(depth + 1);
    const [tag] = this.written.splice(depth);
    this.reportUnclosed(inside);
    for (const one of inside.reverse()) this.close(one, token);
    this.close(tag, token);
    if (name === 'body' && tag.element) this.endedBody = tag;
  }

  private endWithoutStart(token: Token.TagToken): void {
    const name = token.tagName;
    const around = this.written.at(-1) ?? this.tags.at(-1);
    if (this.impliedEnds.has(name)) this.report(this.impliedEnds.get(name));
    else if (IMPLIED.has(name)) {
      this.parser.onEndTag(token);
      const [outermost] = this.takeEnded();
      if (outermost) this.written.splice(this.written.indexOf(outermost));
    } else if (around && !VOID_ELEMENTS.has(name)) this.report(faults.unopened(name, around));
  }

  private close(tag: Tag, token: Token.TagToken): void {
    const { name, element } = tag;
    const { parser } = this;
    // The parser remembers a form and a formatting element after it has closed them.
    const isRemembered =
      element !== undefined &&
      (parser.formElement === element ||
        parser.activeFormattingElements.getElementEntryInScopeWithTagName(name)?.token.attrs === tag.attrs);
    if (this.isOpen(tag) || isRemembered) parser.onEndTag({ ...token, tagName: name, tagID: html.getTagID(name) });
    this.takeEnded();
    if (this.open.at(-1) === tag) this.open.pop();
  }
}

const FIRST_TAG = /^(?:\s|<!--.*?-->|<\?[^>]*>)*<(!doctype|html|head|body)[\s>]/is;

/** Parses a page. `hasDocument` says that a template wrote a doctype or `<html>`, even if not at the start. */
export function readPage(markup: string, marks: readonly Mark[], hasDocument: boolean): [Page, Fault[]] {
  const first = FIRST_TAG.exec(markup)?.[1].toLowerCase();
  const isWhole = hasDocument || first === '!doctype' || first === 'html';
  const comparison = new Comparison(marks, isWhole || first !== undefined);
  const { parser, tags, tagOf } = comparison;
  parser.tokenizer.write(markup, true);
  return [{ root: parser.document, tags, tagOf, isWhole }, comparison.faults];
}
