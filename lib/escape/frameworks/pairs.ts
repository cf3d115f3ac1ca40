// Data in htmx's lists of `key:value` pairs. A value ends at a space or a comma unless it has quotes, and quotes
// have no escapes. htmx 4 then tries the value as JSON, which gives every text one exact spelling: '"…"'.
import { HOLE_MARK, type Hole } from '../../errors/position.js';
import type { Problem } from '../../errors/warning.js';
import { isJson, replaceJsonStrings, toJson, unicodeEscape } from '../json.js';
import { type Host, interleave, type Joiner, type Parts } from '../parts.js';
import { literalText } from '../script/index.js';
import { isAuthored, plainText } from './finished.js';

const KEY = /"[^"]+"|'[^']+'|[^\s,:]+/;
const VALUE = /"[^"]*"|'[^']*'|<.+?\/>|[^\s,]+/;
const pairsIn = (text: string): Iterable<RegExpExecArray> =>
  text.matchAll(new RegExp(`(${KEY.source})(?:\\s*:\\s*(${VALUE.source}))?(?=[\\s,]|$)`, 'dgs'));

/** Nothing can continue these values, so a hole after one stands for further pairs: `swap:1s${more}`. */
export const ENDS_VALUE = /(?:^|:)(?:[\d.]+m?s|true|false|top|bottom|body|window|document)\0*$/;

/** A key or a value that has holes in it. */
interface Token {
  /** A `word` has no value after it. */
  readonly role: 'key' | 'value' | 'word';
  /** What ends it: a quote, `/>` or nothing. */
  readonly closer: string;
  /** Its static texts, with the quotes. */
  readonly texts: readonly string[];
  /** The position of its first hole among the attribute's. */
  readonly first: number;
  readonly isLast: boolean;
}

function tokensOf({ texts }: Parts): Token[] {
  const list = texts.join(HOLE_MARK);
  const tokens: Token[] = [];
  for (const pair of pairsIn(list)) {
    for (const group of [1, 2]) {
      const text = pair[group];
      if (!text?.includes(HOLE_MARK)) continue;
      const [start, end] = pair.indices?.[group] ?? [0, 0];
      const quote = /^(["']).*\1$/s.exec(text)?.[1];
      tokens.push({
        role: group === 2 ? 'value' : pair[2] === undefined ? 'word' : 'key',
        closer: quote ?? (group === 2 && /^<.+\/>$/s.test(text) ? '/>' : ''),
        texts: text.split(HOLE_MARK),
        first: list.slice(0, start).split(HOLE_MARK).length - 1,
        isLast: list.slice(end).trim() === '',
      });
    }
  }
  return tokens;
}

/** JSON as one value. It has no space, so that htmx 2 sees one value too. */
const quotedJson = (json: string): string =>
  `'${replaceJsonStrings(json, (text) => text.replace(/[\s'{}]/g, unicodeEscape))}'`;
const exactly = (text: string): string => quotedJson(JSON.stringify(text));

/** How one kind of list takes its data. */
export interface PairStyle {
  readonly text: (value: unknown, hole: Hole, host?: Host) => string;
  /** For a hole that is a whole value. */
  readonly lone: (text: string, value: unknown, hole: Hole, token: Token) => string;
  /** What data may not hold in a value without quotes. */
  readonly endsBare: RegExp;
  /** Whether a hole between pairs stands for pairs. If not, it is one key. */
  readonly takesPairs: boolean;
}

/** Settings are words, selectors and times, and are written bare where they can be. */
export const SETTING_PAIRS: PairStyle = {
  text: plainText,
  lone(text, value, _, { isLast }) {
    if (typeof value === 'boolean') return String(value);
    // With no value at all, the key would take the next pair for its value.
    if (text === '') return isLast ? '' : '""';
    if (/^(?:"[^"]*"|'[^']*'|[^\s,"'<{}][^\s,]*)$/.test(text)) return text;
    return typeof value === 'object' && isJson(text) ? quotedJson(text) : exactly(text);
  },
  endsBare: /[\s,]|^[{}]*["'<]/,
  takesPairs: true,
};

/** Values for the server. `:append` can put them behind an ancestor's `js:`, so each is a literal there too. */
export const DATA_PAIRS: PairStyle = {
  text: (value, hole, host) => (isAuthored(value) ? plainText(value, hole, host) : literalText(value, hole, host)),
  lone(text, value, hole) {
    const json = toJson(value, hole);
    if (!json.startsWith('"')) return /[\s,]/.test(json) ? quotedJson(json) : json;
    const isMisread = /["\\{}\0-\x1f]|^\s|\s$/.test(text) || (isJson(text) && String(JSON.parse(text)) !== text);
    return isMisread ? exactly(text) : `"${text}"`;
  },
  endsBare: /[^\w.-]/,
  takesPairs: false,
};

const KEY_REPLACED: Problem = {
  code: 'replaced-value',
  cause: 'got characters that would end a key in htmx’s list, so they became _',
  remedy: 'Pass the whole attribute as an object, whose keys can be any text.',
};

function keyText(text: string, isQuoted: boolean, hole: Hole, host: Host | undefined): string {
  const key = text.replace(isQuoted ? /["'\\\n\r]/g : /[^\w.-]/g, '_');
  if (key !== text) host?.warn(hole, KEY_REPLACED);
  return key;
}

function endsValue(text: string, { closer }: Token, style: PairStyle): boolean {
  if (closer === '') return style.endsBare.test(text);
  return closer === '/>' ? /[/>]/.test(text) : text.includes(closer) || /[\\{}\n\r]/.test(text);
}

export function pairParts(parts: Parts, style: PairStyle): Joiner {
  const tokens = tokensOf(parts).filter(({ role, closer, texts }) => {
    const isBetweenPairs = role === 'word' || (role === 'value' && ENDS_VALUE.test(texts.join(HOLE_MARK)));
    return !(style.takesPairs && closer === '' && isBetweenPairs);
  });

  function review(encoded: string[], values: readonly unknown[], host?: Host): string[] | string {
    const filled = [...encoded];
    let respelled: string[] | undefined;
    for (const token of tokens) {
      const { role, closer, texts, first } = token;
      const end = first + texts.length - 1;
      const isLone = texts.length === 2 && texts.join('') === '';
      let fits = true;
      for (let index = first; index < end; index++) {
        const hole = parts.holes[index];
        const value = values[hole.index];
        if (isAuthored(value)) continue;
        if (role !== 'value') {
          const addsQuotes = isLone && !style.takesPairs;
          const key = keyText(encoded[index], addsQuotes || closer !== '', hole, host);
          filled[index] = addsQuotes ? `"${key}"` : key;
        } else if (isLone) filled[index] = style.lone(encoded[index], value, hole, token);
        else fits &&= !endsValue(encoded[index], token, style);
      }
      if (fits) continue;
      // The author's quotes cannot hold this data, so the whole value is spelled anew.
      const text = interleave(texts, encoded.slice(first, end));
      filled.fill('', first, end)[first] = exactly(closer === '' ? text : text.slice(1, -closer.length));
      respelled ??= [...parts.texts];
      respelled[first] = respelled[first].slice(0, respelled[first].length - texts[0].length);
      respelled.fill('', first + 1, end)[end] = respelled[end].slice(texts[texts.length - 1].length);
    }
    return respelled ? interleave(respelled, filled) : filled;
  }
  return { encoders: parts.holes.map(() => style.text), review };
}
