// The attributes that `h` and `rest` accept for each element.
import type { attributesByElement } from '../data/attributes.generated.js';
import type {
  booleanAttributes,
  commaSeparatedAttributes,
  eventNames,
  spaceSeparatedAttributes,
} from '../data/names.generated.js';
import type { valuesByElement } from '../data/values.generated.js';
import type { Stringable } from '../render/child.js';
import type { StyleDeclarations } from '../tags/style-types.js';
import type { Markup } from '../values/markup.js';
import type { Code } from '../values/trusted.js';

export type Words<List, Found = never> = List extends `${infer Word} ${infer Rest}`
  ? Words<Rest, Found | Word>
  : Found | Exclude<List, ''>;

type Names = typeof attributesByElement;
type Enumerations = typeof valuesByElement;
type Empty = boolean | null | undefined;

/**
 * A project's own elements, each with its attributes. Add to it in `declare module 'tagloom'`, and `h`, `rest` and
 * `tagloom check` know them. Naming an HTML element adds attributes to that element.
 */
// biome-ignore lint/suspicious/noEmptyInterface: projects merge into it
export interface CustomElements {}

/** A project's own attributes, which every element takes. Add to it as to `CustomElements`. */
// biome-ignore lint/suspicious/noEmptyInterface: projects merge into it
export interface CustomAttributes {}

export type ElementName = Exclude<keyof Names, '*' | 'svg' | 'math'>;

export type AttributeValue = string | number | bigint | Empty | Stringable | Markup | Code;
export type ClassValue = string | number | Empty | { readonly [name: string]: unknown } | readonly ClassValue[];
export type StyleValue = string | Empty | Code<'css'> | StyleDeclarations | readonly StyleValue[];
export type Handler = Code<'js'> | Markup | false | null | undefined;
type DataValue =
  AttributeValue | readonly unknown[] | { readonly [key: string]: unknown } | (object & { then?: never; call?: never });

type ListValue = readonly (AttributeValue | ListValue)[] | ReadonlySet<AttributeValue>;
type ListName = Words<`${typeof spaceSeparatedAttributes} ${typeof commaSeparatedAttributes} srcset imagesrcset ping`>;

type Enumerated<Sets, Name> = Sets extends { readonly [Key in Name & string]: readonly (infer Value extends string)[] }
  ? Value | Uppercase<Value>
  : never;

type ValueOf<Sets, Name> = Name extends 'class'
  ? ClassValue
  : Name extends 'style'
    ? StyleValue
    : Name extends Words<typeof booleanAttributes>
      ? Empty | number | '' | Name | (Name extends 'hidden' ? 'until-found' : never)
      : Name extends ListName
        ? AttributeValue | ListValue
        : [Enumerated<Sets, Name>] extends [never]
          ? AttributeValue
          : Enumerated<Sets, Name> | Empty;

/** Families of names that every element takes: handlers, `data-*`, `aria-*`, and those of htmx, Alpine and Vue. */
interface AttributeFamilies {
  className?: ClassValue;
  key?: unknown;
  ref?: unknown;
  [handler: `on${string}`]: Handler;
  [handler: `@${string}`]: Handler;
  [name: `${string}-${string}`]: DataValue;
  [name: `${string}:${string}`]: DataValue;
}

type Listed<List, Sets> = { [Name in Words<List> & string]?: ValueOf<Sets, Name> };

type GlobalAttributes = Listed<Names['*'], Enumerations['*']> & AttributeFamilies;

type Valued<Value> = { value?: Value; defaultValue?: Value };

/** What tagloom adds to HTML, and React's names. */
interface MoreAttributes {
  select: Valued<AttributeValue | ListValue>;
  textarea: Valued<AttributeValue>;
  input: { defaultValue?: AttributeValue; defaultChecked?: Empty };
  label: { htmlFor?: AttributeValue };
  output: { htmlFor?: AttributeValue | ListValue };
  meta: { httpEquiv?: AttributeValue };
  form: { acceptCharset?: AttributeValue };
}

/**
 * The `infer` hides the tables while the element is still a type parameter. Without it, TypeScript expands them for
 * every element whenever it compares two generic uses, which adds seconds to each project that calls `component()`.
 */
type OwnAttributes<Element> = [Names[Element & keyof Names], Enumerations[Element & keyof Enumerations]] extends [
  infer List,
  infer Sets,
]
  ? Listed<List, Sets> & (Element extends keyof MoreAttributes ? MoreAttributes[Element] : unknown)
  : never;

/** What the project declares for an element. */
export type DeclaredAttributes<Element> = Partial<CustomAttributes> &
  (Element extends keyof CustomElements ? CustomElements[Element] : unknown);

/** The attributes of an element. SVG, MathML and custom elements that are not declared take any name. */
export type Attributes<Element extends string> = Element extends ElementName
  ? OwnAttributes<Element> & GlobalAttributes & DeclaredAttributes<Element>
  : Element extends keyof CustomElements
    ? Omit<GlobalAttributes, keyof CustomElements[Element]> & DeclaredAttributes<Element>
    : { [name: string]: DataValue };

/** A declared prop such as `onSave` must not also have to fit the family of attributes that its name falls in. */
export type Without<Given, Taken extends PropertyKey> = {
  [Name in keyof Given as Name extends Taken ? never : Name]: [Extract<Taken, Name>] extends [never]
    ? Given[Name]
    : unknown;
};

/** By name, so that they are still checked when their family has had to give way. */
export type Handlers = { [Name in `on${Words<typeof eventNames>}`]?: Handler };
