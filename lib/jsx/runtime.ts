// What `"jsx": "react-jsx"` compiles to.
import type { View } from '../render/view.js';
import { tagView } from './tag.js';
import type { JSX } from './types.js';

export { Fragment } from '../components/h.js';
export type { JSX };

export function jsx(type: JSX.ElementType, props: Record<string, unknown>, key?: unknown): View {
  return tagView(type, props, key, false, jsx);
}

/** For a tag that was written with several children. */
export function jsxs(type: JSX.ElementType, props: Record<string, unknown>, key?: unknown): View {
  return tagView(type, props, key, true, jsxs);
}
