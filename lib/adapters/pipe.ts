import type { Writable } from 'node:stream';
import { breakNotice, noticeTime } from '../render/http.js';
import { concatenate } from '../render/output/block.js';
import type { Chunk } from '../render/output/writer.js';
import type { Transfer } from '../render/transfer.js';
import type { Claim } from './claim.js';
import { breakOff } from './response.js';

const asBuffer = (chunk: Chunk): Uint8Array => (typeof chunk === 'string' ? concatenate([chunk]) : chunk);

/** Writes a page to its response, or to a stream that leads there, at the pace of the client. Never rejects. */
export async function pipe(
  transfer: Transfer<Chunk>,
  first: Chunk,
  output: Writable & { flush?: () => void },
  claim: Claim,
): Promise<void> {
  const write = (chunk: Chunk): boolean =>
    claim.asWriter(() => {
      // A wrapper may return nothing. Node's own `pipe` waits only on `false` too.
      const hasRoom = output.write(asBuffer(chunk)) !== false;
      output.flush?.();
      return hasRoom;
    });
  let resume = (): void => {};
  // One lasting listener: `compression` moves it to its own stream, where `once` and `off` would leak.
  output.on('drain', () => resume());
  transfer.onStop(() => resume());
  try {
    let chunk = first;
    for (; !transfer.isDone; chunk = await transfer.next()) {
      if (write(chunk) || transfer.job.outcome) continue;
      await new Promise<void>((resolve) => {
        resume = resolve;
      });
    }
    if (output === claim.raw) claim.enter('open');
    output.end(asBuffer(chunk));
  } catch (error) {
    const notice = breakNotice(transfer, claim.get('content-type'));
    // A failed render has been reported already. This reports a failed write.
    transfer.job.stop(error, true);
    // A hook that sends something else instead destroys the stream, and the response is then that hook's.
    if (output.destroyed) return;
    if (notice) {
      try {
        write(notice);
        await new Promise((resolve) => setTimeout(resolve, noticeTime(claim.raw.req?.headers.accept)));
      } catch (second) {
        transfer.job.report(second);
      }
    }
    breakOff(claim.raw);
  }
}
