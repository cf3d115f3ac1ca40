import type { SourceLocation } from './stack.js';

/** Stable names for what went wrong. docs/errors.md explains each. */
export type ErrorCode =
  | 'not-a-template'
  | 'template-too-large'
  | 'invalid-character'
  | 'unfinished-tag'
  | 'unclosed-tag'
  | 'stray-tag'
  | 'repeated-attribute'
  | 'misplaced-hole'
  | 'nesting-too-deep'
  | 'invalid-name'
  | 'invalid-value'
  | 'untrusted-code'
  | 'untrusted-origin'
  | 'needs-await'
  | 'too-many-waits'
  | 'thrown-value'
  | 'no-adapter'
  | 'foreign-value'
  | 'invalid-option'
  | 'invalid-prop'
  | 'invalid-component'
  | 'missing-context'
  | 'unknown-region'
  | 'replaced-value'
  | 'dropped-value'
  | 'likely-mistake'
  | 'not-cached'
  | 'cache-failed'
  | 'invalid-nesting'
  | 'duplicate-id'
  | 'unknown-id'
  | 'no-accessible-name';

interface HtmlErrorOptions {
  line?: number;
  column?: number;
  cause?: unknown;
}

/** A mistake in a template, or a value that its place cannot take. */
export class HtmlError extends Error {
  readonly code: ErrorCode;
  /** From 1, within the template. Absent when no template is at fault. */
  readonly line: number | undefined;
  /** From 1; a hole counts as one character. */
  readonly column: number | undefined;
  /** The place in the user's source: the hole's own where that can be known, and else the template's or the call's. */
  declare readonly location?: SourceLocation;
  /** The components that the error came through, outermost first. */
  declare readonly components?: readonly string[];

  constructor(code: ErrorCode, message: string, options: HtmlErrorOptions = {}) {
    super(message, 'cause' in options ? { cause: options.cause } : undefined);
    this.code = code;
    this.line = options.line;
    this.column = options.column;
  }

  override get name(): string {
    return 'HtmlError';
  }
}
