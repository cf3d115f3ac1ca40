// The grammars that VS Code injects into its own, one for each language that may hold a template.
import { ADDRESS, CSS, JAVASCRIPT } from './code.js';
import { HTML, XML } from './markup.js';
import { groups, type Rule, SYNTAX } from './rules.js';

/** VS Code's name for each language, by the ending of its scope. */
export const HOSTS = { ts: 'typescript', tsx: 'typescriptreact', js: 'javascript', 'js.jsx': 'javascriptreact' };

const TAGS = { html: HTML, xml: XML, css: CSS, js: JAVASCRIPT, url: ADDRESS };

const TEXT = 'meta.embedded.tagloom';
const HOLE = 'meta.template.expression';
const MAX_NESTING = 10;

/**
 * A template starts in code: not in a string, a comment or the text of another, which may well end in "html`". A selector
 * cannot ask for the innermost scope, so there is one for each depth of holes.
 */
function selectorFor(host: string): string {
  const depths = Array.from({ length: MAX_NESTING }, (_, depth) => `source.${host}${` ${HOLE}`.repeat(depth)}`);
  return depths.map((code) => `L:${code} -(${code} ${TEXT}) -(${code} string) -(${code} comment)`).join(', ');
}

function grammarFor(host: string): object {
  const delimiter = (side: string): string =>
    `string.template.${host} punctuation.definition.string.template.${side}.${host}`;
  const hole: Rule = {
    name: `${HOLE}.${host}`,
    contentName: `meta.embedded.line.${host}`,
    begin: /(\$\{)/.source,
    end: /(\})/.source,
    beginCaptures: groups(`punctuation.definition.template-expression.begin.${host}`),
    endCaptures: groups(`punctuation.definition.template-expression.end.${host}`),
    patterns: [{ include: `source.${host}#expression` }],
  };
  const patterns = Object.entries(TAGS).map(
    ([tag, rules]): Rule => ({
      contentName: `${TEXT}.${tag}`,
      begin: `(?<![\\w$])(${tag})\\s*(\`)`,
      end: '(`)',
      beginCaptures: groups(`entity.name.function.tagged-template.${host}`, delimiter('begin')),
      endCaptures: groups(delimiter('end')),
      patterns: [...SYNTAX, ...rules],
    }),
  );
  return { scopeName: `tagloom.${host}`, injectionSelector: selectorFor(host), patterns, repository: { hole } };
}

/** Each grammar, with its entry in the extension's manifest. */
export const GRAMMARS = Object.entries(HOSTS).map(([host, language]) => ({
  grammar: grammarFor(host),
  entry: {
    scopeName: `tagloom.${host}`,
    path: `./${language}.grammar.json`,
    injectTo: [`source.${host}`],
    // These decide how a comment is toggled.
    embeddedLanguages: {
      [`${TEXT}.html`]: 'html',
      [`${TEXT}.xml`]: 'xml',
      [`${TEXT}.css`]: 'css',
      [`${TEXT}.js`]: 'javascript',
      [`meta.embedded.line.${host}`]: language,
    },
    // In a string, completion would not open by itself.
    tokenTypes: {
      'string.quoted.double.html': 'other',
      'string.quoted.single.html': 'other',
      'string.unquoted.html': 'other',
    },
  },
}));
