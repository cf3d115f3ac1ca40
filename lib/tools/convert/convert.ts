// Turns a saved page into a module whose default export is that page as a view.
import { VOID_ELEMENTS } from '../../data/elements.js';
import { childrenOf, type DomParent, descendantsOf, isElement, parseMarkup } from '../../pretty/dom.js';
import { firstDifference } from '../../pretty/outline.js';
import { callsOf } from './calls.js';
import { declaredEncoding, declareUtf8 } from './charset.js';
import { decode } from './decode.js';
import { InputFault, type Note } from './fault.js';
import { dropIdleValues } from './idle-values.js';
import { lineBreakNotes } from './line-breaks.js';
import { repairsOf } from './repairs.js';
import { serialize } from './serialize.js';
import { toBuilder } from './to-builder.js';
import { toJsx } from './to-jsx.js';
import { toTemplate, toXmlTemplate } from './to-template.js';
import { asHtml, isSvgFile, restoreCase } from './xml-file.js';

export const FORMS = ['template', 'builder', 'jsx'] as const;
export type Form = (typeof FORMS)[number];

/** Browsers stop nesting here. */
const MAX_DEPTH = 512;

function checkStructure(root: DomParent): void {
  for (const [node, depth] of descendantsOf(root)) {
    const line = node.sourceCodeLocation?.startLine;
    if (node.nodeName === 'plaintext') throw new InputFault('<plaintext> can never be closed. Use <pre>.', line);
    if (isElement(node) && VOID_ELEMENTS.has(node.tagName) && node.childNodes.length > 0) {
      const remedy = 'Look for an <svg> or <math> without its end tag.';
      throw new InputFault(`<${node.tagName}> has content, as it can only in SVG or MathML. ${remedy}`, line);
    }
    if (depth > MAX_DEPTH) {
      const remedy = 'Look for a tag that is repeated without its end tag.';
      throw new InputFault(`Elements are nested more than ${MAX_DEPTH} deep. ${remedy}`, line);
    }
  }
}

/** Some soup gives a tree that no sound markup does, such as a link inside a link. This gives the nearest that is sound. */
function settle(root: DomParent, notes: Note[]): DomParent {
  const reread = parseMarkup(childrenOf(root).map(serialize).join('')).root;
  const difference = firstDifference(root, reread);
  if (difference === undefined) return root;
  const message =
    'The tags here nest in a way that sound HTML cannot, so the result differs. Compare it with the original.';
  notes.push({ message, line: difference.sourceCodeLocation?.startLine });
  return reread;
}

export function convert(bytes: Uint8Array, form: Form, encoding?: string): { text: string; notes: Note[] } {
  const { text, notes } = decode(bytes, { encoding, declaredIn: declaredEncoding });
  if (text.trim() === '') notes.push({ message: 'The file is empty, so the view is too.' });
  const file = declareUtf8(text, notes);
  const isSvg = isSvgFile(file);
  const asXml = isSvg && form === 'template' ? toXmlTemplate(file) : undefined;
  if (asXml !== undefined) return { text: asXml, notes };
  const source = asHtml(file, notes);
  const parsed = parseMarkup(source);
  checkStructure(parsed.root);
  const repairs = [...repairsOf(source, parsed), ...dropIdleValues(parsed.root)];
  notes.push(...repairs);
  const root = settle(parsed.root, notes);
  if (form === 'template') return { text: toTemplate(root, repairs.length === 0 ? source : undefined, notes), notes };
  if (isSvg && root === parsed.root) restoreCase(root, source);
  notes.push(...lineBreakNotes(root));
  return { text: (form === 'jsx' ? toJsx : toBuilder)(callsOf(root)), notes };
}
