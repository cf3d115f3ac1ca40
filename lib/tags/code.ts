import { argument } from '../errors/position.js';
import { siteOfCall } from '../errors/site.js';
import type { Entry } from '../errors/stack.js';
import type { Warning } from '../errors/warning.js';
import { type Host, type Joiner, join, type Parts, WarningList } from '../escape/parts.js';
import { scriptParts } from '../escape/script/index.js';
import { styleParts } from '../escape/style/index.js';
import { nestedStyle } from '../escape/style/rules.js';
import { isPlainObject } from '../values/kinds.js';
import { Code, type Language } from '../values/trusted.js';
import { fromCaller, type HoleValue, partsPerCallSite } from './call-site.js';
import type { StyleRules } from './style-types.js';

type Join = (values: readonly unknown[], host: Host) => string;

function joiners(
  language: Language,
  tag: Entry,
  joinerOf: (parts: Parts) => Joiner,
): (strings: TemplateStringsArray) => Join {
  return partsPerCallSite(language, tag, (parts): Join => {
    const joiner = joinerOf(parts);
    return (values, host) => join(parts, joiner, values, host);
  });
}

const scriptOf = joiners('js', js, scriptParts);
const styleOf = joiners('css', css, styleParts);
const STYLE_OBJECT = argument('css()');

/** Objects have no call site to remember, so theirs is taken only when there is something to say about it. */
function atThisCall(warnings: readonly Warning[]): Warning[] {
  const call = argument(STYLE_OBJECT.label, siteOfCall(css));
  return warnings.map(({ hole, problem }) => ({ hole: hole.site ? hole : call, problem }));
}

/** Makes trusted JavaScript. Its holes are data, unless they hold `js` or `raw`. */
export function js(strings: TemplateStringsArray, ...values: HoleValue[]): Code<'js'> {
  try {
    const host = new WarningList();
    return new Code('js', scriptOf(strings)(values, host), host.warnings);
  } catch (error) {
    throw fromCaller(error, js);
  }
}

/** Makes trusted CSS. Its holes are single values, unless they hold `css` or `raw`. */
export function css(strings: TemplateStringsArray, ...values: HoleValue[]): Code<'css'>;
/** Makes trusted CSS from nested objects and other `css` values. Keys are code, and values are data. */
export function css(...rules: (StyleRules | Code<'css'> | false | null | undefined)[]): Code<'css'>;
export function css(first?: unknown, ...rest: unknown[]): Code<'css'> {
  try {
    const host = new WarningList();
    const isRules = !first || isPlainObject(first) || first instanceof Code;
    const text = isRules
      ? nestedStyle([first, ...rest], STYLE_OBJECT, host)
      : styleOf(first as TemplateStringsArray)(rest, host);
    return new Code('css', text, isRules && host.warnings ? atThisCall(host.warnings) : host.warnings);
  } catch (error) {
    throw fromCaller(error, css);
  }
}
