// Views that are text unless a hole holds an element, and so are text in an attribute too.
import { argument } from '../errors/position.js';
import { type Sketch, shownAs } from '../render/inspect.js';
import { View } from '../render/view.js';
import { type Plan, planBuilder, textChildren } from '../render/walk/walk.js';
import { Markup } from '../values/markup.js';
import { decodeText } from './dialect.js';

export const readingText = (markup: string): string =>
  /<[a-z/!?]/i.test(markup) ? markup : decodeText(markup, 'html');

const ITEM = argument('An item of a list');

const sketch: Sketch = ([items], show) => [`(${(items as unknown[]).map(show).join(', ')})`];

let textPlan: Plan | undefined;

export function textView(items: readonly unknown[]): View {
  textPlan ??= Object.assign(shownAs(planBuilder().step(ITEM).build(), sketch), { readText: readingText });
  return new View(textPlan, [items]);
}

/** Marks several children of a component, so that an attribute takes them as text and not as JSON. */
export function asChildren<Children extends readonly unknown[]>(children: Children): Children {
  for (let index = 0; index < children.length; index++) if (children[index] instanceof Markup) return children;
  textChildren.set(children, textView(children));
  return children;
}
