// Builds the source of a generated function. All that is not a number or a quoted name goes in as a constant.

/** Set by the tests, to run the whole suite with and without generated code. */
const SETTING: unique symbol = Symbol.for('tagloom.runsBeforeGenerating');

/** Generating costs about as much as this many runs of the walk, so code that runs less often is left alone. */
const RUNS_BEFORE_GENERATING = 200;

export const runsBeforeGenerating = (): number =>
  (globalThis as { [SETTING]?: number })[SETTING] ?? RUNS_BEFORE_GENERATING;

let isForbidden = false;
let count = 0;

export class Source {
  private readonly constants = new Map<unknown, string>();

  /** The name by which the code refers to a value. */
  constant(value: unknown): string {
    const name = this.constants.get(value) ?? `constant${this.constants.size}`;
    this.constants.set(value, name);
    return name;
  }

  /** Gives undefined where the run time forbids generating code. */
  build<Built>(parameters: string, body: string): Built | undefined {
    if (isForbidden) return undefined;
    const names = [...this.constants.values()].join();
    try {
      // The number keeps the source unique. The engine shares what it learns among functions with one source.
      const make = new Function(
        'all',
        `'use strict'; const [${names}] = all; return function generated${count++}(${parameters}) {${body}};`,
      );
      return make([...this.constants.keys()]);
    } catch (error) {
      if (error instanceof SyntaxError) throw error;
      // Running out of stack says nothing about the next try.
      isForbidden = !(error instanceof RangeError);
      return undefined;
    }
  }
}
