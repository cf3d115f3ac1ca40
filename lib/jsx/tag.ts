import { elementView } from '../compile/element-view.js';
import { asChildren } from '../compile/text-view.js';
import { componentView } from '../components/invoke.js';
import { HtmlError } from '../errors/error.js';
import { argument } from '../errors/position.js';
import type { Entry } from '../errors/stack.js';
import type { View } from '../render/view.js';
import { wrongKind } from '../values/kinds.js';
import type { JSX } from './types.js';

const TAG = argument('A JSX tag');

/** A key that is written out of habit must not fail a component whose declared props lack it. */
function takesKey(component: object): boolean {
  const declared = (component as { props?: object }).props;
  return declared === undefined || 'key' in declared;
}

/** Compilers hand `key` over apart from the props. An element has no use for it on the server. */
export function tagView(
  type: JSX.ElementType,
  props: Record<string, unknown>,
  key: unknown,
  hasSeveral: boolean,
  caller: Entry,
): View {
  if (typeof type === 'string') {
    const { children } = props;
    // React's attribute would leave the element empty.
    if (children !== undefined || props.dangerouslySetInnerHTML === undefined)
      return elementView(type, props, children);
    throw new HtmlError('invalid-name', `<${type}> has no dangerouslySetInnerHTML. Give it {raw(markup)} as a child.`);
  }
  if (typeof type !== 'function') throw wrongKind(type, TAG, 'Give it a component or a name. Check the import.');
  if (hasSeveral && Array.isArray(props.children)) asChildren(props.children);
  return componentView(type, key !== undefined && takesKey(type) ? { key, ...props } : props, caller);
}
