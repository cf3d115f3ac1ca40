import { Readable } from 'node:stream';
import type { FastifyPluginCallback, FastifyReply, FastifyRequest } from 'fastify';
import { HtmlError } from '../errors/error.js';
import type { Bytes } from '../render/output/writer.js';
import { CONTENT_TYPE, type Transfer } from '../render/transfer.js';
import { View } from '../render/view.js';
import { type AdapterOptions, breakOff, startTransfer, whenFirst } from './response.js';

export type HtmlPluginOptions = AdapterOptions<FastifyRequest, FastifyReply>;

type Send = (this: FastifyReply, payload?: unknown) => FastifyReply;

/** Set on a reply from the time it is given a view. */
const HAS_VIEW = Symbol('tagloom.hasView');
type Reply = FastifyReply & { [HAS_VIEW]: boolean };

const overrides = new WeakSet<Send>();

/** Fastify's own `send`, which is further up the prototype chain. */
function ownSend(reply: FastifyReply): Send {
  let owner = Object.getPrototypeOf(reply);
  while (overrides.has(owner.send)) owner = Object.getPrototypeOf(owner);
  return owner.send;
}

function toReadable(transfer: Transfer, first: Bytes, reply: FastifyReply): Readable {
  // For HEAD, Fastify would read the stream to its end.
  if (reply.request.method === 'HEAD') {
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
    // Once the first bytes are out. Before that, Fastify would answer with its error handler as well.
    setImmediate(() => {
      breakOff(reply.raw);
      readable.destroy();
    });
  });
  return readable;
}

function deliver(reply: Reply, transfer: Transfer, first: Bytes): undefined {
  if (!reply.hasHeader('content-type')) reply.header('content-type', CONTENT_TYPE);
  ownSend(reply).call(reply, transfer.isDone ? first : toReadable(transfer, first, reply));
}

function fail(reply: Reply, error: unknown): void {
  // After the handler has returned, so that the empty `send` which may follow it is not taken for the answer.
  setImmediate(() => {
    reply[HAS_VIEW] = false;
    // Fastify would send anything but an Error as a success.
    const cause = 'The render threw an object that is no Error. Throw an Error instead.';
    ownSend(reply).call(reply, error instanceof Error ? error : new HtmlError('thrown-value', cause, { cause: error }));
  });
}

function sendView(reply: Reply, view: View, options: HtmlPluginOptions): void {
  reply[HAS_VIEW] = true;
  try {
    const transfer = startTransfer(view, options, reply.request, reply as FastifyReply);
    whenFirst(transfer, reply.raw, (first) => deliver(reply, transfer, first))?.catch((error) => fail(reply, error));
  } catch (error) {
    fail(reply, error);
  }
}

const plugin: FastifyPluginCallback<HtmlPluginOptions> = (app, options, done) => {
  // Hooks come too late: by then Fastify has made JSON of an object, or skipped them for a reply with a type.
  const send: Send = function (payload) {
    const reply = this as Reply;
    if (payload instanceof View) sendView(reply, payload, options);
    // An async handler that calls `send` and returns nothing makes Fastify call it again, with nothing.
    else if (payload === undefined && reply[HAS_VIEW]) reply[HAS_VIEW] = false;
    else return ownSend(reply).call(reply, payload);
    return reply;
  };
  overrides.add(send);
  try {
    app.decorateReply(HAS_VIEW, false);
    app.decorateReply('send', send as never);
  } catch (cause) {
    const message =
      'htmlPlugin is registered twice, or another plugin replaces reply.send. Register it once, and vary it with perRequest.';
    done(new HtmlError('invalid-option', message, { cause }));
    return;
  }
  done();
};

/** Makes `return view` and `reply.send(view)` work in Fastify 5, in error and 404 handlers too. */
export const htmlPlugin: FastifyPluginCallback<HtmlPluginOptions> = Object.assign(plugin, {
  // What fastify-plugin would set: the plugin applies to the scope that registers it.
  [Symbol.for('skip-override')]: true,
  [Symbol.for('fastify.display-name')]: 'tagloom',
  [Symbol.for('plugin-meta')]: { name: 'tagloom', fastify: '5.x' },
});
