// Reading strings quickly. The engine has many layouts for a string, and where more than four of them meet,
// `text.length` and `text.charCodeAt` become look-ups in a table. These forms do not.
const { charCodeAt } = String.prototype;

export const codeAt = (text: string, index: number): number => charCodeAt.call(text, index);

// biome-ignore lint/style/useTemplate: only this form tells the engine that it is a string at no cost
export const lengthOf = (text: string): number => ('' + text).length;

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
