import type { Request, RequestHandler, Response } from 'express';
import type { Pairs } from '../../render/provide-types.js';
import { isPage, isPending } from '../body.js';
import { alreadySent } from '../claim.js';
import { claimOn } from '../guards.js';
import { type AdapterOptions, forRequest, optionsFor, type ProvidingOptions } from '../options.js';
import { type Exchange, ExpressAnswer, isAnswered } from './answer.js';
import { renderWith } from './engine.js';

export type HtmlMiddlewareOptions = AdapterOptions<Request, Response>;

type Send = (this: Response, ...parameters: [body?: unknown]) => Response;

/** Refuses a second answer to a response that a view has claimed. */
function isRefused(response: Response): boolean {
  const claim = claimOn(response);
  if (!claim || claim.admits()) return false;
  claim.refuseAloud();
  return true;
}

/** Sends a page, or else passes the body to `other`, which is the `send` or `json` that the response had. */
function sendBody(exchange: Exchange, response: Response, other: Send, ...parameters: Parameters<Send>): Response {
  const [body] = parameters;
  if (isRefused(response)) return response;
  claimOn(response)?.release();
  const isView = isPage(body);
  if (!isView && !isPending(body)) {
    const result = other.apply(response, parameters);
    exchange.hasSent = true;
    return result;
  }
  if (isAnswered(response, exchange)) throw alreadySent();
  const answer = new ExpressAnswer(exchange, response);
  if (isView) answer.send(body);
  else answer.sendSettled(body, sendBody.bind(undefined, exchange, response, other));
  return response;
}

/** Express swaps each response's prototype. Before Node 24, V8 then builds a new layout for every added property. */
const REBUILDS_LAYOUTS = Number.parseInt(globalThis.process?.versions?.v8, 10) < 13;

/** Taking a property out and putting it back makes V8 use a hash table instead, where adding one is cheap. */
function useHashTable(response: Response): void {
  const descriptor = Object.getOwnPropertyDescriptor(response, 'req');
  if (descriptor && Reflect.deleteProperty(response, 'req')) Object.defineProperty(response, 'req', descriptor);
}

/** Makes `res.send(view)` work in Express 4 and 5, and lets `htmlEngine` stream. */
export function htmlMiddleware<List extends Pairs = Pairs, Own extends Pairs = Pairs>(
  options: ProvidingOptions<HtmlMiddlewareOptions, Request, Response, List, Own> = {},
): RequestHandler {
  return (request, response, next) => {
    if (REBUILDS_LAYOUTS) useHashTable(response);
    // A test's mock of a response may not know its request.
    response.req ??= request;
    const { send, json, redirect, render } = response;
    const exchange: Exchange = { options, send, next, hasSent: false };
    // Layout middleware that has wrapped `render` works on strings.
    const canStream = !Object.hasOwn(response, 'render');
    function sendPage(this: Response, ...parameters: Parameters<Send>): Response {
      return sendBody(exchange, this, send, ...parameters);
    }
    // NestJS answers with `json` for any object.
    function sendJson(this: Response, ...parameters: Parameters<Send>): Response {
      return sendBody(exchange, this, json, ...parameters);
    }
    // It would else get as far as `end`, which does not throw.
    function redirectOnce(this: Response, ...parameters: unknown[]): unknown {
      return isRefused(this) ? undefined : Reflect.apply(redirect, this, parameters);
    }
    function renderPage(this: Response, ...parameters: unknown[]): void {
      const hasCallback = parameters.some((parameter) => typeof parameter === 'function');
      renderWith(
        {
          send: canStream && !hasCallback ? (view) => this.send(view) : undefined,
          options: () => forRequest(optionsFor(options, request, this), request.headers),
        },
        () => Reflect.apply(render, this, parameters),
      );
    }
    response.send = sendPage;
    response.json = sendJson;
    response.redirect = redirectOnce;
    response.render = renderPage;
    next();
  };
}
