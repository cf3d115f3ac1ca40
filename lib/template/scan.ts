// Splits a source into tokens as a browser would, with htm's additions. htm alone misreads much of real HTML.
import { CODE_ELEMENTS, TEXT_ELEMENTS } from '../data/elements.js';
import { Cursor } from './cursor.js';
import { DOCTYPE_REST } from './entities.js';
import { scanEndTag, scanStartTag } from './scan-tag.js';
import type { ElementNode, Token } from './tree.js';

const HTML_MARKUP = /<(?:[a-zA-Z\0!?>]|\/(?!$))/g;
const XML_MARKUP = /<(?:[a-zA-Z_\xc0-\uffff\0!?>]|\/(?!$))/g;
const COMMENT_END = /--!?>/g;
const EMPTY_COMMENT = /<!---?>/y;
const XML_DECLARATION = new RegExp(`<\\?.*?\\?>|<!${DOCTYPE_REST}`, 'sy');
const HTML_DECLARATION = /<[!?][^>]*>/y;
const SHORT_END_TAG = '<//>';

class Scanner {
  readonly tokens: Token[] = [];
  private readonly cursor: Cursor;
  private readonly lastShortEndTag: number;

  constructor(
    source: string,
    isXml: boolean,
    private readonly slashesClose: boolean,
  ) {
    this.cursor = new Cursor(source, isXml);
    this.lastShortEndTag = Math.max(source.lastIndexOf('</>'), source.lastIndexOf(SHORT_END_TAG));
  }

  scan(): void {
    const { cursor } = this;
    const markup = cursor.isXml ? XML_MARKUP : HTML_MARKUP;
    for (let match = cursor.find(markup); match; ) {
      // With nothing to close it, `a <> b` is text. At the very start it is a fragment left open.
      if (match[0] === '<>' && match.index > this.lastShortEndTag && match.index > 0) {
        match = cursor.find(markup, match.index + 2);
        continue;
      }
      this.text(match.index);
      if (match[0] === '</') this.tokens.push(scanEndTag(cursor));
      else if (match[0] === '<!' || match[0] === '<?') this.declaration();
      else this.startTag();
      match = cursor.find(markup);
    }
    this.text(cursor.source.length);
  }

  private text(end: number): void {
    const { texts, holes, offset } = this.cursor.takeStretch(end);
    texts.forEach((text, index) => {
      if (text) this.tokens.push({ kind: 'text', text, offset: index === 0 ? offset : holes[index - 1].offset + 1 });
      if (holes[index]) this.tokens.push(holes[index]);
    });
  }

  private startTag(): void {
    const token = scanStartTag(this.cursor, this.slashesClose);
    this.tokens.push(token);
    const { node } = token;
    if (node.kind !== 'element' || token.isSelfClosed || this.cursor.isXml) return;
    if (CODE_ELEMENTS.has(node.key)) this.text(this.endOfRawText(node));
    else if (TEXT_ELEMENTS.has(node.key)) this.textWithComponents(this.endOfRawText(node));
  }

  /** Where the end tag is. `<//>` counts only if no proper one comes before the next such element. */
  private endOfRawText({ key }: ElementNode): number {
    const { cursor } = this;
    const pattern = new RegExp(`</?${key}(?=[ \\t\\n\\r\\f/>])|<//>|</>|<\\0|</\\0|<!(?=--)|-->`, 'gi');
    let shortEnd: number | undefined;
    let openComponents = 0;
    // https://html.spec.whatwg.org/multipage/parsing.html#script-data-escaped-state
    let escapes = 0;
    for (let match = cursor.find(pattern); match; match = pattern.exec(cursor.source)) {
      const [found] = match;
      if (found === '<!') escapes ||= Number(key === 'script');
      else if (found === '-->') escapes = 0;
      else if (found === '<\0') openComponents += Number(TEXT_ELEMENTS.has(key));
      else if (found === '</\0' || found.endsWith('>')) {
        if (openComponents > 0) openComponents--;
        else if (found !== '</\0') shortEnd ??= match.index;
      } else if (found[1] !== '/') {
        if (shortEnd !== undefined) return shortEnd;
        if (escapes === 1) escapes = 2;
      } else if (escapes === 2) escapes = 1;
      else return match.index;
    }
    return shortEnd ?? cursor.source.length;
  }

  /** In `title` and `textarea` tags are text, but components still work. */
  private textWithComponents(end: number): void {
    const { cursor } = this;
    const pattern = /<\0|<\/\0|<\/\/>|<\/[a-z]/gi;
    let open = 0;
    for (let match = cursor.find(pattern); match && match.index < end; match = pattern.exec(cursor.source)) {
      const isStart = match[0] === '<\0';
      if (!isStart && (open === 0 || /[a-z]/i.test(match[0]))) continue;
      this.text(match.index);
      const token = isStart ? scanStartTag(cursor) : scanEndTag(cursor);
      this.tokens.push(token);
      open += token.kind === 'end' ? -1 : Number(!token.isSelfClosed);
      pattern.lastIndex = cursor.offset;
    }
    if (cursor.offset < end) this.text(end);
  }

  private declaration(): void {
    const { cursor } = this;
    const { offset, source } = cursor;
    if (source.startsWith('<!--', offset)) this.comment();
    else if (source.startsWith('<![CDATA[', offset)) {
      const end = source.indexOf(']]>', offset);
      if (end < 0) throw cursor.unfinished(offset, 'a CDATA section', ']]>');
      cursor.offset += '<![CDATA['.length;
      const content = cursor.takeStretch(end);
      if (!cursor.isXml && content.holes[0]) throw this.holeInDeclaration(content.holes[0].offset);
      this.tokens.push({ kind: 'cdata', ...content, offset });
      cursor.offset += ']]>'.length;
    } else {
      const text = cursor.take(cursor.isXml ? XML_DECLARATION : HTML_DECLARATION);
      if (text === undefined) throw cursor.unfinished(offset, 'a declaration', source[offset + 1] === '?' ? '?>' : '>');
      if (text.includes('\0')) throw this.holeInDeclaration(offset + text.indexOf('\0'));
      this.tokens.push({ kind: 'declaration', text, offset });
    }
  }

  private holeInDeclaration(offset: number): Error {
    const remedy = 'Write the declaration out, or build it yourself and pass it through raw().';
    return this.cursor.error(
      offset,
      'misplaced-hole',
      'A hole is inside a declaration, where nothing can be escaped',
      remedy,
    );
  }

  private comment(): void {
    const { cursor } = this;
    const { offset } = cursor;
    if (cursor.take(EMPTY_COMMENT)) {
      this.tokens.push({ kind: 'comment', texts: [''], holes: [], offset, isConditional: false });
      return;
    }
    cursor.offset += '<!--'.length;
    const end = cursor.find(COMMENT_END);
    if (!end) throw cursor.unfinished(offset, 'a comment', '-->');
    const content = cursor.takeStretch(end.index);
    cursor.offset += end[0].length;
    this.tokens.push({ kind: 'comment', ...content, offset, isConditional: /^\[if\s/i.test(content.texts[0]) });
  }
}

/** `slashesClose` says whether the slash after an unquoted value may close an element that is not void. */
export function scan(source: string, isXml: boolean, slashesClose = true): Token[] {
  const scanner = new Scanner(source, isXml, slashesClose);
  scanner.scan();
  return scanner.tokens;
}
