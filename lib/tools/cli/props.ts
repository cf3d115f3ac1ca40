import { lineOf } from '../../errors/position.js';
import { describe, isPlainObject } from '../../values/kinds.js';
import { decode } from '../convert/decode.js';
import { InputFault, type Note } from '../convert/fault.js';

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const cause = (error as Error).message.replace(/\s+/g, ' ');
    const position = / at position (\d+)/.exec(cause);
    const remedy = 'JSON has double quotes, no comments and no comma after the last item.';
    throw new InputFault(
      `This is not JSON: ${cause}. ${remedy}`,
      position ? lineOf(text, Number(position[1])) : undefined,
    );
  }
}

/** A number such as a 19-digit id would come out with other digits. */
function checkNumbers(text: string): void {
  for (const { 0: token, index } of text.matchAll(/"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g)) {
    if (token[0] === '"') continue;
    const value = Number(token);
    if (Number.isFinite(value) && (!/^-?\d+$/.test(token) || String(value) === token || value === 0)) continue;
    const message = `The number ${token} would be read as ${value}. Put it in quotes.`;
    throw new InputFault(message, lineOf(text, index));
  }
}

/** Reads the file of `--props`. */
export function readProps(bytes: Uint8Array, encoding?: string): { props: Record<string, unknown>; notes: Note[] } {
  const { text, notes } = decode(bytes, { encoding });
  const props = parseJson(text);
  if (!isPlainObject(props)) {
    throw new InputFault(`The props are ${describe(props)}. Write an object of names and values: { "items": […] }.`);
  }
  checkNumbers(text);
  return { props, notes };
}
