import type { Note } from '../messages.js';
import { button, element, mount, type Open, placeLink, trailOf } from './dom.js';

const dialog = element('dialog', 'overlay');
dialog.setAttribute('aria-label', 'Error');
dialog.tabIndex = -1;
dialog.addEventListener('click', ({ target }) => target === dialog && dialog.close());

function sourceOf({ source, place }: Note): HTMLElement | undefined {
  if (!source || !place) return undefined;
  const rows = source.lines.map((text, index) => {
    const number = source.first + index;
    const gutter = element('span', 'number', String(number));
    if (number !== place.line) return element('div', 'line', gutter, text);
    const at = place.column - 1;
    const [word] = /^(?:\$\{[^}]*\}|<\/?[\w-]+|[\w$]+|.?)/.exec(text.slice(at)) as RegExpExecArray;
    return element(
      'div',
      'line faulty',
      gutter,
      text.slice(0, at),
      element('mark', '', word),
      text.slice(at + word.length),
    );
  });
  return element('pre', '', ...rows);
}

export function showOverlay(note: Note, open: Open): void {
  const { title, cause, remedy, place, request, calls = [] } = note;
  const callers = calls.filter(({ file, line }) => file !== place?.file || line !== place.line);
  const close = button('close', () => dialog.close(), 'Esc');
  close.setAttribute('aria-label', 'Close');
  const card = element(
    'div',
    'card',
    element(
      'header',
      '',
      element('span', 'title error', title),
      request && element('span', 'quiet request', request),
      close,
    ),
    element('h1', '', cause),
    place && element('div', 'source', element('div', 'where', placeLink(place, open), trailOf(note)), sourceOf(note)),
    !place && trailOf(note),
    remedy && element('p', 'remedy', remedy),
    callers.length > 0 &&
      element(
        'ul',
        'calls',
        ...callers.map((call) => element('li', '', `from ${call.name ?? ''} `, placeLink(call, open))),
      ),
    element('footer', 'quiet', 'Save a file, and this page reloads.'),
  );
  mount(dialog).replaceChildren(card);
  if (!dialog.open) dialog.showModal();
  dialog.focus();
}
