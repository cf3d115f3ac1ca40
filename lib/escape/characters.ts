// Reading strings quickly. The engine has many layouts for a string, and where more than four of them meet,
// `text.length` and `text.charCodeAt` become look-ups in a table. These forms do not.
const { charCodeAt } = String.prototype;

export const codeAt = (text: string, index: number): number => charCodeAt.call(text, index);

// biome-ignore lint/style/useTemplate: only this form tells the engine that it is a string at no cost
export const lengthOf = (text: string): number => ('' + text).length;

/** Up to this length, a loop beats the call into a regular expression. */
const SHORT_TEXT = 20;

/** Makes a quicker `test` for a pattern that is one class of characters. */
export function finder(characters: RegExp): (text: string) => boolean {
  const isFound = Uint8Array.from({ length: 128 }, (_, code) => Number(characters.test(String.fromCharCode(code))));
  return (text) => {
    if (lengthOf(text) > SHORT_TEXT) return characters.test(text);
    for (let index = 0; index < lengthOf(text); index++) {
      const code = codeAt(text, index);
      if (code > 0x7f) return characters.test(text);
      if (isFound[code] !== 0) return true;
    }
    return false;
  };
}

/**
 * The first `closer` from this offset on that no backslash escapes, or -1.
 * A pattern would keep a note for each escape to go back to, and run out of stack on some megabytes.
 */
export function closerAt(text: string, closer: string, from: number): number {
  for (let index = text.indexOf(closer, from); index >= 0; index = text.indexOf(closer, index + 1)) {
    let start = index;
    while (start > from && codeAt(text, start - 1) === 92) start--;
    if ((index - start) % 2 === 0) return index;
  }
  return -1;
}
