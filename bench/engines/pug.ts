// Without `with` or line tracking. Components are inlined: see text-templates.ts. The markup is given as Pug's plain
// text, which compiles to the same appends as its tags do, less the call of `pug.attr` for each attribute with a value.
import pug from 'pug';
import type { ApplicationPages } from '../application/data.ts';
import { application, expression, objectLiteral } from '../application/text-templates.ts';

/** Ends the line of text for a statement, and starts another. */
const statement = (code: string): string => `\n- ${code}\n| `;

export const pages: ApplicationPages = application({
  text: (path) => `#{${path}}`,
  number: (path) => `!{${path}}`,
  query: (path) => `!{encodeURIComponent(${path})}`,
  json: (entries) => `#{JSON.stringify(${objectLiteral(entries)})}`,
  each: (list, item, body) => statement(`for (const ${item} of ${list}) {`) + body() + statement('}'),
  when: (condition, yes, no) =>
    statement(`if (${expression(condition)}) {`) + yes + statement('} else {') + no + statement('}'),
  compile: (source) =>
    pug.compile(`- const it = self\n| ${source}`.replace(/^\| $\n?/gm, ''), { self: true, compileDebug: false }),
});
