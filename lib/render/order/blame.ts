import { HtmlError } from '../../errors/error.js';
import { locateCaught, word } from '../../errors/locate.js';
import type { Hole } from '../../errors/position.js';
import { siteOfThrow } from '../../errors/site.js';

/** A component that is rendering, linked to the one that it is inside. */
export interface Frame {
  readonly component: { readonly name: string };
  readonly outer: Frame | undefined;
  /** Where it was used. */
  readonly hole?: Hole;
}

const SHOWN_AT_EACH_END = 10;
const TRAIL = /\n {4}through <.*>/;

export const nameOf = (component: Frame['component']): string => component.name || 'Anonymous';

export const NESTING_REMEDY = 'Look for a component or a list that contains itself without end.';

function asError(thrown: unknown): object {
  // Frameworks read `undefined` as success, and Express gives some strings a meaning.
  if ((typeof thrown !== 'object' && typeof thrown !== 'function') || thrown === null) {
    return new HtmlError('thrown-value', `The render threw ${String(thrown)}. Throw an Error instead.`, {
      cause: thrown,
    });
  }
  if (thrown instanceof RangeError && /call stack/i.test(thrown.message)) {
    return new HtmlError('nesting-too-deep', `The render ran out of stack. ${NESTING_REMEDY}`, { cause: thrown });
  }
  return thrown;
}

/** An error that names no hole, such as a missing context, is put down to the use of the component that it arose in. */
function locateInRender(error: HtmlError, frame: Frame | undefined): void {
  for (let at = frame; at && !error.location; at = at.outer) locateCaught(error, at.hole?.site, at.hole?.offset);
  locateCaught(error, siteOfThrow(error));
}

/**
 * Records on the error where it arose and which components it came through. Other people's errors keep
 * their identity and their message, which handlers match on and may show to clients.
 * `dev` is the render's mode, which decides whether the message holds a path.
 */
export function blame(thrown: unknown, frame: Frame | undefined, dev?: boolean): unknown {
  const error = asError(thrown);
  if (error instanceof HtmlError) locateInRender(error, frame);
  if (dev !== undefined) word(error, dev);
  if (!frame || !(error instanceof Error) || Object.isFrozen(error)) return error;
  const components: string[] = [];
  for (let at: Frame | undefined = frame; at; at = at.outer) components.push(nameOf(at.component));
  const shown = components.reverse().map((name) => `<${name}>`);
  if (shown.length > 2 * SHOWN_AT_EACH_END) shown.splice(SHOWN_AT_EACH_END, shown.length - 2 * SHOWN_AT_EACH_END, '…');
  const trail = `\n    through ${shown.join(' › ')}`;
  // The same error may come through again, from a cached promise or an inner render.
  const message = error.message.replace(TRAIL, '');
  const stack = String(error.stack).replace(TRAIL, '');
  Reflect.set(
    error,
    'stack',
    message && stack.includes(message) ? stack.replace(message, () => message + trail) : stack + trail,
  );
  if (error instanceof HtmlError) error.message = message + trail;
  Reflect.defineProperty(error, 'components', { value: components, configurable: true, writable: true });
  return error;
}
