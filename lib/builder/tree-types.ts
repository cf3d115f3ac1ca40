// The public face of a tree. tree.ts has the one class behind all of these.
import type { Attributes, ClassValue } from '../components/attribute-types.js';
import type { AcceptedProps, AnyComponent } from '../components/component.js';
import type { Child } from '../render/child.js';
import type { View } from '../render/view.js';
import type { Content, FirstContent } from './content.js';
import type { HtmlName } from './names.js';

export type Syntax = 'html' | 'xml';

/** In XML no name is special, so every element takes what an unknown one does. */
type Typed<Name extends string, Kind extends Syntax> = Kind extends 'xml' ? 'xml-element' : Name;
type ContentIn<Name extends string, Kind extends Syntax> = Kind extends 'xml' ? FirstContent<'script'> : Content<Name>;

// biome-ignore lint/complexity/noBannedTypes: any function. Leaving it out lets a block's parameter be inferred
type NoFunction<Given> = Exclude<Given, Function>;

type Block<Name extends string, Kind extends Syntax> = (node: ElementTree<Name, Kind>) => void;

/** `unknown` would swallow the block's type in a union. */
type Listed<Given> = unknown extends Given ? NonNullable<unknown> | null | undefined : Given;

// The two ways to call are overloads. In one union, a wrong attribute would pass if some child had such a property.
export type ChildrenAlone<Name extends string, Kind extends Syntax> = (
  | NoFunction<Kind extends 'xml' ? ContentIn<Name, Kind> : FirstContent<Name>>
  | Block<Name, Kind>
)[];

export type AttributesFirst<Name extends string, Kind extends Syntax> = [
  attributes: Attributes<Typed<Name, Kind>> | null | undefined,
  ...rest: (NoFunction<Listed<ContentIn<Name, Kind>>> | Block<Name, Kind>)[],
];

type ComponentArguments<Given, Kind extends Syntax> = [
  ...first: Record<never, never> extends Omit<Given, 'children'>
    ? [props?: Omit<Given, 'children'> | NoFunction<Child> | ((node: Tree<Kind>) => void)]
    : [props: Omit<Given, 'children'>],
  ...rest: (NoFunction<FirstContent<'script'>> | ((node: Tree<Kind>) => void))[],
];

/** Appends an element and returns it. A last argument that is a function gets the new element. */
interface ElementMethod<Name extends string, Kind extends Syntax> {
  (...given: ChildrenAlone<Name, Kind>): ElementTree<Name, Kind>;
  (...given: AttributesFirst<Name, Kind>): ElementTree<Name, Kind>;
}

type ElementMethods<Kind extends Syntax> = { [Name in HtmlName]: ElementMethod<Name, Kind> };

interface Branch<Kind extends Syntax, Held> {
  /** A copy of the list of children. */
  readonly children: readonly Held[];
  /** Adds children at the end. A list or an iterator adds its items. */
  append(...children: Held[]): this;
  prepend(...children: Held[]): this;
  /** Takes these children out. It is an error if one is not there. */
  remove(child: Held, ...more: Held[]): this;
  /** Takes out the last child, or the one at `index`, and returns it. */
  pop(index?: number): Held | undefined;
  /** Appends text, which is escaped. */
  text(...texts: Child[]): this;
  /** Appends markup that is not escaped. Never give it what a user wrote. */
  raw(markup: string): this;
  /** Appends a comment, which its text cannot end. */
  comment(text: string): this;
  /** Appends an element of any name, and returns it. */
  child<Name extends string>(name: Name, ...given: ChildrenAlone<Name, Kind>): ElementTree<Name, Kind>;
  child<Name extends string>(name: Name, ...given: AttributesFirst<Name, Kind>): ElementTree<Name, Kind>;
  /** Appends a component, and returns a tree of its children. */
  child<Type extends AnyComponent>(type: Type, ...given: ComponentArguments<AcceptedProps<Type>, Kind>): Tree<Kind>;
}

/** A view whose children can be changed. It has a method for each HTML element, which appends one and returns it. */
export interface Tree<Kind extends Syntax = 'html', Held = Child>
  extends View,
    Branch<Kind, Held>,
    ElementMethods<Kind> {}

export interface ElementTree<Name extends string = string, Kind extends Syntax = 'html'>
  extends Tree<Kind, ContentIn<Name, Kind>> {
  /** Sets attributes. `null`, `undefined` and, for most attributes, `false` leave one out. */
  set(attributes: Attributes<Typed<Name, Kind>>): this;
  set<Key extends keyof Attributes<Typed<Name, Kind>>>(name: Key, value: Attributes<Typed<Name, Kind>>[Key]): this;
  addClass(...names: ClassValue[]): this;
  removeClass(...names: ClassValue[]): this;
  hasClass(name: string): boolean;
}

export interface DocumentTree<Kind extends Syntax = 'html'> extends Tree<Kind> {
  /** Starts the document with `<!doctype html>`, or in XML with the XML declaration. */
  doctype(): this;
}
