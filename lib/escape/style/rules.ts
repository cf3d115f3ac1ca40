// Nested style objects, flattened to plain CSS so that old browsers and mail clients read them too.
import { type Hole, holeError } from '../../errors/position.js';
import { isEmpty, isPlainObject, MAX_NESTING, nestedTooDeep, wrongKind } from '../../values/kinds.js';
import type { Host } from '../parts.js';
import { styleObject, trustedStyle } from './index.js';
import { escapeCssString } from './value.js';

/** At-rules that hold ordinary rules. The rest, such as `@keyframes`, hold things that no selector applies to. */
const GROUPING = /^@(?:media|supports|container|layer|scope|starting-style)\b/i;
const STRING = /"[^"\\\n\r\f]*"|'[^'\\\n\r\f]*'/g;
const SELECTOR_TOKEN = /\\[^\n\r\f<]|"[^"\\\n\r\f]*"|'[^'\\\n\r\f]*'|\/\*|url\(|./gis;

/** Splits a selector list at its own commas. Refuses a key that could end the rule or the element. */
function splitKey(key: string, hole: Hole): string[] {
  const list = [''];
  let depth = 0;
  let isSound = key.trim() !== '' && !/<[a-z/!?]/i.test(key.replace(STRING, ''));
  for (const [token] of key.matchAll(SELECTOR_TOKEN)) {
    if (token === '(' || token === '[') depth++;
    else if (token === ')' || token === ']') depth--;
    if (depth < 0 || /^(?:[{};"'\\]|\/\*|url\()$/i.test(token)) isSound = false;
    if (token === ',' && depth === 0) list.push('');
    else
      list[list.length - 1] += /^["']./s.test(token)
        ? token[0] + escapeCssString(token.slice(1, -1)) + token[0]
        : token;
  }
  if (isSound && depth === 0 && !/^\s*@(?:import|charset|namespace)/i.test(key)) return list.map((item) => item.trim());
  const remedy = 'A key is a property, a selector or an at-rule with a block. Write anything else in css`…`.';
  throw holeError(hole, 'invalid-name', `has the key ${JSON.stringify(key)}, which could end its rule`, remedy);
}

const PARENT = /(?<!\\)&/g;

function nest(parents: readonly string[], selectors: readonly string[]): string[] {
  if (parents.length === 0) return [...selectors];
  return parents.flatMap((parent) =>
    selectors.map((selector) => {
      if (selector.search(PARENT) >= 0) return selector.replace(PARENT, () => parent);
      return selector.startsWith(':') ? parent + selector : `${parent} ${selector}`;
    }),
  );
}

/** Whether the value of a key is a block, rather than the value of a property. */
function isBlock(key: string, value: unknown): boolean {
  if (isPlainObject(value) || (Array.isArray(value) && value.some(isPlainObject))) return true;
  if (!/^[\w\u0080-\uffff-]+$/.test(key)) return true;
  // `a: mixin` is a rule and `color: value` a declaration. Only a mixin starts with a name and a colon.
  return !key.startsWith('--') && /^[^"'(]*[:{]/.test(trustedStyle(value) ?? '');
}

const block = (head: readonly string[], body: string): string => `${head.join(',')}{${body.replace(/;$/, '')}}`;

class Sheet {
  text = '';
  /** The declarations that the next rule will hold. */
  private pending = '';

  constructor(
    private readonly selectors: readonly string[],
    private readonly hole: Hole,
    private readonly depth: number,
    private readonly host: Host,
  ) {}

  add(rules: unknown, depth = this.depth): this {
    const { hole } = this;
    if (depth > MAX_NESTING) throw nestedTooDeep(hole);
    if (isEmpty(rules)) return this;
    if (isPlainObject(rules)) for (const [key, value] of Object.entries(rules)) this.entry(key, value, depth);
    else if (Array.isArray(rules)) for (const item of rules) this.add(item, depth + 1);
    else {
      const mixin = trustedStyle(rules, this.host);
      if (mixin === undefined)
        throw wrongKind(rules, hole, 'A selector or an at-rule holds an object, css`…` or a list of those.');
      this.declare(mixin.trim());
    }
    return this;
  }

  finish(): string {
    if (this.pending) this.text += this.selectors.length > 0 ? block(this.selectors, this.pending) : this.pending;
    this.pending = '';
    return this.text;
  }

  private declare(text: string): void {
    // The semicolon stays at the end too, so that the result can be mixed in before more declarations.
    if (text) this.pending += /[;}]/.test(text.slice(-1)) ? text : `${text};`;
  }

  private entry(key: string, value: unknown, depth: number): void {
    const { hole } = this;
    if (!isBlock(key, value)) {
      this.declare(styleObject({ [key]: value }, hole, this.host));
      return;
    }
    this.finish();
    const list = splitKey(key, hole);
    const isAtRule = list[0].startsWith('@');
    const selectors = isAtRule ? (GROUPING.test(list[0]) ? this.selectors : []) : nest(this.selectors, list);
    // A list under `@font-face` gives one block each.
    for (const content of isAtRule && Array.isArray(value) && !GROUPING.test(list[0]) ? value : [value]) {
      const inner = new Sheet(selectors, hole, depth + 1, this.host).add(content).finish();
      if (inner) this.text += isAtRule ? block(list, inner) : inner;
    }
  }
}

export const nestedStyle = (rules: unknown, hole: Hole, host: Host): string =>
  new Sheet([], hole, 0, host).add(rules).finish();
