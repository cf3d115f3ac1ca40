import type { Request, RequestHandler, Response } from 'express';
import type { Bytes } from '../render/output/writer.js';
import { CONTENT_TYPE, type Transfer } from '../render/transfer.js';
import { View } from '../render/view.js';
import { type AdapterOptions, pipe, startTransfer, whenFirst } from './response.js';

export type HtmlMiddlewareOptions = AdapterOptions<Request, Response>;

/** Makes `res.send(view)` work in Express 4 and 5. */
export function htmlMiddleware(options: HtmlMiddlewareOptions = {}): RequestHandler {
  return (request, response, next) => {
    const { send } = response;

    function deliver(transfer: Transfer, first: Bytes): Promise<void> | undefined {
      // Before any write: `compression` decides by the type.
      if (!response.headersSent && !response.hasHeader('content-type'))
        response.setHeader('Content-Type', CONTENT_TYPE);
      if (!transfer.isDone) return pipe(transfer, first, response);
      // Express's own `send` does ETag, 304 and HEAD.
      send.call(response, first);
      return undefined;
    }

    response.send = function (this: Response, ...parameters: [body?: unknown]): Response {
      const [body] = parameters;
      if (!(body instanceof View)) return send.apply(this, parameters);
      // The route's `next`. The one that this middleware got would skip a router's error handlers.
      const fail = request.next ?? next;
      try {
        const transfer = startTransfer(body, options, request, response);
        whenFirst(transfer, response, (first) => deliver(transfer, first))?.catch(fail);
      } catch (error) {
        fail(error);
      }
      return this;
    };
    next();
  };
}
