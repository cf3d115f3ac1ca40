import type { Frame } from '../render/order/blame.js';
import { Markup } from '../values/markup.js';

/** Which component wrote each view. Children are rendered inside another one than that, such as a layout. */
export class Authors {
  /** By values, which a view shares with the children of the component tags in it. */
  private readonly frames = new WeakMap<object, Frame | undefined>();

  /** Credits a component with the views in its result that have no author yet. */
  credit(result: unknown, frame: Frame | undefined): void {
    const waiting = [result];
    while (waiting.length > 0) {
      const value = waiting.pop();
      const list = value instanceof Markup ? value.values : value;
      if (typeof list !== 'object' || list === null || this.frames.has(list)) continue;
      this.frames.set(list, frame);
      // JSX keeps children in the props.
      if (!Array.isArray(list)) waiting.push(Object.getOwnPropertyDescriptor(list, 'children')?.value);
      else for (const item of list) waiting.push(item);
    }
  }

  /** An extension may have derived the values from the view's own. `around` is the answer for a view made later. */
  of(values: object, around: Frame | undefined): Frame | undefined {
    for (let own: object | null = values; own; own = Object.getPrototypeOf(own)) {
      if (this.frames.has(own)) return this.frames.get(own);
    }
    return around;
  }
}
