// The types that a declaration of props stands for.
import type { Prop, PropType } from './prop-type.js';
import type { StandardSchema } from './schema.js';

export type Shape = { readonly [name: string]: PropType };

type Flat<Type> = { [Name in keyof Type]: Type[Name] } & {};

export type ValueOf<Type> = Type extends Prop
  ? Type['~types']['value'] | (Type['~types']['presence'] extends 'optional' ? undefined : never)
  : Type extends StandardSchema
    ? NonNullable<Type['~standard']['types']>['output']
    : never;

/** `wider` is what a call takes, and `input` what a program may count on when it reads the props. */
export type Side = 'input' | 'wider';

export type InputOf<Type, Of extends Side = 'wider'> = Type extends Prop
  ?
      | Type['~types'][unknown extends Type['~types'][Of] ? 'input' : Of]
      | (Type['~types']['presence'] extends 'required' ? never : undefined)
  : Type extends StandardSchema
    ? NonNullable<Type['~standard']['types']>['input']
    : never;

type MayBeLeftOut<Type> = Type extends Prop
  ? Type['~types']['presence'] extends 'required'
    ? false
    : true
  : undefined extends InputOf<Type>
    ? true
    : false;

type MayBeAbsent<Type> = Type extends Prop
  ? Type['~types']['presence'] extends 'optional'
    ? true
    : false
  : undefined extends ValueOf<Type>
    ? true
    : false;

/** What `render` gets for a declaration. */
export type PropValues<Declared> = Flat<
  {
    -readonly [Name in keyof Declared as MayBeAbsent<Declared[Name]> extends true ? never : Name]: ValueOf<
      Declared[Name]
    >;
  } & {
    -readonly [Name in keyof Declared as MayBeAbsent<Declared[Name]> extends true ? Name : never]?: ValueOf<
      Declared[Name]
    >;
  }
>;

/** What a caller gives for a declaration. */
export type PropInputs<Declared, Of extends Side = 'wider'> = Flat<
  {
    -readonly [Name in keyof Declared as MayBeLeftOut<Declared[Name]> extends true ? never : Name]: InputOf<
      Declared[Name],
      Of
    >;
  } & {
    -readonly [Name in keyof Declared as MayBeLeftOut<Declared[Name]> extends true ? Name : never]?: InputOf<
      Declared[Name],
      Of
    >;
  }
>;
