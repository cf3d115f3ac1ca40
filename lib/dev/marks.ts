// Renders a page with a numbered mark on each start tag, and keeps where the tag was written.
import { sitesOfElements } from '../compile/element-view.js';
import { type Extension, spotOf } from '../compile/unit.js';
import { extend } from '../compile/variant.js';
import type { Hole } from '../errors/position.js';
import type { Frame } from '../render/order/blame.js';
import type { Job } from '../render/order/job.js';
import { Place } from '../render/order/turn.js';
import { type Callable, type Props, planWith, Walk } from '../render/walk/walk.js';
import type { NamedAttribute, TreeNode } from '../template/tree.js';
import { rawText } from '../values/markup.js';
import { Authors } from './authors.js';

export const MARK = 'data-tagloom';

/** Where some markup came from. */
export interface Source {
  readonly hole: Hole;
  readonly frame: Frame | undefined;
}

export interface Mark extends Source {
  readonly omitsEndTag: boolean;
  readonly author: Frame | undefined;
}

export interface Timing {
  count: number;
  milliseconds: number;
}

/** What is known about one marked render. */
export class Trace {
  /** A mark's value is its index here. */
  readonly marks: Mark[] = [];
  /** `raw` markup is written untouched, so its tags are traced by their text. */
  readonly raws = new Map<string, Source>();
  /** The time of each component, without that of the components inside it. */
  readonly timings = new Map<Frame['component'], Timing>();
  readonly authors = new Authors();
  /** Whether a template has begun a whole document. */
  isDocument = false;
  /** The time spent so far in the components inside the one that is running. */
  inner = 0;

  constructor(readonly marksFragments: boolean) {}

  add(component: Frame['component'], count: number, milliseconds: number): void {
    const timing = this.timings.get(component) ?? { count: 0, milliseconds: 0 };
    this.timings.set(component, { count: timing.count + count, milliseconds: timing.milliseconds + milliseconds });
  }
}

/** By job, so that a view in an attribute and cached content, which have jobs of their own, get no marks. */
const traces = new WeakMap<Job, Trace>();

/** No value of a template has this index. */
const MARK_INDEX = -1;

function markAttribute(offset: number): NamedAttribute {
  const value = { texts: ['', ''], holes: [{ kind: 'hole', index: MARK_INDEX, offset } as const], offset };
  return { kind: 'named', name: MARK, offset, value };
}

const beginsDocument = (node: TreeNode): boolean =>
  node.kind === 'element' ? node.key === 'html' : node.kind === 'declaration' && /^<!doctype\s+html/i.test(node.text);

const MARKS: Extension = {
  name: 'marks',
  node(plan, node, unit, next) {
    const spot = spotOf(unit, node.offset, 'An element');
    if (unit.dialect === 'html' && beginsDocument(node)) {
      plan.step(spot, (walk) => {
        const trace = traces.get(walk.job);
        if (trace) trace.isDocument = true;
      });
    }
    if (unit.dialect !== 'html' || node.kind !== 'element') return next(plan, node);
    const attributes = [...node.attributes, markAttribute(node.offset)];
    const marked = planWith((into) => next(into, { ...node, attributes }));
    plan.step(spot, (walk, values) => {
      const trace = traces.get(walk.job);
      let index: number | undefined;
      if (trace && (trace.isDocument || trace.marksFragments) && !(walk.place & Place.textOnly)) {
        const hole = unit.site ? spot : { ...spot, site: sitesOfElements.get(values) };
        const author = trace.authors.of(values, walk.frame);
        index = trace.marks.push({ hole, frame: walk.frame, author, omitsEndTag: node.omitsEndTag }) - 1;
      }
      walk.plan(marked, Object.create(values, { [MARK_INDEX]: { value: index } }));
    });
  },
};

/** Forks keep the class of their walk, so this one sees the whole render. */
class TracingWalk extends Walk {
  override value(value: unknown, hole: Hole): void {
    this.note(value, hole);
    super.value(value, hole);
  }

  override result(value: unknown, hole: Hole): void {
    this.note(value, hole);
    const { frame } = this;
    // Another kind of thenable may start its work again for each `then`.
    if (frame?.hole === hole && value instanceof Promise && value.constructor === Promise) {
      const start = performance.now();
      const stop = (): void => traces.get(this.job)?.add(frame.component, 0, performance.now() - start);
      value.then(stop, stop);
    }
    super.result(value, hole);
  }

  override component(component: Callable, props: Props, hole: Hole): void {
    const trace = traces.get(this.job);
    const [start, before] = [performance.now(), trace?.inner ?? 0];
    super.component(component, props, hole);
    if (!trace) return;
    const whole = performance.now() - start;
    trace.add(component, 1, whole - (trace.inner - before));
    trace.inner = before + whole;
  }

  private note(value: unknown, hole: Hole): void {
    const trace = traces.get(this.job);
    if (!trace) return;
    const { frame } = this;
    if (!frame || frame.hole === hole) trace.authors.credit(value, frame);
    const text = rawText(value);
    if (text?.includes('<') && !trace.raws.has(text)) trace.raws.set(text, { hole, frame });
  }
}

/** Marks all that `walk` and its forks write from here on. */
export function startTrace(walk: Walk, trace: Trace): void {
  traces.set(walk.job, trace);
  walk.context = extend(walk.context, MARKS);
  Object.setPrototypeOf(walk, TracingWalk.prototype);
}
