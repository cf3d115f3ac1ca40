// htmx runs some attributes as code when their value starts with `js:` or `javascript:`. Which ones changes
// between releases, so in all of them only the author can write that start.
import type { Problem } from '../../errors/warning.js';
import { codeAt } from '../characters.js';
import type { Parts, Rule } from '../parts.js';
import { scriptParts } from '../script/index.js';
import { isScriptUrl, judgeWhole } from '../url/judge.js';
import { type Check, checked, withoutBraces } from './finished.js';

/** U+2060 shows as nothing, survives `trim()`, and is a syntax error in JavaScript. */
const WORD_JOINER = '\u2060';

/** Most values start with a printable character that is neither a `j` nor a brace. */
function mayStartAsCode(text: string): boolean {
  const first = codeAt(text, 0);
  return (first <= 32 || first === 106 || first >= 123) && /^[\s{}]*j/.test(text);
}

/** htmx minds the case, so "JavaScript: The Good Parts" is text. */
export const startsAsCode = (text: string): boolean =>
  mayStartAsCode(text) && /^\s*(?:js|javascript):/.test(withoutBraces(text));

function leavesStartOpen({ texts }: Parts): boolean {
  const start = withoutBraces(texts[0]).trimStart();
  return 'js'.startsWith(start) || 'javascript'.startsWith(start);
}

const AT_START = { suspect: { test: mayStartAsCode }, isNeeded: leavesStartOpen };

const KEPT_AS_TEXT: Problem = {
  code: 'replaced-value',
  cause: 'got text that htmx could run as code, so an invisible character (U+2060) was put before it',
  remedy: 'If it is your own code, write it in the template, or as js`…` with its prefix: js`js:ask()`.',
};

const keepingAsText =
  (wouldRun: (text: string, data: readonly string[]) => boolean): Check =>
  ({ text, data, hole }, host) => {
    if (data.length === 0 || !wouldRun(text, data)) return text;
    host?.warn(hole, KEPT_AS_TEXT);
    return WORD_JOINER + text;
  };

export const neverCode = (rule: Rule): Rule => checked(rule, keepingAsText(startsAsCode), AT_START);

/** After the author's own `js:`, the holes are data in code. */
export const orCode = (rule: Rule): Rule => ({
  ...rule,
  parts: (parts) => (startsAsCode(parts.texts[0]) ? scriptParts(parts) : rule.parts(parts)),
});

/** What lets an expression call or change something. `:append` can put any text behind an ancestor's `js:`. */
export const HAS_EFFECT = /[(`=]|\+\+|--|\b(?:new|delete)\b/;

export const neverAppendedCode = (rule: Rule): Rule =>
  checked(
    rule,
    keepingAsText((text) => startsAsCode(text) || HAS_EFFECT.test(withoutBraces(text))),
    { suspect: /\S/ },
  );

/** Idiomorph's extension for htmx 2 evaluates what follows `morph:` in a swap style. */
export const neverMorphCode = (rule: Rule): Rule =>
  checked(
    rule,
    keepingAsText((_, data) => data.some((piece) => HAS_EFFECT.test(piece))),
    { suspect: /^\s*morph:/ },
  );

/** The URL rule has judged a plain `js:`. What is left is a start that appears once the braces are gone. */
export const neverCodeUrl = (rule: Rule): Rule =>
  checked(
    rule,
    ({ text, hole }, host) =>
      startsAsCode(text) && !isScriptUrl(text) ? judgeWhole(withoutBraces(text).trim(), 'link', hole, host) : text,
    AT_START,
  );
