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
  | 'plain-braces'
  | 'not-checked'
  | 'unused-directive';

/** A hint fails the command only with `--strict`. */
export type Severity = 'error' | 'warning' | 'hint';

export interface Finding extends Span {
  readonly severity: Severity;
  readonly code: FindingCode;
  readonly message: string;
  readonly fix?: Fix;
}

/** A text that takes the place of a span. */
export interface Edit extends Span {
  readonly text: string;
}

/** The one sure remedy of a finding, for an editor to apply. */
export interface Fix {
  readonly title: string;
  readonly edits: readonly Edit[];
}

export const edit = ({ start, end }: Span, text: string): Edit => ({ start, end, text });
export const insertion = (offset: number, text: string): Edit => ({ start: offset, end: offset, text });
export const withFix = (finding: Finding, title: string, ...edits: Edit[]): Finding => ({
  ...finding,
  fix: { title, edits },
});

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

/** Gives a finding about a name the fix that its message asks about. `also` are other places that spell the name. */
export function withSuggested(finding: Finding, ...also: Span[]): Finding {
  // TypeScript puts its suggestions in quotes.
  const [, , name] = /Did you mean ('?)([^\s'"]+)\1\?$/.exec(finding.message) ?? [];
  return name ? withFix(finding, `Change to ${name}`, ...[finding, ...also].map((span) => edit(span, name))) : finding;
}
