// What the tests of htmx and Alpine share.
import { readFileSync } from 'node:fs';
import { h, html, render } from 'tagloom';
import { tags } from 'tagloom/builder';
import { jsx } from 'tagloom/jsx-runtime';
import { elements, template } from './index.ts';

export const installed = (path) => readFileSync(new URL(`../../node_modules/${path}`, import.meta.url), 'utf8');

const HCON_SOURCE = /const HCON = \{.*?\n {4}\};/s.exec(installed('htmx4/dist/htmx.js'))[0];

/** htmx 4's own reader of `key:value` lists. */
export const HCON = new Function(`${HCON_SOURCE} return HCON`)();

const Forward = ({ tag, ...rest }) => html`<${tag} ...${rest} />`;

const sources = new Map();

/** An attribute as source, which is compiled once like any call site. Each `$` in the pattern is a hole. */
function source(start, name, pattern) {
  const text = `${start} ${name}="${pattern.replaceAll('"', '&quot;')}" />`;
  if (!sources.has(text)) sources.set(text, template(...text.split('$')));
  return sources.get(text);
}

/** Every way to give an element an attribute that is written in parts. */
export const WAYS_WITH_PARTS = {
  template: (name, pattern, values) => html(source('<button', name, pattern), ...values),
  'beside a spread': (name, pattern, values) => html(source('<button ...$', name, pattern), {}, ...values),
  prop: (name, pattern, values) => html(source('<$ tag=button', name, pattern), Forward, ...values),
};

/** Every further way to give it a whole value. */
export const WAYS_WITH_VALUE = {
  spread: (name, value) => html`<button ...${{ [name]: value }} />`,
  h: (name, value) => h('button', { [name]: value }),
  jsx: (name, value) => jsx('button', { [name]: value }),
  builder: (name, value) => tags.button({ [name]: value }),
};

/** One view of a button for each way that the pattern allows. */
export const everyWay = (name, pattern, ...values) => [
  ...Object.values(WAYS_WITH_PARTS).map((make) => make(name, pattern, values)),
  ...(pattern === '$' ? Object.values(WAYS_WITH_VALUE).map((make) => make(name, values[0])) : []),
];

/** The attribute as a browser reads it, with the codes of the warnings, or the code of the error. */
export function outcome(view, name) {
  const warnings = [];
  try {
    const markup = render(view, { onWarning: ({ code }) => warnings.push(code) });
    return { value: elements(markup)[0].attributes[name], warnings };
  } catch (error) {
    if (error.name !== 'HtmlError') throw error;
    return { error: error.code };
  }
}
