// What the command prints between the lines of the server's own output.
import { styleText } from 'node:util';
import { showLocation } from '../../errors/stack.js';
import type { Note, Timing } from './messages.js';

const paint = (style: Parameters<typeof styleText>[0], text: string): string =>
  process.stdout.isTTY && process.stdout.hasColors() ? styleText(style, text) : text;

/** A message can hold users' data, which must not steer the terminal. */
const plain = (text: string): string => text.replace(/[\0-\x08\x0b-\x1f\x7f-\x9f]/g, '\ufffd');

export class Terminal {
  private readonly printed = new Set<string>();

  say(text: string): void {
    console.log(`${paint('magenta', 'tagloom')} ${plain(text)}`);
  }

  address(url: string): void {
    console.log(`\n${paint('magenta', 'tagloom')} Open ${paint('bold', url)}\n`);
  }

  /** After a save, what is still wrong is said again. */
  forget(): void {
    this.printed.clear();
  }

  private isNew(key: string): boolean {
    const isNew = !this.printed.has(key);
    this.printed.add(key);
    return isNew;
  }

  note({ kind, title, cause, remedy, place, other, components, request }: Note): void {
    const where = place ? showLocation(place) : '';
    // A slip in one template is a warning first, and then a finding in other words.
    if (kind !== 'error' && !this.isNew(`${title} ${title === 'invalid-nesting' && place ? '' : cause} ${where}`))
      return;
    const details = [
      cause,
      remedy,
      other && `The other tag is at ${showLocation(other)}.`,
      components.length > 0 && `through ${components.map((name) => `<${name}>`).join(' › ')}`,
    ];
    const heading = [
      paint(kind === 'error' ? 'red' : 'yellow', plain(title)),
      plain(where),
      paint('dim', plain(request ?? '')),
    ];
    console.log(`${paint('magenta', 'tagloom')} ${heading.filter(Boolean).join('  ')}`);
    console.log(plain(details.filter(Boolean).join('\n')).replace(/^/gm, '  '));
  }

  slowest(request: string, timings: readonly Timing[]): void {
    if (timings.length === 0 || !this.isNew(request)) return;
    const shown = timings.map(({ name, milliseconds }) => `<${name}> ${milliseconds.toFixed(1)} ms`);
    this.say(`${request}  slowest: ${shown.join(', ')}`);
  }
}
