import { EVALUATED_JSON } from '../escape/frameworks/rules.js';
import { propRuleName } from '../escape/tables.js';
import { raw } from '../render/view.js';
import { Code } from '../values/trusted.js';

/** Marks the author's text as code or markup where an element would otherwise take it for data. */
export function keepMeaning(name: string, start: string): (text: string) => unknown {
  const rule = propRuleName(name);
  const isCode =
    rule === 'handler' ||
    rule === 'expression' ||
    (rule === 'json' && EVALUATED_JSON.test(start)) ||
    (rule === 'trigger' && start.includes('['));
  if (isCode) return (text) => new Code('js', text);
  // htmx also accepts JSON without its braces, which data may not be.
  if (rule === 'json' && /^\s*"/.test(start)) return (text) => `{${text}}`;
  return rule === 'frame' ? raw : (text) => text;
}
