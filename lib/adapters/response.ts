// Writing a stream to a Node response.
import type { ServerResponse } from 'node:http';
import type { Http2ServerResponse } from 'node:http2';
import { breakNotice, noticeTime } from '../render/http.js';
import type { Bytes } from '../render/output/writer.js';
import type { Transfer } from '../render/transfer.js';
import type { Claim } from './claim.js';

export type NodeResponse = ServerResponse | Http2ServerResponse;

const isHttp2 = (response: NodeResponse): response is Http2ServerResponse => 'stream' in response;

export const isClosed = (response: NodeResponse): boolean =>
  isHttp2(response) ? response.stream.destroyed : response.destroyed;

/** Whether the client would get none of a body, so that there is no point in rendering one. */
export const takesNoBody = ({ req, statusCode }: NodeResponse): boolean =>
  req.method === 'HEAD' || statusCode === 204 || statusCode === 304;

/** Breaks the response off, so that no client or cache takes half a page for a whole one. */
export function breakOff(response: NodeResponse): void {
  // Without an error, HTTP/2 would reset the stream with the code for success.
  response.destroy(isHttp2(response) ? new Error('The render stopped.') : undefined);
}

/** Sends the first bytes and all that follow, at the pace of the client. Never rejects. */
export async function pipe(transfer: Transfer, first: Bytes, response: NodeResponse, claim: Claim): Promise<void> {
  const output = response as ServerResponse & { flush?: () => void };
  function write(bytes: Bytes): boolean {
    claim.isWriting = true;
    try {
      const hasRoom = output.write(bytes);
      output.flush?.();
      return hasRoom;
    } finally {
      claim.isWriting = false;
    }
  }
  let resume = (): void => {};
  // One lasting listener: `compression` moves it to its own stream, where `once` and `off` would leak.
  output.on('drain', () => resume());
  transfer.onStop(() => resume());
  claim.enter('sending');
  try {
    let bytes = first;
    for (; !transfer.isDone; bytes = await transfer.next()) {
      if (write(bytes) || transfer.job.outcome) continue;
      await new Promise<void>((resolve) => {
        resume = resolve;
      });
    }
    claim.enter('open');
    output.end(bytes);
  } catch (error) {
    const notice = breakNotice(transfer, response.getHeader('content-type'));
    // A failed render has been reported already. This reports a failed write.
    transfer.job.stop(error, true);
    if (notice) {
      try {
        write(notice);
        await new Promise((resolve) => setTimeout(resolve, noticeTime(response.req.headers.accept)));
      } catch (second) {
        transfer.job.report(second);
      }
    }
    breakOff(response);
  }
}
