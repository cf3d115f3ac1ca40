// Turns a hot plan into one function that does what the walk would. It decides nothing: it calls the plan's own
// rules, and hands the walk every value of a kind that the hole has not been seen to hold.
import { Markup } from '../../values/markup.js';
import { storeSource } from '../output/byte-writer.js';
import { Run, SHORT_RUN, toBytes } from '../output/writer.js';
import {
  type AttributeStep,
  type ComponentStep,
  INVOKE,
  MAX_DEPTH,
  type PlanOf,
  type Step,
  type Write,
} from './plan.js';
import { ITEMS_BETWEEN_CHECKS, parksRest } from './sequences.js';
import { Source } from './source.js';

/** A larger function would not be optimised, and would then be slower than the walk. */
const MAX_STEPS = 120;

/** Before code is generated for a plan, this many of its runs show what its holes hold. */
const OBSERVED_RUNS = 32;

/**
 * A plan's runs count only after this many in one render. Code of its own pays off in a loop. For templates that
 * each run a few times, the one walk is faster, because it stays in the processor's cache.
 */
const REPEATS = 6;

/** Kinds of value, as bits. */
const Seen = { number: 1, view: 2, list: 4 } as const;

const STRING = `if (typeof value === 'string') writer.text(value);`;
const ATTRIBUTE_STRING = `if (typeof value === 'string') writer.attributeText(value);`;
const NUMBER = `if (typeof value === 'number') writer.number(value);`;

/** Notes what each hole holds. */
function observe<Walk>({ steps }: PlanOf<Walk>, values: readonly unknown[]): void {
  for (const step of steps) {
    // Reading from a spread could run a getter.
    const value = step.attribute?.key === undefined ? values[step.index] : undefined;
    if (typeof value === 'number') step.seen |= Seen.number;
    else if (value instanceof Markup) step.seen |= Seen.view;
    else if (Array.isArray(value)) step.seen |= Seen.list;
  }
}

/**
 * Writes a view that has generated code, and must be followed by an `else`. It uses the variables `depth` and `write`.
 * Each hole gets a call of its own, which lets the engine inline the view that usually stands there.
 */
export function viewSource(source: Source, view: string, levels: number): string {
  return `if (${view} instanceof ${source.constant(Markup)} && depth <= ${MAX_DEPTH - levels} &&
    (write = ${view}.plan.generated) !== undefined) {
    walk.depth = depth + ${levels}; write(walk, ${view}.values); walk.depth = depth + ${levels - 1};
  }`;
}

class Generator<Walk> extends Source {
  plan({ steps, after }: PlanOf<Walk>): Write<Walk> | undefined {
    const body = steps.map((step) => this.step(step)).join('\n') + this.run(after);
    const variables = 'const writer = walk.writer, depth = walk.depth; let value, write, at, view;';
    return this.build('walk, values', `${variables}\n${body}`);
  }

  private step(step: Step<Walk>): string {
    const hole = this.constant(step.hole);
    const value = `values[${step.index}]`;
    if (step.attribute) return this.attribute(step, step.attribute, hole);
    const before = this.run(step.before);
    if (step.encode) return `${before} writer.attributeText(${this.constant(step.encode)}(${value}, ${hole}, walk));`;
    const byWalk = step.write ? `${this.constant(step.write)}(walk, values);` : `walk.value(value, ${hole});`;
    if (step.component) return `${before} value = ${value}; ${this.component(step.component, hole)} else ${byWalk}`;
    if (step.write) return before + byWalk;
    const branches = [
      STRING,
      step.seen & Seen.number && NUMBER,
      step.seen & Seen.view && viewSource(this, 'value', 1),
      step.seen & Seen.list && this.list(hole),
      byWalk,
    ];
    return `${before} value = ${value}; ${branches.filter(Boolean).join(' else ')}`;
  }

  private list(hole: string): string {
    return `if (Array.isArray(value) && depth < ${MAX_DEPTH}) {
      const { ids } = walk;
      walk.depth = depth + 1;
      for (let index = 0; index < value.length; ) {
        const item = value[index++];
        ${viewSource(this, 'item', 2)} else if (typeof item === 'string') writer.text(item);
        else walk.value(item, ${hole});
        if (index % ${ITEMS_BETWEEN_CHECKS} === 0 && ${this.constant(parksRest)}(walk, value, index, ${hole})) break;
      }
      walk.depth = depth; walk.ids = ids;
    }`;
  }

  private component(props: ComponentStep<Walk>, hole: string): string {
    const entries = props.map(({ name, index, get }) => {
      const value = index < 0 ? `${this.constant(get)}(walk, values)` : `values[${index}]`;
      return name === undefined ? `...${value}` : `${JSON.stringify(name)}: ${value}`;
    });
    // In Node 20, a literal that starts with a spread and goes on is ten times slower than one that starts otherwise.
    if (entries.length > 1 && props[0].name === undefined) entries.unshift('__proto__: Object.prototype');
    return `if (typeof value === 'function') {
      const props = {${entries.join()}}, outer = walk.frame, invoke = ${this.constant(INVOKE)};
      walk.frame = { component: value, outer, hole: ${hole} };
      if (value[invoke] !== undefined) value[invoke](walk, props, ${hole});
      else {
        const result = value(props, walk.context);
        ${viewSource(this, 'result', 1)} else walk.result(result, ${hole});
      }
      walk.frame = outer;
    }`;
  }

  private attribute(step: Step<Walk>, attribute: AttributeStep<Walk>, hole: string): string {
    const { rule, chooseRule, key, writeObject } = attribute;
    const chosen = chooseRule ? `${this.constant(chooseRule)}(walk, values)` : this.constant(rule);
    const needsRule = [
      rule.takesText && `typeof value !== 'string' && typeof value !== 'number'`,
      writeObject && `(typeof value !== 'object' || value === null)`,
    ];
    const writes = [
      ATTRIBUTE_STRING,
      writeObject && `if (typeof value === 'object') ${this.constant(writeObject)}(value, ${hole}, walk);`,
      'writer.number(value);',
    ];
    const absent = `(value ? ${this.constant(attribute.bare)} : ${this.constant(step.before)})`;
    return `value = values[${step.index}]${key === undefined ? '' : `[${this.constant(key)}]`};
      if (${needsRule.filter(Boolean).join(' && ') || true}) value = ${chosen}.whole(value, ${hole}, walk);
      if (typeof value === 'boolean') writer.run(${absent});
      else {
        ${this.run(attribute.opening)} ${writes.filter(Boolean).join(' else ')} ${this.run(Run.QUOTE)}
      }`;
  }

  private run(run: Run): string {
    if (run.text === '') return '';
    const bytes = toBytes(run.text);
    return bytes.length > SHORT_RUN || !run.isAscii ? `writer.run(${this.constant(run)});` : storeSource(bytes);
  }
}

/** Counts a run of a plan in the render of this number. Returns whether the plan now has its function. */
export function warmUp<Walk>(plan: PlanOf<Walk>, values: readonly unknown[], render: number): boolean {
  if (plan.countdown >= OBSERVED_RUNS) {
    plan.repeats = plan.lastRender === render ? plan.repeats + 1 : 0;
    plan.lastRender = render;
    if (plan.repeats >= REPEATS) plan.countdown--;
    return false;
  }
  plan.countdown--;
  if (plan.steps.length > MAX_STEPS) return false;
  observe(plan, values);
  if (plan.countdown < 0) plan.generated = new Generator<Walk>().plan(plan);
  return plan.generated !== undefined;
}
