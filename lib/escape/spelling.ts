// Most values in a URL or a style are short words, which their rule encodes one character at a time. A writer can
// do that from a table, with no string between. The table is filled by the rule itself.
import { argument } from '../errors/position.js';
import { escapeText } from './text.js';

type Encode = (character: string, hole: typeof NO_HOLE) => string;

const NO_HOLE = argument('A character');

/** For each character of ASCII, the markup that it becomes, as up to eight bytes. A size of 0 means "ask the rule". */
export interface SpellingTable {
  readonly sizes: Uint8Array;
  readonly words: Float64Array;
}

export class Spelling {
  private known: SpellingTable | undefined;

  /** `characters` are those that `encode` treats alike whatever stands beside them, and never warns of. */
  constructor(
    private readonly encode: Encode,
    private readonly characters: RegExp,
  ) {}

  get table(): SpellingTable {
    this.known ??= this.fill();
    return this.known;
  }

  private fill(): SpellingTable {
    const table = { sizes: new Uint8Array(128), words: new Float64Array(128) };
    const word = new DataView(new ArrayBuffer(8));
    for (let code = 0; code < 128; code++) {
      const character = String.fromCharCode(code);
      if (!this.characters.test(character)) continue;
      const markup = escapeText(this.encode(character, NO_HOLE));
      for (let at = 0; at < 8; at++) word.setUint8(at, markup.charCodeAt(at));
      table.sizes[code] = markup.length;
      table.words[code] = word.getFloat64(0, true);
    }
    return table;
  }
}
