// Follows each request that came through the command, so that renders and errors can be put down to it.
import { AsyncLocalStorage } from 'node:async_hooks';
import type { EventEmitter } from 'node:events';
import { type IncomingMessage, Server, type ServerResponse } from 'node:http';
import type { Trace } from '../../../dev/marks.js';
import { type FromServer, VISIT_HEADER } from '../messages.js';

export interface Visit {
  readonly id: string;
  readonly isPage: boolean;
  readonly response: ServerResponse;
  /** The render that is being sent as the page. */
  trace?: Trace;
  /** What was thrown, in case the answer turns out to be an error page. */
  thrown?: unknown;
  /** What was logged, for the same case. */
  logged?: unknown;
}

/** Milliseconds for which the command may still ask about a request that has ended. */
const KEPT_FOR = 10_000;

const storage = new AsyncLocalStorage<Visit>();
export const visits = new Map<string, Visit>();

export const currentVisit = (): Visit | undefined => storage.getStore();

export function tell(message: FromServer): void {
  if (process.connected) process.send?.({ tagloom: message });
}

function begin(request: IncomingMessage, response: ServerResponse): Visit | undefined {
  const header = request.headers[VISIT_HEADER];
  if (typeof header !== 'string') return undefined;
  delete request.headers[VISIT_HEADER];
  const [id, kind] = header.split(' ');
  const visit: Visit = { id, isPage: kind === 'page', response };
  visits.set(id, visit);
  response.once('close', () => setTimeout(() => visits.delete(id), KEPT_FOR).unref());
  // The events of a body come from the socket, outside the handler's async context.
  const { emit } = request as EventEmitter;
  request.emit = (...parameters: unknown[]): boolean => storage.run(visit, Reflect.apply, emit, request, parameters);
  return visit;
}

export function watchRequests(): void {
  const { emit } = Server.prototype as EventEmitter;
  Server.prototype.emit = function (this: Server, ...parameters: unknown[]): boolean {
    const [name, request, response] = parameters;
    const visit = name === 'request' && begin(request as IncomingMessage, response as ServerResponse);
    return visit ? storage.run(visit, Reflect.apply, emit, this, parameters) : Reflect.apply(emit, this, parameters);
  };
}
