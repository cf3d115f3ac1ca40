// What HTTP needs to be told about a page. The adapters and `htmlResponse` share it.
import { EVENT_HEADERS } from './events/mark.js';
import type { RenderOptions } from './options.js';
import { type Bytes, type Chunk, toBytes } from './output/writer.js';
import type { Transfer } from './transfer.js';

/** The headers of a response that has not begun. A Web `Headers` fits. */
export interface HeaderList {
  get(name: string): unknown;
  set(name: string, value: string): void;
  delete(name: string): void;
}

const CONTENT_TYPE = 'text/html; charset=utf-8';
const HTML_TYPE = /^\s*text\/html\s*(?:;|$)/i;

export const withCharset = (type: string): string =>
  `${type.replace(/;\s*charset\s*=[^;]*|;\s*$/gi, '')}; charset=utf-8`;

/** Sets the type, and drops a length that cannot be that of a stream. */
export function describePage(headers: HeaderList, transfer: Transfer<Chunk>): void {
  const type = headers.get('content-type');
  if (transfer.isEvents) {
    for (const name in EVENT_HEADERS) {
      if (name === 'content-type' || !headers.get(name)) headers.set(name, EVENT_HEADERS[name]);
    }
  } else if (!type) headers.set('content-type', CONTENT_TYPE);
  else if (HTML_TYPE.test(type as string) && !/charset/i.test(type as string)) {
    headers.set('content-type', withCharset(String(type)));
  }
  if (!transfer.isDone && headers.get('content-length') !== undefined) headers.delete('content-length');
}

/** The destinations that a browser parses as their bytes arrive. */
const NAVIGATION = /^(?:document|iframe|frame|fencedframe|embed|object)$/;
const REQUEST_HEADERS = ['Sec-Fetch-Dest', 'HX-Request', 'Turbo-Frame', 'X-Turbo-Request-Id'];

/**
 * Whether a script asked for the page, and so will read all of it before it shows any. Browsers send
 * `Sec-Fetch-Dest` only to HTTPS and local origins; elsewhere the headers of htmx and Turbo tell.
 */
export function isFetched<Headers>(headers: Headers, read: (headers: Headers, name: string) => unknown): boolean {
  const destination = read(headers, 'sec-fetch-dest');
  if (destination && !NAVIGATION.test(destination as string)) return true;
  return Boolean(read(headers, 'hx-request') || read(headers, 'turbo-frame') || read(headers, 'x-turbo-request-id'));
}

/** The options for an answer to such a request. The content of `Suspense` is written in place. */
export const whenFetched = (options: RenderOptions): RenderOptions => ({
  ...options,
  inOrder: options.inOrder ?? true,
  isFetched: true,
});

/** For a page that waits: names the headers that `isFetched` reads, unless the `given` options fix the order. */
export function varyByRequest(headers: HeaderList, transfer: Transfer<Chunk>, given: RenderOptions): void {
  const isFixed = given.inOrder !== undefined || given.xhtml || given.region || !transfer.job.mode.streams;
  if (isFixed || transfer.isEvents) return;
  const listed = String(headers.get('vary') ?? '').match(/[^\s,]+/g) ?? [];
  const known = new Set(listed.map((name) => name.toLowerCase()));
  if (known.has('*')) return;
  headers.set('vary', [...listed, ...REQUEST_HEADERS.filter((name) => !known.has(name.toLowerCase()))].join(', '));
}

// The end tags leave the elements in which the notice would not show. A browser ignores those that close nothing.
const NOTICE =
  '</title></textarea></noscript></select></template></svg>' +
  '<p role="alert" style="position:fixed;inset:auto 0 0;z-index:2147483647;margin:0;padding:1em;' +
  'background:#fff;color:#a00;border-top:solid;font:16px sans-serif">' +
  "This page broke off because its render failed. The error is in the server's log. " +
  'tagloom shows this notice in dev mode only.</p>';

/**
 * Milliseconds for the notice to pass a compressor, before the connection is broken off. A browser's navigation
 * gets longer, because Chromium drops what it has not parsed by then.
 */
export const noticeTime = (accept: unknown): number => (String(accept).includes('text/html') ? 2000 : 100);

/** In dev mode, the last bytes of an HTML page that has failed. They hold nothing of the error. */
export function breakNotice({ job, hasFailed }: Transfer<Chunk>, type: unknown): Bytes | undefined {
  return job.dev && hasFailed && HTML_TYPE.test(String(type)) ? (toBytes(NOTICE) as Bytes) : undefined;
}
