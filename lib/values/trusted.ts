import { HtmlError } from '../errors/error.js';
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

/** A URL that the URL rules leave alone, made by `trustedUrl`. */
export class TrustedUrl extends Trusted {
  readonly href: string;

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

/** Exempts a URL from the URL rules. It is still escaped. Never give it what a user chose. */
export function trustedUrl(url: string | URL | TrustedUrl): TrustedUrl {
  if (typeof url === 'string' || url instanceof URL || url instanceof TrustedUrl) return new TrustedUrl(String(url));
  throw new HtmlError(
    'invalid-value',
    `trustedUrl() got ${url === null ? url : typeof url}. Give it a string or a URL.`,
  );
}
