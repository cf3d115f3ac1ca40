// Hands a value to a collector.
import { type Hole, holeError } from '../../errors/position.js';
import { passWarnings } from '../../escape/parts.js';
import type { Plan, Walk } from '../../render/walk/walk.js';
import { describe, isEmpty, isThenable } from '../../values/kinds.js';
import { Markup, rawText } from '../../values/markup.js';
import { Code } from '../../values/trusted.js';
import { Collection } from './collection.js';
import { Item } from './item.js';
import type { Kind } from './kinds.js';

function addItem(walk: Walk, kind: Kind, key: unknown, value: unknown, hole: Hole): Item {
  const collection = Collection.of(walk, kind);
  const item = walk.append(new Item(walk, collection, key, value, hole));
  collection.add(item);
  return item;
}

/** The pieces of code in a value: itself, a list, or children that are nothing but holes. */
function codeTexts(walk: Walk, value: unknown, kind: Kind, hole: Hole): string[] {
  if (isEmpty(value)) return [];
  if (Array.isArray(value)) return value.flatMap((item) => codeTexts(walk, item, kind, hole));
  if (value instanceof Code && value.language === kind.language) {
    passWarnings(value, walk);
    return [value.text];
  }
  const text = rawText(value);
  if (text !== undefined) return [text];
  const holes = value instanceof Markup ? (value.plan as Plan).looseHoles : undefined;
  if (holes) return holes.flatMap((inner) => codeTexts(walk, (value as Markup).values[inner.index], kind, inner));
  const remedy = `${kind.name} collects \${${kind.language}\`…\`} or raw(text), with no element around it.`;
  throw holeError(hole, 'untrusted-code', `cannot collect ${describe(value)}`, remedy);
}

export function collectCode(
  walk: Walk,
  kind: Kind,
  value: unknown,
  key: unknown,
  hole: Hole,
  isPerUse: boolean,
): Item | undefined {
  const text = codeTexts(walk, value, kind, hole).join('\n');
  if (text === '' || kind.language === undefined) return undefined;
  // In a block, so that the declarations of two uses do not collide.
  const code = isPerUse && kind.language === 'js' ? `{\n${text}\n}` : text;
  return addItem(walk, kind, key, new Code(kind.language, code), hole);
}

export function collect(walk: Walk, kind: Kind, value: unknown, key: unknown, hole: Hole): void {
  if (kind.language) collectCode(walk, kind, value, key, hole, false);
  else if (!isEmpty(value)) {
    const item = addItem(walk, kind, key, value, hole);
    // Anything else may be data, which an outlet's function wants as it is.
    if (kind.lastWins || value instanceof Markup || isThenable(value)) item.renderAside(walk);
    else walk.job.keepOrigin();
  }
}
