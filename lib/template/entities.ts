// The entities that an XML doctype declares: https://www.w3.org/TR/xml/#sec-entity-decl
import { errorAt } from '../errors/position.js';
import { MAX_TEMPLATE_LENGTH } from './source.js';

const QUOTED = `"[^"]*"|'[^']*'`;
const COMMENT = '<!--(?:(?!-->)[^])*-->';
const INSTRUCTION = '<\\?(?:(?!\\?>)[^])*\\?>';
/** The pattern of what follows `<!` in a doctype, whose declarations stand in square brackets. */
export const DOCTYPE_REST = `(?:${QUOTED}|\\[(?:${COMMENT}|${INSTRUCTION}|${QUOTED}|<(?!!--|\\?)|[^\\]"'<])*\\]|[^>["'])*>`;

const DECLARATION = `${COMMENT}|${INSTRUCTION}|<!ENTITY\\s+([^\\s%]+)\\s+(${QUOTED})?|${QUOTED}`;
export const REFERENCE = /&([^\s&;#<>"']+);/g;
const PREDEFINED = /^(?:amp|lt|gt|quot|apos)$/;
const MAX_ENTITY_DEPTH = 64;

/** Character references are read where an entity is declared, and what they spell is read again where it is used. */
const replacementText = (literal: string): string =>
  literal.replace(/&#(x[\da-f]+|\d+);/gi, (reference, digits: string) => {
    const code = Number(`0${digits}`);
    // White space that became literal would be lost in an attribute.
    return code > 0x20 && code <= 0x10ffff ? String.fromCodePoint(code) : reference;
  });

export class Entities {
  /** Each one's text, or undefined if that is in another file. */
  private readonly declared = new Map<string, string | undefined>();
  private readonly expanded = new Map<string, string>();
  private readonly open = new Set<string>();
  private size = 0;

  /** The doctype stands at `offset` in `source`. */
  constructor(
    doctype: string,
    private readonly source: string,
    private readonly offset: number,
  ) {
    for (const [, name, literal] of doctype.matchAll(new RegExp(DECLARATION, 'g'))) {
      if (name === undefined || PREDEFINED.test(name) || this.declared.has(name)) continue;
      this.declared.set(name, literal && replacementText(literal.slice(1, -1)));
    }
  }

  has(name: string): boolean {
    return this.declared.has(name);
  }

  /** What a reference stands for, as source. Undefined unless the doctype holds all of it. */
  sourceOf(name: string): string | undefined {
    const text = this.expanded.get(name) ?? this.expand(name);
    this.size += text?.length ?? 0;
    if (this.size <= MAX_TEMPLATE_LENGTH) return text;
    const cause = `The doctype's entities come to more than ${MAX_TEMPLATE_LENGTH} characters`;
    throw errorAt(this.source, this.offset, 'template-too-large', cause, 'Look for entities that repeat each other.');
  }

  private expand(name: string): string | undefined {
    const declared = this.declared.get(name);
    if (declared === undefined) return undefined;
    if (this.open.has(name) || this.open.size >= MAX_ENTITY_DEPTH) {
      const cause = `The entity ${name} holds itself, or lies inside more than ${MAX_ENTITY_DEPTH} others`;
      throw errorAt(this.source, this.offset, 'nesting-too-deep', cause, 'Write its text out.');
    }
    this.open.add(name);
    let isWhole = true;
    const text = declared.replace(REFERENCE, (reference, inner: string) => {
      const source = this.sourceOf(inner);
      isWhole &&= source !== undefined || !this.has(inner);
      return source ?? reference;
    });
    this.open.delete(name);
    if (isWhole) this.expanded.set(name, text);
    else this.declared.set(name, undefined);
    return isWhole ? text : undefined;
  }
}
