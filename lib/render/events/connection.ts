import { holdRejections } from '../../values/rejections.js';
import type { RenderOptions } from '../options.js';
import { ContextChain } from '../order/context.js';
import type { AnyIterator } from '../order/section.js';
import { planOf, View } from '../view.js';
import { whenThereIsRoom } from '../walk/sequences.js';
import type { Walk } from '../walk/walk.js';
import { renderAsync } from '../whole.js';
import { COMMENT, dataLines, EVENT, fieldsOf, toEvent } from './frame.js';

/** Writes an event's data in the context of the connection, with the `signal` of its own render. */
const DATA_PLAN = planOf((walk, [data, context]) => {
  walk.context = new ContextChain(walk.job, context as ContextChain, DATA_PLAN);
  walk.result(data, EVENT);
});

/** What to write next: an event, a comment, or nothing at the end of the source. */
type Piece = string | undefined;

/** Writes the events of one source into one render, each of them rendered whole and apart. */
export class Connection {
  private readonly context: ContextChain;
  private readonly options: RenderOptions;
  /** Whether an event is on its way. That may outlast many comments. */
  private isAwaiting = false;
  /** An event that came while back-pressure kept the render from asking. */
  private arrived: Promise<Piece> | undefined;
  private wake: ((piece: Piece | Promise<Piece>) => void) | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private hasSent = false;

  constructor(
    private readonly walk: Walk,
    private readonly iterator: AnyIterator,
    private readonly keepAlive: number | false,
  ) {
    const { options, dev, signal } = walk.job;
    this.context = walk.context;
    this.options = { ...options, dev, signal, provide: undefined, region: undefined, sentAssets: new Map() };
  }

  open(): void {
    const { walk } = this;
    walk.section.adopt(this.iterator);
    walk.job.signal.addEventListener('abort', () => clearTimeout(this.timer));
    // A browser reports the connection as open when it has the headers, and they leave with the first bytes.
    walk.writer.markup(COMMENT);
    this.request(walk.leaveSlot());
  }

  private request(slot: Walk): void {
    const piece = this.nextPiece().then(
      (text) => (later: Walk) => this.write(later, text),
      (error: unknown) => (later: Walk) => this.fail(later, error),
    );
    slot.fillWhen(piece, (later, work) => work(later));
  }

  private write(walk: Walk, text: Piece): void {
    if (text === undefined) return;
    this.hasSent = true;
    walk.writer.markup(text);
    whenThereIsRoom(walk, (slot) => this.request(slot));
  }

  /** A failure drops what has not been read, so it waits until the reader has taken the events before it. */
  private fail(walk: Walk, error: unknown): void {
    if (!this.hasSent) throw error;
    const last = walk.leaveSlot();
    last.park(() => last.fillWhen(new Promise((resolve) => setTimeout(resolve)), (later) => later.fail(error)));
  }

  // Not `Promise.race`, which would keep a reaction for every comment on an event that is long in coming.
  private nextPiece(): Promise<Piece> {
    const { arrived, keepAlive } = this;
    this.arrived = undefined;
    if (arrived) return arrived;
    if (!this.isAwaiting) this.awaitEvent();
    return new Promise((resolve) => {
      const wake = (piece: Piece | Promise<Piece>): void => {
        this.wake = undefined;
        clearTimeout(this.timer);
        resolve(piece);
      };
      this.wake = wake;
      if (keepAlive && !this.walk.job.outcome) this.timer = setTimeout(wake, keepAlive, COMMENT);
    });
  }

  private awaitEvent(): void {
    const event = this.nextEvent();
    const arrive = (): void => {
      this.isAwaiting = false;
      if (this.wake) this.wake(event);
      else this.arrived = event;
    };
    this.isAwaiting = true;
    event.then(arrive, arrive);
  }

  private async nextEvent(): Promise<Piece> {
    const step = await this.iterator.next();
    if (step.done) {
      this.walk.section.disown(this.iterator);
      return undefined;
    }
    const event = toEvent(await step.value);
    holdRejections(event.data);
    const fields = fieldsOf(event);
    // An id or a retry by itself is a setting, and no message.
    if (fields !== '' && event.data === undefined && !event.event) return `${fields}\n`;
    const data = await renderAsync(new View(DATA_PLAN, [event.data, this.context]), this.options);
    return `${fields}${dataLines(data)}\n`;
  }
}
