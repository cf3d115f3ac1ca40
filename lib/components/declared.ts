// Runs a component whose props may be declared, and which may have CSS and a script.
import type { Hole } from '../errors/position.js';
import type { Context } from '../render/order/context.js';
import { viewSource } from '../render/walk/generate.js';
import { runsBeforeGenerating, Source } from '../render/walk/source.js';
import type { Invoke, Props, Walk } from '../render/walk/walk.js';
import { type Assets, collectAssets, placeScript } from './assets.js';
import type { Declaration } from './declaration.js';

/** Once the component is hot, `replace` gets a generated function that does the same. */
export function invokeDeclared(
  declaration: Declaration | undefined,
  assets: Assets,
  render: (props: Props, context: Context) => unknown,
  replace: (generated: Invoke) => void,
): Invoke {
  let countdown = runsBeforeGenerating();

  function write(walk: Walk, props: Props, hole: Hole): void {
    const script = collectAssets(walk, assets.css, assets.js, props);
    walk.result(render(props, walk.context), hole);
    placeScript(walk, script);
  }

  function writeLater(walk: Walk, ready: Promise<unknown>, props: Props, hole: Hole): void {
    ready.catch(() => {});
    walk.checkCanWait(hole, 'a component with an async schema');
    walk.leaveSlot().fillWhen(ready, (later) => write(later, props, hole));
  }

  /** The same steps with calls of their own, which lets the engine inline `render` and its template. */
  function generate(): Invoke | undefined {
    const source = new Source();
    const name = (value: unknown): string => source.constant(value);
    return source.build(
      'walk, props, hole',
      `if (walk.job.dev || !walk.isPlain) return ${name(invoke)}(walk, props, hole);
      let waits, write; ${declaration?.source(source) ?? ''}
      if (waits !== undefined) return ${name(writeLater)}(walk, Promise.all(waits), props, hole);
      const { css, js } = ${name(assets)}, script = css || js ? ${name(collectAssets)}(walk, css, js, props) : undefined;
      const result = ${name(render)}(props, walk.context), depth = walk.depth;
      ${viewSource(source, 'result', 1)} else walk.result(result, hole);
      if (script !== undefined) ${name(placeScript)}(walk, script);`,
    );
  }

  function invoke(walk: Walk, props: Props, hole: Hole): void {
    const { dev } = walk.job;
    const generated = !dev && countdown >= 0 && --countdown < 0 && generate();
    if (generated) {
      replace(generated);
      generated(walk, props, hole);
      return;
    }
    const ready = declaration?.apply(props, dev, hole);
    if (ready === undefined) write(walk, props, hole);
    else writeLater(walk, ready, props, hole);
  }
  return invoke;
}
