// Text as JavaScript source.
import { unicodeEscape } from '../../escape/json.js';

/** Characters that an editor would hide, or take for something else. */
export const UNSEEN = /[\0-\x1f\x7f-\xa0\xad\u1680\u2000-\u200f\u2028-\u202f\u205f-\u206f\u3000\ufeff]/;

const ESCAPED = new RegExp(`${UNSEEN.source}|['\\\\]`, 'g');
const SHORT: Readonly<Record<string, string>> = { '\n': '\\n', '\t': '\\t', "'": "\\'", '\\': '\\\\' };

export const stringLiteral = (text: string): string =>
  `'${text.replace(ESCAPED, (character) => SHORT[character] ?? unicodeEscape(character))}'`;

/** What goes between backticks. A doubled backslash means one to JavaScript and to tagloom's tags alike. */
export const templateText = (text: string): string => text.replace(/[\\`]|\$(?=\{)/g, '\\$&').replaceAll('\r', '\\r');

/** Text of several lines reads better between backticks. */
export const textLiteral = (text: string): string =>
  /\S\n+[ \t]*\S/.test(text) ? `\`${templateText(text)}\`` : stringLiteral(text);

/** A key of an object literal. */
export const propertyKey = (name: string): string => (/^[a-z_$][\w$]*$/i.test(name) ? name : stringLiteral(name));

export const importLine = (names: Iterable<string>, from: string): string => {
  const list = [...names].sort().join(', ');
  return list && `import { ${list} } from '${from}';\n`;
};
