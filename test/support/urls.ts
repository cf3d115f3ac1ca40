import { html, render } from 'tagloom';
import { elements, template } from './index.ts';

export const INERT = 'about:invalid';

const callSites = new Map();

/** Calls a tag with a source in which `$` is a hole. Spare values are left out. */
export function filled(tag, source, ...values) {
  const strings = callSites.get(source) ?? template(...source.split('$'));
  callSites.set(source, strings);
  return tag(strings, ...values.slice(0, strings.length - 1));
}

/** The last attribute of the last element, where `$` is a hole. */
export function written(source, ...values) {
  const { attributes } = elements(render(filled(html, source, ...values), { onWarning() {} })).at(-1);
  return Object.values(attributes).at(-1);
}

export const href = (parts, ...values) => written(`<a href="${parts}" />`, ...values);

export function warningsOf(view) {
  const warnings = [];
  render(view, { onWarning: (warning) => warnings.push(warning) });
  return warnings;
}
