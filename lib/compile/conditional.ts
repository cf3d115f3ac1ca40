// Holes in a conditional comment, which Outlook reads as HTML. Its tags need not pair up, so it has no tree:
// the author's text is written as it is, and each hole gets the rule for the place where it stands.
import { HOLE_MARK, type Hole } from '../errors/position.js';
import type { Problem } from '../errors/warning.js';
import { lenientJoiner, lenientWhole } from '../escape/lenient.js';
import { fill, interleave, type Joiner, join, type Rule } from '../escape/parts.js';
import { scalarText } from '../escape/plain.js';
import { jsonParts, programParts, sealScript } from '../escape/script/index.js';
import { sealStyle, styleParts } from '../escape/style/index.js';
import { BOOLEAN_ATTRIBUTES, isJsonScript } from '../escape/tables.js';
import { escapeComment, numericReference } from '../escape/text.js';
import { xmlComment } from '../escape/xml.js';
import type { PlanBuilder, Walk } from '../render/walk/walk.js';
import type { CommentNode, Stretch } from '../template/tree.js';
import { AttributeList } from './attribute-list.js';
import { partsOf } from './dialect.js';
import { type Entry, isLoneHole, roleOf } from './entry.js';
import { holeOf, type Unit } from './unit.js';

const START_TAG = /<([a-z][^\s/>\0]*)((?:=\s*"[^"]*"|=\s*'[^']*'|[^>])*)/gi;
const ATTRIBUTE = /\s*([^\s"'/=>]+)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]*?)(?=\s|\/?$))/dg;

const NESTED_COMMENT: Problem = {
  code: 'dropped-value',
  cause: 'got a view with a comment, which would end the conditional comment and was left out',
  remedy: 'Move that comment outside.',
};

/** A conditional comment inside another takes the form that has no dashes. */
function sealMarkup(markup: string, hole: Hole, walk: Walk): string {
  const unnested = markup.replace(/<!--(?:-?>|(.*?)(--!?>|$))/gs, (comment, content = '', end?: string) => {
    if (end === '') return comment;
    if (/^\[if\s/i.test(content)) return `<!${content.replace(/><!$/, '')}>`;
    if (/^<!\[endif\]$/i.test(content)) return `${content}>`;
    walk.warn(hole, NESTED_COMMENT);
    return '';
  });
  return unnested
    .replace(/^[-!>]|-(?=-!?>)/g, numericReference)
    .replace(/(?<![-!])[-!]+$/, (end) => end.replaceAll('-', numericReference));
}

function contentText(value: unknown, hole: Hole, walk: Walk): string {
  const text = scalarText(value);
  return text === undefined ? sealMarkup(walk.markupOf(value, hole), hole, walk) : escapeComment(text);
}

class Conditional {
  private readonly text: string;
  /** How far the text has been compiled, and the holes in that. */
  private offset = 0;
  private holes = 0;

  constructor(
    private readonly plan: PlanBuilder,
    private readonly unit: Unit,
    private readonly node: CommentNode,
  ) {
    this.text = node.texts.join(HOLE_MARK);
  }

  compile(): void {
    const { text } = this;
    this.plan.markup('<!--');
    for (const { 0: tag, 1: name, 2: attributes, index } of text.matchAll(START_TAG)) {
      if (index < this.offset) continue;
      const list = this.attributes(name, attributes, index + tag.length - attributes.length);
      if (/^(?:script|style)$/i.test(name)) this.code(name.toLowerCase(), list, index + tag.length + 1);
    }
    this.contentTo(text.length);
    this.plan.markup('-->');
  }

  private sealed(text: string): string {
    return this.unit.dialect === 'html' ? text : xmlComment(text);
  }

  private stretch(start: number, end: number): Stretch {
    const first = this.holes + this.text.slice(this.offset, start).split(HOLE_MARK).length - 1;
    const texts = this.text.slice(start, end).split(HOLE_MARK);
    return { texts, holes: this.node.holes.slice(first, first + texts.length - 1), offset: this.node.offset };
  }

  /** Compiles up to `start` as content, and has `write` write what lies between there and `end`. */
  private replace(
    start: number,
    end: number,
    hole: Hole,
    write: (walk: Walk, values: readonly unknown[]) => string,
  ): void {
    this.contentTo(start);
    this.plan.step(hole, (walk, values) => walk.markup(this.sealed(write(walk, values))));
    this.holes += this.stretch(start, end).holes.length;
    this.offset = end;
  }

  private contentTo(end: number): void {
    const { texts, holes } = this.stretch(this.offset, end);
    this.plan.markup(this.sealed(texts[0]));
    holes.forEach((node, index) => {
      const hole = holeOf(this.unit, node, 'in a conditional comment');
      this.plan.step(hole, (walk, values) => walk.markup(this.sealed(contentText(values[hole.index], hole, walk))));
      this.plan.markup(this.sealed(texts[index + 1]));
    });
    this.holes += holes.length;
    this.offset = end;
  }

  private attributes(element: string, text: string, offset: number): AttributeList {
    const found = [...text.matchAll(ATTRIBUTE)]
      .filter(([, name]) => !name.includes(HOLE_MARK))
      .map((match) => {
        const group = [2, 3, 4].find((index) => match[index] !== undefined) as number;
        const [start, end] = (match.indices as RegExpIndicesArray)[group] as [number, number];
        const value = this.stretch(offset + start, offset + end);
        const entry: Entry = { kind: 'named', name: match[1], offset: this.node.offset, value };
        const opening = text.slice(match.index, start);
        return {
          entry,
          value,
          opening,
          quote: ['"', "'", ''][group - 2],
          start: offset + match.index,
          length: match[0].length,
        };
      });
    const list = new AttributeList(
      this.unit,
      element,
      found.map(({ entry }) => entry),
    );
    for (const { entry, value, opening, quote, start, length } of found) {
      if (value.holes.length === 0) continue;
      const parts = partsOf(this.unit, value, roleOf(entry, element));
      const [hole] = parts.holes;
      const fixed = list.fixedRule(entry);
      const joiners = new Map<Rule, Joiner>();

      const valueText = (walk: Walk, values: readonly unknown[]): string | undefined => {
        const rule = fixed ?? list.ruleOf(entry, list.siblings(walk, values));
        if (isLoneHole(value)) {
          const whole = lenientWhole(rule)(values[hole.index], hole, walk);
          if (typeof whole === 'string') return escapeComment(whole);
          return !whole && BOOLEAN_ATTRIBUTES.has(entry.name.toLowerCase()) ? undefined : '';
        }
        if (!joiners.has(rule)) joiners.set(rule, lenientJoiner(rule.parts(parts), hole));
        const filled = fill(parts, joiners.get(rule) as Joiner, values, walk);
        return typeof filled === 'string' ? escapeComment(filled) : interleave(value.texts, filled.map(escapeComment));
      };
      this.replace(start, start + length, hole, (walk, values) => {
        const written = valueText(walk, values);
        if (written === undefined) return '';
        const needsQuotes = quote === '' && !/^[^\s"'=`]+$/.test(written);
        return needsQuotes ? `${opening}"${written.replaceAll('"', '&quot;')}"` : opening + written + quote;
      });
    }
    return list;
  }

  private code(element: string, attributes: AttributeList, start: number): void {
    const length = this.text.slice(start).search(new RegExp(`</${element}|$`, 'i'));
    const { texts, holes } = this.stretch(start, start + length);
    if (holes.length === 0) return;
    const parts = { texts, holes: holes.map((hole) => holeOf(this.unit, hole, `the content of <${element}>`)) };
    const asScript = isJsonScript(attributes.staticText('type') ?? '') ? jsonParts : programParts;
    const [joiner, seal] = element === 'style' ? [styleParts(parts), sealStyle] : [asScript(parts), sealScript];
    const lenient = lenientJoiner(joiner, parts.holes[0], escapeComment);
    this.replace(start, start + length, parts.holes[0], (walk, values) =>
      seal(join(parts, lenient, values, walk)).replace(/(?<=--!?)(?=>)/g, ' '),
    );
  }
}

export function compileConditional(plan: PlanBuilder, unit: Unit, node: CommentNode): void {
  new Conditional(plan, unit, node).compile();
}
