// Turns the bytes of a file into text, however it was saved.
import { isAscii, isUtf8 } from 'node:buffer';
// Node's own decoder reads windows-1252 as Latin-1 in several releases.
import { getBOMEncoding, isomorphicDecode, normalizeEncoding, TextDecoder } from '@exodus/bytes/encoding.js';
import { lineOf } from '../../errors/position.js';
import { withLineFeeds } from '../../template/source.js';
import { InputFault, type Note } from './fault.js';

export interface Clues {
  /** What the user says that files without a byte-order mark are in. */
  readonly encoding?: string | undefined;
  /** Finds the label that a file declares, given its bytes as one character each. */
  readonly declaredIn?: (text: string) => string | undefined;
}

export interface Decoded {
  /** With no byte-order mark, and with line feeds alone. */
  readonly text: string;
  readonly notes: Note[];
}

const REMEDY = 'Name its encoding with --encoding, such as windows-1250, windows-1251, macintosh or shift_jis.';
const UTF8_SEQUENCE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/;
/** Western text has few accented letters in a row, and never the bytes that windows-1252 leaves unused. */
const NOT_WESTERN = /[\xc0-\xff]{4}|[\x81\x8d\x8f\x90\x9d]|(?!(.)\1)[\x80-\xff]{5}/;

/** The standard name for a label, if text can be decoded by it. */
export function encodingNamed(label: string): string | undefined {
  const name = normalizeEncoding(label);
  return name === null || name === 'replacement' ? undefined : name;
}

const lineAt = (text: string, offset: number): number => lineOf(withLineFeeds(text.slice(0, offset)), offset);

/** ASCII in UTF-16 has a zero in every other byte. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const zeros = [0, 0];
  bytes.subarray(0, 4096).forEach((byte, index) => {
    if (byte === 0) zeros[index % 2]++;
  });
  const [even, odd] = zeros;
  if (Math.max(even, odd) < Math.max(1, Math.min(bytes.length, 4096) / 16) || Math.min(even, odd) * 4 > even + odd)
    return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

function guess(text: string, problem: string, notes: Note[]): string {
  const isDoubtful = UTF8_SEQUENCE.test(text) || NOT_WESTERN.test(text);
  const offset = text
    .replace(new RegExp(UTF8_SEQUENCE, 'g'), (found) => ' '.repeat(found.length))
    .search(/[\x80-\xff]/);
  const at = offset < 0 ? text.search(/[\x80-\xff]/) : offset;
  const byte = text.charCodeAt(at);
  const cause = `The byte 0x${byte.toString(16).toUpperCase()} is not UTF-8, and the file ${problem}.`;
  const remedy = UTF8_SEQUENCE.test(text) ? `${REMEDY} If the rest is UTF-8, mend this byte.` : REMEDY;
  if (isDoubtful) throw new InputFault(`${cause} ${remedy}`, lineAt(text, at));
  const read = new TextDecoder('windows-1252').decode(Uint8Array.of(byte));
  const message = `${cause} It was read as windows-1252, where that is "${read}". If that is wrong, pass --encoding.`;
  notes.push({ message, line: lineAt(text, at) });
  return 'windows-1252';
}

function chooseEncoding(bytes: Uint8Array, { encoding, declaredIn }: Clues, notes: Note[]): string {
  const certain = getBOMEncoding(bytes) ?? encoding ?? unmarkedUtf16(bytes);
  if (certain !== undefined) return certain;
  const text = isomorphicDecode(bytes);
  const label = declaredIn?.(text);
  const declared = label === undefined ? undefined : encodingNamed(label);
  // A declaration that could be read byte by byte is not in UTF-16.
  const legacy = declared?.startsWith('utf-') ? undefined : declared;
  if (isAscii(bytes)) return legacy ?? 'utf-8';
  if (isUtf8(bytes)) {
    // Text in a code page is all but never valid UTF-8: the file was saved again, and its declaration is stale.
    const message = `The file declares ${label} but is valid UTF-8, and was read as that. If that is wrong, pass --encoding.`;
    if (legacy) notes.push({ message });
    return 'utf-8';
  }
  if (legacy) return legacy;
  if (label === undefined) return guess(text, 'names no encoding', notes);
  return guess(text, declared ? `declares ${label}` : `declares "${label}", which is no known encoding`, notes);
}

export function decode(bytes: Uint8Array, clues: Clues = {}): Decoded {
  if (/^(?:\xff\xfe\0\0|\0\0\xfe\xff)/.test(isomorphicDecode(bytes.subarray(0, 4)))) {
    throw new InputFault('The file is in UTF-32, which browsers do not read. Save it as UTF-8.');
  }
  const notes: Note[] = [];
  const encoding = chooseEncoding(bytes, clues, notes);
  // Editors that add a mark do not always look for the one that is there.
  const text = withLineFeeds(new TextDecoder(encoding).decode(bytes)).replace(/^\ufeff+/, '');
  if (text.includes('\0')) {
    const remedy = 'If it is text, remove the character or name the encoding with --encoding.';
    throw new InputFault(
      `The file holds a NUL character, as binary files do. ${remedy}`,
      lineOf(text, text.indexOf('\0')),
    );
  }
  try {
    new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const remedy = 'Mend them, or name the right encoding with --encoding.';
    throw new InputFault(
      `The file holds bytes that are not ${encoding}. ${remedy}`,
      lineOf(text, text.indexOf('\ufffd')),
    );
  }
  return { text, notes };
}
