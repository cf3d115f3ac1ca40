// Decides whether data has steered a URL somewhere that its author did not mean.
// URLs are read as browsers read them: https://url.spec.whatwg.org/#concept-basic-url-parser

import { type Hole, holeError } from '../../errors/position.js';
import type { Problem, Warner } from '../../errors/warning.js';
import type { Piece } from '../../values/trusted.js';
import { codeAt } from '../characters.js';
import { OTHER_HOST, UNSAFE_SCHEME } from './problems.js';

const INERT_URL = 'about:invalid';

/** What the browser does with the URL. */
export type UrlUse = 'link' | 'media' | 'code';

const SCHEME = /^([a-z][a-z\d+.-]*):/i;
const AUTHORITY = /^(?:(?:https?|wss?|ftp):[\\/]*|(?:[a-z][a-z\d+.-]*:)?[\\/]{2,})([^\\/?#]*)([\\/?#]?)/i;
const SLASH = /^[\\/]$/;
const DELIMITER = /[\\/?#]/;
// htmx 4 runs `js:` in the URL of a request, which on a boosted element is a plain `href`, `action` or `formaction`.
const SCRIPT = /^(?:js|javascript):/i;
const HARMFUL = /^(?:js|javascript|vbscript|data):/i;
const MEDIA_DATA = /^data:\s*(?:(?:image|audio|video|font)\/|text\/vtt[,;])/i;
const PASSIVE_DATA = /^data:(?![^,;]*(?:html|xml|script|xsl|multipart))[^,;]*[,;]/i;

const withoutBreaks = (text: string): string => text.replace(/[\t\n\r]/g, '');
const asBrowserReads = (url: string): string => withoutBreaks(url).replace(/^[\0- ]+/, '');
export const isScriptUrl = (url: string): boolean => SCRIPT.test(asBrowserReads(url));
export const isWholeUrl = (url: string): boolean => url.startsWith('/') || SCHEME.test(url);
/** In a script, `//` starts a comment and no host. */
const authorityOf = (head: string): RegExpExecArray | null => (HARMFUL.test(head) ? null : AUTHORITY.exec(head));

export function textOf(pieces: readonly Piece[]): string {
  let text = '';
  for (const piece of pieces) text += piece.text;
  return text;
}

function refuse(problem: Problem, use: UrlUse, hole: Hole, warner: Warner | undefined): string {
  if (use !== 'code') {
    warner?.warn(hole, problem);
    return INERT_URL;
  }
  const remedy = 'Use a path on the same origin, write the origin in the template, or wrap the URL in trustedUrl().';
  throw holeError(hole, 'untrusted-origin', 'would load code from an origin that data chose', remedy);
}

/** Whether the first characters show that data may start a URL with this text. It is true of most URLs. */
export function startsSafely(text: string, use: UrlUse): boolean {
  const first = codeAt(text, 0);
  // No harmful scheme starts with `/`, `#` or `h`.
  if (use !== 'code') return first === 47 || first === 35 || first === 104;
  return first === 47 && startsSegment(text, 1);
}

/** Whether the character at this offset ends a run of slashes, so that it cannot help to start a host. */
export function startsSegment(text: string, offset: number): boolean {
  const code = codeAt(text, offset);
  return code > 32 && code !== 47 && code !== 92;
}

/** Judges a URL whose scheme data decides. */
export function judgeWhole(url: string, use: UrlUse, hole: Hole, warner?: Warner): string {
  if (startsSafely(url, use)) return url;
  const read = asBrowserReads(url);
  if (use === 'code') return SCHEME.test(read) || AUTHORITY.test(read) ? refuse(OTHER_HOST, use, hole, warner) : url;
  if (!HARMFUL.test(read)) return url;
  return use === 'media' && MEDIA_DATA.test(read) ? url : refuse(UNSAFE_SCHEME, use, hole, warner);
}

/** Whether nothing that follows this start can change the scheme or the host. */
export function isSettled(start: string, use: UrlUse): boolean {
  const head = asBrowserReads(start);
  const authority = authorityOf(head);
  if (authority) return authority[1] !== '' && authority[2] !== '';
  if (!SCHEME.test(head)) return DELIMITER.test(head) && !SLASH.test(head);
  if (use === 'code') return false;
  return !HARMFUL.test(head) || PASSIVE_DATA.test(head) || (use === 'media' && MEDIA_DATA.test(head));
}

/** The pieces up to the first delimiter that the author wrote. */
function untilStaticDelimiter(pieces: readonly Piece[]): Piece[] {
  const end = pieces.findIndex((piece) => !piece.hole && DELIMITER.test(piece.text));
  if (end < 0) return [...pieces];
  return [...pieces.slice(0, end), { text: pieces[end].text.split(DELIMITER)[0], hole: undefined }];
}

/** Whether data that starts inside the authority keeps to the host as far as the author wrote it. */
function keepsHost(host: string, rest: readonly Piece[], use: UrlUse): boolean {
  const pieces = untilStaticDelimiter(rest);
  const added = withoutBreaks(textOf(rest)).split(DELIMITER)[0];
  const suffix = pieces.findLastIndex((piece) => !piece.hole && /^[^:]|@/.test(piece.text));
  const keepsSuffix = pieces.every((piece, index) => index > suffix || !piece.hole || !DELIMITER.test(piece.text));
  // `https://user:${password}@a.test`
  if (suffix >= 0 && pieces[suffix].text.includes('@')) return keepsSuffix && use !== 'code';
  if (host.endsWith(':')) return /^\d*$/.test(added);
  // `https://${shop}.a.test` and `https://cdn${number}.a.test` leave part of the name to data.
  const isOpen = host === '' || /[.@-]$/.test(host) || (suffix >= 0 && !host.includes('.'));
  return isOpen ? keepsSuffix && use !== 'code' : added === '';
}

/** Judges a URL written in parts, and gives it back unchanged, mended or inert. */
export function judgePieces(pieces: readonly Piece[], use: UrlUse, warner?: Warner): string {
  const url = textOf(pieces);
  // An empty hole at the very start decides nothing.
  const start = pieces.findIndex((piece) => piece.text !== '');
  const first = pieces.findIndex((piece, index) => piece.hole !== undefined && index >= start);
  const hole = pieces[first]?.hole;
  if (hole === undefined || start < 0) return url;
  const head = asBrowserReads(textOf(pieces.slice(0, first)));
  // The author's slash starts a path, even where a nested URL adds a second one.
  if (SLASH.test(head) || (first > start && SLASH.test(pieces[start].text))) {
    const read = asBrowserReads(url);
    return AUTHORITY.test(read) ? read.replace(/^[\\/]+/, '/') : url;
  }
  if (isSettled(head, use)) return url;

  const authority = authorityOf(head);
  if (authority) return keepsHost(authority[1], pieces.slice(first), use) ? url : refuse(OTHER_HOST, use, hole, warner);
  const judged = judgeWhole(url, use, hole, warner);
  if (judged !== url) return judged;
  if (pieces[first].isBase && head === '')
    return judgePieces(pieces.with(first, { ...pieces[first], hole: undefined }), use, warner);
  // `page-${name}` is a path, and stays one when the name has a colon.
  const colon = pieces.find((piece) => piece.text.includes(':'));
  return head !== '' && colon?.hole && SCHEME.test(asBrowserReads(url)) ? `./${url}` : url;
}
