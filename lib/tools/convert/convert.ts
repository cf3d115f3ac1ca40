// Turns a saved page into the source of a view, or of a component.
import { VOID_ELEMENTS } from '../../data/elements.js';
import { childrenOf, type DomParent, descendantsOf, isElement, parseMarkup } from '../../pretty/dom.js';
import { firstDifference } from '../../pretty/outline.js';
import { PageReader } from './calls.js';
import { declaredEncoding, declareUtf8 } from './charset.js';
import { fillHoles, hasTimedIds, openHoles, takeComments } from './component.js';
import { decode } from './decode.js';
import { InputFault, type Note } from './fault.js';
import { dropIdleValues } from './idle-values.js';
import { lineBreakNotes } from './line-breaks.js';
import { BODY, componentSource, type Printed } from './module.js';
import { repairsOf } from './repairs.js';
import { serialize } from './serialize.js';
import { objectSource, toBuilder } from './to-builder.js';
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

export interface Settings {
  readonly form: Form;
  readonly encoding: string | undefined;
  /** With a name, the result is a component. */
  readonly name: string | undefined;
}

function toCalls(tree: DomParent, reader: PageReader, form: Form, margin: string, notes: Note[]): Printed {
  notes.push(...lineBreakNotes(tree));
  const { imports } = reader;
  const calls = reader.children(tree);
  return { source: form === 'jsx' ? toJsx(calls, margin) : toBuilder(calls, imports, margin), imports };
}

function toComponent(tree: DomParent, form: Form, name: string, notes: Note[]): Printed {
  const holes = openHoles(tree, notes);
  const comments = takeComments(tree, holes);
  const id = hasTimedIds(tree, holes) ? "context.id().replaceAll('-', '_')" : 'context.id()';
  const reader = new PageReader(tree, holes);
  const attributes = objectSource(reader.takeAttributes(holes), BODY);
  const view =
    form === 'template' ? toTemplate(tree, undefined, notes, 'verbatim') : toCalls(tree, reader, form, BODY, notes);
  const source = componentSource({
    name,
    element: holes.root.tagName,
    attributes: fillHoles(attributes, holes),
    id: (attributes + view.source).includes(holes.id) ? id : undefined,
    view: fillHoles(view.source, holes),
    takesChildren: holes.takesChildren,
  });
  const imports = new Set([...view.imports, ...reader.imports, 'component', 'mergeAttributes']);
  return { ...view, source, imports, comments };
}

export function convert(bytes: Uint8Array, { form, encoding, name }: Settings): { printed: Printed; notes: Note[] } {
  const { text, notes } = decode(bytes, { encoding, declaredIn: declaredEncoding });
  if (text.trim() === '') notes.push({ message: 'The file is empty, so the view is too.' });
  const file = declareUtf8(text, notes);
  const isSvg = isSvgFile(file);
  const asXml = isSvg && form === 'template' && name === undefined ? toXmlTemplate(file) : undefined;
  if (asXml !== undefined) return { printed: asXml, notes };
  const source = asHtml(file, notes);
  const parsed = parseMarkup(source);
  checkStructure(parsed.root);
  const repairs = [...repairsOf(source, parsed), ...dropIdleValues(parsed.root)];
  notes.push(...repairs);
  const root = settle(parsed.root, notes);
  if (name !== undefined) return { printed: toComponent(root, form, name, notes), notes };
  if (form === 'template')
    return { printed: toTemplate(root, repairs.length === 0 ? source : undefined, notes), notes };
  if (isSvg && root === parsed.root) restoreCase(root, source);
  return { printed: toCalls(root, new PageReader(root), form, '', notes), notes };
}
