// The comment that silences one finding.
import { edit, type Finding, hintAt, isHint, type Span, withFix } from './finding.js';
import { Lines } from './lines.js';

const DIRECTIVE = /(?<=(?:\/\/|\/\*+|<!--)[ \t]*)tagloom-ignore(?![\w-])(?:[ \t]+([a-z]+(?:-[a-z]+)+)(?![\w]))?/g;
const ALONE_ON_LINE = /^\s*(?:\/\/.*|<!--[^>]*-->\s*)$/;

/**
 * Drops the first finding after each directive, up to the end of the next line or of a `unit` that starts by then.
 * Units are templates and start tags, inside which a comment may have no place.
 */
export function applyDirectives(
  text: string,
  findings: readonly Finding[],
  units: () => readonly Span[],
  reportsUnused: boolean,
): Finding[] {
  const left = findings.toSorted((one, other) => one.start - other.start);
  if (!text.includes('tagloom-ignore')) return left;
  const lines = new Lines(text);
  const spans = units();
  const unused: Finding[] = [];
  for (const { 0: written, 1: code, index: start } of text.matchAll(DIRECTIVE)) {
    const reach = lines.startOf(lines.positionOf(start).line + 2);
    const near = spans.filter((span) => span.end > start && span.start < reach);
    const end = Math.max(reach, ...near.filter((span) => span.start > start).map((span) => span.end));
    const reached = left.filter(
      (finding) => finding.start > start && finding.start < end && (!code || finding.code === code),
    );
    // A hint that a later version adds must not take the directive from the error that it was written for.
    const silenced = reached.find((finding) => !isHint(finding)) ?? reached[0];
    if (silenced) left.splice(left.indexOf(silenced), 1);
    else if (reportsUnused && near.length > 0) {
      const message = `No ${code ? `${code} ` : ''}finding follows this directive. Remove it.`;
      const hint = hintAt({ start, end: start + written.length }, 'unused-directive', message);
      const { line } = lines.positionOf(start);
      const whole = { start: lines.startOf(line), end: lines.startOf(line + 1) };
      unused.push(ALONE_ON_LINE.test(lines.textOf(line)) ? withFix(hint, 'Remove the comment', edit(whole, '')) : hint);
    }
  }
  return [...left, ...unused].sort((one, other) => one.start - other.start);
}
