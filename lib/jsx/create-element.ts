import type { View } from '../render/view.js';
import { tagView } from './tag.js';
import type { JSX } from './types.js';

/** For `<li {...props} key="a">`, compilers import this from the package's root instead of calling `jsx`. Use `h`. */
export function createElement(type: JSX.ElementType, given: Record<string, unknown> | null, ...list: unknown[]): View {
  // Babel adds the last two in development.
  const { key, __self, __source, ...props } = given ?? {};
  if (list.length > 0) props.children = list.length > 1 ? list : list[0];
  return tagView(type, props, key, list.length > 1, createElement);
}
