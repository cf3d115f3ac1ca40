import { codeAt, lengthOf } from './characters.js';

/** The one table for escaping text and attribute values, by character code. Both writers read it. */
export const REFERENCES: readonly string[] = Array.from(
  { length: 128 },
  (_, code) =>
    ({ '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' })[String.fromCharCode(code)] ?? '',
);

/** No character after this one has a reference. */
export const LAST_ESCAPED = 62;

/** Whether one of four bytes of UTF-8 has a reference. It also says so of `#`, whose bits lie between theirs. */
export function mayNeedEscape(word: number): boolean {
  // A byte becomes zero in the first if it is `<` or `>`, and in the second if it is one of `"#&'`.
  const brackets = (word | 0x02020202) ^ 0x3e3e3e3e;
  const marks = (word | 0x05050505) ^ 0x27272727;
  return ((((brackets - 0x01010101) & ~brackets) | ((marks - 0x01010101) & ~marks)) & 0x80808080) !== 0;
}

// Surrogates too: half a pair becomes U+FFFD in a string as it does in bytes, so that every render call agrees.
const NEEDS_WORK = /[&<>"'\ud800-\udfff]/;

export function escapeText(given: string): string {
  const first = NEEDS_WORK.exec(given);
  if (first === null) return given;
  const text = given.toWellFormed();
  let escaped = '';
  let start = 0;
  for (let { index } = first; index < lengthOf(text); index++) {
    const code = codeAt(text, index);
    if (code > LAST_ESCAPED) continue;
    const reference = REFERENCES[code];
    if (reference === '') continue;
    escaped += text.slice(start, index) + reference;
    start = index + 1;
  }
  return escaped + text.slice(start);
}

export const numericReference = (character: string): string => `&#${character.charCodeAt(0)};`;

/** Text for a conditional comment. Dashes that could meet others are references, so it cannot end early. */
export function escapeComment(text: string): string {
  return escapeText(text).replace(/^[-!]|-(?=-|$)|(?<=-)-/g, numericReference);
}
