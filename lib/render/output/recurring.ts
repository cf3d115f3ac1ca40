// Lists of classes and the paths of icons are values that come again and again. Their escaped bytes are kept here.
// An entry is found only by its whole text, and holds nothing but what that text gives.
import { codeAt } from '../../escape/characters.js';
import { escapeText } from '../../escape/text.js';
import { Run } from './writer.js';

const LONGEST_KEPT = 2048;
const PLACES = 512;
/** How often in a row a place must be asked for what looks like one text. Texts that only look alike then cost little. */
const SIGHTINGS = 100;

const texts: string[] = Array.from({ length: PLACES }, () => '');
const runs: Run[] = Array.from({ length: PLACES }, () => Run.EMPTY);
const candidates = new Int32Array(PLACES);
const sightings = new Uint8Array(PLACES);

/** The text has at least six characters. */
export function recurring(text: string, length: number): Run | undefined {
  if (length > LONGEST_KEPT) return undefined;
  // A few characters stand for all, since reading more would cost what it saves.
  const sample = codeAt(text, length >> 1) | (codeAt(text, length - 3) << 7) | (codeAt(text, length - 6) << 14);
  const hash = Math.imul(sample ^ (length << 21), 0x9e3779b1);
  const place = hash >>> 23;
  if (texts[place] === text) {
    sightings[place] = 0;
    return runs[place];
  }
  if (candidates[place] !== hash) sightings[place] = 0;
  candidates[place] = hash;
  if (++sightings[place] === SIGHTINGS) keep(text, place);
  return undefined;
}

function keep(text: string, place: number): void {
  // As a key it is a copy, which holds on to no larger string, and is the very string that a constant is.
  const [copy] = Object.keys({ [text]: true });
  texts[place] = copy;
  runs[place] = new Run(escapeText(copy));
  sightings[place] = 0;
}
