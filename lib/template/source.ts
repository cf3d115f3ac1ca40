// Turns the strings of a tagged template into one source text.
import { HtmlError } from '../errors/error.js';
import { errorAt, HOLE_MARK } from '../errors/position.js';
import { describe } from '../values/kinds.js';

export const MAX_TEMPLATE_LENGTH = 16 * 1024 * 1024;

const SIMPLE_ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t', v: '\v', f: '\f' };

// The escapes that keep their JavaScript meaning. The rest belong to the pasted pattern, style or script:
// `\d`, `\'`, `\201C`, and also `\b`, `\0` and `\f101`, since HTML has no use for those control characters.
const ESCAPE =
  /\\(?:([\\`$])|([nrtv]|f(?![\da-fA-F]{3}))|x([\da-fA-F]{2})|u([\da-fA-F]{4})|u\{([\da-fA-F]+)\}|(\n))|(?<=\$)\\(\{)/g;

function readEscape(match: RegExpExecArray): string {
  const [written, literal, letter, byte, unit, point, lineBreak, brace] = match;
  if (lineBreak) return '';
  if (letter) return SIMPLE_ESCAPES[letter];
  const code = Number.parseInt(byte ?? unit ?? point, 16);
  return literal ?? brace ?? (code <= 0x10ffff ? String.fromCodePoint(code) : written);
}

/** JavaScript in a template, and HTML anywhere, read every line ending as a line feed. */
export const withLineFeeds = (text: string): string => text.replace(/\r\n?/g, '\n');

/** Reads the backslashes in one raw string. `onEscape` gets each offset, read and raw, at which an escape ended. */
export function readRaw(raw: string, onEscape?: (readOffset: number, rawOffset: number) => void): string {
  let text = '';
  let copied = 0;
  for (const match of raw.matchAll(ESCAPE)) {
    text += raw.slice(copied, match.index) + readEscape(match);
    copied = match.index + match[0].length;
    onEscape?.(text.length, copied);
  }
  return text + raw.slice(copied);
}

/** The static texts of a template. Throws unless the tag was used as one. */
export function readTexts(strings: TemplateStringsArray, tag: string): string[] {
  const raws: unknown = Array.isArray(strings) ? (strings as TemplateStringsArray).raw : undefined;
  if (!Array.isArray(raws) || raws.length !== strings.length || raws.some((raw) => typeof raw !== 'string')) {
    const remedy = `Write ${tag}\`…\` with no parentheses. For a string that you trust, use raw(text).`;
    throw new HtmlError('not-a-template', `${tag} was called with ${describe(strings)}, not a template. ${remedy}`, {
      line: 1,
      column: 1,
    });
  }
  // Equal strings hold no escape, even if a tool that built them left a backslash in.
  return raws.map((raw: string, index) => (raw === strings[index] ? raw : readRaw(raw)));
}

/** Joins the texts, with one character for each hole. */
export function joinSource(texts: readonly string[]): string {
  const source = texts.join(HOLE_MARK);
  if (source.length > MAX_TEMPLATE_LENGTH) {
    const cause = `The template has ${source.length} characters, more than the limit of ${MAX_TEMPLATE_LENGTH}`;
    throw errorAt(source, 0, 'template-too-large', cause, 'Split it, or pass finished markup through raw().');
  }
  let offset = 0;
  for (const text of texts) {
    const at = text.indexOf(HOLE_MARK);
    if (at >= 0) {
      throw errorAt(
        source,
        offset + at,
        'invalid-character',
        'The template holds a NUL character',
        'Remove it: HTML cannot hold one.',
      );
    }
    offset += text.length + 1;
  }
  return source;
}
