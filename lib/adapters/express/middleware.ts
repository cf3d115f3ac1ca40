import type { Request, RequestHandler, Response } from 'express';
import { isPage, isPending } from '../body.js';
import { alreadySent } from '../claim.js';
import { claimOn } from '../guards.js';
import { type AdapterOptions, optionsFor } from '../options.js';
import { type Exchange, ExpressAnswer, isAnswered } from './answer.js';
import { renderWith } from './engine.js';

export type HtmlMiddlewareOptions = AdapterOptions<Request, Response>;

type Send = (this: Response, ...parameters: [body?: unknown]) => Response;

/** Sends a page, or else passes the body to `other`, which is the `send` or `json` that the response had. */
function sendBody(exchange: Exchange, response: Response, other: Send, parameters: Parameters<Send>): Response {
  const [body] = parameters;
  const claim = claimOn(response);
  if (claim && !claim.admits()) {
    claim.refuseAloud();
    return response;
  }
  claim?.release();
  const isView = isPage(body);
  if (!isView && !isPending(body)) {
    const result = other.apply(response, parameters);
    exchange.hasSent = true;
    return result;
  }
  if (isAnswered(response, exchange)) throw alreadySent();
  const answer = new ExpressAnswer(exchange, response.req, response);
  if (isView) answer.send(body);
  else sendSettled(answer, exchange, response, other, body);
  return response;
}

// Apart from `sendBody`, which would otherwise pay for a closure's scope on every call.
function sendSettled(answer: ExpressAnswer, exchange: Exchange, response: Response, other: Send, body: unknown): void {
  answer.whenSettled(body, (value) => sendBody(exchange, response, other, [value]));
}

/** Express swaps each response's prototype. Before Node 24, V8 then builds a new layout for every added property. */
const REBUILDS_LAYOUTS = Number.parseInt(globalThis.process?.versions?.v8, 10) < 13;

/** Taking a property out and putting it back makes V8 use a hash table instead, where adding one is cheap. */
function useHashTable(response: Response): void {
  const descriptor = Object.getOwnPropertyDescriptor(response, 'req');
  if (descriptor && Reflect.deleteProperty(response, 'req')) Object.defineProperty(response, 'req', descriptor);
}

/** Makes `res.send(view)` work in Express 4 and 5, and lets `htmlEngine` stream. */
export function htmlMiddleware(options: HtmlMiddlewareOptions = {}): RequestHandler {
  return (request, response, next) => {
    if (REBUILDS_LAYOUTS) useHashTable(response);
    const { send, json, render } = response;
    const exchange: Exchange = { options, send, next, hasSent: false };
    // Layout middleware that has wrapped `render` works on strings.
    const canStream = !Object.hasOwn(response, 'render');
    function sendPage(this: Response, ...parameters: Parameters<Send>): Response {
      return sendBody(exchange, this, send, parameters);
    }
    // NestJS answers with `json` for any object.
    function sendJson(this: Response, ...parameters: Parameters<Send>): Response {
      return sendBody(exchange, this, json, parameters);
    }
    function renderPage(this: Response, ...parameters: unknown[]): void {
      const hasCallback = parameters.some((parameter) => typeof parameter === 'function');
      renderWith(
        {
          send: canStream && !hasCallback ? (view) => this.send(view) : undefined,
          options: () => optionsFor(options, request, this),
        },
        () => Reflect.apply(render, this, parameters),
      );
    }
    response.send = sendPage;
    response.json = sendJson;
    response.render = renderPage;
    next();
  };
}
