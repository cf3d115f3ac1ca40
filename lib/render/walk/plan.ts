// What a template is compiled to: static runs, with one step for each place that takes values.
import type { Hole } from '../../errors/position.js';
import type { Encoder, ObjectWriter, Rule } from '../../escape/parts.js';
import { Run } from '../output/writer.js';

export type Write<Walk> = (walk: Walk, values: readonly unknown[]) => void;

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
}

export class PlanOf<Walk> {
  readonly steps: readonly Step<Walk>[];
  readonly after: Run;
  /** The holes, if the plan has nothing but text holes and white space. */
  looseHoles: readonly Hole[] | undefined;
  /** Set if the plan is text and holes: the text that its markup stands for, unless a hole held an element. */
  readText: ((markup: string) => string) | undefined;
  /** Makes the plan that writes the same as XML. Absent if this one does. */
  compileXml: (() => PlanOf<Walk>) | undefined;
  private xml: PlanOf<Walk> | undefined;

  constructor(steps: readonly Step<Walk>[], after: Run) {
    this.steps = steps;
    this.after = after;
  }

  asXml(): PlanOf<Walk> {
    this.xml ??= this.compileXml?.() ?? this;
    return this.xml;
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

  step(hole: Hole, write?: Write<Walk>): this {
    return this.add(hole, { write });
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

  private add(hole: Hole, { write, attribute, encode }: Partial<Step<Walk>>): this {
    this.steps.push({ before: this.takeRun(), hole, index: hole.index, write, attribute, encode });
    return this;
  }

  private takeRun(): Run {
    const run = this.pending === '' ? Run.EMPTY : new Run(this.pending);
    this.pending = '';
    return run;
  }
}
