// Outlines an element, and says where it was written.
import type { Origin, Place } from '../messages.js';
import { element, host, mount, type Open, showPlace } from './dom.js';

const MARK = 'data-tagloom';
const LABEL_HEIGHT = 28;

const outline = element('div', 'outline');
outline.popover = 'manual';

export function pointOut(target: Element | undefined, ...label: (Node | string | undefined)[]): void {
  if (outline.matches(':popover-open')) outline.hidePopover();
  if (!target) return;
  const { top, left, width, height } = target.getBoundingClientRect();
  Object.assign(outline.style, { top: `${top}px`, left: `${left}px`, width: `${width}px`, height: `${height}px` });
  const side = `${top < LABEL_HEIGHT ? 'low' : ''} ${left > innerWidth / 2 ? 'right' : ''}`;
  outline.replaceChildren(element('span', `label ${side}`, ...label));
  mount(outline).showPopover();
}

const isSame = (one: Place | undefined, other: Place): boolean => one?.file === other.file && one.line === other.line;

export class Inspector {
  origins: readonly Origin[] = [];
  private hovered: EventTarget[] = [];

  constructor(open: Open) {
    const listen = <Name extends keyof WindowEventMap>(
      name: Name,
      handle: (event: WindowEventMap[Name]) => void,
    ): void => addEventListener(name, handle, { capture: true });
    listen('pointermove', (event) => {
      this.hovered = event.composedPath();
      if (!this.hovered.includes(host)) this.show(event.altKey);
    });
    for (const name of ['keydown', 'keyup'] as const)
      listen(name, (event) => event.key === 'Alt' && this.show(event.altKey));
    listen('blur', ({ target }) => target === window && this.show(false));
    listen('wheel', () => this.show(false));
    for (const name of ['pointerdown', 'mousedown', 'click'] as const) {
      listen(name, (event) => {
        const place = event.altKey ? this.markedIn(event.composedPath())?.origin.place : undefined;
        if (!place) return;
        event.preventDefault();
        event.stopImmediatePropagation();
        if (name === 'click') open(place);
      });
    }
  }

  private originOf(target: EventTarget): Origin | undefined {
    return target instanceof Element ? this.origins[Number(target.getAttribute(MARK) ?? Number.NaN)] : undefined;
  }

  private markedIn(path: readonly EventTarget[]): { target: Element; origin: Origin } | undefined {
    const target = path.includes(host) ? undefined : path.find((one) => this.originOf(one)?.place);
    return target && { target: target as Element, origin: this.originOf(target) as Origin };
  }

  private show(isOn: boolean): void {
    const { target, origin } = (isOn && this.markedIn(this.hovered)) || {};
    const name = origin?.component ? `<${origin.component}>` : target?.localName;
    pointOut(target, element('b', '', name), origin?.place && showPlace(origin.place));
  }

  /** The element with a mark, or else the last one that starts on a line before a place in it. */
  find(mark: number | undefined, place: Place | undefined): Element | undefined {
    if (mark !== undefined) return document.querySelector(`[${MARK}="${mark}"]`) ?? undefined;
    if (!place) return undefined;
    const before = [...document.querySelectorAll(`[${MARK}]`)].flatMap((target) => {
      const start = this.originOf(target)?.place;
      const isBefore =
        start?.file === place.file && (isSame(start, place) ? start.column <= place.column : start.line < place.line);
      return isBefore ? [{ target, start }] : [];
    });
    return before.sort((one, other) => other.start.line - one.start.line || other.start.column - one.start.column)[0]
      ?.target;
  }
}
