// Names that are a slip away from one of htmx's. Extensions add names of their own, so any other passes.
import { nearest } from '../../../errors/nearest.js';
import { HTMX_ATTRIBUTES } from '../../../escape/frameworks/names.js';
import type { ComponentNode, ElementNode } from '../../../template/tree.js';
import { type Finding, hintAt, withSuggested } from '../finding.js';
import type { Template } from '../template.js';
import type { Vocabulary } from '../vocabulary.js';

// Compared without `hx-`, which would let short names pass for slips of each other.
const NAMES = HTMX_ATTRIBUTES.map((name) => name.slice('hx-'.length));
const BASES = [...new Set(NAMES.map((name) => name.split(':')[0]))].filter((base) => !base.endsWith('*'));
/** Any word may follow these. */
const FAMILIES = NAMES.filter((name) => name.endsWith('*')).map((name) => name.slice(0, -1));
const SUFFIXES = ['inherited', 'append', ...NAMES.flatMap((name) => name.split(/:(?!\*)/).slice(1))];

/** The name as htmx spells it, if it is near one. */
function spelled(name: string): string | undefined {
  const [, data, rest] = /^(data-|)(?:hx|htmx|xh)-(.+)/.exec(name) ?? [];
  if (!rest) return undefined;
  if (FAMILIES.some((family) => rest.startsWith(family))) return `${data}hx-${rest}`;
  const [base, ...suffixes] = rest.split(':');
  const close = nearest(base, BASES) ?? (/^on[a-z]{3}/.test(base) ? `on:${base.slice('on'.length)}` : undefined);
  return close && [`${data}hx-${close}`, ...suffixes.map((suffix) => nearest(suffix, SUFFIXES) ?? suffix)].join(':');
}

export function htmxSlips(template: Template, tag: ElementNode | ComponentNode, vocabulary: Vocabulary): Finding[] {
  return tag.attributes.flatMap((attribute) => {
    if (attribute.kind !== 'named') return [];
    const { name, offset } = attribute;
    const meant = spelled(name.toLowerCase());
    if (!meant || meant === name.toLowerCase()) return [];
    if (vocabulary.declaredName(tag.kind === 'element' ? tag.key : '', name)) return [];
    const message = `htmx has no attribute ${name}. Did you mean ${meant}?`;
    return withSuggested(hintAt(template.spanAt(offset, name.length), 'unknown-attribute', message));
  });
}
