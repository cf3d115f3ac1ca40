// Decides whether data has steered a URL somewhere that its author did not mean.
// URLs are read as browsers read them: https://url.spec.whatwg.org/#concept-basic-url-parser
import { type Hole, holeError } from '../errors/position.js';
import type { Problem, Warner } from '../errors/warning.js';

const INERT_URL = 'about:invalid';

/** What the browser does with the URL. */
export type UrlUse = 'link' | 'media' | 'code';

/** A stretch of a URL. Data has the hole that it came from; what the author wrote or vouched for has none. */
export interface Piece {
  readonly text: string;
  readonly hole: Hole | undefined;
}

const SCHEME = /^([a-z][a-z\d+.-]*):/i;
const AUTHORITY = /^(?:(?:https?|wss?|ftp):[\\/]*|(?:[a-z][a-z\d+.-]*:)?[\\/]{2,})([^\\/?#]*)([\\/?#]?)/i;
const DELIMITER = /[\\/?#]/;
// htmx 4 runs `js:` in the URL of a request, which on a boosted element is a plain `href`, `action` or `formaction`.
const SCRIPT = /^(?:js|javascript):/i;
const HARMFUL = /^(?:js|javascript|vbscript|data):/i;
const MEDIA_DATA = /^data:\s*(?:image|audio|video|font)\//i;
const PASSIVE_DATA = /^data:(?![^,;]*(?:html|xml|script|xsl|multipart))[^,;]*[,;]/i;

const withoutBreaks = (text: string): string => text.replace(/[\t\n\r]/g, '');
export const asBrowserReads = (url: string): string => withoutBreaks(url).replace(/^[\0- ]+/, '');
export const isScriptUrl = (url: string): boolean => SCRIPT.test(asBrowserReads(url));
/** In a script, `//` starts a comment and no host. */
const authorityOf = (head: string): RegExpExecArray | null => (HARMFUL.test(head) ? null : AUTHORITY.exec(head));
const textOf = (pieces: readonly Piece[]): string => pieces.map((piece) => piece.text).join('');

const REPLACED: Problem = {
  code: 'replaced-value',
  cause: 'would lead to a script or another host, so the URL became about:invalid',
  remedy: 'If the URL is yours and not a user’s, wrap it in trustedUrl().',
};

function refuse(use: UrlUse, hole: Hole, warner: Warner | undefined): string {
  if (use !== 'code') {
    warner?.warn(hole, REPLACED);
    return INERT_URL;
  }
  const remedy = 'Use a path on the same origin, write the origin in the template, or wrap the URL in trustedUrl().';
  throw holeError(hole, 'untrusted-origin', 'would load code from an origin that data chose', remedy);
}

/** Judges a URL whose scheme data decides. */
export function judgeWhole(url: string, use: UrlUse, hole: Hole, warner?: Warner): string {
  // Most URLs start with `/`, `#` or `h`, which no harmful scheme does.
  const first = url.charCodeAt(0);
  if (use !== 'code' && (first === 47 || first === 35 || first === 104)) return url;
  const read = asBrowserReads(url);
  if (use === 'code') return SCHEME.test(read) || AUTHORITY.test(read) ? refuse(use, hole, warner) : url;
  if (!HARMFUL.test(read)) return url;
  return use === 'media' && MEDIA_DATA.test(read) ? url : refuse(use, hole, warner);
}

/** Whether nothing that follows this start can change the scheme or the host. */
export function isSettled(start: string, use: UrlUse): boolean {
  const head = asBrowserReads(start);
  const authority = authorityOf(head);
  if (authority) return authority[1] !== '' && authority[2] !== '';
  if (!SCHEME.test(head)) return DELIMITER.test(head) && !/^[\\/]$/.test(head);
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
  if (hole === undefined) return url;
  const head = asBrowserReads(textOf(pieces.slice(0, first)));
  if (isSettled(head, use)) return url;

  if (head === '/' || head === '\\') {
    const read = asBrowserReads(url);
    return AUTHORITY.test(read) ? read.replace(/^[\\/]+/, '/') : url;
  }
  const authority = authorityOf(head);
  if (authority) return keepsHost(authority[1], pieces.slice(first), use) ? url : refuse(use, hole, warner);
  // `page-${name}` is a path, and stays one when the name has a colon.
  const colon = pieces.find((piece) => piece.text.includes(':'));
  const judged = judgeWhole(url, use, hole, warner);
  return judged === url && head !== '' && colon?.hole && SCHEME.test(asBrowserReads(url)) ? `./${url}` : judged;
}
