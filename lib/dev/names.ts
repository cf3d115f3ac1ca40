// Images, fields, buttons and links that a screen reader has no name for: https://w3c.github.io/accname/
// Where CSS, a script or the rest of the page might give one, there is no fault.
import type { UnknownId } from './ids.js';
import {
  attributeOf,
  childElements,
  descendants,
  type Element,
  type Fault,
  lineage,
  type Page,
  type Tree,
} from './page.js';

/** Attributes by which Alpine, Vue, Datastar and their kin write a text or a name. */
const SCRIPTED =
  /^(?:(?:data-)?[xv]-(?:text|html)|data-text|[xv]-bind|(?:[xv]-bind:|:|data-attr[:-])(?:alt|title|id|value|placeholder|aria-label(?:ledby)?))$/;
const HIDING_STYLE = /(?:^|;)\s*(?:display\s*:\s*none|visibility\s*:\s*hidden)/i;

const has = (element: Element, name: string): boolean => Boolean(attributeOf(element, name)?.trim());

const isHidden = (element: Element): boolean =>
  attributeOf(element, 'hidden') !== undefined ||
  attributeOf(element, 'aria-hidden') === 'true' ||
  HIDING_STYLE.test(attributeOf(element, 'style') ?? '');

/** A reference that leads nowhere is a fault of its own. */
const isNamed = (element: Element): boolean =>
  ['aria-label', 'aria-labelledby', 'title'].some((name) => has(element, name)) ||
  element.attrs.some(({ name }) => SCRIPTED.test(name));

function givesText(element: Element): boolean {
  const { tagName } = element;
  if (isHidden(element) || /^(?:script|style|select|textarea)$/.test(tagName)) return false;
  // An image with no alt is a fault of its own, and its remedy names what is around it too.
  if (tagName === 'img' && attributeOf(element, 'alt')?.trim() !== '') return true;
  return isNamed(element) || /-|^(?:slot|template)$/.test(tagName) || holdsText(element);
}

const holdsText = (element: Element): boolean =>
  element.childNodes.some((node) => 'value' in node && node.value.trim() !== '') ||
  childElements(element).some(givesText);

const inputType = (element: Element): string | undefined =>
  element.tagName === 'input' ? (attributeOf(element, 'type') ?? 'text').toLowerCase() : undefined;

const isField = (element: Element): boolean =>
  /^(?:input|select|textarea)$/.test(element.tagName) &&
  !/^(?:hidden|submit|reset|button|image)$/.test(inputType(element) ?? '');

/** What to do about an element that needs a name and has none. Whether a label gives it one is known already. */
function remedyFor(element: Element, isLabelled: boolean): string | undefined {
  const { tagName } = element;
  const type = inputType(element);
  if (tagName === 'img') {
    const isDecoration = /^(?:none|presentation)$/.test(attributeOf(element, 'role') ?? '');
    if (isDecoration || attributeOf(element, 'alt') !== undefined) return undefined;
    return 'Say what it shows in alt, or write alt="" if it is decoration.';
  }
  if (isLabelled) return undefined;
  if (type === 'image') return has(element, 'alt') ? undefined : 'Say what it does in alt.';
  if (type === 'button') return has(element, 'value') ? undefined : 'Give it a value or an aria-label.';
  if (isField(element)) return has(element, 'placeholder') ? undefined : 'Give it a <label> or an aria-label.';
  const isLink = tagName === 'a' && attributeOf(element, 'href') !== undefined;
  const needsText = isLink || tagName === 'button' || /^(?:button|link)$/.test(attributeOf(element, 'role') ?? '');
  return needsText && !type && !holdsText(element)
    ? 'Give it text, or an aria-label if it shows only an icon.'
    : undefined;
}

/** The ids that labels name, and the elements that labels hold. */
function labelled(tree: Tree, unknown: readonly UnknownId[]): Set<string | Element | undefined> {
  const found = new Set<string | Element | undefined>();
  for (const label of tree.elements) {
    if (label.tagName !== 'label' || !(isNamed(label) || holdsText(label))) continue;
    const id = attributeOf(label, 'for');
    const inside = descendants(label).find((element) => isField(element) || element.tagName === 'button');
    found.add(id || inside);
    // A label that misses its field has been reported already.
    const missed = unknown.find(({ tag }) => tag.element === label);
    if (missed) found.add(missed.meant ?? inside ?? tree.elements.slice(tree.elements.indexOf(label)).find(isField));
  }
  found.delete(undefined);
  return found;
}

export function missingNames(page: Page, tree: Tree, unknown: readonly UnknownId[]): Fault[] {
  if (tree.isInert) return [];
  const labels = labelled(tree, unknown);
  return tree.elements.flatMap((element): Fault | [] => {
    const tag = page.tagOf.get(element);
    const id = attributeOf(element, 'id');
    const isLabelled = labels.has(element) || labels.has(id) || (!page.isWhole && Boolean(id) && isField(element));
    const remedy = remedyFor(element, isLabelled);
    if (!tag || !remedy || isNamed(element) || lineage(element).some(isHidden)) return [];
    const cause =
      tag.name === 'img'
        ? '<img> has no alt, so a screen reader reads out its file name or nothing'
        : `<${tag.name}> has no name, so a screen reader cannot say what it is for`;
    return { code: 'no-accessible-name', tag, cause, remedy };
  });
}
