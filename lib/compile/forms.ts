// `value` on `select` and `textarea`, which HTML has no attribute for.
import type { Hole } from '../errors/position.js';
import type { Problem } from '../errors/warning.js';
import { attributeText } from '../escape/plain.js';
import { Output, Part, partsBetween, type Reading, Slot } from '../render/order/part.js';
import { Postponed } from '../render/order/postponed.js';
import { startsWithBreak } from '../render/order/reader.js';
import { Run, toText } from '../render/output/writer.js';
import type { Plan, PlanBuilder, Walk } from '../render/walk/walk.js';
import type { ElementNode, TreeNode } from '../template/tree.js';
import { isEmpty, isPlainObject } from '../values/kinds.js';
import { bare } from './attribute.js';
import type { AttributeList } from './attribute-list.js';
import { decodeText } from './dialect.js';
import { holeOf, spotOf, type Unit } from './unit.js';

/** In the context of the options: what their `select` has chosen. */
export const SELECTION: object = {};

export interface Selection {
  readonly texts: ReadonlySet<string>;
  /** Those of the texts that no option has had so far. */
  readonly unmatched: Set<string>;
  /**
   * When the options keep their own `selected`. `false` may be a choice, or may come from `${condition && value}`.
   * An object is a choice only if an option has the same one.
   */
  readonly keepsOwn: 'always' | 'unless-matched' | 'never';
  /** Follows the last option, if something waits for that. */
  end?: Part;
  areOptionsKnown?: () => boolean;
}

/** A list of choices that a user made. The page is not to blame if no option has them. */
export class Posted extends Set<unknown> {}

const isBlank = (node: TreeNode): boolean => node.kind === 'text' && node.text.trim() === '';

/** The hole of a `value` that tagloom applies. A pasted one that is empty, or stands beside content, is left as it is. */
export function appliedValue(unit: Unit, element: ElementNode, attributes: AttributeList): Hole | undefined {
  if (unit.dialect === 'xml' || (element.key !== 'select' && element.key !== 'textarea')) return undefined;
  const entry = attributes.find('value');
  const text = attributes.staticText('value');
  if (!entry || text === '' || (text && element.key === 'textarea' && !element.children.every(isBlank)))
    return undefined;
  const hole = entry.value?.holes[0];
  const role = `the value of <${element.name}>`;
  return hole ? holeOf(unit, hole, role) : spotOf(unit, entry.offset, role);
}

const fieldText = (value: unknown, hole: Hole, walk: Walk): string =>
  typeof value === 'boolean' ? String(value) : attributeText(value, hole, walk);

const isAbsent = (value: unknown): value is null | undefined => value === null || value === undefined;

const NO_SUCH_OPTION: Problem = {
  code: 'dropped-value',
  cause: 'names a choice that no option has',
  remedy: 'Give it the value of an option, or for several a list. Options inside raw() are not read.',
};

function chooses({ texts, unmatched }: Selection, text: string): boolean {
  unmatched.delete(text);
  return texts.has(text);
}

export function compileSelect(plan: PlanBuilder, attributes: AttributeList, hole: Hole, options: Plan): void {
  const read = attributes.getter('value');
  plan.step(hole, (walk, values) => {
    const value = read(walk, values);
    if (isAbsent(value)) return walk.plan(options, values);
    const items = Array.isArray(value) || value instanceof Set ? [...value].filter((item) => !isAbsent(item)) : [value];
    const texts = new Set(items.map((item) => fieldText(item, hole, walk)));
    const keepsOwn = value === false ? 'always' : items.some(isPlainObject) ? 'unless-matched' : 'never';
    const selection: Selection = { texts, unmatched: new Set(texts), keepsOwn };
    const outer = walk.context;
    walk.context = outer.with(SELECTION, selection);
    walk.plan(options, values);
    walk.context = outer;
    if (keepsOwn === 'unless-matched') selection.end = walk.append(new Part());
    // An empty value says that there is no choice yet.
    const isLost = (): boolean => selection.unmatched.size > (selection.unmatched.has('') ? 1 : 0);
    if (value === false || value instanceof Posted || !isLost() || !walk.hearsWarnings) return;
    walk.append(
      new Postponed(
        walk,
        walk.ids,
        () => true,
        (later) => isLost() && later.warn(hole, NO_SUCH_OPTION),
      ),
    );
  });
}

/** https://html.spec.whatwg.org/multipage/form-elements.html#dom-option-text */
const optionText = (text: string): string => text.replace(/[ \t\n\r\f]+/g, ' ').replace(/^ | $/g, '');

const OPTION_END = /<\/?(?:option|optgroup|select)\b/i;

/** Gives a test for whether each slot from `start` to the end is filled. It goes on where it last had to stop. */
function filledFrom(start: Part, isEnd: (part: Part) => boolean): () => boolean {
  let cursor: Part | undefined = start;
  return () => {
    for (; cursor && !isEnd(cursor); cursor = cursor.next) if (cursor instanceof Slot && !cursor.pass()) return false;
    cursor = undefined;
    return true;
  };
}

const textOf = (part: Part): string => (part instanceof Output ? toText(part.chunk) : '');

/** Ends the start tag of an option whose value is its text, and reads that text once it has been written. */
class TextOption extends Part {
  private readonly isKnown = filledFrom(this, (part) => OPTION_END.test(textOf(part)));

  constructor(
    private readonly selection: Selection,
    private readonly selected: string,
  ) {
    super();
  }

  override pass(reading: Reading): boolean {
    if (!this.isKnown()) return false;
    let markup = '';
    for (const part of partsBetween(this)) {
      const text = textOf(part);
      markup += text;
      if (OPTION_END.test(text)) break;
    }
    const content = markup.slice('>'.length).split(OPTION_END, 1)[0];
    const text = decodeText(content.replace(/<!--.*?(?:-->|$)|<\/?[a-z](?:"[^"]*"|[^">])*>/gis, ''), 'html');
    if (chooses(this.selection, optionText(text))) reading.write(this.selected);
    return true;
  }
}

function writeUnlessMatched(walk: Walk, selection: Selection, own: Plan, values: readonly unknown[]): void {
  const isKnown = ({ tail }: Walk): boolean => {
    selection.areOptionsKnown ??= filledFrom(tail, (part) => part === selection.end);
    return selection.areOptionsKnown();
  };
  const write = (later: Walk): void => {
    if (selection.unmatched.size === selection.texts.size) later.plan(own, values);
  };
  walk.append(new Postponed(walk, walk.ids, isKnown, write));
}

/** Compiles the attributes of an option that a `select` with a value may be around. */
export function compileOption(plan: PlanBuilder, unit: Unit, option: ElementNode, attributes: AttributeList): void {
  const spot = spotOf(unit, option.offset, 'The value of <option>');
  const selectionOf = (walk: Walk): Selection | undefined => walk.context.provided(SELECTION) as Selection | undefined;
  const read = attributes.getter('value');
  const own = attributes.find('selected');
  attributes.compile(plan, (entry) => {
    if (entry !== own) return false;
    const written = attributes.planOf(entry);
    plan.step(spot, (walk, values) => {
      const selection = selectionOf(walk);
      if (selection?.keepsOwn === 'unless-matched') writeUnlessMatched(walk, selection, written, values);
      else if (!selection || (selection.keepsOwn === 'always' && String(read(walk, values)) !== 'false'))
        walk.plan(written, values);
    });
    return true;
  });
  const selected = new Run(bare('selected', unit.dialect));
  const [only] = option.children.length === 1 ? option.children : [];
  const staticText = only?.kind === 'text' ? decodeText(only.text, unit.dialect) : undefined;
  plan.step(spot, (walk, values) => {
    const selection = selectionOf(walk);
    if (selection === undefined) return;
    let value = read(walk, values);
    if (isAbsent(value)) {
      const content = only?.kind === 'hole' ? values[only.index] : staticText;
      if (typeof content === 'string' || typeof content === 'number') value = optionText(String(content));
    }
    if (isAbsent(value)) walk.append(new TextOption(selection, selected.text));
    else if (chooses(selection, fieldText(value, spot, walk))) walk.writer.run(selected);
  });
}

const REPLACED_CONTENT: Problem = {
  code: 'dropped-value',
  cause: 'became the text of the field, so its content was left out',
  remedy: 'Give <textarea> a value or content, not both.',
};

export function compileTextArea(
  plan: PlanBuilder,
  { children }: ElementNode,
  attributes: AttributeList,
  hole: Hole,
  content: Plan,
): void {
  const read = attributes.getter('value');
  plan.step(hole, (walk, values) => {
    const value = read(walk, values);
    const text = value === false ? '' : fieldText(value, hole, walk);
    if (text === '') {
      walk.plan(content, values);
      return;
    }
    const isLost = (node: TreeNode): boolean =>
      node.kind === 'hole' ? !isEmpty(values[node.index]) && ![value, ''].includes(values[node.index]) : !isBlank(node);
    if (children.some(isLost)) walk.warn(hole, REPLACED_CONTENT);
    // A parser drops a line break straight after the start tag.
    if (!walk.isXml && startsWithBreak(text)) walk.markup('\n');
    walk.text(text);
  });
}
