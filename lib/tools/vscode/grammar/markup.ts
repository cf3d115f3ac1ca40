// Colours for HTML and XML, with the scopes that themes know from VS Code's own grammar for HTML.
import { CSS, JAVASCRIPT } from './code.js';
import { groups, type Rule, stretch, strings, token } from './rules.js';

const OPENING = 'punctuation.definition.tag.begin.html';
const CLOSING = 'punctuation.definition.tag.end.html';
const NAME = 'entity.name.tag.html';

const REFERENCE = token('constant.character.entity.html', /&#?\w+;/);

const ATTRIBUTES: Rule[] = [
  token('keyword.operator.spread.html', /\.\.\.(?=\$\{)/),
  stretch(/(=)\s*/, /(?=\s|\/?>)/, {
    beginCaptures: groups('punctuation.separator.key-value.html'),
    patterns: [...strings('html', [REFERENCE]), token('string.unquoted.html', /(?:[^\s"'>`\\$/]|\/(?!>)|\$(?!\{))+/)],
  }),
  token('entity.other.attribute-name.html', /(?:[^\s"'<>/=`\\$]|\$(?!\{))+/),
];

const tag = (begin: RegExp, ...names: string[]): Rule =>
  stretch(begin, /(\/?>)/, {
    name: 'meta.tag.html',
    beginCaptures: groups(OPENING, ...names),
    endCaptures: groups(CLOSING),
    patterns: ATTRIBUTES,
  });

/** An element whose content is code. Its end tag is left to the rule for all tags. */
const codeElement = (name: string, language: string, patterns: Rule[]): Rule => {
  const endTag = `(?=</${name}\\b)`;
  return stretch(new RegExp(`(?=<${name}(?![\\w-]))`), new RegExp(`${endTag}|(?<=/>)`), {
    patterns: [
      { ...tag(/(<)(\w+)/, NAME), begin: `\\G(<)(${name})` },
      stretch(/(?<=>)/, new RegExp(endTag), { contentName: `meta.embedded.tagloom.${language}`, patterns }),
    ],
  });
};

export const XML: Rule[] = [
  stretch(/<!--/, /-->/, { name: 'comment.block.html' }),
  stretch(/<!\[CDATA\[/, /\]\]>/, { name: 'string.unquoted.cdata.html' }),
  { name: 'meta.tag.html', match: /(<\/?)(\/?>)/.source, captures: groups(OPENING, CLOSING) },
  { ...tag(/(<\/?)(?=\$\{)/), name: 'meta.tag.component.html' },
  tag(/(<[/!?]?)([A-Za-z][\w:.-]*)/, NAME),
  REFERENCE,
];

export const HTML: Rule[] = [codeElement('script', 'js', JAVASCRIPT), codeElement('style', 'css', CSS), ...XML];
