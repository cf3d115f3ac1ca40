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
  | 'plain-markup'
  | 'stringified-view'
  | 'printed-zero'
  | 'vanishing-false'
  | 'false-statement'
  | 'component-as-element'
  | 'single-backslash'
  | 'not-checked'
  | 'unused-directive';

/** A hint fails the command only with `--strict`. */
export type Severity = 'error' | 'warning' | 'hint';

export interface Finding extends Span {
  readonly severity: Severity;
  readonly code: FindingCode;
  readonly message: string;
}

const ofSeverity =
  (severity: Severity) =>
  ({ start, end }: Span, code: FindingCode, message: string): Finding => ({ start, end, severity, code, message });

export const findingAt = ofSeverity('error');
export const warningAt = ofSeverity('warning');
export const hintAt = ofSeverity('hint');

export const isHint = (finding: Finding): boolean => finding.severity === 'hint';

export const contains = (span: Span, offset: number): boolean => span.start <= offset && offset < span.end;

/** The question that offers the nearest name, if one is near. */
export function suggestion(name: string, candidates: Iterable<string>): string | undefined {
  const close = nearest(name, candidates);
  return close && `Did you mean ${close}?`;
}
