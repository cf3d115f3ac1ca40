// What `"jsx": "react-jsx"` compiles to.
import { elementView } from '../compile/element-view.js';
import { asChildren } from '../compile/text-view.js';
import { componentView } from '../components/invoke.js';
import { HtmlError } from '../errors/error.js';
import { argument } from '../errors/position.js';
import type { View } from '../render/view.js';
import { wrongKind } from '../values/kinds.js';
import type { JSX } from './types.js';

export { Fragment } from '../components/h.js';
export type { JSX };

const TAG = argument('A JSX tag');

/** A key that is written out of habit must not fail a component whose declared props lack it. */
function takesKey(component: object): boolean {
  const declared = (component as { props?: object }).props;
  return declared === undefined || 'key' in declared;
}

/** Compilers hand `key` over apart from the props. An element has no use for it on the server. */
function tagView(type: JSX.ElementType, props: Record<string, unknown>, key: unknown, caller: typeof jsx): View {
  if (typeof type === 'string') {
    // It would be written as an attribute of that name, and the element would stay empty.
    if (props.dangerouslySetInnerHTML === undefined) return elementView(type, props, props.children);
    throw new HtmlError('invalid-name', `<${type}> has no dangerouslySetInnerHTML. Give it {raw(markup)} as a child.`);
  }
  if (typeof type !== 'function') throw wrongKind(type, TAG, 'Give it a component or a name. Check the import.');
  return componentView(type, key !== undefined && takesKey(type) ? { key, ...props } : props, caller);
}

export function jsx(type: JSX.ElementType, props: Record<string, unknown>, key?: unknown): View {
  return tagView(type, props, key, jsx);
}

/** For a tag that was written with several children. */
export function jsxs(type: JSX.ElementType, props: Record<string, unknown>, key?: unknown): View {
  if (typeof type === 'function' && Array.isArray(props.children)) asChildren(props.children);
  return tagView(type, props, key, jsxs);
}
