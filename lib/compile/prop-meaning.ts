import { hasActiveSetting } from '../escape/frameworks/lists.js';
import { startsAsCode } from '../escape/frameworks/prefix.js';
import { FRAMEWORK_RULES } from '../escape/frameworks/rules.js';
import { isJson } from '../escape/json.js';
import type { RuleName } from '../escape/rules.js';
import { propRuleName } from '../escape/tables.js';
import { raw } from '../render/view.js';
import { Code } from '../values/trusted.js';

type Meaning = (text: string) => unknown;

const asText: Meaning = (text) => text;
const asCode: Meaning = (text) => new Code('js', text);

/** As data, a list must be JSON. The author's may also lack its braces, or be `key:value` pairs. */
const asValues: Meaning = (text) => {
  if (text === 'unset' || isJson(text)) return text;
  return isJson(`{${text}}`) ? `{${text}}` : asCode(text);
};

const asSettings: Meaning = (text) => (hasActiveSetting(text) ? asCode(text) : text);

const MEANINGS: Readonly<Partial<Record<RuleName, Meaning>>> = {
  handler: asCode,
  triggeredCode: asCode,
  expression: asCode,
  statement: asCode,
  scope: asCode,
  bindings: asCode,
  variables: asCode,
  json: asValues,
  inheritedJson: asValues,
  settings: asSettings,
  boost: asSettings,
  trigger: (text) => (text.includes('[') ? asCode(text) : text),
  modifiers: (text) => (text.startsWith('morph:') ? asCode(text) : text),
  frame: raw,
};

/**
 * Marks the author's text as code or markup where an element would otherwise take it for data.
 * The holes have been through the element's rule by then, so a filter or a `js:` in the text is the author's.
 */
export function keepMeaning(name: string, start: string): Meaning {
  const rule = propRuleName(name);
  // Boosting makes htmx read `js:` in an ordinary link too.
  if (rule === 'link' && start.startsWith('js:')) return asCode;
  const meaning = MEANINGS[rule] ?? asText;
  return rule in FRAMEWORK_RULES ? (text) => (startsAsCode(text) ? asCode : meaning)(text) : meaning;
}
