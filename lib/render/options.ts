import type { HtmlError } from '../errors/error.js';
import type { ContextKey } from './order/context.js';

export interface RenderOptions {
  /** Aborting it stops the render. */
  signal?: AbortSignal | undefined;
  /** Gets each error that cannot be thrown to the caller: in a stream, or below an `ErrorBoundary`. By default it logs. */
  onError?: ((error: unknown) => void) | undefined;
  /** Gets each value that was replaced, dropped or almost surely misused. By default dev mode logs each hole once. */
  onWarning?: ((warning: HtmlError) => void) | undefined;
  /** Written for each bare `nonce` attribute, and on the styles and scripts that tagloom writes. */
  nonce?: string | undefined;
  /** Context for the whole page, as pairs of a context and its value. */
  provide?: Iterable<readonly [ContextKey<unknown>, unknown]> | undefined;
  /** Whether declared props are checked. By default, as `inDevMode()` says. */
  dev?: boolean | undefined;
  /** Makes a stream write the content of `Suspense` in place, with no fallback. */
  inOrder?: boolean | undefined;
  /** Renders only the `Region` of this name, or those of these names in document order. */
  region?: string | readonly string[] | false | null | undefined;
  /** With `false`, components' `css` and `js` are left out, for a page that has them already. */
  assets?: boolean | undefined;
  /** What the ids from `context.id()` start with. Give each its own if you put several renders into one page. */
  idPrefix?: string | undefined;
  /** @internal Set if a script asked for the page, and so may put it into another. */
  isFetched?: boolean | undefined;
  /** @internal The keys of the assets already written, shared by the renders of one connection. */
  sentAssets?: Map<unknown, boolean> | undefined;
  /** Writes well-formed XML. */
  xhtml?: boolean | undefined;
}
