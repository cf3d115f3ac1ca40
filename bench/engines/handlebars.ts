// With known helpers only, no `@data` and no checks for missing objects. Components are inlined: see text-templates.ts.
import Handlebars from 'handlebars';
import type { ApplicationPages } from '../application/data.ts';
import { application, type Condition } from '../application/text-templates.ts';

const HELPERS = {
  equals: (left: string, right: string) => left === right,
  atMost: (left: number, right: number) => left <= right,
  query: (text: string) => encodeURIComponent(text),
  json: ({ hash }: Handlebars.HelperOptions) => JSON.stringify(hash),
};
Handlebars.registerHelper(HELPERS);

const OPTIONS = {
  knownHelpers: Object.fromEntries(Object.keys(HELPERS).map((name) => [name, true])),
  knownHelpersOnly: true,
  assumeObjects: true,
  data: false,
};

/** The names of the contexts around the text that is being spelled, innermost first. */
const contexts = ['it'];

/** A path from the current context, which is quicker than one from a block parameter. */
function relative(path: string): string {
  if (path === 'false') return path;
  const [name, ...keys] = path.split('.');
  return '../'.repeat(contexts.indexOf(name)) + (keys.join('.') || 'this');
}

function test(condition: Condition): string {
  if (typeof condition === 'string') return relative(condition);
  const [left, operator, right] = condition;
  return `(${operator === '===' ? 'equals' : 'atMost'} ${relative(left)} ${relative(right)})`;
}

export const pages: ApplicationPages = application({
  text: (path) => `{{${relative(path)}}}`,
  number: (path) => `{{{${relative(path)}}}}`,
  query: (path) => `{{{query ${relative(path)}}}}`,
  // A helper gets its hash with the keys in reverse.
  json: (entries) =>
    `{{json ${Object.entries(entries)
      .map(([key, path]) => `${key}=${relative(path)}`)
      .reverse()
      .join(' ')}}}`,
  each(list, item, body) {
    const start = `{{#each ${relative(list)}}}`;
    contexts.unshift(item);
    const content = body();
    contexts.shift();
    return `${start}${content}{{/each}}`;
  },
  when: (condition, yes, no) => `{{#if ${test(condition)}}}${yes}${no && `{{else}}${no}`}{{/if}}`,
  compile: (source) => Handlebars.compile(source, OPTIONS),
});
