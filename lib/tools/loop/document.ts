// Passes a page on as it arrives, with the command's script at the start of its head.
import type { IncomingMessage, OutgoingHttpHeaders, ServerResponse } from 'node:http';
import { PassThrough, type Readable, type Transform } from 'node:stream';
import zlib from 'node:zlib';
import { PREFIX } from './messages.js';
import { widenPolicy } from './policy.js';

const { Z_SYNC_FLUSH, BROTLI_OPERATION_FLUSH, BROTLI_PARAM_QUALITY } = zlib.constants;
const FLUSHED = { flush: Z_SYNC_FLUSH };
const FLUSHED_BROTLI = { flush: BROTLI_OPERATION_FLUSH, params: { [BROTLI_PARAM_QUALITY]: 4 } };

/** For each content encoding, its decoder and an encoder that holds nothing back. */
const CODINGS = new Map<string, [() => Transform, () => Transform]>([
  ['identity', [() => new PassThrough(), () => new PassThrough()]],
  ['gzip', [zlib.createGunzip, () => zlib.createGzip(FLUSHED)]],
  ['deflate', [zlib.createInflate, () => zlib.createDeflate(FLUSHED)]],
  ['br', [zlib.createBrotliDecompress, () => zlib.createBrotliCompress(FLUSHED_BROTLI)]],
]);

const codingOf = ({ headers }: IncomingMessage) =>
  CODINGS.get(headers['content-encoding']?.toLowerCase() ?? 'identity');

/** The value of `Accept-Encoding` without the encodings that could not be read. */
export const readableEncodings = (accepted: string): string =>
  accepted
    .split(',')
    .filter((item) => CODINGS.has(item.split(';')[0].trim().toLowerCase()))
    .join(',') || 'identity';

export const isReadable = (answer: IncomingMessage): boolean =>
  codingOf(answer) !== undefined && !/^attachment/i.test(answer.headers['content-disposition'] ?? '');

export const isHtml = ({ headers }: IncomingMessage): boolean =>
  /^text\/html\s*(?:;(?!.*utf-16)|$)/i.test(headers['content-type'] ?? '');

/** The body without its encoding. It fails if the answer is broken off, but only after all that did arrive. */
export async function* bodyOf(answer: IncomingMessage): AsyncGenerator<Buffer> {
  const [decode] = codingOf(answer) as [() => Transform, unknown];
  const decoder = decode();
  answer.pipe(decoder);
  if (answer.destroyed) decoder.end();
  else answer.once('close', () => decoder.end());
  yield* decoder as Readable;
  if (!answer.complete) throw new Error('The answer was broken off.');
}

// The bytes are read as Latin-1, so that an offset in the text is one in the bytes.
const FILLER = '(?:\\s|<!--(?:(?!-->).)*-->|<\\?[^>]*>)*';
const TAG_REST = `(?:\\s(?:"[^"]*"|'[^']*'|[^"'>])*)?>`;
const OPENING = new RegExp(
  `^(?:\xef\xbb\xbf)?(${FILLER}<!doctype\\s+html[^>]*>)?(${FILLER}<html${TAG_REST})?(${FILLER}<head${TAG_REST})?`,
  'is',
);
const UNDECIDED = new RegExp(`^${FILLER}(?:<!--(?:(?!-->).)*|<[^>]*)?$`, 's');
const LONGEST_OPENING = 16 * 1024;

/** Where the script goes: before any policy in a `meta`. It is -1 in a fragment, and unset until enough has come. */
function scriptOffset(start: Buffer, isAll: boolean): number | undefined {
  const text = start.toString('latin1', 0, LONGEST_OPENING);
  const [opening, doctype, root, head] = OPENING.exec(text) as RegExpExecArray;
  const mayGoOn = !isAll && !head && text.length < LONGEST_OPENING && UNDECIDED.test(text.slice(opening.length));
  if (mayGoOn) return undefined;
  return doctype || root ? opening.length : -1;
}

export interface Opening {
  /** The first bytes of the body. */
  readonly start: Buffer;
  readonly offset: number;
}

export async function readOpening(body: AsyncGenerator<Buffer>): Promise<Opening> {
  for (let start = Buffer.alloc(0); ; ) {
    const { value, done } = await body.next();
    if (!done) start = Buffer.concat([start, value]);
    const offset = scriptOffset(start, done === true);
    if (offset !== undefined) return { start, offset };
  }
}

/** What the script needs to know of its page. */
export interface Ticket {
  readonly visit: string;
  readonly run: string;
  readonly method: string;
}

// The visit's id is random, and so serves as a nonce.
export const scriptTag = ({ visit, run, method }: Ticket): string =>
  `<script src="${PREFIX}/client.js" nonce="${visit}" data-visit="${visit}" data-run="${run}" data-method="${method}"></script>`;

/** Sends the headers, and gives what takes the rest of the body. A fragment gets no script. */
export function beginPage(
  answer: IncomingMessage,
  given: OutgoingHttpHeaders,
  response: ServerResponse,
  { start, offset }: Opening,
  ticket: Ticket,
): Transform {
  const script = Buffer.from(offset < 0 ? '' : scriptTag(ticket));
  const headers = { ...given };
  if (headers['content-encoding']) delete headers['content-length'];
  else if (headers['content-length']) headers['content-length'] = Number(headers['content-length']) + script.length;
  for (const name of offset < 0 ? [] : ['content-security-policy', 'content-security-policy-report-only']) {
    const policy = answer.headers[name];
    if (policy) headers[name] = widenPolicy(String(policy), response.req.headers.host as string, ticket.visit);
  }
  response.writeHead(answer.statusCode as number, answer.statusMessage, headers);
  const [, encode] = codingOf(answer) as [unknown, () => Transform];
  const encoder = encode();
  encoder.pipe(response);
  const at = Math.max(offset, 0);
  encoder.write(Buffer.concat([start.subarray(0, at), script, start.subarray(at)]));
  return encoder;
}

/** Stands in for an answer that is no page, so that there is something to show an error on. It holds no data. */
export function sendBlankPage(response: ServerResponse, status: number, ticket: Ticket, cookies: string[] = []): void {
  const headers = { 'content-type': 'text/html; charset=utf-8', 'cache-control': 'no-store', 'set-cookie': cookies };
  const head = `${scriptTag(ticket)}<meta name="viewport" content="width=device-width"><meta name="color-scheme" content="dark">`;
  const body = '<noscript>The request failed. The terminal has the error.</noscript>';
  response.writeHead(status, headers);
  response.end(`<!doctype html><html lang="en"><head>${head}<title>Error</title></head><body>${body}</body></html>`);
}
