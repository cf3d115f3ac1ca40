// Which rule each attribute of htmx, Alpine and Vue has. All names are in lower case.
import type { FRAMEWORK_RULES } from './rules.js';

type RuleName = keyof typeof FRAMEWORK_RULES | 'handler' | 'link' | 'text';

/** Attributes of htmx, Alpine and Vue, which also count with `data-` in front. */
const BY_FRAMEWORK: readonly (readonly [RegExp, RuleName])[] = [
  [/^(?:hx-on|[xv]-on)(?:$|[:-])/, 'handler'],
  [/^(?:hx-(?:get|post|put|patch|delete|action)|(?:ws|sse)-connect)$/, 'link'],
  [/^hx-(?:vals|headers|request)$/, 'json'],
  [/^hx-(?:push|replace)-url$/, 'history'],
  [/^hx-trigger$/, 'trigger'],
  [/^hx-vars$/, 'expression'],
  [/^x-(?:data|init|show|bind|text|html|model|modelable|for|effect|if|id|mask:dynamic)(?:$|[:.])/, 'expression'],
  [/^v-(?:if|else-if|for|show|bind|text|html|model|slot|memo|scope|effect)(?:$|[:.])/, 'expression'],
];

const BY_FORM: readonly (readonly [RegExp, RuleName])[] = [
  [/^@/, 'handler'],
  // Plugins add directives, so all count as evaluated but those known to hold plain text.
  [/^x-(?:ref|cloak|ignore|teleport|transition|mask|collapse|placement|apple|webkit|moz|ms)\b/, 'text'],
  [/^v-(?:cloak|pre|once|else)$/, 'text'],
  [/^(?:[xv]-|[:#.])/, 'expression'],
];

const byPattern = (table: typeof BY_FORM, name: string): RuleName | undefined =>
  table.find(([pattern]) => pattern.test(name))?.[1];

export const frameworkRuleName = (name: string): RuleName | undefined =>
  byPattern(BY_FRAMEWORK, name.replace(/^data-/, '')) ?? byPattern(BY_FORM, name);
