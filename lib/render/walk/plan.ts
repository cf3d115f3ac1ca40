// What a template is compiled to: static runs, with one step for each place that takes values.
import type { Hole } from '../../errors/position.js';
import type { Rule } from '../../escape/parts.js';
import { Run } from '../output/writer.js';

export type Write<Walk> = (walk: Walk, values: readonly unknown[]) => void;

/** An attribute whose whole value is one hole. It is common enough for the walk to write it itself. */
export interface AttributeSlot {
  readonly rule: Rule;
  /** The markup before the step, with the name and the opening quote. */
  readonly opening: Run;
  /** The same with the bare name. */
  readonly bare: Run;
}

/** With neither `write` nor `attribute`, it is a text hole. */
export interface Step<Walk> {
  readonly before: Run;
  readonly hole: Hole;
  readonly index: number;
  readonly write: Write<Walk> | undefined;
  readonly attribute: AttributeSlot | undefined;
}

export class PlanOf<Walk> {
  readonly steps: readonly Step<Walk>[];
  readonly after: Run;
  /** The holes, if the plan has nothing but text holes and white space. */
  looseHoles: readonly Hole[] | undefined;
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
    return this.add(hole, write, undefined);
  }

  attribute(hole: Hole, rule: Rule, opening: string, bare: string): this {
    return this.add(hole, undefined, {
      rule,
      opening: new Run(this.pending + opening),
      bare: new Run(this.pending + bare),
    });
  }

  build(): PlanOf<Walk> {
    return new PlanOf(this.steps, this.takeRun());
  }

  private add(hole: Hole, write: Write<Walk> | undefined, attribute: AttributeSlot | undefined): this {
    this.steps.push({ before: this.takeRun(), hole, index: hole.index, write, attribute });
    return this;
  }

  private takeRun(): Run {
    const run = this.pending === '' ? Run.EMPTY : new Run(this.pending);
    this.pending = '';
    return run;
  }
}
