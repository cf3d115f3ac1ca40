import { HtmlError } from '../errors/error.js';
import type { Hole } from '../errors/position.js';
import type { Warning } from '../errors/warning.js';

/** Shared by every copy of the package, so that one can tell another's values from plain objects. */
export const BRAND: unique symbol = Symbol.for('tagloom.value');

/** What the author vouches for. Only this package can make one, so parsed data never passes for it. */
export abstract class Trusted {
  /** @internal */
  get [BRAND](): true {
    return true;
  }

  // Keeps the type nominal; there is no such field at run time.
  declare private readonly trusted: never;
}

export type Language = 'js' | 'css';

/** Trusted script or style, made by `js` or `css`. */
export class Code<Kind extends Language = Language> extends Trusted {
  readonly language: Kind;
  /** @internal */
  readonly text: string;
  /** @internal What its holes gave cause for. */
  readonly warnings: readonly Warning[] | undefined;

  /** @internal */
  constructor(language: Kind, text: string, warnings?: readonly Warning[]) {
    super();
    this.language = language;
    this.text = text;
    this.warnings = warnings;
  }

  override toString(): string {
    return this.text;
  }
}

/** `prop.string()` hands a URL on as it is, so a component may call `href.startsWith('/')` on one. */
function withStringMethods(): typeof Trusted {
  abstract class StringLike extends Trusted {
    get length(): number {
      return String(this).length;
    }
  }
  // They convert `this` to a string themselves. Extending String instead would make the value iterable.
  for (const [name, member] of Object.entries(Object.getOwnPropertyDescriptors(String.prototype))) {
    if (!(name in StringLike.prototype)) Object.defineProperty(StringLike.prototype, name, member);
  }
  return StringLike;
}

const StringLike: typeof Trusted = withStringMethods();

/** A URL that stands for its text. */
abstract class Address extends StringLike {
  declare readonly href: string;

  /** @internal */
  constructor(href: string) {
    super();
    this.href = href;
  }

  override toString(): string {
    return this.href;
  }

  toJSON(): string {
    return this.href;
  }
}

/** A URL that the URL rules leave alone, made by `trustedUrl`. */
export class TrustedUrl extends Address {
  // Keeps the type nominal; there is no such field at run time.
  declare private readonly trustedUrl: never;
}

/** A stretch of a URL. Data has the hole that it came from; what the author wrote or vouched for has none. */
export interface Piece {
  readonly text: string;
  readonly hole: Hole | undefined;
  /** Whether it is the base of a `url`, whose scheme and host later data must keep. */
  readonly isBase?: boolean;
}

/** A URL or a part of one, made by `url`. Its `href` is safe to redirect to; an attribute judges it for its own use. */
export class Url extends Address {
  /** @internal Encoded, but not yet judged. */
  declare readonly pieces: readonly Piece[];
  /** @internal Set on a long one: its pieces with the middle left out, for the `url` tag. */
  declare readonly outline?: readonly Piece[];
  /** @internal What its holes gave cause for, wherever it lands. */
  declare readonly mistakes: readonly Warning[] | undefined;
  /** @internal Those, and what judging `href` gave cause for. */
  declare readonly warnings: readonly Warning[] | undefined;
  /** @internal Whether its static start settles its scheme and host for any use, so that it needs no judging. */
  declare readonly isSettled: boolean;

  /** @internal */
  constructor(
    href: string,
    pieces: readonly Piece[],
    isSettled: boolean,
    mistakes?: readonly Warning[],
    warnings?: readonly Warning[],
  ) {
    super(href);
    this.pieces = pieces;
    this.isSettled = isSettled;
    this.mistakes = mistakes;
    this.warnings = warnings;
  }

  // Keeps the type nominal; there is no such field at run time.
  declare private readonly url: never;
}

/** Exempts a URL from the URL rules. It is still escaped. Never give it what a user chose. */
export function trustedUrl(url: string | URL | TrustedUrl | Url): TrustedUrl {
  if (typeof url === 'string' || url instanceof URL || url instanceof Address) return new TrustedUrl(String(url));
  throw new HtmlError(
    'invalid-value',
    `trustedUrl() got ${url === null ? url : typeof url}. Give it a string or a URL.`,
  );
}
