// Recorded content is one text, in which a random word marks all that must be done anew in each page.
import { Collection } from '../components/collectors/collection.js';
import type { Item } from '../components/collectors/item.js';
import type { Kind } from '../components/collectors/kinds.js';
import { randomWord } from '../render/order/ids.js';
import type { Job } from '../render/order/job.js';
import { Output } from '../render/order/part.js';
import { Place } from '../render/order/turn.js';
import { Run } from '../render/output/writer.js';
import { Tree } from '../render/walk/tree.js';
import type { Walk } from '../render/walk/walk.js';
import { isPlainObject } from '../values/kinds.js';
import { rawText } from '../values/markup.js';
import type { Collected, Outlet, Piece, TreeMark } from './fragment.js';
import { labelOf } from './labels.js';

/** By what follows the word. SMIL reads a dash as a minus, so ids for it have underscores. */
const FILLED = { 'i-': 'id', i_: 'id-without-dashes', 'n+': 'nonce', 'n%2B': 'nonce-in-url' } as const;

function isJson(value: unknown, depth = 0): boolean {
  if (!Array.isArray(value) && !isPlainObject(value))
    return value === null || /^(?:string|boolean)$/.test(typeof value) || Number.isFinite(value);
  return depth < 32 && Object.values(value).every((item) => isJson(item, depth + 1));
}

export class Tape {
  private readonly word = `t${randomWord()}`;
  readonly idPrefix = `${this.word}i`;
  /** The plus sign shows whether it was encoded for a URL. */
  readonly nonce = `${this.word}n+`;
  /** Whether it holds something that is good for this page alone. */
  isLive = false;
  /** Whether ids may be in a value that is not text. They then stay as they are, random and so unique. */
  private keepsIds = false;
  private readonly marks: (() => Piece)[] = [];
  private readonly trees = new Map<Tree, number>();

  /** Has the render's own collections record what they are given. Those of scopes and shadow roots work as ever. */
  listenTo(job: Job): void {
    const tape = this;
    class Recorded extends Collection {
      override keep(item: Item): boolean {
        tape.addItem(item);
        return true;
      }

      override takesOutlet(walk: Walk, format: unknown): boolean {
        // As an outlet does, so that the ids after it are the same.
        walk.ids.branch();
        const outlet: Outlet = { type: 'outlet', ...tape.placeOf(walk, this.kind, format) };
        walk.markup(tape.mark(() => outlet));
        return true;
      }
    }
    job.state(Collection, () => Recorded);
  }

  piecesOf(text: string): Piece[] {
    const marks = new RegExp(`${this.word}(${this.keepsIds ? '' : 'i-|i_|'}n\\+|n%2B|m\\d+m)`);
    return text.split(marks).flatMap((found, index): Piece | [] => {
      if (index % 2 === 0) {
        // An id or a nonce that was changed in some way cannot be put right.
        this.isLive ||= found.toLowerCase().includes(this.word);
        return found === '' ? [] : new Run(found);
      }
      if (found[0] === 'm') return this.marks[Number.parseInt(found.slice(1), 10)]();
      return { type: FILLED[found as keyof typeof FILLED] };
    });
  }

  private mark(piece: () => Piece): string {
    return `${this.word}m${this.marks.push(piece) - 1}m`;
  }

  private addItem(item: Item): void {
    const { key, value, walk, anchor, owner } = item;
    const number = this.marks.length;
    const markup = rawText(value);
    let type: Collected['type'] = markup === undefined ? 'data' : 'markup';
    if (owner.kind.language) type = typeof key === 'object' ? 'asset' : 'code';
    const isLive = type === 'data' && !isJson(value);
    const text = type !== 'data' ? (markup ?? String(value)) : isLive ? '' : JSON.stringify(value);
    const placed = this.placeOf(walk, owner.kind, isLive ? value : undefined);
    const collected = (): Collected => ({
      type,
      number,
      ...placed,
      ...(key !== undefined && type !== 'asset' && { key: this.piecesOf(String(key)) }),
      content: this.piecesOf(text),
    });
    item.append(new Output(this.mark(collected)));
    if (anchor !== item) anchor.append(new Output(this.mark(() => ({ type: 'anchor', number }))));
  }

  private placeOf(walk: Walk, kind: Kind, live: unknown): Omit<Outlet, 'type'> {
    const trees: TreeMark[] = [];
    for (let tree = Tree.around(walk); tree; tree = tree.outer) {
      if (!this.trees.has(tree)) this.trees.set(tree, this.trees.size);
      trees.unshift([this.trees.get(tree) as number, tree.shadow === tree]);
    }
    const placed = { collector: labelOf(kind) ?? kind.name, trees, place: walk.place & Place.textOnly };
    if (live === undefined) return placed;
    this.isLive = true;
    this.keepsIds = true;
    return { ...placed, live: { value: live, context: walk.context } };
  }
}
