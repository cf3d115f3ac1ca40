// Makes a Node response obey its claim. Only a response whose page has to wait gets these.
import type { ServerResponse } from 'node:http';
import { alreadySent, Claim } from './claim.js';
import type { NodeResponse } from './response.js';

type Method = (this: Guarded, ...parameters: unknown[]) => unknown;
type Methods = Record<'setHeader' | 'appendHeader' | 'removeHeader' | 'writeHead' | 'write' | 'end', Method>;
type Property = 'headersSent' | 'writableEnded' | 'statusCode';

/** The claim, and what the guards stand in front of. */
interface Guard extends Methods, Record<Property, PropertyDescriptor> {
  readonly claim: Claim;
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

// Node's HTTP/1 and HTTP/2, Bun and Deno differ in which of these are plain values and which are accessors.
function descriptorOf(owner: object | null, name: Property): PropertyDescriptor {
  if (owner === null) return {};
  return Object.getOwnPropertyDescriptor(owner, name) ?? descriptorOf(Object.getPrototypeOf(owner), name);
}

function read<Name extends Property>(response: Guarded, name: Name): Guarded[Name] {
  const { get, value } = response[GUARD][name];
  return get ? get.call(response) : value;
}

function assign(response: Guarded, name: Property, value: unknown): void {
  const descriptor = response[GUARD][name];
  if (descriptor.set) descriptor.set.call(response, value);
  else descriptor.value = value;
}

/**
 * Express's final handler meets an error after an answer by asking `headersSent` and destroying the socket.
 * A string is out by then. So that a view is too, a `destroy` straight after that question waits for the page.
 */
function postponeDestroy(response: Guarded): void {
  const { socket } = response.req;
  if (!socket || Object.hasOwn(socket, 'destroy')) return;
  const destroyLater = (error?: Error): typeof socket => {
    response[GUARD].claim.refuse();
    response.once('finish', () => socket.destroy(error));
    return socket;
  };
  socket.destroy = destroyLater;
  process.nextTick(() => Reflect.deleteProperty(socket, 'destroy'));
}

const PROPERTIES: Record<Property, PropertyDescriptor> = {
  headersSent: {
    configurable: true,
    get(this: Guarded): boolean {
      const { claim } = this[GUARD];
      const isShut = claim.phase !== 'failed' && !claim.admits();
      if (isShut && !claim.isMidway && this.req.httpVersionMajor === 1) postponeDestroy(this);
      return (isShut && claim.phase === 'held') || read(this, 'headersSent');
    },
    set(this: Guarded, value: boolean): void {
      assign(this, 'headersSent', value);
    },
  },
  writableEnded: {
    configurable: true,
    get(this: Guarded): boolean {
      const { claim } = this[GUARD];
      return (claim.phase === 'held' && !claim.admits()) || read(this, 'writableEnded');
    },
    set(this: Guarded, value: boolean): void {
      assign(this, 'writableEnded', value);
    },
  },
  statusCode: {
    configurable: true,
    enumerable: true,
    get(this: Guarded): number {
      return read(this, 'statusCode');
    },
    set(this: Guarded, status: number): void {
      const { claim } = this[GUARD];
      const before = this.statusCode;
      claim.noteStatus(status);
      if (claim.admitsChange(() => () => assign(this, 'statusCode', before))) assign(this, 'statusCode', status);
    },
  },
};

/** The response's claim. The guards stay for good, since middleware may wrap them meanwhile. */
export function guard(response: NodeResponse): Claim {
  const known = claimOn(response);
  if (known) return known;
  const { setHeader, appendHeader, removeHeader, writeHead, write, end } = response as unknown as Methods;
  const claim = new Claim();
  (response as Guarded)[GUARD] = {
    claim,
    setHeader,
    appendHeader,
    removeHeader,
    writeHead,
    write,
    end,
    headersSent: descriptorOf(response, 'headersSent'),
    writableEnded: descriptorOf(response, 'writableEnded'),
    statusCode: descriptorOf(response, 'statusCode'),
  };
  Object.defineProperties(Object.assign(response, GUARDS), PROPERTIES);
  return claim;
}
