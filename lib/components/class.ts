import { HtmlError } from '../errors/error.js';
import type { Hole } from '../errors/position.js';
import type { Child } from '../render/child.js';
import { nameOf } from '../render/order/blame.js';
import type { Context } from '../render/order/context.js';
import { INVOKE, type Invoke, type Props, type Walk } from '../render/walk/walk.js';
import type { Assets } from './assets.js';
import { Declaration, type Target } from './declaration.js';
import { invokeDeclared } from './declared.js';

type Subclass = (new (props: Props) => Component<Props>) & Target & Assets;

// Statics are inherited, so each class is looked up by itself.
const invokers = new WeakMap<Subclass, Invoke>();

function invokerOf(type: Subclass, dev: boolean): Invoke {
  const declaration = type.props && new Declaration(nameOf(type), type);
  if (dev) declaration?.checkDefaults();
  const invoke = invokeDeclared(
    declaration,
    type,
    (props, context) => {
      const instance = new type(props);
      if (typeof instance.render === 'function') return instance.render(context);
      throw new HtmlError(
        'invalid-component',
        `<${nameOf(type)}> has no render method. Add render(context) to the class.`,
      );
    },
    (generated) => invokers.set(type, generated),
  );
  invokers.set(type, invoke);
  return invoke;
}

/** The base of class components. Static `props`, `rest`, `css` and `js` work as they do in `component()`. */
export abstract class Component<Given = Record<never, never>> {
  readonly props: Given & ('children' extends keyof Given ? unknown : { children?: Child });

  constructor(props: Given & ('children' extends keyof Given ? unknown : { children?: Child })) {
    this.props = props;
  }

  abstract render(context: Context): Child;

  /** @internal */
  static [INVOKE](this: Subclass, walk: Walk, props: Props, hole: Hole): void {
    // biome-ignore lint/complexity/noThisInStatic: it is the subclass that is wanted
    (invokers.get(this) ?? invokerOf(this, walk.job.dev))(walk, props, hole);
  }
}
