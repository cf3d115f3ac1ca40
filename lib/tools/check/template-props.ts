// The props that a tag in a template may give. Unlike a direct call, it may rely on the run time's conversions.
import type { Attributes, Handlers, Without } from '../../components/attribute-types.js';
import type { AcceptedProps } from '../../components/component.js';
import type { PropInputs, Shape } from '../../components/prop-inference.js';
import type { Child } from '../../render/child.js';
import type { Trusted } from '../../values/trusted.js';

/** A value and all that converts to it. The condition makes messages list the members, and not this name. */
export type Convertible<Value, Name> = [Value] extends [unknown]
  ?
      | Value
      | (Value extends undefined ? null : never)
      | (Value extends number | boolean ? `${Value}` : never)
      | (Value extends true ? '' | (Name & string) | Lowercase<Name & string> : never)
      | (Value extends `${infer Digits extends number}` ? Digits : never)
      | (Value extends string ? (string extends Value ? number | bigint | Trusted : never) : never)
  : never;

/** A Standard Schema converts for itself, and its input type already says what. */
type Converted<Declared, Inputs = PropInputs<Declared>> = {
  [Name in keyof Inputs]: Declared[Name & keyof Declared] extends { readonly '~types': unknown }
    ? Convertible<Inputs[Name], Name>
    : Inputs[Name];
};

type Passed<Type, Taken extends PropertyKey> = Type extends { readonly rest: infer Rest extends string | object }
  ? Without<TemplateProps<Rest> & (Rest extends string ? Handlers : unknown), Taken | 'children'>
  : unknown;

export interface Declared {
  readonly props: Shape;
}

type Children<Given> = 'children' extends keyof Given ? unknown : { children?: Child };

export type TemplateProps<Type> = 0 extends 1 & Type
  ? Record<string, unknown>
  : Type extends string
    ? Attributes<Type> & { children?: Child }
    : Type extends Declared
      ? Converted<Type['props']> & Children<Type['props']> & Passed<Type, keyof Type['props']>
      : AcceptedProps<Type>;
