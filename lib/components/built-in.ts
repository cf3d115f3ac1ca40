import type { View } from '../render/view.js';
import type { Invoke } from '../render/walk/walk.js';
import { Declaration } from './declaration.js';
import { walkComponent } from './invoke.js';
import type { Shape } from './prop-inference.js';

/** One of tagloom's own components. Its props are checked like any others. */
export function builtIn<Given>(name: string, props: Shape, invoke: Invoke, rest?: string): (props: Given) => View {
  const declaration = new Declaration(name, { props, rest });
  const component = walkComponent<Given>(name, (walk, given, hole) => {
    declaration.apply(given, walk.job.dev, hole);
    invoke(walk, given, hole);
  });
  return Object.assign(component, { props });
}
