// Checks the values in the option `provide`. Only what surely does not fit is refused, since TypeScript widens the
// literals in a value before it compares them, and a list may hold pairs that it cannot tell apart.
import type { ContextKey } from './order/context.js';

type Literal = string | number | bigint | boolean;
type Callable = (...parameters: never) => unknown;
type Pair = readonly [ContextKey<unknown>, unknown];

/** Any value of `provide`. The tuple has TypeScript read a list that is written in place pair by pair. */
export type Pairs = Iterable<Pair> | readonly [Pair, ...Pair[]] | undefined;

type Widened<Value> = Value extends Literal
  ? ReturnType<Value['valueOf']>
  : Value extends Callable
    ? Callable
    : Value extends readonly (infer Item)[]
      ? readonly Widened<Item>[]
      : { [Name in keyof Value]: Widened<Value[Name]> };

/** What a pair should have been, or `never` if its value may be one that its context takes. */
type Wanted<Given> = Given extends readonly [(props: { value: infer Input }) => unknown, infer Value]
  ? [NonNullable<Input>] extends [Value]
    ? never
    : [Extract<Value, Input | Widened<Input> | null | undefined>] extends [never]
      ? readonly [unknown, Input]
      : never
  : never;

type Corrected<List> = {
  readonly [Index in keyof List]: [Wanted<List[Index]>] extends [never] ? unknown : Wanted<List[Index]>;
};

type Misfits<List> = List extends readonly (infer Given)[] ? Wanted<Given> : never;

/** A condition on a type parameter stays open and takes nothing, but a property of it takes what either branch does. */
type Checked<List> = ([Misfits<List>] extends [never] ? { pairs: unknown } : { pairs: Corrected<List> })['pairs'];

/** Added to a call's options, it infers `List` from `provide` and checks it. */
export type Providing<List> = { provide?: List | Pairs } & { provide?: Checked<List> | undefined };
