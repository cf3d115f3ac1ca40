import { elementView } from '../compile/element-view.js';
import { spreadEntries } from '../compile/spread.js';
import { asChildren } from '../compile/text-view.js';
import { argument } from '../errors/position.js';
import type { Child } from '../render/child.js';
import type { View } from '../render/view.js';
import { wrongKind } from '../values/kinds.js';
import type { Attributes } from './attribute-types.js';
import type { AcceptedProps, AnyComponent } from './component.js';
import { componentView, componentViewWith } from './invoke.js';

/** Groups children without an element. */
export const Fragment = ({ children }: { children?: Child }): Child => children;

type ChildrenOf<Given> = 'children' extends keyof Given ? Given[keyof Given & 'children'] : never;
type WithoutChildren<Given> = { [Name in keyof Given as Exclude<Name, 'children'>]: Given[Name] };
type OrNull<Given> = Record<never, never> extends Given ? Given | null | undefined : Given;
type Exact<Given> = keyof Given extends never ? Record<string, never> : Given;

/** Props alone, or props and then the children: one as it is, several as an array. */
type ComponentArguments<Given> =
  | (Record<never, never> extends Given ? [] : never)
  | [props: OrNull<Exact<Given>>]
  | [props: OrNull<Exact<WithoutChildren<Given>>>, child: ChildrenOf<Given>]
  | (Child[] extends ChildrenOf<Given>
      ? [props: OrNull<Exact<WithoutChildren<Given>>>, first: Child, ...children: Child[]]
      : never);

/** What an element may hold. Scripts and styles take code, and a JSON script takes data. */
export type ContentOf<Element> = Element extends 'script' | 'style' ? unknown : Child;

const TYPE = argument('The first argument of h()');
const PROPS = argument('The second argument of h()');

/** Makes a view of an element or a component. It cannot tell code from data, so give code as `js` or `css`. */
export function h(type: null, attributes?: null, ...children: Child[]): View;
export function h<Type extends string | AnyComponent>(
  type: Type,
  ...rest: Type extends string
    ? [attributes?: (Attributes<Type> & { children?: ContentOf<Type> }) | null, ...children: ContentOf<Type>[]]
    : ComponentArguments<AcceptedProps<Type>>
): View;
export function h(type: unknown, given?: unknown, ...list: unknown[]): View {
  const props = spreadEntries(given, PROPS);
  const children = list.length > 1 ? list : list.length === 1 ? list[0] : props.children;
  // htm gives `<>` as an empty name, and vhtml takes null.
  if (typeof type === 'string' && type !== '') return elementView(type, props, children);
  if (typeof type !== 'function' && type !== '' && type !== null)
    throw wrongKind(type, TYPE, 'Give it a component or a name. Check the import.');
  if (list.length === 0) return componentView(type || Fragment, props, h);
  return componentViewWith(type || Fragment, props, list.length > 1 ? asChildren(list) : children, h);
}
