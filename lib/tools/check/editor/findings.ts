// Findings and their fixes, as the protocol spells them.
import type { Finding, Severity } from '../finding.js';
import { Lines, type Position } from '../lines.js';
import type { Document } from './workspace.js';

// The protocol's own level for hints is one that editors hardly show, so they are sent as information.
const SEVERITIES: Record<Severity, number> = { error: 1, warning: 2, hint: 3 };

export const diagnosticOf = (finding: Finding, lines: Lines): object => ({
  range: lines.rangeOf(finding),
  severity: SEVERITIES[finding.severity],
  code: finding.code,
  source: 'tagloom',
  message: finding.message,
});

/** Those of the findings that touch a range. */
export function quickFixes(
  { uri, text }: Document,
  findings: readonly Finding[],
  range: { start: Position; end: Position },
): object[] {
  const lines = new Lines(text);
  const [start, end] = [lines.offsetOf(range.start), lines.offsetOf(range.end)];
  return findings.flatMap((finding) => {
    if (!finding.fix || finding.end < start || finding.start > end) return [];
    const edits = finding.fix.edits.map((edit) => ({ range: lines.rangeOf(edit), newText: edit.text }));
    return {
      title: finding.fix.title,
      kind: 'quickfix',
      isPreferred: true,
      diagnostics: [diagnosticOf(finding, lines)],
      edit: { changes: { [uri]: edits } },
    };
  });
}
