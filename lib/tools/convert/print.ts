// What the builder's printer and JSX's have in common.
import type { Expression } from './calls.js';
import { stringLiteral } from './literals.js';

const WIDTH = 100;
export const INDENT = '  ';

/** Whether the text can stand on one line at this indentation. */
export const fits = (text: string, margin: string): boolean =>
  margin.length + text.length <= WIDTH && !text.includes('\n');

/** Each item on a line of its own, one level in. Later lines of an item are left alone: they may be inside a literal. */
export const onLines = (items: readonly string[], margin: string, ending = ''): string =>
  `\n${items.map((item) => `${margin}${INDENT}${item}${ending}\n`).join('')}${margin}`;

/** An attribute's value as a JavaScript expression. */
export const valueSource = (value: string | true | Expression): string =>
  typeof value === 'string' ? stringLiteral(value) : value === true ? 'true' : value.source;
