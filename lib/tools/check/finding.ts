import type { ErrorCode } from '../../errors/error.js';
import { nearest } from '../../errors/nearest.js';

/** A stretch of a file's text, in UTF-16 code units. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** The run time's code where it would throw, or one of the checker's own. docs/checker.md lists them. */
export type FindingCode =
  | ErrorCode
  | 'missing-prop'
  | 'unknown-prop'
  | 'unknown-element'
  | 'unknown-attribute'
  | 'unknown-value'
  | 'type-error'
  | 'joined-views'
  | 'stringified-data'
  | 'not-checked'
  | 'unused-directive';

export interface Finding extends Span {
  readonly code: FindingCode;
  readonly message: string;
}

const WARNINGS: ReadonlySet<FindingCode> = new Set(['joined-views', 'stringified-data', 'unused-directive']);

export const isWarning = (finding: Finding): boolean => WARNINGS.has(finding.code);

export const findingAt = ({ start, end }: Span, code: FindingCode, message: string): Finding => ({
  start,
  end,
  code,
  message,
});

export const contains = (span: Span, offset: number): boolean => span.start <= offset && offset < span.end;

/** The question that offers the nearest name, if one is near. */
export function suggestion(name: string, candidates: Iterable<string>): string | undefined {
  const close = nearest(name, candidates);
  return close && `Did you mean ${close}?`;
}
