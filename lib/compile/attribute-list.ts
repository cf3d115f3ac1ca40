// The attributes of one element, once their names are known. shapes.ts finds those of an element with a spread.
import type { Problem } from '../errors/warning.js';
import { isDefaultName, realKey, realName } from '../escape/aliases.js';
import type { Rule } from '../escape/parts.js';
import { attributeText } from '../escape/plain.js';
import { booleanRule, RULES } from '../escape/rules.js';
import { ruleName, type Sibling } from '../escape/tables.js';
import { localName } from '../escape/xml.js';
import { type Plan, type PlanBuilder, planWith, type Walk } from '../render/walk/walk.js';
import { compileAttribute } from './attribute.js';
import { partsOf } from './dialect.js';
import { type Entry, type Getter, getterOf, isLoneHole, isStatic } from './entry.js';
import { spotOf, type Unit } from './unit.js';

type Values = readonly unknown[];

const TWO_SPELLINGS: Problem = {
  code: 'likely-mistake',
  cause: 'is React’s name for another attribute of the same tag, so a browser ignores it',
  remedy: 'Join the two values in one attribute.',
};

/** On a component these often name a choice, as in `<${Tabs} selected="">`, so only a spread passes them on. */
const NAMES_OF_CHOICES = /^(?:selected|default)$/;

export class AttributeList {
  private readonly element: string;
  /** By name: in lower case, except in XML. */
  private readonly entries = new Map<string, Entry>();
  private readonly ignored = new Set<Entry>();
  private readonly getters = new Map<string, Getter>();

  /** The later of two entries wins, in the place of the earlier. */
  constructor(
    private readonly unit: Unit,
    private readonly name: string,
    given: readonly Entry[],
  ) {
    this.element = localName(name).toLowerCase();
    const defaults = new Map<string, Entry>();
    for (const entry of given) {
      if (unit.dialect === 'xml') {
        this.entries.set(entry.name, entry);
        continue;
      }
      const real = (entry.key === undefined ? realName : realKey)(this.element, entry.name);
      const key = real.toLowerCase();
      const renamed = real === entry.name ? entry : { ...entry, name: real };
      if (renamed !== entry && isDefaultName(this.element, entry.name)) {
        if (this.entries.get(key) === defaults.get(key)) this.entries.set(key, renamed);
        defaults.set(key, renamed);
      } else if (renamed !== entry && !entry.key && given.some((other) => !other.key && other.name === real)) {
        this.entries.set(entry.name, entry);
        this.ignored.add(entry);
      } else this.entries.set(key, renamed);
    }
    for (const [key, fallback] of defaults) {
      const entry = this.entries.get(key) as Entry;
      if (entry !== fallback) {
        this.entries.set(key, isStatic(entry) ? entry : { ...entry, fallback });
      }
    }
  }

  /** `special` may compile an entry in its own way, and then returns true. */
  compile(plan: PlanBuilder, special?: (entry: Entry) => boolean): void {
    for (const entry of this.entries.values()) if (!special?.(entry)) this.compileEntry(plan, entry);
  }

  /** `name` is in lower case. */
  find(name: string): Entry | undefined {
    if (this.unit.dialect !== 'xml') return this.entries.get(name);
    return [...this.entries.values()].find((entry) => entry.name.toLowerCase() === name);
  }

  /** Gives the value of an attribute in one render, or undefined if there is none. */
  getter(name: string): Getter {
    let getter = this.getters.get(name);
    if (getter === undefined) {
      const entry = this.find(name);
      getter = entry ? getterOf(this.unit, this.name, entry) : () => undefined;
      this.getters.set(name, getter);
    }
    return getter;
  }

  /** The text of an attribute, or undefined if that is not known until a render. */
  staticText(name: string): string | undefined {
    const entry = this.find(name);
    if (entry && !isStatic(entry)) return undefined;
    return entry?.value ? partsOf(this.unit, entry.value, name).texts[0] : '';
  }

  /** The texts of the attributes in one render. */
  siblings(walk: Walk, values: Values): Sibling {
    return (name) => {
      const value = this.getter(name)(walk, values);
      if (typeof value === 'string' || value === undefined) return value ?? '';
      const entry = this.find(name) as Entry;
      return attributeText(value, spotOf(this.unit, entry.offset, `The ${name} of <${this.name}>`), walk);
    };
  }

  planOf(entry: Entry): Plan {
    return planWith((plan) => this.compileEntry(plan, entry));
  }

  /** The rule of an attribute, or undefined if it depends on values. */
  fixedRule(entry: Entry): Rule | undefined {
    let isKnown = true;
    const rule = this.ruleOf(entry, (name) => {
      const text = this.staticText(name);
      isKnown &&= text !== undefined;
      return text ?? '';
    });
    return isKnown ? rule : undefined;
  }

  ruleOf({ name, key }: Entry, sibling: Sibling): Rule {
    const lowerCase = name.toLowerCase();
    const found = ruleName(this.element, lowerCase, sibling);
    if (found === 'boolean' && (key !== undefined || !NAMES_OF_CHOICES.test(lowerCase))) return booleanRule(lowerCase);
    // XML has its own uses for `key` and `ref`.
    return RULES[found === 'identity' && this.unit.dialect === 'xml' ? 'text' : found];
  }

  private compileEntry(plan: PlanBuilder, entry: Entry): void {
    const { unit, name } = this;
    const spot = spotOf(unit, entry.offset, `The ${entry.name} of <${name}>`);
    if (entry.write) return void plan.step(spot, entry.write);
    if (this.ignored.has(entry)) plan.step(spot, (walk) => walk.warn(spot, TWO_SPELLINGS));
    const { fallback, ...own } = entry;
    if (fallback) {
      const read = getterOf(unit, name, own);
      const [given, absent] = [this.planOf(own), this.planOf(fallback)];
      plan.step(spot, (walk, values) => walk.plan((read(walk, values) ?? null) === null ? absent : given, values));
      return;
    }
    const rule = this.fixedRule(entry);
    if (rule || isStatic(entry)) {
      compileAttribute(plan, unit, name, entry, rule ?? RULES.text);
      return;
    }
    const chooseRule = (walk: Walk, values: Values): Rule => this.ruleOf(entry, this.siblings(walk, values));
    if (entry.value && isLoneHole(entry.value)) {
      // Every type of field takes a string as it is, and no other rule that varies does.
      compileAttribute(plan, unit, name, entry, this.element === 'input' ? RULES.text : RULES.codeUrl, chooseRule);
      return;
    }
    const plans = new Map<Rule, Plan>();
    plan.step(spot, (walk, values) => {
      const chosen = chooseRule(walk, values);
      let written = plans.get(chosen);
      if (written === undefined) {
        written = planWith((into) => compileAttribute(into, unit, name, entry, chosen));
        plans.set(chosen, written);
      }
      walk.plan(written, values);
    });
  }
}
