// Runs the checks on a marked page, and leads each fault back to the user's source.
import type { HtmlError } from '../errors/error.js';
import { errorIn, type Hole } from '../errors/position.js';
import { isOwn, type SourceLocation, showLocation } from '../errors/stack.js';
import { blame } from '../render/order/blame.js';
import { duplicateIds, unknownIds } from './ids.js';
import type { Source, Trace } from './marks.js';
import { missingNames } from './names.js';
import { readPage } from './nesting.js';
import { attributeOf, type Fault, type Tag, treesOf } from './page.js';

/** A mistake in a page. `location` is the tag at fault: of two, the inner or later one. */
export interface Finding extends HtmlError {
  /** The place of the other tag, if two are involved. */
  readonly otherLocation?: SourceLocation;
}

export interface Found {
  readonly finding: Finding;
  /** The mark of the nearest element that a browser will have. */
  readonly mark: number | undefined;
}

const IGNORE = 'data-audit-ignore';

function isIgnored({ code, tag }: Fault): boolean {
  for (let at: Tag | undefined = tag; at; at = at.outer) {
    const codes = attributeOf(at, IGNORE)?.trim();
    if (codes === '' || codes?.split(/\s+/).includes(code)) return true;
  }
  return false;
}

/** The source's own hole or, if that is in none of the user's files, the use of the nearest component that is. */
export function usersHole({ hole, frame }: Source): Hole | undefined {
  const holes: (Hole | undefined)[] = [hole];
  for (let at = frame; at; at = at.outer) holes.push(at.hole);
  const calls = holes.map((one) => one?.site?.call());
  const own = calls.findIndex((call) => call && !isOwn(call));
  return holes[own < 0 ? calls.findIndex(Boolean) : own];
}

export function locationOf({ site, offset }: Hole): SourceLocation | undefined {
  const place = site?.locate?.(offset) ?? site?.call();
  return place && { file: place.file, line: place.line, column: place.column };
}

class Sources {
  constructor(
    private readonly markup: string,
    private readonly trace: Trace,
    private readonly fallback: Hole,
  ) {}

  ofTag(tag: Tag): Source {
    for (let at: Tag | undefined = tag; at; at = at.outer) {
      const source = at.mark ?? this.rawAt(at.offset);
      if (source) return source;
    }
    return { hole: this.fallback, frame: undefined };
  }

  /** A template always closes what it opens, so if one of its tags is left over, some `raw` markup took its partner. */
  culpritOf({ tag, unpaired }: Fault): Source | undefined {
    const isUnpaired = (text: string): boolean => {
      const count = (opening: string): number => text.toLowerCase().split(opening + unpaired).length;
      return count('<') !== count('</');
    };
    return unpaired && tag.mark ? [...this.trace.raws].find(([text]) => isUnpaired(text))?.[1] : undefined;
  }

  holeOf(source: Source): Hole {
    return usersHole(source) ?? this.fallback;
  }

  private rawAt(offset: number): Source | undefined {
    for (const [text, source] of this.trace.raws) {
      const around = this.markup.slice(Math.max(0, offset - text.length + 1), offset + text.length);
      if (around.includes(text)) return source;
    }
    return undefined;
  }
}

function nearestMark(tag: Tag, trace: Trace): number | undefined {
  for (let at: Tag | undefined = tag; at; at = at.outer) if (at.mark && at.element) return trace.marks.indexOf(at.mark);
  return undefined;
}

function faultsIn(markup: string, trace: Trace): Fault[] {
  const [page, nesting] = readPage(markup, trace.marks, trace.isDocument);
  const trees = treesOf(page.root);
  const others = trees.flatMap((tree) => {
    const unknown = unknownIds(page, tree, trees);
    return [...duplicateIds(page, tree), ...unknown, ...missingNames(page, tree, unknown)];
  });
  return [...nesting, ...others].sort((one, other) => one.tag.offset - other.tag.offset);
}

/** The findings in page order. `fallback` is the place for those that have no other. */
export function findIn(markup: string, trace: Trace, fallback: Hole): Found[] {
  const sources = new Sources(markup, trace, fallback);
  const found = new Map<string, Found>();
  const faults = faultsIn(markup, trace);
  const hasCulprit = faults.some((fault) => sources.culpritOf(fault));
  for (const fault of faults) {
    const { code, tag, other, cause, remedy, unpaired } = fault;
    const culprit = sources.culpritOf(fault);
    if (isIgnored(fault) || (unpaired && tag.mark && hasCulprit && !culprit)) continue;
    const source = culprit ?? sources.ofTag(tag);
    const hole = sources.holeOf(source);
    const otherLocation = other && locationOf(sources.holeOf(sources.ofTag(other)));
    // A tag in a loop is one cause. Tags with no place of their own are told apart by their place in the page.
    const isOwnPlace = hole === tag.mark?.hole;
    const what = unpaired ? '' : [cause.replace(/"(?:\\.|[^"\\])*"/g, ''), isOwnPlace || tag.offset];
    const key = JSON.stringify([code, locationOf(hole), code === 'duplicate-id' || otherLocation, what]);
    if (found.has(key)) continue;
    const where = otherLocation ? ` The other tag, <${other.name}>, is at ${showLocation(otherLocation)}.` : '';
    const finding = blame(errorIn(hole, code, cause, remedy + where), source.frame, true) as Finding;
    if (otherLocation) Object.defineProperty(finding, 'otherLocation', { value: otherLocation });
    if (!finding.components) Object.defineProperty(finding, 'components', { value: [] });
    found.set(key, { finding, mark: nearestMark(tag, trace) });
  }
  return [...found.values()];
}
