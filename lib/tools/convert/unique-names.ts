// Gives the ids in a component, and the classes that a drawing's own CSS selects, a prefix that each use fills in.
import { attributeOf, attributesOf, type DomElement, isHtml, isText, textOf } from '../../pretty/dom.js';
import type { Note } from './fault.js';
import { piecesOf, type Renamer, renameInAttribute, renameInSheet, withoutComments } from './references.js';

/** Attributes that may hold code, or a selector for some library. */
const CODE = /^(?:on|[xv]-|hx-|data-|[@:_])/;
const LOOKUPS = [/(?<=#)[\p{L}\p{N}_-]+/gu, /(?<=(["'`]))[^"'`\n]+(?=\1)/g];
/** Takes out the references whose meaning is known. */
const HIDING: Renamer = { id: () => ' ', selector: () => '' };

const lineOf = (element: DomElement): number | undefined => element.sourceCodeLocation?.startLine;
const classesOf = (element: DomElement): string[] => attributeOf(element, 'class')?.match(/\S+/g) ?? [];

/** `usemap` takes a map's name as it takes an id. */
const isDefinition = (element: DomElement, name: string): boolean =>
  name === 'id' || (name === 'name' && element.tagName === 'map');

const idsOf = (element: DomElement): string[] =>
  attributesOf(element).flatMap(([name, value]) => (isDefinition(element, name) && value !== '' ? value : []));

/** The words that stand in quotes or after `#` in code whose meaning is not known here. */
function wordsInCode(element: DomElement): string[] {
  const texts = attributesOf(element)
    .filter(([name, value]) => CODE.test(name) || /^\s*javascript:/i.test(value))
    .map(([name, value]) => renameInAttribute(name, value, HIDING));
  if (element.tagName === 'script') texts.push(textOf(element));
  return LOOKUPS.flatMap((pattern) => texts.join('\n').match(pattern) ?? []);
}

/** An id that code may look up keeps its name, so that the code goes on working. */
function idsToRename(elements: readonly DomElement[], notes: Note[]): Set<string> {
  const ids = new Set<string>();
  for (const element of elements) {
    for (const id of new Set(idsOf(element))) {
      if (ids.has(id)) notes.push({ message: `The id "${id}" is repeated. Rename one.`, line: lineOf(element) });
      ids.add(id);
    }
  }
  for (const element of elements) {
    for (const id of wordsInCode(element).filter((word) => ids.delete(word))) {
      const message = `The id "${id}" keeps its name, since code here may look it up. It repeats if the component does.`;
      notes.push({ message, line: lineOf(element) });
    }
  }
  return ids;
}

/** In a file of its own, a drawing's CSS reached nothing else. */
function noteOfLeak(style: DomElement, prefix: string): Note[] {
  let depth = 0;
  const blocks: boolean[] = [];
  for (const piece of piecesOf(textOf(style)).map(withoutComments)) {
    if (piece.endsWith('}')) depth--;
    if (!piece.endsWith('{')) continue;
    const isInRule = blocks[depth - 1];
    const isGroup = /^@(?:media|supports|layer|container)\b/i.test(piece);
    blocks[depth++] = isInRule || !isGroup;
    const selectors = piece.replace(/,(?=[^(]*\))/g, ' ').split(',');
    if (isInRule || isGroup || selectors.every((selector) => selector.includes(prefix))) continue;
    const rule = piece.slice(0, -1).trim().replaceAll(`${prefix}_`, '').replace(/\s+/g, ' ');
    const message = `"${rule}" in this <style> applies to the whole page. Check that nothing else there uses it.`;
    return [{ message, line: lineOf(style) }];
  }
  return [];
}

class UniqueNames implements Renamer {
  /** The classes that a selector now asks for under a new name. */
  readonly selected = new Set<string>();
  readonly referred = new Set<string>();
  private readonly names = new Map<string, string>();
  private readonly taken = new Set<string>();

  constructor(
    private readonly prefix: string,
    private readonly ids: ReadonlySet<string>,
    private readonly classes: ReadonlySet<string>,
    private readonly rootId: string | undefined,
  ) {}

  /** With word characters alone, it needs no escape in a URL, a selector or a timing. */
  nameFor(simple: string): string {
    let name = this.names.get(simple);
    if (name !== undefined) return name;
    const stem = `${this.prefix}_${simple.slice(1).replace(/\W/g, '_')}`;
    name = stem;
    for (let count = 2; this.taken.has(simple[0] + name); count++) name = `${stem}_${count}`;
    this.taken.add(simple[0] + name);
    this.names.set(simple, name);
    return name;
  }

  id(name: string): string | undefined {
    this.referred.add(name);
    return this.ids.has(name) ? this.nameFor(`#${name}`) : undefined;
  }

  selector(simple: string): string | undefined {
    const name = simple.slice(1);
    if (!(simple[0] === '#' ? this.ids : this.classes).has(name)) return undefined;
    this.selected.add(simple);
    const renamed = simple[0] + this.nameFor(simple);
    // A caller may give the root another id. The class then matches, and with the weight of an id.
    return simple === `#${this.rootId}` ? `:is(${renamed},.${this.nameFor(simple)})` : renamed;
  }
}

function rename(element: DomElement, names: UniqueNames): void {
  const animated = attributeOf(element, 'attributeName');
  for (const [index, [name, value]] of attributesOf(element).entries()) {
    if (!isDefinition(element, name)) element.attrs[index].value = renameInAttribute(name, value, names, animated);
  }
  if (element.tagName !== 'style') return;
  for (const node of element.childNodes.filter(isText)) node.value = renameInSheet(node.value, names);
}

function addClasses(element: DomElement, classes: readonly string[]): void {
  if (classes.length === 0) return;
  const own = element.attrs.find(({ name }) => name === 'class');
  if (own) own.value = [own.value, ...classes].join(' ');
  else element.attrs.push({ name: 'class', value: classes.join(' ') });
}

/** Changes the elements in place. `root` is the one that takes a caller's attributes. */
export function makeNamesUnique(elements: readonly DomElement[], root: DomElement, prefix: string): Note[] {
  const notes: Note[] = [];
  const isDrawing = !isHtml(root);
  const rootId = attributeOf(root, 'id');
  const ids = idsToRename(elements, notes);
  const names = new UniqueNames(prefix, ids, new Set(isDrawing ? elements.flatMap(classesOf) : []), rootId);
  for (const element of elements) rename(element, names);
  for (const element of elements) {
    // The old classes stay, for the page's own CSS.
    const simples = [...classesOf(element).map((name) => `.${name}`), ...(element === root ? [`#${rootId}`] : [])];
    addClasses(
      element,
      simples.filter((simple) => names.selected.has(simple)).map((simple) => names.nameFor(simple)),
    );
    for (const attribute of element.attrs) {
      if (isDefinition(element, attribute.name) && ids.has(attribute.value))
        attribute.value = names.nameFor(`#${attribute.value}`);
    }
    if (isDrawing && element.tagName === 'style') notes.push(...noteOfLeak(element, prefix));
  }
  if (rootId !== undefined && names.referred.has(rootId)) {
    const message = `The file refers to the root's id "${rootId}", so do not give the component another id.`;
    notes.push({ message, line: lineOf(root) });
  }
  return notes;
}
