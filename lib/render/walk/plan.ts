// What a template is compiled to: static runs, with one step for each place that takes values.
import type { Hole } from '../../errors/position.js';
import type { Encoder, ObjectWriter, Rule } from '../../escape/parts.js';
import { Run } from '../output/writer.js';
import { runsBeforeGenerating } from './source.js';

export type Write<Walk> = (walk: Walk, values: readonly unknown[]) => void;

/** Views, lists and promises inside one another. A level of components usually takes one to four. */
export const MAX_DEPTH = 3000;

/** A component that has this method is given the walk, instead of being called. `props` is its own to change. */
export const INVOKE: unique symbol = Symbol('invoke');

/** One prop of a component's tag, or without a name a spread. It is the hole at `index`, or else what `get` gives. */
export interface PropStep<Walk> {
  readonly name: string | undefined;
  readonly index: number;
  readonly get: (walk: Walk, values: readonly unknown[]) => unknown;
}

export type ComponentStep<Walk> = readonly PropStep<Walk>[];

/** An attribute whose whole value is one value. It is common enough for the walk to write it itself. */
export interface WholeAttribute<Walk> {
  readonly rule: Rule;
  /** Set if other attributes decide the rule on each render. `rule` then says only whether text needs that. */
  readonly chooseRule: ((walk: Walk, values: readonly unknown[]) => Rule) | undefined;
  /** Set if the hole is a spread: the key of the value. */
  readonly key: string | undefined;
}

export interface AttributeStep<Walk> extends WholeAttribute<Walk> {
  readonly writeObject: ObjectWriter | undefined;
  /** The markup before the step, with the name and the opening quote. */
  readonly opening: Run;
  /** The same with the bare name. */
  readonly bare: Run;
}

/** With none of `write`, `attribute` and `encode`, it is a text hole. */
export interface Step<Walk> {
  readonly before: Run;
  readonly hole: Hole;
  readonly index: number;
  readonly write: Write<Walk> | undefined;
  readonly attribute: AttributeStep<Walk> | undefined;
  /** For a hole that is part of an attribute's value. */
  readonly encode: Encoder | undefined;
  /** Set if all that `write` does with a function in the hole is to call it with these props. */
  readonly component: ComponentStep<Walk> | undefined;
  /** The kinds of value that the hole has held lately. */
  seen: number;
}

/** Compiles a plan's tree again in another way. Each gives undefined if the plan was compiled so. */
export interface PlanOrigin<Walk> {
  asXml(): PlanOf<Walk> | undefined;
  under(variant: object): PlanOf<Walk> | undefined;
}

export class PlanOf<Walk> {
  readonly steps: readonly Step<Walk>[];
  readonly after: Run;
  /** Writes the whole plan, in place of the walk. */
  generated: Write<Walk> | undefined;
  /** How many more times the walk writes it before that is generated. */
  countdown = runsBeforeGenerating();
  /** The number of the last render that wrote it, and how often that did. */
  lastRender = 0;
  repeats = 0;
  /** The holes, if the plan has nothing but text holes and white space. */
  looseHoles: readonly Hole[] | undefined;
  /** Set if the plan is text and holes: the text that its markup stands for, unless a hole held an element. */
  readText: ((markup: string) => string) | undefined;
  /** Set if it was compiled from a tree. */
  origin: PlanOrigin<Walk> | undefined;
  private xml: PlanOf<Walk> | undefined;
  private variants: Map<object, PlanOf<Walk>> | undefined;

  constructor(steps: readonly Step<Walk>[], after: Run) {
    this.steps = steps;
    this.after = after;
    // A plan that is one step and no markup is its own function.
    if (
      steps.length === 1 &&
      steps[0].write &&
      after === Run.EMPTY &&
      steps[0].before === Run.EMPTY &&
      !steps[0].component
    ) {
      this.generated = steps[0].write;
      this.countdown = -1;
    }
  }

  /** The plan that writes the same under a variant, as XML, or both. */
  as(variant: object | undefined, isXml: boolean): PlanOf<Walk> {
    const { origin } = this;
    if (origin === undefined) return this;
    if (isXml) {
      this.xml ??= origin.asXml() ?? this;
      return this.xml.as(variant, false);
    }
    if (variant === undefined) return this;
    this.variants ??= new Map();
    if (!this.variants.has(variant)) this.variants.set(variant, origin.under(variant) ?? this);
    return this.variants.get(variant) as PlanOf<Walk>;
  }
}

/** Gathers static markup into as few runs as it can. */
export class PlanBuilderOf<Walk> {
  private readonly steps: Step<Walk>[] = [];
  private pending = '';

  markup(markup: string): this {
    this.pending += markup;
    return this;
  }

  step(hole: Hole, write?: Write<Walk>, component?: ComponentStep<Walk>): this {
    return this.add(hole, { write, component });
  }

  part(hole: Hole, encode: Encoder): this {
    return this.add(hole, { encode });
  }

  attribute(hole: Hole, { rule, chooseRule, key }: WholeAttribute<Walk>, opening: string, bare: string): this {
    const attribute = {
      rule,
      chooseRule,
      key,
      writeObject: rule.objectWriter?.(),
      opening: new Run(this.pending + opening),
      bare: new Run(this.pending + bare),
    };
    return this.add(hole, { attribute });
  }

  build(): PlanOf<Walk> {
    return new PlanOf(this.steps, this.takeRun());
  }

  private add(hole: Hole, { write, attribute, encode, component }: Partial<Step<Walk>>): this {
    this.steps.push({
      before: this.takeRun(),
      hole,
      index: hole.index,
      write,
      attribute,
      encode,
      component,
      seen: 0,
    });
    return this;
  }

  private takeRun(): Run {
    const run = this.pending === '' ? Run.EMPTY : new Run(this.pending);
    this.pending = '';
    return run;
  }
}
