import { HtmlError } from '../errors/error.js';
import { siteOfCall } from '../errors/site.js';
import type { Child } from '../render/child.js';
import { inDevMode } from '../render/dev-mode.js';
import type { Context, ContextKey } from '../render/order/context.js';
import type { View } from '../render/view.js';
import { INVOKE, type Props } from '../render/walk/walk.js';
import { fromCaller } from '../tags/call-site.js';
import type { Asset } from './assets.js';
import type { Attributes, Handlers, Without } from './attribute-types.js';
import { Declaration, type Target } from './declaration.js';
import { invokeDeclared } from './declared.js';
import { walkComponent } from './invoke.js';
import type { PropInputs, PropValues, Shape, Side } from './prop-inference.js';

export type FunctionComponent<Given = Record<never, never>> = (props: Given, context: Context) => Child;
export type ClassComponent<Given> = new (props: Given) => { render(context: Context): Child };
export type AnyComponent = FunctionComponent<never> | ClassComponent<never>;

type FirstOf<Given extends readonly unknown[]> = Given extends readonly []
  ? Record<never, never>
  : NonNullable<Given[0]>;

/** A declaration counts on a class, on what `component()` makes and on a context that has a type. */
type Declaring = ClassComponent<never> | { readonly rest: unknown } | ContextKey<unknown>;

type PropsOn<Type, Of extends Side> = Type extends Declaring & { readonly props: infer Declared extends Shape }
  ? CallProps<Declared, Type extends { readonly rest: infer Rest } ? Rest : undefined, Of>
  : Type extends new (
        ...given: infer Given
      ) => unknown
    ? FirstOf<Given>
    : Type extends (...given: infer Given) => unknown
      ? FirstOf<Given>
      : never;

/** The props that a caller gives to a component of any kind. */
export type PropsOf<Type> = PropsOn<Type, 'input'>;

/** The same, but a declared string may also be a URL. */
export type AcceptedProps<Type> = PropsOn<Type, 'wider'>;

type WithChildren<Given> = 'children' extends keyof Given ? Given : Given & { children?: Child };

/**
 * The `infer` keeps TypeScript from listing the members of the intersection while the element is still a type
 * parameter, for which it would expand the attributes of every element.
 */
type ElementRest<Element extends string, Taken extends PropertyKey> = Attributes<Element> & Handlers extends infer All
  ? Without<All, Taken>
  : never;

type RestOf<Rest, Declared, Of extends Side> = [Rest] extends [undefined]
  ? unknown
  : Rest extends string
    ? ElementRest<Rest, keyof Declared>
    : Without<PropsOn<Rest, Of>, keyof Declared | 'children'>;

/**
 * The index keeps TypeScript from inferring through this type, as `NoInfer` does from 5.4 on. To infer, it would first
 * expand the attributes of every element, which takes a second after each edit.
 */
type RenderProps<Declared, Rest> = [
  WithChildren<PropValues<Declared>> & RestOf<Rest, Declared, 'input'>,
][Declared extends unknown ? 0 : never];
type CallProps<Declared, Rest, Of extends Side = 'wider'> = WithChildren<PropInputs<Declared, Of>> &
  RestOf<Rest, Declared, Of>;

export interface Definition<Declared extends Shape, Rest> {
  /** Names it in errors. */
  name?: string;
  props?: Declared;
  /** The element or component whose props it also takes, to pass them on. */
  rest?: Rest;
  css?: Asset<'css', RenderProps<Declared, Rest>>;
  js?: Asset<'js', RenderProps<Declared, Rest>>;
  render: (props: RenderProps<Declared, Rest>, context: Context) => Child;
}

/** The arguments of a call, which may leave the props out if none is required. */
export type PropsArgument<Given> = Record<never, never> extends Given ? [props?: Given] : [props: Given];

export interface DeclaredComponent<Declared extends Shape = Shape, Rest = undefined> {
  (...props: PropsArgument<CallProps<Declared, Rest>>): View;
  /** The declaration, for a wrapper to reuse or narrow. */
  readonly props: Declared;
  readonly rest: Rest;
}

const SETTINGS = new Set(['name', 'props', 'rest', 'css', 'js', 'render']);

function checkDefinition(definition: object | undefined): void {
  if (typeof (definition as { render?: unknown } | undefined)?.render !== 'function') {
    const remedy = 'Write component({ name, props, render: (props) => html`…` }). A plain function needs no wrapping.';
    throw new HtmlError('invalid-component', `component() needs a render function. ${remedy}`);
  }
  const unknown = Object.keys(definition as object).find((setting) => !SETTINGS.has(setting));
  if (unknown === undefined) return;
  throw new HtmlError(
    'invalid-component',
    `component() has no setting ${unknown}. Its settings are: ${[...SETTINGS].join(', ')}.`,
  );
}

/** Makes a component with declared props, and with CSS and a script that are collected. */
export function component<
  Declared extends Shape = Record<never, never>,
  Rest extends string | AnyComponent | undefined = undefined,
>(definition: Definition<Declared, Rest>): DeclaredComponent<Declared, Rest> {
  try {
    checkDefinition(definition);
    const { name = 'Anonymous', rest, css, js, render } = definition;
    const target = { props: Object.freeze({ ...definition.props }), rest };
    const declaration = new Declaration(name, target as Target, siteOfCall(component));
    if (inDevMode()) declaration.checkDefaults();
    const invoke = invokeDeclared(declaration, { css, js }, render as FunctionComponent<Props>, (generated) =>
      Reflect.set(made, INVOKE, generated),
    );
    const made: object = walkComponent(name, invoke);
    return Object.assign(made, target) as unknown as DeclaredComponent<Declared, Rest>;
  } catch (error) {
    throw fromCaller(error, component);
  }
}
