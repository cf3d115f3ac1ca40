import { textView } from '../compile/text-view.js';
import { argument } from '../errors/position.js';
import type { Child } from '../render/child.js';
import type { View } from '../render/view.js';
import { isBytes, isNothing, wrongKind } from '../values/kinds.js';
import { holdRejections } from '../values/rejections.js';

/** The items with a separator between them. `null`, `undefined`, booleans, empty strings and empty lists are skipped. */
export function join(items: Iterable<Child>, separator: Child): View {
  if (typeof items !== 'object' || items === null || !(Symbol.iterator in items) || isBytes(items)) {
    throw wrongKind(items, argument('join()'), 'Give it an array or another iterable, and then the separator.');
  }
  const joined: Child[] = [];
  for (const item of items) {
    if (isNothing(item)) continue;
    if (joined.length > 0) joined.push(separator);
    joined.push(item);
  }
  holdRejections(joined);
  return textView(joined);
}
