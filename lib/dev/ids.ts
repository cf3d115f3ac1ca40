// Ids that stand twice, and references that name none.
import { nearest } from '../errors/nearest.js';
import { attributeOf, type Fault, type Page, type Tag, type Tree } from './page.js';

/** Looking for a near id reads them all, and a long list may miss one in every row. */
const MOST_SEARCHES = 50;

const CONTROLS = /^(?:button|input)$/;

/** The attributes that name an element, each with the elements on which it does. */
const REFERENCES = new Map(
  Object.entries({
    for: /^(?:label|output)$/,
    form: /^(?:button|fieldset|input|object|output|select|textarea)$/,
    list: /^input$/,
    popovertarget: CONTROLS,
    commandfor: CONTROLS,
  }),
);
const ARIA_REFERENCE = /^aria-(?:activedescendant|controls|describedby|details|errormessage|flowto|labelledby|owns)$/;

function idsNamedBy(tag: Tag, name: string, value: string): string[] {
  const isAria = ARIA_REFERENCE.test(name);
  if (value === '' || !(isAria || REFERENCES.get(name)?.test(tag.name))) return [];
  return isAria || (tag.name === 'output' && name === 'for') ? (value.match(/\S+/g) ?? []) : [value];
}

/** A closed menu and the message of a valid field are often made only once they are needed. */
function mayComeLater(tag: Tag, name: string): boolean {
  if (name === 'aria-errormessage') return attributeOf(tag, 'aria-invalid') !== 'true';
  const isShut = attributeOf(tag, 'aria-expanded') === 'false' || attributeOf(tag, 'aria-selected') === 'false';
  return isShut && (name === 'aria-controls' || name === 'aria-owns');
}

const tagsIn = ({ tagOf }: Page, { elements }: Tree): Tag[] =>
  elements.flatMap((element) => tagOf.get(element) ?? []).sort((one, other) => one.offset - other.offset);

const idsOf = (tags: readonly Tag[]): string[] => tags.flatMap((tag) => attributeOf(tag, 'id') || []);

export function duplicateIds(page: Page, tree: Tree): Fault[] {
  const first = new Map<string, Tag>();
  const faults = new Map<string, Fault>();
  for (const tag of tagsIn(page, tree)) {
    const id = attributeOf(tag, 'id');
    const other = id ? first.get(id) : undefined;
    if (id && !other) first.set(id, tag);
    if (!id || !other || faults.has(id)) continue;
    const cause = `The id ${JSON.stringify(id)} stands twice, so links, labels and scripts find only the first`;
    const remedy = 'Give each its own id. In a component, context.id() makes one.';
    faults.set(id, { code: 'duplicate-id', tag, other, cause, remedy });
  }
  return [...faults.values()];
}

export interface UnknownId extends Fault {
  /** The id that was probably meant. */
  readonly meant: string | undefined;
}

export function unknownIds(page: Page, tree: Tree, trees: readonly Tree[]): UnknownId[] {
  if (!page.isWhole || tree.isInert) return [];
  const tags = tagsIn(page, tree);
  // A script may bring in a template's content, and a dropped tag has been reported already.
  const elsewhere = trees.flatMap((other) => (other.isInert ? tagsIn(page, other) : []));
  const known = new Set(idsOf([...tags, ...elsewhere, ...page.tags.filter(({ element }) => !element)]));
  const faults: UnknownId[] = [];
  let searches = 0;
  for (const tag of tags) {
    for (const { name, value } of tag.attrs) {
      const id = idsNamedBy(tag, name, value).find((named) => !known.has(named));
      if (id === undefined) continue;
      const meant = searches++ < MOST_SEARCHES ? nearest(id, known) : undefined;
      // Ids that differ in a number alone, as those of tabs do, are no sign of a slip.
      const isSlip = meant !== undefined && meant.replace(/\d/g, '') !== id.replace(/\d/g, '');
      if (!isSlip && mayComeLater(tag, name)) continue;
      const cause = `${name}=${JSON.stringify(id)} names no element, so a browser ties the <${tag.name}> to nothing`;
      const remedy = meant ? `Did you mean ${JSON.stringify(meant)}?` : 'Give that id to the element that is meant.';
      faults.push({ code: 'unknown-id', tag, cause, remedy, meant });
    }
  }
  return faults;
}
