// The functions that a rewritten template calls. Only their types exist: the project's TypeScript reads this module's
// declarations, and nothing is run.
import type { DeclaredAttributes } from '../../components/attribute-types.js';
import type { AcceptedProps } from '../../components/component.js';
import type { Context } from '../../render/order/context.js';
import type { View } from '../../render/view.js';
import type { Code } from '../../values/trusted.js';
import type { NotChoice, Refusals } from './refusals.js';
import type { Convertible, Declared, TemplateProps } from './template-props.js';

export type Place = keyof Refusals<unknown>;

/** Any value. The primitives keep literal types from widening, and the function gives a callback its parameter. */
type Given = string | number | boolean | NonNullable<unknown> | null | undefined | ((context: Context) => unknown);

/** The result is not looked at: that would be circular for a component that uses itself. */
type Callable = ((props: never, context: Context) => void) | (new (props: never) => { render(context: Context): void });

/** TypeScript reports no unknown property for a type with none at all. */
interface NoProps {
  '~none'?: never;
}

type KeysOf<Props> = Props extends unknown ? keyof Props : never;
type IfNoParameters<Type> = Type extends (...given: infer Given) => void ? (Given extends [] ? unknown : never) : never;

/** Without `strictNullChecks`, empty props pass for `unknown`, and only the parameters can tell them apart. */
type IfPropless<Type, Props = AcceptedProps<Type>> = unknown extends Props
  ? IfNoParameters<Type>
  : [KeysOf<Props>, string] extends [never, Props]
    ? unknown
    : never;

export interface Probes {
  /** Stands for a template, or for the children of a component. */
  view(...checks: unknown[]): View;
  /** Stands for a prop whose text arrives as code. */
  code(...checks: unknown[]): Code<'js'>;
  /** Fails unless nothing was refused. Its result can be spread. */
  none(refused: never): object;
  /** What each place refuses of a value. As a plain result, the `never` that is expected would steer inference. */
  refused<Value extends Given>(value: Value): Refusals<Value> & { given: Value };
  refusedAmong<Value extends Given, Choice extends string>(
    value: Value,
    ...choices: Choice[]
  ): { choice: NotChoice<Value, Choice> };
  /** The text of one hole in a longer prop. */
  part<Value>(checked: { part: never; given: Value }): Value extends boolean | null | undefined ? '' : Value;
  /** Text in parts that may spell a number. TypeScript does not take `${number}0` for one; a literal speaks for itself. */
  digits<Text extends string>(text: Text): Record<never, never> extends Record<Text, 1> ? Text & `${number}` : Text;
  /** Takes the value of an attribute that the project declares. */
  declared<Element extends string, Name extends string>(
    element: Element,
    name: Name,
  ): (value: Convertible<DeclaredAttributes<Element>[Name & keyof DeclaredAttributes<Element>], Name>) => void;
  /** Fits any type that takes objects for their text. */
  readonly stringable: { toJSON(): string };

  /** Gives a function of the props alone. The middle forms keep a component generic or overloaded. */
  tag<Type extends string | Declared>(type: Type): (props: TemplateProps<Type>) => void;
  tag<Type extends Callable>(type: Type & IfPropless<Type>): (props: NoProps) => void;
  tag<Type extends (props: never) => void>(type: Type): Type;
  tag<Props>(type: (props: Props, context: Context) => void): (props: Props) => void;
  tag<Props>(type: new (props: Props) => { render(context: Context): void }): (props: Props) => void;
  tag<Type extends string | Callable>(type: Type): (props: TemplateProps<Type>) => void;
}
