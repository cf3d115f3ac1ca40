// `value` on `select` and `textarea`, which HTML has no attribute for.
import type { Hole } from '../errors/position.js';
import type { Problem } from '../errors/warning.js';
import { attributeText } from '../escape/plain.js';
import { Output, Part, partsBetween, type Reading, Slot } from '../render/order/part.js';
import { startsWithBreak } from '../render/order/reader.js';
import { Run, toText } from '../render/output/writer.js';
import type { Plan, PlanBuilder, Walk } from '../render/walk/walk.js';
import type { ElementNode, TreeNode } from '../template/tree.js';
import { isEmpty } from '../values/kinds.js';
import { bare } from './attribute.js';
import type { AttributeList } from './attribute-list.js';
import { decodeText } from './dialect.js';
import { holeOf, spotOf, type Unit } from './unit.js';

/** In the context of the options: what their `select` has chosen. */
const SELECTION = {};

interface Selection {
  readonly texts: readonly string[];
  /** `false` may be a choice, or may come from `${condition && value}`, so the options keep their own `selected`. */
  readonly keepsOwn: boolean;
}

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

export function compileSelect(plan: PlanBuilder, attributes: AttributeList, hole: Hole, options: Plan): void {
  const read = attributes.getter('value');
  plan.step(hole, (walk, values) => {
    const value = read(walk, values);
    const outer = walk.context;
    if (!isAbsent(value)) {
      const items =
        Array.isArray(value) || value instanceof Set ? [...value].filter((item) => !isAbsent(item)) : [value];
      const selection: Selection = {
        texts: items.map((item) => fieldText(item, hole, walk)),
        keepsOwn: value === false,
      };
      walk.context = outer.with(SELECTION, selection);
    }
    walk.plan(options, values);
    walk.context = outer;
  });
}

/** https://html.spec.whatwg.org/multipage/form-elements.html#dom-option-text */
const optionText = (text: string): string => text.replace(/[ \t\n\r\f]+/g, ' ').replace(/^ | $/g, '');

const OPTION_END = /<\/?(?:option|optgroup|select)\b/i;

/** Ends the start tag of an option whose value is its text, and reads that text once it has been written. */
class TextOption extends Part {
  constructor(
    private readonly selection: Selection,
    private readonly selected: string,
  ) {
    super();
  }

  override pass(reading: Reading): boolean {
    let markup = '';
    for (const part of partsBetween(this)) {
      if (part instanceof Slot && !part.pass()) return false;
      if (part instanceof Output) markup += toText(part.chunk);
      if (OPTION_END.test(markup)) break;
    }
    const content = markup.slice('>'.length).split(OPTION_END, 1)[0];
    const text = decodeText(content.replace(/<!--.*?-->|<\/?[a-z](?:"[^"]*"|[^">])*>/gis, ''), 'html');
    if (this.selection.texts.includes(optionText(text))) reading.write(this.selected);
    return true;
  }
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
      if (!selection || (selection.keepsOwn && String(read(walk, values)) !== 'false')) walk.plan(written, values);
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
    else if (selection.texts.includes(fieldText(value, spot, walk))) walk.writer.run(selected);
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
