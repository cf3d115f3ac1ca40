// Writes a fragment into a page, as its content would have written itself.
import { placeScript } from '../components/assets.js';
import { collect, collectCode } from '../components/collectors/collect.js';
import { Collection, STORED_ASSET } from '../components/collectors/collection.js';
import type { Item } from '../components/collectors/item.js';
import type { Kind } from '../components/collectors/kinds.js';
import { writeOutlet } from '../components/collectors/outlet.js';
import type { Hole } from '../errors/position.js';
import { ContextChain } from '../render/order/context.js';
import type { Ids } from '../render/order/ids.js';
import { Run } from '../render/output/writer.js';
import { planOf, View } from '../render/view.js';
import { Tree } from '../render/walk/tree.js';
import type { Walk } from '../render/walk/walk.js';
import { Code } from '../values/trusted.js';
import type { Collected, Outlet, Piece } from './fragment.js';
import { withLabel } from './labels.js';

const PIECES = planOf((walk, [replay, pieces]) => (replay as Replay).write(walk, pieces as Piece[]));

export class Replay {
  private idPrefix: string | undefined;
  private readonly scripts: (Item | undefined)[] = [];
  /** The context inside each tree. */
  private readonly trees: ContextChain[] = [];

  constructor(
    private readonly ids: Ids,
    private readonly hole: Hole,
  ) {}

  write(walk: Walk, pieces: readonly Piece[]): void {
    for (const piece of pieces) {
      if (piece instanceof Run) walk.writer.run(piece);
      else if (piece.type === 'anchor') placeScript(walk, this.scripts[piece.number]);
      else if ('collector' in piece) this.inItsPlace(walk, piece);
      else walk.writer.markup(this.textOf(walk, [piece]));
    }
  }

  private textOf({ job }: Walk, pieces: readonly Piece[]): string {
    const texts = pieces.map((piece) => {
      if (piece instanceof Run) return piece.text;
      if (piece.type === 'nonce') return job.nonce;
      if (piece.type === 'nonce-in-url') return encodeURIComponent(job.nonce ?? '');
      this.idPrefix ??= `${job.idOf(this.ids)}-`;
      return piece.type === 'id' ? this.idPrefix : this.idPrefix.replaceAll('-', '_');
    });
    return texts.join('');
  }

  private inItsPlace(walk: Walk, piece: Collected | Outlet): void {
    const { context, place, collected } = walk;
    if (piece.live) walk.context = new ContextChain(walk.job, piece.live.context, Replay);
    for (const [number, isShadow] of piece.trees) {
      if (!this.trees[number]) Tree.enter(walk, isShadow, Tree.around(walk));
      this.trees[number] ??= walk.context;
      walk.context = this.trees[number];
    }
    walk.place |= piece.place;
    const kind = withLabel(piece.collector) as Kind;
    if (piece.type !== 'outlet') this.collect(walk, kind, piece);
    else writeOutlet(walk, Collection.of(walk, kind), piece.live?.value as Kind['format'] | undefined, this.hole);
    walk.context = context;
    walk.place = place;
    walk.collected = collected;
  }

  private collect(walk: Walk, kind: Kind, { type, number, key, content, live }: Collected): void {
    const { hole } = this;
    const name = type === 'asset' ? STORED_ASSET : key && this.textOf(walk, key);
    if (kind.language) {
      this.scripts[number] = collectCode(
        walk,
        kind,
        new Code(kind.language, this.textOf(walk, content)),
        name,
        hole,
        false,
      );
    } else if (type === 'markup') collect(walk, kind, new View(PIECES, [this, content]), name, hole);
    else collect(walk, kind, live ? live.value : JSON.parse(this.textOf(walk, content)), name, hole);
  }
}
