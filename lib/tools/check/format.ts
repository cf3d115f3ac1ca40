// Findings as the command prints them.
import { relative } from 'node:path';
import type { FileReport } from './check-files.js';
import type { Finding } from './finding.js';
import { Lines } from './lines.js';

const REACH = 80;
const WIDE = /[\p{Emoji_Presentation}\p{sc=Han}\p{sc=Hangul}\p{sc=Hiragana}\p{sc=Katakana}\uff01-\uff60]|\ufe0f/u;
let graphemes: Intl.Segmenter | undefined;

/** The columns that a terminal gives a text. */
function widthOf(text: string): number {
  graphemes ??= new Intl.Segmenter();
  let width = 0;
  for (const { segment } of graphemes.segment(text)) width += WIDE.test(segment) ? 2 : 1;
  return width;
}

const visible = (text: string): string => text.replace(/[\0-\x1f\x7f-\x9f]/g, ' ').toWellFormed();

function formatFinding(path: string, lines: Lines, finding: Finding): string {
  const { line, character } = lines.positionOf(finding.start);
  const text = lines.textOf(line);
  const before = (character > REACH ? '…' : '') + visible(text.slice(Math.max(0, character - REACH), character));
  const after = visible(text.slice(character, character + REACH));
  const marks = '^'.repeat(widthOf(after.slice(0, finding.end - finding.start)) || 1);
  const gutter = String(line + 1);
  const [cause, ...details] = finding.message.split('\n');
  return [
    `${path}:${line + 1}:${character + 1}: ${finding.severity}: ${cause} [${finding.code}]`,
    ...details,
    `  ${gutter} | ${before}${after}${text.length > character + REACH ? '…' : ''}`,
    `  ${' '.repeat(gutter.length)} | ${' '.repeat(widthOf(before))}${marks}\n`,
  ].join('\n');
}

export function formatReport({ path, text, findings }: FileReport): string[] {
  if (findings.length === 0) return [];
  const lines = new Lines(text);
  return findings.map((finding) => formatFinding(relative('.', path), lines, finding));
}
