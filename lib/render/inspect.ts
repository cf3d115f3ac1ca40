// What `console.log(view)` shows. It renders nothing.
import type { Plan } from './walk/walk.js';

/** Node, Bun and Deno call the method of this name to print an object. */
export const INSPECT: unique symbol = Symbol.for('nodejs.util.inspect.custom');

export type Inspect = (value: unknown, options: object) => string;

/** The pieces of a view's text. They are lazy, so that the values past the cut are never looked at. */
export type Sketch = (values: readonly unknown[], show: (value: unknown) => string) => Iterable<string>;

const MAX_LENGTH = 1000;
/** Also the end of a list that contains its own view. */
const MAX_DEPTH = 4;
const RESET_COLOR = '\x1b[0m';
const BRIEF = { maxStringLength: 80, maxArrayLength: 5, breakLength: Infinity, compact: true, getters: false };

const sketches = new WeakMap<Plan, Sketch>();

/** Says how to show the views of a plan. */
export function shownAs<Shown extends Plan>(plan: Shown, sketch: Sketch): Shown {
  sketches.set(plan, sketch);
  return plan;
}

/** For the views that no markup describes. */
const sketchOfValues: Sketch = (values, show) => [`(${values.map(show).join(', ')})`];

export function showView(
  plan: Plan,
  values: readonly unknown[],
  depth: number | null,
  options: { colors?: boolean },
  inspect: Inspect,
): string {
  const depthLeft = Math.min(depth ?? MAX_DEPTH, MAX_DEPTH);
  function show(value: unknown): string {
    if (typeof value === 'function') return value.name || '() => …';
    // Past the depth, strings and numbers still show: they are what one looks for in a list of rows.
    if (depthLeft < 0 && typeof value === 'object' && value !== null) return '…';
    return inspect(value, { ...options, ...BRIEF, depth: depthLeft - 1 });
  }
  let text = '';
  for (const piece of (sketches.get(plan) ?? sketchOfValues)(values, show)) {
    text += piece;
    // A cut may fall inside a colour.
    if (text.length > MAX_LENGTH)
      return `${text.slice(0, MAX_LENGTH)}${options.colors ? RESET_COLOR : ''} … (cut short)`;
  }
  return text;
}
