import type { Markup } from '../values/markup.js';
import type { TrustedUrl } from '../values/trusted.js';
import type { Context } from './order/context.js';

/**
 * An object that stands for its text. Any class with a real `toString` works, but a type cannot say
 * that without letting plain objects in: pass other classes through `String()`.
 */
export type Stringable = Date | URL | URLSearchParams | TrustedUrl | { toJSON(): string } | { toFixed(): string };

type Settled =
  | string
  | number
  | bigint
  | boolean
  | null
  | undefined
  | Markup
  | Stringable
  | Iterable<Child>
  | AsyncIterable<Child>
  | ((context: Context) => Child);

/** Anything that a text hole takes, that a component returns and that a render call accepts. */
export type Child = Settled | PromiseLike<Settled>;
