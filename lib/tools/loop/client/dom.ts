// Builds the tools' elements. Strings only ever become text, since messages can hold users' data.
import type { Note, Place } from '../messages.js';
import { STYLES } from './styles.js';

type Content = Node | string | false | undefined;

export function element<Name extends keyof HTMLElementTagNameMap>(
  name: Name,
  className: string,
  ...content: Content[]
): HTMLElementTagNameMap[Name] {
  const made = document.createElement(name);
  made.className = className;
  made.append(...content.filter((item): item is Node | string => Boolean(item)));
  return made;
}

export function button(className: string, onClick: () => void, ...content: Content[]): HTMLButtonElement {
  const made = element('button', className, ...content);
  made.addEventListener('click', onClick);
  return made;
}

export const host = document.createElement('tagloom-dev');
const root = host.attachShadow({ mode: 'open' });
// A constructed sheet needs no permission from the page's policy.
const sheet = new CSSStyleSheet();
sheet.replaceSync(STYLES);
root.adoptedStyleSheets = [sheet];

/** Beside the body and not in it, where the page's selectors would count it and htmx would swap it out. */
export function mount<Part extends HTMLElement>(part: Part): Part {
  if (!host.isConnected) document.documentElement.append(host);
  if (!part.isConnected) root.append(part);
  return part;
}

export type Open = (place: Place) => void;

export const showPlace = ({ file, line }: Place): string => `${file}:${line}`;

export function placeLink(place: Place, open: Open): HTMLElement {
  const link = button('place', () => open(place), showPlace(place));
  link.title = 'Open in the editor';
  return link;
}

export const trailOf = ({ components }: Note): HTMLElement | false =>
  components.length > 0 && element('span', 'trail', components.map((name) => `<${name}>`).join(' › '));
