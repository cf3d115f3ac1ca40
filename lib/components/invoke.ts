import { argument } from '../errors/position.js';
import { planOf, View } from '../render/view.js';
import { type Callable, INVOKE, type Invoke, type Props } from '../render/walk/walk.js';
import { holdInProps } from '../values/rejections.js';

const RESULT = argument("A component's result");

// The props are copied, since the component may change them and the view may be rendered again.
const COMPONENT_PLAN = planOf((walk, values) =>
  walk.component(values[0] as Callable, { ...(values[1] as Props) }, RESULT),
);

/** A view that runs the component when it is rendered. */
export function componentView(component: object, props: Props | null | undefined): View {
  holdInProps(props);
  return new View(COMPONENT_PLAN, [component, props]);
}

/** A component that works on the walk itself. Calling it gives a view, as calling any other does. */
export function walkComponent<Given>(name: string, invoke: Invoke): (props: Given) => View {
  const component = (props: Given): View => componentView(component, props as Props);
  return Object.defineProperties(component, { name: { value: name }, [INVOKE]: { value: invoke } });
}
