import type { Content } from '../builder/content.js';
import type { CustomName, KnownName } from '../builder/names.js';
import type { Attributes, ElementName } from '../components/attribute-types.js';
import type { AcceptedProps, AnyComponent } from '../components/component.js';
import type { Child } from '../render/child.js';
import type { View } from '../render/view.js';
import type { Code } from '../values/trusted.js';

/** An element that takes any name has one type for all its values, which has to fit `children` too. */
type OpenProps = { [name: string]: Attributes<CustomName>[string] | Child | Code };

type ElementProps<Name extends string> = Name extends ElementName
  ? Attributes<Name> & { key?: unknown; children?: Content<Name> }
  : OpenProps & { children?: Child };

type KnownElements = { [Name in KnownName]: ElementProps<Name> };

/** What TypeScript looks up to check JSX. Merge into `IntrinsicElements` to type a custom element. */
export declare namespace JSX {
  type Element = View;
  type ElementType = string | AnyComponent;
  type LibraryManagedAttributes<Type, _Props> = AcceptedProps<Type>;

  interface IntrinsicElements extends KnownElements {
    [name: CustomName]: ElementProps<CustomName>;
  }
  interface IntrinsicAttributes {
    key?: unknown;
  }
  interface ElementChildrenAttribute {
    children: unknown;
  }
}
