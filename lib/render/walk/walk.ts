import { HtmlError } from '../../errors/error.js';
import { type Hole, holeError } from '../../errors/position.js';
import { isFirstTime, type Problem, warningError } from '../../errors/warning.js';
import { type Host, type Label, passWarnings } from '../../escape/parts.js';
import { escapeText } from '../../escape/text.js';
import { escapeXmlAttribute, escapeXmlText, xmlCharacters } from '../../escape/xml.js';
import { isBytes, isThenable, stringOf, wrongKind } from '../../values/kinds.js';
import { Markup } from '../../values/markup.js';
import { holdRejections } from '../../values/rejections.js';
import { Code, Url } from '../../values/trusted.js';
import { blame, NESTING_REMEDY, nameOf } from '../order/blame.js';
import type { Context } from '../order/context.js';
import { Job, type Mode } from '../order/job.js';
import { Part } from '../order/part.js';
import { Reader } from '../order/reader.js';
import { Place, Turn } from '../order/turn.js';
import { StringWriter } from '../output/string-writer.js';
import { Run } from '../output/writer.js';
import { warmUp } from './generate.js';
import {
  type AttributeStep,
  INVOKE,
  MAX_DEPTH,
  PlanBuilderOf,
  type PlanOf,
  type Step,
  type Write as WriteOf,
} from './plan.js';
import { writeArray, writeAsyncIterable, writeIterable, writePromise } from './sequences.js';

export type Plan = PlanOf<Walk>;
export type Write = WriteOf<Walk>;
export type PlanBuilder = PlanBuilderOf<Walk>;
export const planBuilder = (): PlanBuilder => new PlanBuilderOf();

export function planWith(fill: (plan: PlanBuilder) => void): Plan {
  const plan = planBuilder();
  fill(plan);
  return plan.build();
}

export type Props = Record<string, unknown>;

export { INVOKE };
export type Invoke = (walk: Walk, props: Props, hole: Hole) => void;

/** In the context of a component: the boolean attributes that its tag has as `name=""`. */
export const SWITCHED_ON: object = {};

/** The lists that `h` and JSX made of a component's children where those may be text, each with its view. */
export const textChildren: WeakMap<readonly unknown[], Markup> = new WeakMap();

export interface Callable {
  (props: Props, context: Context): unknown;
  [INVOKE]?: Invoke;
}

export const SYNC_STRING: Mode = { canWait: false, streams: false, borrowWriter: StringWriter.borrow };

/** Writes values by the rules for text. It is plain recursion until a value has to wait. */
export class Walk extends Turn implements Host {
  get nonce(): string | undefined {
    return this.job.nonce;
  }

  get isXml(): boolean {
    return (this.place & Place.xml) !== 0;
  }

  /** Whether templates are written as they were first compiled. Generated code knows no other way. */
  get isPlain(): boolean {
    return !this.isXml && this.context.variant === undefined;
  }

  get hearsWarnings(): boolean {
    return this.job.dev || this.job.options.onWarning !== undefined;
  }

  warn(hole: Hole, problem: Problem): void {
    const { options, dev } = this.job;
    const handle = options.onWarning ?? (dev && isFirstTime(hole) ? console.warn : undefined);
    handle?.(blame(warningError(hole, problem), this.frame, dev) as HtmlError);
  }

  text(text: string): void {
    if (this.isXml) this.writer.markup(escapeXmlText(text));
    else this.writer.text(text);
  }

  attributeText(text: string): void {
    if (this.isXml) this.writer.markup(escapeXmlAttribute(text));
    else this.writer.attributeText(text);
  }

  label(label: Label): void {
    // A label that is new each time, as under ever new keys, is not worth encoding.
    if (label.encoded === undefined || this.isXml) {
      label.encoded ??= new Run(escapeText(label.text));
      this.attributeText(label.text);
    } else this.writer.run(label.encoded as Run);
  }

  markup(markup: string): void {
    this.writer.markup(this.isXml ? xmlCharacters(markup) : markup);
  }

  value(value: unknown, hole: Hole): void {
    if (typeof value === 'string') this.text(value);
    else if (typeof value === 'number') this.writer.number(value);
    else if (value !== null && value !== undefined && typeof value !== 'boolean') this.nested(value, hole);
  }

  private nested(value: unknown, hole: Hole): void {
    const { depth } = this;
    if (depth === MAX_DEPTH) throw tooDeep(hole);
    this.depth = depth + 1;
    if (value instanceof Markup) {
      // As in `plan`, which would be one more frame on the stack for each level.
      const plan: Plan = value.plan;
      if (!this.isPlain) this.interpret(plan.as(this.context.variant, this.isXml), value.values);
      else if (plan.generated === undefined) this.interpret(plan, value.values);
      else plan.generated(this, value.values);
    } else if (Array.isArray(value)) writeArray(this, value, 0, hole);
    else this.uncommon(value, hole);
    this.depth = depth;
  }

  plan(plan: Plan, values: readonly unknown[]): void {
    if (plan.generated === undefined || !this.isPlain) this.interpret(plan, values);
    else plan.generated(this, values);
  }

  private interpret(plan: Plan, values: readonly unknown[]): void {
    if (plan.countdown >= 0 && this.isPlain && warmUp(plan, values, this.job.number)) {
      this.plan(plan, values);
      return;
    }
    const { writer, isXml } = this;
    const { steps } = plan;
    for (let index = 0; index < steps.length; index++) {
      const step = steps[index];
      if (step.attribute !== undefined) {
        this.attribute(step, step.attribute, values);
        continue;
      }
      writer.run(step.before);
      if (step.write !== undefined) step.write(this, values);
      else if (step.encode !== undefined) this.attributeText(step.encode(values[step.index], step.hole, this));
      else {
        const value = values[step.index];
        if (typeof value === 'string' && !isXml) writer.text(value);
        else this.value(value, step.hole);
      }
    }
    writer.run(plan.after);
  }

  private attribute(step: Step<Walk>, attribute: AttributeStep<Walk>, values: readonly unknown[]): void {
    const { writer } = this;
    const { rule, key, writeObject } = attribute;
    const value = key === undefined ? values[step.index] : (values[step.index] as Props)[key];
    if (writeObject !== undefined && typeof value === 'object' && value !== null) {
      writer.run(attribute.opening);
      writeObject(value, step.hole, this);
    } else if (rule.takesText && typeof value === 'number') {
      writer.run(attribute.opening);
      writer.number(value);
    } else {
      const text =
        rule.takesText && typeof value === 'string'
          ? value
          : (attribute.chooseRule?.(this, values) ?? rule).whole(value, step.hole, this);
      writer.run(text === false ? step.before : text === true ? attribute.bare : attribute.opening);
      if (typeof text !== 'string') return;
      this.attributeText(text);
    }
    writer.run(Run.QUOTE);
  }

  /** A throw leaves `frame` as it is, which is how an error learns where it came from. */
  component(component: Callable, props: Props, hole: Hole): void {
    const outer = this.frame;
    this.frame = { component, outer, hole };
    const invoke = component[INVOKE];
    if (invoke === undefined) this.result(component(props, this.context), hole);
    else invoke.call(component, this, props, hole);
    this.frame = outer;
  }

  // Explained here, after the engine has refused to call it, so that no component pays for the check.
  override fail(error: unknown): void {
    const component = this.frame?.component as Callable | undefined;
    const isStrayClass = component && !(INVOKE in component) && typeof component.prototype?.render === 'function';
    super.fail(isStrayClass && error instanceof TypeError ? strayClass(component) : error);
  }

  /** Writes what a function returned. */
  result(value: unknown, hole: Hole): void {
    if (value instanceof Markup) this.nested(value, hole);
    else {
      holdRejections(value);
      this.value(value, hole);
    }
  }

  /** Renders a view apart, in this context, for a place that takes it as text. */
  markupOf(view: unknown, hole: Hole): string {
    const job = new Job(SYNC_STRING, { ...this.job.options, dev: this.job.dev, sentAssets: undefined }, this.job);
    const head = new Part();
    const apart = this.fork(head, job.root, job);
    apart.place = (this.place & Place.xml) | Place.inOrder;
    apart.run((walk) => walk.value(view, hole));
    const reader = new Reader(job, head, true);
    reader.advance();
    job.throwIfStopped();
    return reader.takeText();
  }

  textOf(value: Markup | readonly unknown[], hole: Hole): string | undefined {
    const view = value instanceof Markup ? value : textChildren.get(value);
    if (view === undefined) return undefined;
    const markup = this.markupOf(view, hole);
    return (view.plan as Plan).readText?.(markup) ?? markup;
  }

  isSwitchedOn(name: string): boolean {
    return (this.context.provided(SWITCHED_ON) as readonly string[] | undefined)?.includes(name) ?? false;
  }

  private uncommon(value: unknown, hole: Hole): void {
    if (typeof value === 'bigint') this.text(String(value));
    else if (typeof value === 'function') this.call(value as Callable, hole);
    else if (typeof value !== 'object' || value === null || isBytes(value)) throw wrongKind(value, hole, TEXT_REMEDY);
    else if (isThenable(value)) writePromise(this, value, hole);
    else if (Symbol.asyncIterator in value) writeAsyncIterable(this, value as AsyncIterable<unknown>, hole);
    else if (Symbol.iterator in value && !(value instanceof URLSearchParams || value instanceof String)) {
      writeIterable(this, value as Iterable<unknown>, hole);
    } else if (value instanceof Code) {
      throw wrongKind(value, hole, 'Put it inside <script> or <style>, or show its text with String(code).');
    } else {
      if (value instanceof Url) passWarnings(value, this);
      const text = stringOf(value);
      if (text === undefined) throw wrongKind(value, hole, TEXT_REMEDY);
      this.text(text);
    }
  }

  private call(callable: Callable, hole: Hole): void {
    if (INVOKE in callable) {
      const name = nameOf(callable);
      throw holeError(hole, 'invalid-value', `got the component ${name} itself`, `Write it as a tag: <\${${name}} />.`);
    }
    this.result((callable as unknown as (context: Context) => unknown)(this.context), hole);
  }
}

const TEXT_REMEDY = 'Pass one of its fields, JSON.stringify(value), or a view made with html`…`.';

function tooDeep(hole: Hole): Error {
  return holeError(hole, 'nesting-too-deep', `is nested in more than ${MAX_DEPTH} views and lists`, NESTING_REMEDY);
}

function strayClass(component: Callable): HtmlError {
  const cause = `<${nameOf(component)}> is a class that does not extend Component, or extends that of another copy of tagloom.`;
  return new HtmlError(
    'invalid-component',
    `${cause} Extend Component, and check with \`npm ls tagloom\` that one copy is installed.`,
  );
}
