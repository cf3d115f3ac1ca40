// Compiled ahead of the first render. Components are inlined: see text-templates.ts.
import nunjucks from 'nunjucks';
import type { ApplicationPages } from '../application/data.ts';
import { application, expression, objectLiteral } from '../application/text-templates.ts';

const environment = new nunjucks.Environment([], { autoescape: true });

/** Numbers are printed so too, since the filter `safe` costs more than it saves. */
const print = (code: string): string => `{{ ${code} }}`;

export const pages: ApplicationPages = application({
  text: print,
  number: print,
  query: (path) => print(`${path} | urlencode`),
  json: (entries) => print(`${objectLiteral(entries)} | dump`),
  each: (list, item, body) => `{% for ${item} in ${list} %}${body()}{% endfor %}`,
  when: (condition, yes, no) => `{% if ${expression(condition)} %}${yes}{% else %}${no}{% endif %}`,
  compile(source) {
    const template = new nunjucks.Template(source, environment, undefined, true);
    return (it) => template.render({ it });
  },
});
