// Data in URLs: each hole is encoded for the part that it stands in, then the whole is judged.
import type { Hole } from '../errors/position.js';
import { isEmpty } from '../values/kinds.js';
import { Code, TrustedUrl } from '../values/trusted.js';
import type { Encoder, Host, Joiner, Parts, Rule } from './parts.js';
import { attributeText, presence } from './plain.js';
import { scriptParts } from './script.js';
import { isScriptUrl, isSettled, judgePieces, judgeWhole, type Piece, type UrlUse } from './url-judge.js';

/** How to find the URLs in a value that holds several, or more than a URL. */
export interface UrlList {
  /** Matches each URL as its first group. Needs the `d` and `g` flags. */
  readonly pattern: RegExp;
  /** What ends one URL. Needs the `g` flag. */
  readonly separator: RegExp;
}

function queryComponent(text: string): string {
  if (/^[\w.~-]*$/.test(text)) return text;
  const wellFormed = text.toWellFormed();
  try {
    // Someone who encodes by habit must not get it encoded twice.
    if (encodeURIComponent(decodeURIComponent(wellFormed)) === wellFormed) return wellFormed;
  } catch {
    // A stray `%` shows that it was not encoded.
  }
  return encodeURIComponent(wellFormed);
}

const ENDS_PATH = /[?#\\]/;
const pathSegment = (text: string): string =>
  ENDS_PATH.test(text) ? text.replace(/[?#\\]/g, encodeURIComponent) : text;

function encoding(encode: (text: string) => string, encoder: Encoder = attributeText): Encoder {
  return (value, hole, host) => (value instanceof TrustedUrl ? value.href : encode(encoder(value, hole, host)));
}

const inQuery = encoding(queryComponent);
const inPath = encoding(pathSegment);

/** Picks each hole's encoder from the static text alone, so that data cannot move a later hole. */
function encodersFor({ texts, holes }: Parts, list: UrlList | undefined): Encoder[] {
  let place: 'start' | 'path' | 'name' | 'value' = 'start';
  return holes.map((_, index) => {
    const stretches = list ? texts[index].split(list.separator) : [texts[index]];
    const text = stretches[stretches.length - 1];
    if (stretches.length > 1) place = 'start';
    for (const character of text) {
      if (character === '&' || (character === '?' && place !== 'value')) place = 'name';
      else if (character === '=' && place === 'name') place = 'value';
      else if (character === '#' || place === 'start') place = 'path';
    }
    if (place === 'value' || (place === 'name' && texts[index + 1].startsWith('='))) return inQuery;
    const encoder = text.endsWith('/') ? inPath : attributeText;
    if (!list || place === 'start') return encoder;
    return encoding((encoded) => encoded.replace(list.separator, encodeURIComponent), encoder);
  });
}

function judgeList(pieces: readonly Piece[], use: UrlUse, list: UrlList, host: Host | undefined): string {
  const whole = pieces.map((piece) => piece.text).join('');
  let judged = '';
  let copied = 0;
  // The piece that holds the current URL's start, and where that piece starts.
  let first = 0;
  let firstOffset = 0;
  for (const match of whole.matchAll(list.pattern)) {
    const [start, end] = match.indices?.[1] ?? [0, 0];
    if (start === end) continue;
    while (firstOffset + pieces[first].text.length <= start) firstOffset += pieces[first++].text.length;
    const inside: Piece[] = [];
    for (let index = first, offset = firstOffset; offset < end; offset += pieces[index++].text.length) {
      inside.push({
        text: pieces[index].text.slice(Math.max(0, start - offset), end - offset),
        hole: pieces[index].hole,
      });
    }
    judged += whole.slice(copied, start) + judgePieces(inside, use, host);
    copied = end;
  }
  return judged + whole.slice(copied);
}

export function urlParts(parts: Parts, use: UrlUse, list?: UrlList): Joiner {
  const { texts, holes } = parts;
  // The author wrote a script. Its data has no `%` either, so decoding the URL cannot revive it.
  if (use !== 'code' && !list && isScriptUrl(texts[0])) return scriptParts(parts);
  const encoders = encodersFor(parts, list);
  if (!list && isSettled(texts[0], use)) return { encoders };

  function review(encoded: string[], values: readonly unknown[], host?: Host): string[] | string {
    const pieces: Piece[] = [{ text: texts[0], hole: undefined }];
    let joined = texts[0];
    holes.forEach((hole, index) => {
      const isData = !(values[hole.index] instanceof TrustedUrl);
      pieces.push(
        { text: encoded[index], hole: isData ? hole : undefined },
        { text: texts[index + 1], hole: undefined },
      );
      joined += encoded[index] + texts[index + 1];
    });
    const judged = list ? judgeList(pieces, use, list, host) : judgePieces(pieces, use, host);
    return judged === joined ? encoded : judged;
  }
  return { encoders, review };
}

export function urlRule(use: UrlUse, list?: UrlList): Rule {
  const judge = (url: string, hole: Hole, host?: Host): string =>
    list ? judgeList([{ text: url, hole }], use, list, host) : judgeWhole(url, use, hole, host);
  return {
    takesText: false,
    whole(value, hole, host) {
      if (typeof value === 'string') return judge(value, hole, host);
      if (isEmpty(value)) return presence(value);
      if (value instanceof Code && value.language === 'js' && use !== 'code' && isScriptUrl(value.text))
        return value.text;
      return value instanceof TrustedUrl ? value.href : judge(attributeText(value, hole, host), hole, host);
    },
    parts: (parts) => urlParts(parts, use, list),
  };
}
