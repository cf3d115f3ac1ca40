// A browser ignores `value` on `select` and `textarea`, while tagloom makes it the choice or the text.
import { attributeOf, type DomElement, type DomParent, elementsOf, textOf } from '../../pretty/dom.js';
import type { Note } from './fault.js';

export const hasIdleValue = (element: DomElement): boolean =>
  /^(?:select|textarea)$/.test(element.tagName) && attributeOf(element, 'value') !== undefined;

/** In a template, one that is empty or stands beside a text area's content stays an attribute. */
const wouldApply = (element: DomElement): boolean =>
  attributeOf(element, 'value') !== '' && (element.tagName === 'select' || textOf(element).trim() === '');

/** Removes those that would change the page. */
export function dropIdleValues(root: DomParent): Note[] {
  const notes: Note[] = [];
  for (const element of elementsOf(root).filter(hasIdleValue).filter(wouldApply)) {
    element.attrs = element.attrs.filter(({ name }) => name !== 'value');
    const message = `The value of <${element.tagName}> was left out: a browser ignores it, and tagloom would apply it.`;
    notes.push({ message, line: element.sourceCodeLocation?.startLine });
  }
  return notes;
}
