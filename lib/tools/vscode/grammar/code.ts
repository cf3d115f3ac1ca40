// Colours for CSS, JavaScript and URLs. VS Code's own grammars would run past the end of a template that holds only a piece.
import { groups, type Rule, stretch, strings, token } from './rules.js';

const blockComment = (language: string): Rule => stretch(/\/\*/, /\*\//, { name: `comment.block.${language}` });

const VALUE: Rule[] = [
  blockComment('css'),
  ...strings('css'),
  stretch(/\b(url)\((?!\s*["'])/, /\)/, {
    beginCaptures: groups('support.function.css'),
    contentName: 'variable.parameter.url.css',
  }),
  token('constant.other.color.rgb-value.css', /#[\da-fA-F]{3,8}\b/),
  token('constant.numeric.css', /-?(?:\d*\.)?\d+(?:[a-z]+|%)?/),
  token('keyword.other.important.css', /!important\b/),
  token('variable.css', /--[\w-]+/),
  token('support.function.css', /[\w-]+(?=\()/),
  token('support.constant.property-value.css', /[\w-]+/),
];

export const CSS: Rule[] = [
  blockComment('css'),
  ...strings('css'),
  stretch(/(@[\w-]+)/, /(?=[;{]|<\/)/, { beginCaptures: groups('keyword.control.at-rule.css'), patterns: VALUE }),
  // In `a:hover {`, a brace comes before any semicolon.
  stretch(/([\w-]+)\s*:(?![^;}`]*(?<!\$)\{|[\w-]+,\s*$)/, /(?=[;}]|<\/)/, {
    beginCaptures: groups('support.type.property-name.css'),
    patterns: VALUE,
  }),
  token('entity.other.attribute-name.class.css', /[.#][\w-]+/),
  token('entity.other.attribute-name.pseudo-class.css', /::?[\w-]+/),
  token('entity.name.tag.css', /[\w-]+|[&*]/),
];

const wordOf = (list: string): RegExp => new RegExp(`(?<![\\w$.])(?:${list.replaceAll(' ', '|')})(?![\\w$])`);

export const JAVASCRIPT: Rule[] = [
  blockComment('js'),
  stretch(/\/\//, /$|(?=<\/script)/, { name: 'comment.line.double-slash.js' }),
  ...strings('js'),
  token(
    'keyword.control.js',
    wordOf(
      'await break case catch continue default do else export finally for from if import return switch throw try while yield',
    ),
  ),
  token(
    'storage.type.js',
    wordOf('async class const delete extends function in instanceof let new of static typeof var void'),
  ),
  token('constant.language.js', wordOf('false null this true undefined')),
  token('constant.numeric.js', /\b\d[\w.]*/),
  token('entity.name.function.js', /(?:\w|\$(?!\{))+(?=\s*\()/),
  token('variable.other.readwrite.js', /(?:\w|\$(?!\{))+/),
];

export const ADDRESS: Rule[] = [
  token('entity.other.attribute-name.url', /(?<=[?&])[\w.-]+(?==)/),
  token('keyword.operator.url', /[?&=#]/),
  token('string.unquoted.url', /(?:[^?&=#`\\$]|\$(?!\{))+/),
];
