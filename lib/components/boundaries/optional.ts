// The wrapper is written with its content in it, so that both run once and in their place. If that is blank, it goes.
import type { Hole } from '../../errors/position.js';
import { Output, Part, partsBetween, type Reading, Slot } from '../../render/order/part.js';
import { Section } from '../../render/order/section.js';
import { ABANDONED } from '../../render/order/turn.js';
import type { Chunk } from '../../render/output/writer.js';
import { planOf, View } from '../../render/view.js';
import type { Walk } from '../../render/walk/walk.js';
import { isNothing } from '../../values/kinds.js';

const isBlank = (chunk: Chunk): boolean =>
  typeof chunk === 'string' ? !/[^ \t\n\r\f]/.test(chunk) : chunk.every((byte) => isBlank(String.fromCharCode(byte)));

const shows = (part: Part): boolean => part instanceof Output && !isBlank(part.chunk);

/** Whether something up to `end` shows for good, whatever becomes of the stretches that are still open. */
function showsAlready(start: Part, end: Part): boolean {
  for (let part: Part | undefined = start; part && part !== end; part = (part.openUntil ?? part).next) {
    if (shows(part)) return true;
  }
  return false;
}

interface Content {
  readonly start: Part;
  readonly end: Part;
  readonly section: Section;
  /** All before this is blank. */
  cursor: Part;
}

/** Holds the reader until it is known whether the wrapper, which reaches to `end`, stays. */
class Choice extends Part {
  readonly end = new Part();
  readonly section: Section;
  private readonly outer: Walk;
  private content: Content | undefined;
  private isMade = false;

  constructor(
    walk: Walk,
    private readonly fallback: unknown,
    private readonly hole: Hole,
  ) {
    super();
    this.outer = walk.branch(this);
    this.section = new Section(walk.section);
  }

  writeContent(walk: Walk, children: unknown): void {
    // The wrapper may use it twice, or in an attribute.
    if (this.content || !walk.section.isWithin(this.section)) {
      walk.value(children, this.hole);
      return;
    }
    const start = walk.append(new Part());
    this.content = { start, end: walk.append(new Part()), section: new Section(walk.section), cursor: start };
    walk.enclose(start, this.content.section, (inner) => inner.value(children, this.hole));
    this.isMade = showsAlready(start, this.content.end);
  }

  override get openUntil(): Part | undefined {
    return this.isMade || this.section.isCancelled() ? undefined : this.end;
  }

  override complete(reading: Reading): boolean {
    return this.section.isLate() || this.pass(reading);
  }

  /** Without a reading, it runs nothing, and decides only if it can. */
  override pass(reading?: Reading): boolean {
    if (!this.openUntil) return true;
    // What the reader has written from here on may be seen half done.
    if (reading) this.section.onSettled = undefined;
    const isEmpty = this.judge(reading);
    if (isEmpty === undefined) return false;
    this.isMade = true;
    if (isEmpty) this.unwrap(this.content as Content);
    return true;
  }

  /** Whether the content is blank, or undefined if that is not known yet. */
  private judge(reading: Reading | undefined): boolean | undefined {
    const { content, section } = this;
    if (content === undefined) {
      if (reading) this.outer.job.hold(section);
      if (this.content) return this.judge(reading);
      return section.open === 0 ? false : undefined;
    }
    for (let part: Part | undefined = content.cursor; part !== content.end; part = part.next) {
      if (part === undefined || shows(part) || content.section.isCancelled()) return false;
      content.cursor = part;
      if (reading && part.openUntil) {
        if (part instanceof Slot) part.pass();
        else part.complete(reading);
      }
      if (part.openUntil) return undefined;
    }
    return true;
  }

  /** What the content has collected stays, as it would without a wrapper. */
  private unwrap({ start, end, section }: Content): void {
    const { outer, fallback, hole } = this;
    const kept = [...partsBetween(start, end)].filter((part) => !(part instanceof Output));
    // The sections around it must not look settled between the old content and the new.
    outer.section.count(1 + section.pending, section.open - section.pending);
    section.parent = outer.section;
    this.section.cancel();
    outer.job.discard(this, this.end);
    for (const part of kept) {
      outer.tail = outer.tail.append(part);
      outer.job.buffered += part.weight;
    }
    outer.run((walk) => walk.value(fallback, hole));
    outer.section.count(-1);
  }
}

const CONTENT = planOf((walk, [choice, children]) => (choice as Choice).writeContent(walk, children));

export function writeOptional(
  walk: Walk,
  children: unknown,
  wrap: (content: View) => unknown,
  fallback: unknown,
  hole: Hole,
): void {
  if (isNothing(children)) {
    walk.value(fallback, hole);
    return;
  }
  const choice = walk.append(new Choice(walk, fallback, hole));
  walk.append(choice.end);
  walk.enclose(choice, choice.section, (inner) => inner.result(wrap(new View(CONTENT, [choice, children])), hole));
  // As early as can be, so that an outlet before it gets what the fallback collects, and nothing of the wrapper's.
  const decide = (): void => void choice.pass();
  choice.section.onSettled = decide;
  decide();
  if (walk.section.isCancelled()) throw ABANDONED;
}
