// Finds where a page declares its encoding, and rewrites that to UTF-8.
import { attributeOf, type DomElement, elementsOf, parseMarkup } from '../../pretty/dom.js';
import { encodingNamed } from './decode.js';
import type { Note } from './fault.js';

interface Declared {
  readonly label: string;
  /** Where the label is written. */
  readonly offset: number;
  readonly line: number;
}

const IN_META = /(charset\s*=\s*["']?\s*)([^\s"';>]*[^\s"';>/])/i;
const IN_XML_DECLARATION = /^(<\?xml\s[^>]*?encoding\s*=\s*["'])([^"']+)/;

function declaredBy(meta: DomElement, source: string): Declared[] {
  const isPragma = attributeOf(meta, 'http-equiv')?.trim().toLowerCase() === 'content-type';
  return (isPragma ? ['charset', 'content'] : ['charset']).flatMap((name) => {
    const location = meta.sourceCodeLocation?.attrs?.[name];
    const match = location && IN_META.exec(source.slice(location.startOffset, location.endOffset));
    if (!match) return [];
    return { label: match[2], offset: location.startOffset + match.index + match[1].length, line: location.startLine };
  });
}

/** The parser finds the `meta` elements, so one in a comment or a script does not count, and a late one does. */
function declarationsIn(source: string): Declared[] {
  const metas = /charset/i.test(source)
    ? elementsOf(parseMarkup(source).root).filter(({ tagName }) => tagName === 'meta')
    : [];
  const found = metas.flatMap((meta) => declaredBy(meta, source));
  const prolog = IN_XML_DECLARATION.exec(source);
  return prolog ? [...found, { label: prolog[2], offset: prolog[1].length, line: 1 }] : found;
}

export function declaredEncoding(source: string): string | undefined {
  const labels = declarationsIn(source).map(({ label }) => label);
  return labels.find(encodingNamed) ?? labels[0];
}

export function declareUtf8(source: string, notes: Note[]): string {
  const stale = declarationsIn(source).filter(({ label }) => encodingNamed(label) !== 'utf-8');
  for (const { label, line } of stale) {
    notes.push({ message: `The declared charset ${label} became utf-8, which is what tagloom writes.`, line });
  }
  return stale
    .sort((one, other) => other.offset - one.offset)
    .reduce((text, { label, offset }) => `${text.slice(0, offset)}utf-8${text.slice(offset + label.length)}`, source);
}
