import { argument, type Hole } from '../errors/position.js';
import { siteOfCall } from '../errors/site.js';
import type { Entry } from '../errors/stack.js';
import { inDevMode } from '../render/dev-mode.js';
import { type Sketch, shownAs } from '../render/inspect.js';
import { nameOf } from '../render/order/blame.js';
import { planOf, View } from '../render/view.js';
import type { ComponentStep, PropStep } from '../render/walk/plan.js';
import {
  type Callable,
  INVOKE,
  type Invoke,
  type Plan,
  type Props,
  planBuilder,
  type Walk,
  type Write,
} from '../render/walk/walk.js';
import { holdInProps, holdRejections } from '../values/rejections.js';

const RESULT = argument("A component's result");

// The values are the component, its props, the place of the call, and perhaps children that were given apart.
// The props are copied, since the component may change them and the view may be rendered again.
const GIVEN: PropStep<Walk> = { name: undefined, index: 1, get: (_, values) => values[1] };
const CHILDREN: PropStep<Walk> = { name: 'children', index: 3, get: (_, values) => values[3] };

// Naming the prototype changes nothing, but Node 20 is very slow without it.
const propsOf = (values: readonly unknown[]): Props =>
  values.length > 3
    ? { __proto__: Object.prototype, ...(values[1] as Props), children: values[3] }
    : { ...(values[1] as Props) };

const call: Write = (walk, values) => walk.component(values[0] as Callable, propsOf(values), values[2] as Hole);

const sketch: Sketch = (values, show) => [`${nameOf(values[0] as Callable)}(${show(propsOf(values))})`];

const ANY_CALL = shownAs(planOf(call), sketch);

/** A plan for each component, so that a hot one gets generated code as its tag in a template does. */
function plansWith(props: ComponentStep<Walk>): (component: object) => Plan {
  const plans = new WeakMap<object, Plan>();
  return (component) => {
    let plan = plans.get(component);
    if (plan === undefined) {
      plan = shownAs(planBuilder().step(RESULT, call, props).build(), sketch);
      plans.set(component, plan);
    }
    return plan;
  };
}

const planAlone = plansWith([GIVEN]);
const planWithChildren = plansWith([GIVEN, CHILDREN]);

// Unlike a template, a call has nothing by which to remember its site, so only dev mode takes it.
const placeOf = (entry: Entry): Hole => argument(RESULT.label, siteOfCall(entry));

/** A view that runs the component when it is rendered. `entry` is the function that the user called. */
export function componentView(component: object, props: Props | null | undefined, entry?: Entry): View {
  holdInProps(props);
  if (entry && inDevMode()) return new View(ANY_CALL, [component, props, placeOf(entry)]);
  return new View(planAlone(component), [component, props, RESULT]);
}

export function componentViewWith(component: object, props: Props, children: unknown, entry: Entry): View {
  holdInProps(props);
  holdRejections(children);
  if (inDevMode()) return new View(ANY_CALL, [component, props, placeOf(entry), children]);
  return new View(planWithChildren(component), [component, props, RESULT, children]);
}

/** A component that works on the walk itself. Calling it gives a view, as calling any other does. */
export function walkComponent<Given>(name: string, invoke: Invoke): (props: Given) => View {
  // Redefining `name` would make the engine keep the function's properties in a hash table.
  const component = { [name]: (props: Given): View => componentView(component, props as Props, component) }[name];
  return Object.defineProperty(component, INVOKE, { value: invoke, writable: true });
}
