// Compiles the attributes of an element. Most lists are settled here; one with a spread is merged on each render.
import { type Hole, holeError } from '../errors/position.js';
import { interleave, type Rule } from '../escape/parts.js';
import { attributeText } from '../escape/plain.js';
import { RULES } from '../escape/rules.js';
import { ALIASES, DECIDING_ATTRIBUTES, isAttributeName, ruleName, type Sibling } from '../escape/tables.js';
import { localName } from '../escape/xml.js';
import { type Plan, type PlanBuilder, planBuilder, type Walk } from '../render/walk/walk.js';
import type { Attribute, HoleAttribute, NamedAttribute } from '../template/tree.js';
import { compileAttribute, WholeAttribute } from './attribute.js';
import { partsOf } from './dialect.js';
import { flagEntries, spreadEntries } from './spread.js';
import { holeOf, spotOf, type Unit } from './unit.js';

/** Names that come from data are remembered only up to here. */
const REMEMBERED_NAMES = 256;

type Values = readonly unknown[];

/** One attribute, from the template or from a spread. */
interface Entry {
  /** The name as it was given. */
  readonly given: string;
  /** Entries with one key replace each other. */
  readonly key: string;
  /** Absent if it depends on the other attributes. */
  readonly rule: Rule | undefined;
  /** `value` is the spread's value for this name, or all the template's values. */
  write(walk: Walk, rule: Rule, value: unknown): void;
  text(walk: Walk, value: unknown): string;
}

const NO_SIBLINGS: Sibling = () => '';

/** A string that has been a property's name is compared by its address, not by its characters. */
const interned = (text: string): string => Object.keys({ [text]: true })[0];

/** The attributes of one element, in one template. */
export class AttributeList {
  private readonly element: string;
  private readonly deciding: readonly string[];
  private readonly sources: (Entry | ((values: Values, entries: Entry[], data: unknown[]) => void))[];
  private readonly isSettled: boolean;

  constructor(
    private readonly unit: Unit,
    private readonly name: string,
    private readonly attributes: readonly Attribute[],
  ) {
    this.element = localName(name).toLowerCase();
    this.deciding = DECIDING_ATTRIBUTES.get(this.element) ?? [];
    const keys = new Set(attributes.map((attribute) => attribute.kind === 'named' && this.keyOf(attribute.name)));
    this.isSettled =
      keys.size === attributes.length &&
      attributes.every(
        (attribute) =>
          attribute.kind === 'named' &&
          !(attribute.value?.holes.length && this.deciding.includes(attribute.name.toLowerCase())),
      );
    this.sources = this.isSettled
      ? []
      : attributes.map((attribute) =>
          attribute.kind === 'named' ? this.namedEntry(attribute) : this.spreadSource(attribute),
        );
  }

  compile(plan: PlanBuilder): void {
    if (!this.isSettled) {
      plan.step(spotOf(this.unit, 0, ''), (walk, values) => this.write(walk, values));
      return;
    }
    for (const attribute of this.attributes as NamedAttribute[]) {
      const rule = this.ruleOf(attribute.name, (name) => this.staticText(name) ?? '');
      compileAttribute(plan, this.unit, this.name, attribute, rule);
    }
  }

  /** The text of an attribute, or undefined if that is not known until a render. */
  staticText(name: string): string | undefined {
    if (!this.isSettled) return undefined;
    const found = (this.attributes as NamedAttribute[]).find((attribute) => attribute.name.toLowerCase() === name);
    return found?.value ? partsOf(this.unit, found.value, name).texts.join('') : '';
  }

  /** The texts of the attributes in one render. */
  siblings(walk: Walk, values: Values): Sibling {
    const data: unknown[] = [];
    return this.siblingsOf(walk, this.merge(values, data), data);
  }

  private siblingsOf(walk: Walk, entries: readonly Entry[], data: Values): Sibling {
    return (name) => {
      const index = entries.findIndex((entry) => entry.key.toLowerCase() === name);
      return index < 0 ? '' : entries[index].text(walk, data[index]);
    };
  }

  private write(walk: Walk, values: Values): void {
    const data: unknown[] = [];
    const entries = this.merge(values, data);
    for (let index = 0; index < entries.length; index++) {
      const entry = entries[index];
      entry.write(walk, entry.rule ?? this.ruleOf(entry.key, this.siblingsOf(walk, entries, data)), data[index]);
    }
  }

  /** The later of two entries wins, in the place of the earlier. Fills `data` in step with the result. */
  private merge(values: Values, data: unknown[]): Entry[] {
    const entries: Entry[] = [];
    for (const source of this.sources) {
      if (typeof source === 'function') source(values, entries, data);
      else {
        entries.push(source);
        data.push(values);
      }
    }
    return hasRepeats(entries) ? withoutRepeats(entries, data) : entries;
  }

  private keyOf(name: string): string {
    return this.unit.dialect === 'xml' ? name : name.toLowerCase();
  }

  private ruleOf(name: string, sibling: Sibling): Rule {
    return RULES[ruleName(this.element, name.toLowerCase(), sibling)];
  }

  private fixedRule(name: string): Rule | undefined {
    return this.deciding.length > 0 ? undefined : this.ruleOf(name, NO_SIBLINGS);
  }

  private namedEntry(attribute: NamedAttribute): Entry {
    const { name, value } = attribute;
    const parts = value && partsOf(this.unit, value, `the ${name} of <${this.name}>`);
    const plans = new Map<Rule, Plan>();
    const planFor = (rule: Rule): Plan => {
      const builder = planBuilder();
      compileAttribute(builder, this.unit, this.name, attribute, rule);
      const plan = builder.build();
      plans.set(rule, plan);
      return plan;
    };
    const rule = this.fixedRule(name);
    // Now, so that a mistake in it is reported with the template.
    const fixed = rule && planFor(rule);
    return {
      given: name,
      key: interned(this.keyOf(name)),
      rule,
      write: (walk, actual, values) => walk.plan(fixed ?? plans.get(actual) ?? planFor(actual), values as Values),
      text(walk, values) {
        if (!parts) return '';
        return interleave(
          parts.texts,
          parts.holes.map((hole) => attributeText((values as Values)[hole.index], hole, walk)),
        );
      },
    };
  }

  private dataEntry(given: string, origin: HoleAttribute, spread: Hole): Entry {
    if (!isAttributeName(given)) {
      const remedy = 'A name cannot be empty or hold spaces, quotes, control characters or any of < > / = &.';
      throw holeError(
        spread,
        'invalid-name',
        `has the key ${JSON.stringify(given)}, which is no attribute name`,
        remedy,
      );
    }
    const name = (this.unit.dialect === 'xml' ? undefined : ALIASES.get(given.toLowerCase())) ?? given;
    const hole = holeOf(this.unit, origin.hole, `the ${name} of <${this.name}>`);
    const whole = new WholeAttribute(name, this.unit.dialect, hole);
    return {
      given,
      key: interned(this.keyOf(name)),
      rule: this.fixedRule(name),
      write: (walk, rule, value) => whole.write(walk, rule, value),
      text: (walk, value) => attributeText(value, hole, walk),
    };
  }

  private spreadSource(attribute: HoleAttribute): (values: Values, entries: Entry[], data: unknown[]) => void {
    const isSpread = attribute.kind === 'spread';
    const hole = holeOf(this.unit, attribute.hole, `${isSpread ? 'the attributes of' : 'alone in'} <${this.name}>`);
    const read = isSpread ? spreadEntries : flagEntries;
    const known = new Map<string, Entry>();
    const lookUp = (name: string): Entry => {
      const entry = known.get(name) ?? this.dataEntry(name, attribute, hole);
      if (known.size < REMEMBERED_NAMES) known.set(name, entry);
      return entry;
    };
    // The objects at one spread mostly have the same keys in the same order, so the last one's are tried first.
    const recent: Entry[] = [];
    return (values, entries, data) => {
      const object = read(values[hole.index], hole);
      let position = 0;
      for (const name in object) {
        // biome-ignore lint/suspicious/noPrototypeBuiltins: the engine removes this form of the check from a for-in loop
        if (name === 'children' || !Object.prototype.hasOwnProperty.call(object, name)) continue;
        let entry = position < recent.length ? recent[position] : undefined;
        if (entry?.given !== name) {
          entry = lookUp(name);
          if (position < REMEMBERED_NAMES) recent[position] = entry;
        }
        position++;
        entries.push(entry);
        data.push(object[name]);
      }
    };
  }
}

/** Compares pairs, which beats a set for the few attributes that real elements have. */
function hasRepeats(entries: readonly Entry[]): boolean {
  if (entries.length > 16) return true;
  for (let later = 1; later < entries.length; later++) {
    for (let earlier = 0; earlier < later; earlier++) if (entries[earlier].key === entries[later].key) return true;
  }
  return false;
}

function withoutRepeats(entries: readonly Entry[], data: unknown[]): Entry[] {
  const winners = new Map(entries.map((entry, index) => [entry.key, { entry, value: data[index] }]));
  return [...winners.values()].map(({ entry, value }, index) => {
    data[index] = value;
    return entry;
  });
}
