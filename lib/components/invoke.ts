import { argument, type Hole } from '../errors/position.js';
import { siteOfCall } from '../errors/site.js';
import type { Entry } from '../errors/stack.js';
import { inDevMode } from '../render/dev-mode.js';
import { shownAs } from '../render/inspect.js';
import { nameOf } from '../render/order/blame.js';
import { planOf, View } from '../render/view.js';
import { type Callable, INVOKE, type Invoke, type Props } from '../render/walk/walk.js';
import { holdInProps } from '../values/rejections.js';

const RESULT = /* @__PURE__ */ argument("A component's result");

// The props are copied, since the component may change them and the view may be rendered again.
const COMPONENT_PLAN = /* @__PURE__ */ shownAs(
  /* @__PURE__ */ planOf((walk, values) =>
    walk.component(values[0] as Callable, { ...(values[1] as Props) }, values[2] as Hole),
  ),
  ([component, props], show) => [`${nameOf(component as Callable)}(${show(props ?? {})})`],
);

/** A view that runs the component when it is rendered. `entry` is the function that the user called. */
export function componentView(component: object, props: Props | null | undefined, entry?: Entry): View {
  holdInProps(props);
  // Unlike a template, a call has nothing by which to remember its site, so only dev mode takes it.
  const hole = entry && inDevMode() ? argument(RESULT.label, siteOfCall(entry)) : RESULT;
  return new View(COMPONENT_PLAN, [component, props, hole]);
}

/** A component that works on the walk itself. Calling it gives a view, as calling any other does. */
export function walkComponent<Given>(name: string, invoke: Invoke): (props: Given) => View {
  const component = (props: Given): View => componentView(component, props as Props, component);
  return Object.defineProperties(component, { name: { value: name }, [INVOKE]: { value: invoke } });
}
