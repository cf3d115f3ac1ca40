import type { View } from '../render/view.js';
import { type JSX, jsx, jsxs } from './runtime.js';

/** For `<li {...props} key="a">`, compilers import this from the package's root instead of calling `jsx`. Use `h`. */
export function createElement(type: JSX.ElementType, given: Record<string, unknown> | null, ...list: unknown[]): View {
  // Babel adds the last two in development.
  const { key, __self, __source, ...props } = given ?? {};
  if (list.length > 1) return jsxs(type, { ...props, children: list }, key);
  return jsx(type, list.length === 0 ? props : { ...props, children: list[0] }, key);
}
