// Shows a place in a template. Holes are shown as `${…}` or as their code, so an excerpt never holds data.

/** Stands for a hole in a template's source. HTML has no use for this character. */
export const HOLE_MARK = '\0';

const REACH = 60;

const show = (text: string): string => text.replaceAll(HOLE_MARK, '${…}').replace(/[\t\r\f]/g, ' ');

export function lineOf(source: string, offset: number): number {
  let line = 1;
  for (let at = source.indexOf('\n'); at >= 0 && at < offset; at = source.indexOf('\n', at + 1)) line++;
  return line;
}

export const lineStartOf = (source: string, offset: number): number =>
  offset === 0 ? 0 : source.lastIndexOf('\n', offset - 1) + 1;

/** Where a line starts. The first is line 1. */
export const offsetOfLine = (source: string, line: number): number =>
  source.split('\n', line - 1).reduce((length, text) => length + text.length + 1, 0);

function restOfLine(source: string, offset: number, reach: number): string {
  const [rest] = source.slice(offset, offset + reach + 1).split('\n');
  return rest.length > reach ? `${show(rest.slice(0, -1))}…` : show(rest);
}

/** The line of `offset` with a caret, and up to `neighbours` lines on each side. `numberAt` numbers an offset's line. */
export function excerpt(source: string, offset: number, neighbours: number, numberAt: (at: number) => number): string {
  const lineStart = lineStartOf(source, offset);
  const start = Math.max(lineStart, offset - REACH);
  const before = (start > lineStart ? '…' : '') + show(source.slice(start, offset));
  const row = (at: number): string[] => [String(numberAt(at)), restOfLine(source, at, 2 * REACH)];
  const rows = [
    [String(numberAt(offset)), before + restOfLine(source, offset, REACH)],
    ['', `${' '.repeat(before.length)}^`],
  ];
  for (let count = 0, at = lineStart; count < neighbours && at > 0; count++) {
    at = lineStartOf(source, at - 1);
    if (at > 0 || source[0] !== '\n') rows.unshift(row(at));
  }
  for (let count = 0, at = offset; count < neighbours; count++) {
    at = source.indexOf('\n', at) + 1;
    if (at === 0 || source.slice(at).trim() === '') break;
    rows.push(row(at));
  }
  const width = Math.max(...rows.map(([gutter]) => gutter.length));
  return rows.map(([gutter, text]) => `  ${gutter.padStart(width)} | ${text}`).join('\n');
}

/** Puts the component's name in a cause that starts with its tag. `written` is the file's text from that tag on. */
export function withTagName(cause: string, written: string): string {
  const tag = /^<\/?\$\{[^{}`\n]{1,40}\}/.exec(written)?.[0];
  return tag ? cause.replace(/^<\/?\$\{…\}/, () => tag) : cause;
}
