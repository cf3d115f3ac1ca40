import { Readable } from 'node:stream';
import type { FastifyReply } from 'fastify';
import { breakNotice, noticeTime } from '../../render/http.js';
import type { Bytes } from '../../render/output/writer.js';
import type { Transfer } from '../../render/transfer.js';
import { breakOff, takesNoBody } from '../response.js';

/** The rest of a page as a payload that Fastify's hooks can pipe. */
export function toReadable(transfer: Transfer, first: Bytes, reply: FastifyReply): Readable {
  // Fastify would read the stream to its end.
  if (takesNoBody(reply.raw)) {
    transfer.cancel();
    return Readable.from([], { objectMode: false });
  }
  const readable = new Readable({
    read() {
      transfer.next().then(
        (bytes) => {
          const isLast = transfer.isDone;
          if (bytes.length > 0) this.push(bytes);
          if (isLast) this.push(null);
        },
        () => {},
      );
    },
    destroy(error, callback) {
      transfer.cancel();
      callback(error);
    },
  });
  readable.push(first);
  transfer.onStop(() => {
    // A hook that sends something else instead destroys the stream, and the response is then that hook's.
    if (readable.destroyed) return;
    const notice = breakNotice(transfer, reply.getHeader('content-type'));
    if (notice) readable.push(notice);
    const end = (): void => {
      breakOff(reply.raw);
      readable.destroy();
    };
    // Once the first bytes are out. Before that, Fastify would answer with its error handler as well.
    if (notice) setTimeout(end, noticeTime(reply.request.headers.accept));
    else setImmediate(end);
  });
  return readable;
}
