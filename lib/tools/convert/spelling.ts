// How to give an attribute to the builder or to JSX so that it is written as the page has it.
import { HtmlError } from '../../errors/error.js';
import { argument } from '../../errors/position.js';
import { ALIASES } from '../../escape/aliases.js';
import { type Rule, WarningList } from '../../escape/parts.js';
import { RULES } from '../../escape/rules.js';
import { isAttributeName, ruleName } from '../../escape/tables.js';
import { attributeOf, type DomElement } from '../../pretty/dom.js';
import { Code, trustedUrl } from '../../values/trusted.js';

export type Spelling = 'text' | 'bare' | 'js' | 'trustedUrl' | 'raw';

const ATTRIBUTE = argument('An attribute');

/** Names that mean something else in an object of attributes, or to JSX. */
const isPlainName = (name: string): boolean =>
  isAttributeName(name) && !ALIASES.has(name) && !/^(?:children|key|__proto__|__self|__source)$/.test(name);

/** What the rule writes for the value, or undefined if it objects to it. */
function written(rule: Rule, value: unknown): string | boolean | undefined {
  const host = new WarningList();
  try {
    const text = rule.whole(value, ATTRIBUTE, host);
    return host.warnings ? undefined : text;
  } catch (error) {
    if (error instanceof HtmlError) return undefined;
    throw error;
  }
}

/** The plainest spelling that the attribute's own rule writes unchanged, or undefined if only a template can spell it. */
export function spellingOf(element: DomElement, name: string, text: string): Spelling | undefined {
  if (!isPlainName(name) || text.includes('\r')) return undefined;
  const key = ruleName(element.tagName.toLowerCase(), name.toLowerCase(), (other) => attributeOf(element, other) ?? '');
  if (key === 'frame') return text === '' ? 'text' : 'raw';
  const rule: Rule = RULES[key];
  if (written(rule, text) === text) return 'text';
  if (key === 'boolean') return text === '' ? 'bare' : undefined;
  if (written(rule, new Code('js', text)) === text) return 'js';
  return written(rule, trustedUrl(text)) === text ? 'trustedUrl' : undefined;
}
