// The framing of the Language Server Protocol. It is written out here so that tagloom gains no dependency for it.
// https://microsoft.github.io/language-server-protocol/specifications/lsp/3.17/specification/#baseProtocol
import { CheckFailure } from '../failure.js';

/** The body of each message, as it arrives. */
export async function* readFrames(input: AsyncIterable<Buffer>): AsyncGenerator<string> {
  let pending: Buffer = Buffer.alloc(0);
  for await (const chunk of input) {
    pending = Buffer.concat([pending, chunk]);
    for (let blank = pending.indexOf('\r\n\r\n'); blank >= 0; blank = pending.indexOf('\r\n\r\n')) {
      const length = /^content-length: *(\d+)/im.exec(pending.toString('latin1', 0, blank))?.[1];
      if (!length) throw new CheckFailure('A message has no Content-Length. tagloom lsp is for an editor to start.');
      const end = blank + 4 + Number(length);
      if (pending.length < end) break;
      yield pending.toString('utf8', blank + 4, end);
      pending = pending.subarray(end);
    }
  }
}

export function frame(message: object): string {
  const body = JSON.stringify({ jsonrpc: '2.0', ...message });
  return `Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`;
}
