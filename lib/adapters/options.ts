import type { IncomingHttpHeaders } from 'node:http';
import { HtmlError } from '../errors/error.js';
import { isFetched, whenFetched } from '../render/http.js';
import type { RenderOptions } from '../render/options.js';
import type { Providing } from '../render/provide-types.js';
import { isThenable } from '../values/kinds.js';

export interface ResponseOptions extends RenderOptions {
  /**
   * With `'shell'`, nothing is sent until everything outside `Suspense` is there; with `false`, until the page
   * is whole. Until then a component can set the status, a header or a redirect.
   */
  stream?: boolean | 'shell' | undefined;
}

export interface AdapterOptions<Request, Response> extends ResponseOptions {
  /** Options for one response. They win over the others, and their `provide` is added to the other. */
  perRequest?: ((request: Request, response: Response) => ResponseOptions | undefined) | undefined;
}

/** An adapter's options, with the values in `provide` checked: its own as `List`, and those of `perRequest` as `Own`. */
export type ProvidingOptions<Options, Request, Response, List, Own> = Providing<List> &
  Omit<Options, 'perRequest'> & {
    /** Options for one response. They win over the others, and their `provide` is added to the other. */
    perRequest?: ((request: Request, response: Response) => (Providing<Own> & ResponseOptions) | undefined) | undefined;
  };

export function optionsFor<Request, Response>(
  options: AdapterOptions<Request, Response>,
  request: Request,
  response: Response,
): ResponseOptions {
  const own = options.perRequest?.(request, response);
  if (isThenable(own)) {
    const remedy = 'Load what it needs in a middleware or hook, and return the options at once.';
    throw new HtmlError('invalid-option', `perRequest returned a promise. ${remedy}`);
  }
  const merged: ResponseOptions = own ? { ...options, ...own } : options;
  if (own?.provide && options.provide) merged.provide = [...options.provide, ...own.provide];
  if (typeof merged.stream === 'string' && merged.stream !== 'shell') {
    throw new HtmlError('invalid-option', "The option stream is an unknown word. Give it true, false or 'shell'.");
  }
  return merged;
}

const readHeader = (headers: IncomingHttpHeaders, name: string): unknown => headers[name];

export const forRequest = (options: ResponseOptions, headers: IncomingHttpHeaders | undefined): ResponseOptions =>
  headers !== undefined && isFetched(headers, readHeader) ? whenFetched(options) : options;
