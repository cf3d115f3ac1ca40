// Makes a Node response obey its claim. Only a response whose page has to wait gets these.
import type { ServerResponse } from 'node:http';
import { alreadySent, Claim } from './claim.js';
import type { NodeResponse } from './response.js';

type Method = (this: Guarded, ...parameters: unknown[]) => unknown;
type Methods = Record<'setHeader' | 'appendHeader' | 'removeHeader' | 'writeHead' | 'write' | 'end', Method>;

/** The claim, and what the guards stand in front of. */
interface Guard extends Methods {
  readonly claim: Claim;
  status: number;
}

const GUARD = Symbol('tagloom.guard');
type Guarded = ServerResponse & { [GUARD]: Guard };

const guardOf = (response: NodeResponse): Guard | undefined => (response as Partial<Guarded>)[GUARD];

export const claimOn = (response: NodeResponse): Claim | undefined => guardOf(response)?.claim;

/** The way to give a header its present value again. */
export function headerRestorer(
  headers: { getHeader(name: string): unknown; removeHeader(name: string): unknown },
  name: string,
  set: (value: never) => unknown,
): () => void {
  const value = headers.getHeader(name);
  // Cookies are added to their list in place.
  const copy = Array.isArray(value) ? [...value] : value;
  return () => {
    headers.removeHeader(name);
    if (copy !== undefined) set(copy as never);
  };
}

const headerGuard = (method: keyof Methods): Method =>
  function (...parameters) {
    const guard = this[GUARD];
    const name = parameters[0] as string;
    const remember = (): (() => void) => headerRestorer(this, name, (value) => this.setHeader(name, value));
    if (guard.claim.admitsChange(remember)) return guard[method].apply(this, parameters);
    if (guard.claim.phase === 'failed') return this;
    throw alreadySent();
  };

const bodyGuard = (method: 'write' | 'end'): Method =>
  function (...parameters) {
    const guard = this[GUARD];
    const { claim } = guard;
    const isFrameworks = claim.phase === 'sending' && claim.isMidway && (method === 'write' || !claim.isMidway());
    if (isFrameworks || claim.admits()) {
      if (method === 'end') claim.release();
      return guard[method].apply(this, parameters);
    }
    claim.refuse();
    const [chunk] = parameters;
    const callback = parameters.find((parameter) => typeof parameter === 'function') as
      | ((error?: Error) => void)
      | undefined;
    if (chunk && chunk !== callback) {
      // Node would emit it on the response, where nobody listens and it ends the process.
      const error = Object.assign(new Error('write after end: this response has been given a view.'), {
        code: 'ERR_STREAM_WRITE_AFTER_END',
      });
      if (callback) process.nextTick(callback, error);
      else claim.report(error);
    } else if (callback) this.once('finish', callback);
    return method === 'end' && this;
  };

const GUARDS: Methods = {
  setHeader: headerGuard('setHeader'),
  appendHeader: headerGuard('appendHeader'),
  removeHeader: headerGuard('removeHeader'),
  write: bodyGuard('write'),
  end: bodyGuard('end'),
  writeHead(...parameters) {
    const { claim, writeHead } = this[GUARD];
    claim.noteStatus(parameters[0] as number);
    if (claim.phase === 'sending' || claim.admits()) return writeHead.apply(this, parameters);
    claim.refuseAloud();
    return this;
  },
};

/** The method that a call ends up in while the claim is open. */
export function unguarded(response: NodeResponse, method: 'write' | 'end'): unknown {
  return response[method] === GUARDS[method] ? guardOf(response)?.[method] : response[method];
}

const inherited = (response: Guarded, name: string): boolean =>
  Reflect.get(Object.getPrototypeOf(response), name, response);

/**
 * Express's final handler meets an error after an answer by asking `headersSent` and destroying the socket.
 * A string is out by then. So that a view is too, a `destroy` straight after that question waits for the page.
 */
function postponeDestroy(response: Guarded): void {
  const { socket } = response.req;
  if (!socket || Object.hasOwn(socket, 'destroy')) return;
  socket.destroy = (error) => {
    response[GUARD].claim.refuse();
    response.once('finish', () => socket.destroy(error));
    return socket;
  };
  process.nextTick(() => Reflect.deleteProperty(socket, 'destroy'));
}

const HEADERS_SENT: PropertyDescriptor = {
  configurable: true,
  get(this: Guarded): boolean {
    const { claim } = this[GUARD];
    const isShut = claim.phase !== 'failed' && !claim.admits();
    if (isShut && !claim.isMidway && this.req.httpVersionMajor === 1) postponeDestroy(this);
    return (isShut && claim.phase === 'held') || inherited(this, 'headersSent');
  },
};

const WRITABLE_ENDED: PropertyDescriptor = {
  configurable: true,
  get(this: Guarded): boolean {
    const { claim } = this[GUARD];
    return (claim.phase === 'held' && !claim.admits()) || inherited(this, 'writableEnded');
  },
};

const STATUS_CODE: PropertyDescriptor = {
  configurable: true,
  enumerable: true,
  get(this: Guarded): number {
    return 'stream' in this ? Reflect.get(Object.getPrototypeOf(this), 'statusCode', this) : this[GUARD].status;
  },
  set(this: Guarded, status: number): void {
    const guard = this[GUARD];
    const before = this.statusCode;
    guard.claim.noteStatus(status);
    if (!guard.claim.admitsChange(() => () => Reflect.set(this, 'statusCode', before))) return;
    // HTTP/2 keeps the status out of reach, behind an accessor of its own.
    if ('stream' in this) Reflect.set(Object.getPrototypeOf(this), 'statusCode', status, this);
    guard.status = status;
  },
};

/** The response's claim. The guards stay for good, since middleware may wrap them meanwhile. */
export function guard(response: NodeResponse): Claim {
  const known = claimOn(response);
  if (known) return known;
  const { setHeader, appendHeader, removeHeader, writeHead, write, end } = response as unknown as Methods;
  const claim = new Claim();
  const status = response.statusCode;
  (response as Guarded)[GUARD] = { claim, status, setHeader, appendHeader, removeHeader, writeHead, write, end };
  Object.assign(response, GUARDS);
  Object.defineProperty(response, 'headersSent', HEADERS_SENT);
  Object.defineProperty(response, 'writableEnded', WRITABLE_ENDED);
  Object.defineProperty(response, 'statusCode', STATUS_CODE);
  return claim;
}
