// Which rule each attribute of htmx, Alpine, Vue and Unpoly has. All names are in lower case, and the first match counts.
// names.ts lists the attributes that these patterns were checked against.
import type { FRAMEWORK_RULES } from './rules.js';

export type FrameworkRuleName = keyof typeof FRAMEWORK_RULES | 'handler' | 'text' | 'unpolySwitch';

type Table = readonly (readonly [RegExp, FrameworkRuleName])[];

/** htmx 4 reads these after any name. A page can configure another character in place of the colon. */
const SUFFIXES = /(?:[^a-z\d](?:inherited|append))+$/;

/** Where a suffix changes the rule. */
const HTMX_WITH_SUFFIX: Table = [
  [/^hx-(?:vals|headers|request)(?:[^a-z\d](?:inherited|append))+$/, 'inheritedJson'],
  [/^hx-confirm[^a-z\d].*append$/, 'appendedText'],
];

/** By the name without `data-` and without suffixes. */
const HTMX: Table = [
  [/^hx-on$/, 'triggeredCode'],
  [/^hx-on[^a-z\d]/, 'handler'],
  [/^hx-live$/, 'statement'],
  [/^hx-live[^a-z\d]/, 'expression'],
  [/^(?:hx-vars|include-vals)(?:$|:)/, 'variables'],
  [/^hx-(?:get|post|put|patch|delete|query|action)(?:$|:)/, 'request'],
  [/^(?:hx-(?:sse|ws|multipart).|(?:sse|ws)-)connect(?:$|:)/, 'request'],
  [/^hx-(?:push|replace)-url(?:$|:)/, 'history'],
  [/^hx-(?:vals|headers|request)(?:$|:)/, 'json'],
  [/^hx-(?:config(?:$|:)|status(?:$|[^a-z\d]))/, 'settings'],
  [/^hx-boost(?:$|:)/, 'boost'],
  [/^hx-(?:swap|preload)(?:$|:)/, 'modifiers'],
  [/^hx-(?:trigger|multipart.close)(?:$|:)/, 'trigger'],
  [/^hx-(?:history|validate|browser-indicator)(?:$|:)/, 'htmxSwitch'],
  [/^hx-swap-oob(?:$|:)/, 'htmxFlag'],
  [/^hx-/, 'htmxText'],
];

/** The directives of Alpine, its plugins and Vue that are code. They also count with `data-` in front. */
const DIRECTIVES: Table = [
  [/^[xv]-on(?:$|[:-])/, 'handler'],
  [/^x-data(?:$|[:.])/, 'scope'],
  [/^x-bind(?:\.[^:]*)?$/, 'bindings'],
  [/^x-(?:init|effect|model|modelable|for|id|anchor|intersect|resize|headers)(?:$|[:.])/, 'statement'],
  [/^v-(?:for|model|slot|memo|scope|effect)(?:$|[:.])/, 'statement'],
  [/^(?:v-bind|x-sort|(?:x-|wire:)sort:config)(?:\.[^:]*)?$/, 'statement'],
  [/^x-(?:show|bind|text|html|if|trap|sort:item|sort:key)(?:$|[:.])/, 'expression'],
  [/^x-(?:mask|target|merge)(?:\.[^:]*)?:(?:dynamic|function)/, 'expression'],
  [/^v-(?:if|else-if|show|bind|text|html)(?:$|[:.])/, 'expression'],
];

/** Those in which Unpoly 3 reads the word `false`. In its others, such as `up-confirm`, that would be a text. */
const UNPOLY_SWITCHES =
  'abort abortable animation asset autosubmit background batch cache clickable close-animation defer disable ' +
  'dismissable dismissible evict-cache expand expire-cache fail fallback feedback focus focus-visible follow history ' +
  'hungry instant keep keep-data lang late-delay location meta meta-tags nav navigate peel poll preload reveal-top ' +
  'revalidate revalidate-preview save-focus save-scroll scroll submit title transition use-hungry use-keep validate watch';

const BY_FORM: Table = [
  [new RegExp(`^up-(?:fail-|validate-|watch-)?(?:${UNPOLY_SWITCHES.replaceAll(' ', '|')})$`), 'unpolySwitch'],
  [/^@/, 'handler'],
  [/^#/, 'statement'],
  // Plugins add directives, so all count as evaluated but those known to hold plain text.
  [/^x-(?:ref|cloak|ignore|teleport|transition|mask|collapse|placement|apple|webkit|moz|ms)\b/, 'text'],
  [/^x-(?:target|merge|sync|autofocus|sort:(?:group|handle|ignore))(?:$|[:.])/, 'text'],
  [/^v-(?:cloak|pre|once|else)$/, 'text'],
  [/^(?:[xv]-|[:.])/, 'expression'],
];

const byPattern = (table: Table, name: string): FrameworkRuleName | undefined =>
  table.find(([pattern]) => pattern.test(name))?.[1];

export function frameworkRuleName(name: string): FrameworkRuleName | undefined {
  const bare = name.replace(/^data-/, '');
  // The event in `hx-on:append` and the property in `hx-live:append` are no suffixes.
  const base = /^hx-(?:on|live)\b/.test(bare) ? bare : bare.replace(SUFFIXES, '');
  const htmx = byPattern(HTMX_WITH_SUFFIX, bare) ?? byPattern(HTMX, base);
  // Like any `data-` attribute it has a word for `true`. It cannot have one for `false`, which htmx would obey.
  if (htmx === 'htmxText' && bare !== name) return 'htmxFlag';
  return htmx ?? byPattern(DIRECTIVES, bare) ?? byPattern(BY_FORM, name);
}
