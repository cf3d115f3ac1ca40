// The badge in the corner, and the list that it opens.
import type { Note, Timing } from '../messages.js';
import { button, element, mount, type Open, placeLink, trailOf } from './dom.js';
import { type Inspector, pointOut } from './inspector.js';
import { showOverlay } from './overlay.js';
import { recall, remember } from './reload.js';

/** A slip in one template is a warning first, and then a finding in other words. */
const keyOf = ({ title, cause, place }: Note): string =>
  JSON.stringify([title, place, title === 'invalid-nesting' && place ? '' : cause]);

function timingRow({ name, count, milliseconds }: Timing, longest: number): HTMLElement {
  const bar = element('span', 'bar');
  bar.style.width = `${Math.max(1, (100 * milliseconds) / longest)}%`;
  const label = element('span', 'name', `<${name}>`, count > 1 && element('span', 'quiet', ` × ${count}`));
  return element('li', '', label, element('span', '', bar), element('span', 'time', `${milliseconds.toFixed(1)} ms`));
}

function footerOf(isAudited: boolean | undefined): (Node | string)[] {
  if (isAudited) return ['Hold ', element('kbd', '', 'Alt'), ' and click an element to open its source.'];
  if (isAudited === undefined) return ['The audit runs once the whole page has arrived.'];
  return ['This page was not audited. Send the view itself, through an adapter or htmlResponse.'];
}

export class Badge {
  slowest: readonly Timing[] = [];
  /** Unset until the page has ended. */
  isAudited: boolean | undefined;
  /** What keeps the page from being up to date, if anything does. */
  status: string | undefined;
  private readonly notes = new Map<string, Note>();
  private isOpen = recall('open') === 'true';
  private readonly panel = element('section', 'panel');
  private readonly toggle = button('badge', () => this.setOpen(!this.isOpen));
  private readonly corner = element('aside', 'corner', this.panel, this.toggle);

  constructor(
    private readonly inspector: Inspector,
    private readonly open: Open,
  ) {
    this.corner.setAttribute('aria-label', 'tagloom dev');
    this.corner.addEventListener('keydown', ({ key }) => key === 'Escape' && this.setOpen(false));
  }

  add(note: Note): void {
    this.notes.set(keyOf(note), note);
  }

  private setOpen(isOpen: boolean): void {
    this.isOpen = isOpen;
    remember('open', String(isOpen));
    this.draw();
  }

  private item(note: Note): HTMLElement {
    const { kind, title, cause, remedy, place, other, mark } = note;
    const point = (scrolls: boolean): void => {
      const target = this.inspector.find(mark, place);
      if (scrolls) target?.scrollIntoView({ block: 'center', behavior: 'instant' });
      pointOut(target, title);
    };
    const item = element(
      'li',
      'note',
      element('div', 'where', element('span', `title ${kind}`, title), place && placeLink(place, this.open)),
      button('cause', () => (kind === 'error' ? showOverlay(note, this.open) : point(true)), cause),
      remedy && element('p', 'quiet', remedy),
      element(
        'div',
        'where',
        trailOf(note),
        other && element('span', 'quiet', 'other tag ', placeLink(other, this.open)),
      ),
    );
    item.addEventListener('pointerenter', () => point(false));
    for (const name of ['pointerleave', 'focusout']) item.addEventListener(name, () => pointOut(undefined));
    return item;
  }

  draw(): void {
    // A frame's badge would cover much of it.
    if (window !== top) return;
    const { slowest, status, toggle, panel } = this;
    const notes = [...this.notes.values()];
    const count = notes.length === 1 ? '1 problem' : `${notes.length || 'No'} problems`;
    const level = notes.some(({ kind }) => kind === 'error') ? 'error' : notes.length > 0 ? 'warning' : 'sound';
    const text = status ?? (notes.length > 0 ? count : undefined);
    toggle.replaceChildren(element('span', `dot ${status ? 'busy' : level}`), text ?? '');
    toggle.setAttribute('aria-label', `tagloom dev: ${status ?? count}`);
    toggle.setAttribute('aria-expanded', String(this.isOpen));
    panel.hidden = !this.isOpen;
    const sections = [
      element('h2', '', `${count} on this page`),
      element('ul', '', ...notes.map((note) => this.item(note))),
      slowest.length > 0 && element('h2', '', 'Slowest components'),
      element('ul', 'timings', ...slowest.map((timing) => timingRow(timing, slowest[0].milliseconds))),
      element('footer', 'quiet', ...footerOf(this.isAudited)),
    ];
    panel.replaceChildren(...sections.filter((section) => section !== false));
    mount(this.corner);
  }
}
