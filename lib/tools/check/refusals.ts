// For each place in a template, the members of a type that the run time would refuse there: `never` if there are none.
// A type that says nothing about its values, such as `any` or `unknown`, is never refused.
import type { Words } from '../../components/attribute-types.js';
import type { booleanAttributes } from '../../data/names.generated.js';
import type { Context } from '../../render/order/context.js';
import type { Markup } from '../../values/markup.js';
import type { Code } from '../../values/trusted.js';

type Empty = boolean | null | undefined;
type Scalar = string | number | bigint | Empty;
type Callable = ((...parameters: never) => void) | (abstract new (...parameters: never) => unknown);
type Bytes = ArrayBuffer | ArrayBufferView;
type Sequence<Item = unknown> = Iterable<Item> | AsyncIterable<Item>;
type NeverWritten = symbol | Callable | Bytes | PromiseLike<unknown>;

/** Types may contain themselves, so lists are followed only this far. */
type Deeper = { 0: 1; 1: 2; 2: 3; 3: 4; 4: 4 };
type Depth = keyof Deeper;

/** `keyof` leaves out what all objects inherit, so it shows whether a type has a `toString` of its own. */
type HasText<Value> = Value extends readonly unknown[]
  ? false
  : Value extends { toJSON(): string } | { toFixed(): string } | RegExp
    ? true
    : Extract<keyof Value, 'toString' | (Value extends Error ? 'stack' : never)> extends never
      ? false
      : true;

type NotText<Value, At extends Depth = 0> = Value extends Scalar | Markup
  ? never
  : string extends Value
    ? never
    : At extends 4
      ? never
      : Value extends symbol | Bytes | Code
        ? Value
        : Value extends Callable
          ? NotTextFunction<Value, At>
          : Value extends PromiseLike<infer Item> | Sequence<infer Item>
            ? NotText<Item, Deeper[At]>
            : HasText<Value> extends true
              ? never
              : Value;

type NotTextFunction<Value, At extends Depth> = Value extends { readonly props: object }
  ? Value
  : Value extends (context: Context) => infer Result
    ? NotText<Exclude<Result, void>, Deeper[At]>
    : Value;

/** `Also` is what the place takes besides strings, numbers and objects that stand for text. */
type NotPlain<Value, Also = never> = Value extends Scalar | Also
  ? never
  : string extends Value
    ? never
    : Value extends NeverWritten | Markup
      ? Value
      : HasText<Value> extends true
        ? never
        : Value;

/** `Also` is what the place takes besides data that JSON can hold. */
type NotData<Value, Also = never, At extends Depth = 0> = Value extends Scalar | Markup | Also
  ? never
  : string extends Value
    ? never
    : At extends 4
      ? never
      : Value extends NeverWritten
        ? Value
        : Value extends readonly (infer Item)[]
          ? NotData<Item, Also, Deeper[At]>
          : Value extends Sequence
            ? NotPlain<Value>
            : never;

type NotProgram<Value> = Value extends '' | number | Empty | Markup | Code<'js'>
  ? never
  : Value extends string | bigint
    ? Value
    : string extends Value
      ? never
      : HasText<Value> extends true
        ? Value
        : NotData<Value>;

type Sheet = Empty | Markup | Code<'css'>;
type NotSheet<Value> = unknown extends Value ? never : Exclude<Value, '' | Sheet | readonly Sheet[]>;

type NotAmong<Value extends string, Choices> = string extends Value
  ? never
  : Lowercase<`${Value}`> extends Choices | ''
    ? never
    : Value;

export type NotChoice<Value, Choices> = unknown extends Value
  ? never
  : Value extends string
    ? NotAmong<Value, Choices>
    : NotData<Value>;

type NotFlag<Value> = unknown extends Value
  ? never
  : Value extends string
    ? NotAmong<Value extends ` ${infer Name}` ? Name : Value, Words<typeof booleanAttributes>>
    : Exclude<Value, Empty | 0>;

type NotList<Value> = NotData<Value, ReadonlySet<unknown>>;
type NotQuery<Value> = NotData<Value, ReadonlyMap<unknown, unknown>>;

/** Which names take a list depends on the element, so in a spread all of them may have one. */
type NotEntry<Name, Value> = unknown extends Value
  ? never
  : Name extends 'children' | 'key' | 'ref'
    ? never
    : Name extends `on${string}` | `@${string}` | `${'hx' | 'x' | 'v'}-on${':' | '-'}${string}`
      ? NotProgram<Value>
      : NotList<Value>;

/** The entries that do not fit, each as an object of its own so that a message shows its name. */
type NotEntries<Value, Name extends keyof Value = keyof Value> = Name extends unknown
  ? [NotEntry<Name, Value[Name]>] extends [never]
    ? never
    : { [Key in Name]: Value[Name] }
  : never;

type NotSpread<Value> = unknown extends Value
  ? never
  : Value extends Empty | '' | 0
    ? never
    : Value extends Scalar | NeverWritten | Sequence | Markup
      ? Value
      : // The methods of a class are not its own keys, and only the type of a literal is sure to have none.
        Value extends Record<string, unknown>
        ? NotEntries<Value>
        : never;

export interface Refusals<Value> {
  text: NotText<Value>;
  characters: NotPlain<Value, Markup>;
  attribute: NotData<Value>;
  classes: NotList<Value>;
  list: NotList<Value>;
  query: NotQuery<Value>;
  /** A hole whose attribute is not known. */
  part: NotQuery<NotList<Value>>;
  anything: never;
  style: NotList<Value>;
  declarations: NotList<Value>;
  styleValue: NotPlain<Value, Sheet | readonly Sheet[]>;
  sheet: NotSheet<Value>;
  program: NotProgram<Value>;
  data: NotData<Value>;
  json: NotData<Value>;
  flag: NotFlag<Value>;
  spread: NotSpread<Value>;
}
