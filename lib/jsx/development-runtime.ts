// What `"jsx": "react-jsxdev"` compiles to. Dev mode is chosen at run time, so it does the same.
import type { View } from '../render/view.js';
import { tagView } from './tag.js';
import type { JSX } from './types.js';

export { Fragment, type JSX } from './runtime.js';

export function jsxDEV(
  type: JSX.ElementType,
  props: Record<string, unknown>,
  key?: unknown,
  hasSeveral?: boolean,
): View {
  return tagView(type, props, key, hasSeveral === true, jsxDEV);
}
