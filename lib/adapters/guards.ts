// Makes a Node response obey its claim. Only a response whose page has to wait gets these.
import { alreadySent, type Claim } from './claim.js';
import type { NodeResponse } from './response.js';

type Method = (this: Guarded, ...parameters: unknown[]) => unknown;

const CLAIM = Symbol('tagloom.claim');
/** The methods and properties that the guards stand in front of. */
const REAL = Symbol('tagloom.real');
type Guarded = NodeResponse & { [CLAIM]: Claim; [REAL]: Record<string, PropertyDescriptor> };

export const claimOn = (response: NodeResponse): Claim | undefined => (response as Partial<Guarded>)[CLAIM];

function read(response: Guarded, name: string): unknown {
  const { get, value } = response[REAL][name];
  return get ? get.call(response) : value;
}

function assign(response: Guarded, name: string, value: unknown): void {
  const real = response[REAL][name];
  if (real.set) real.set.call(response, value);
  else real.value = value;
}

/** Each takes a call, and says whether it goes through. */
type Rule = (claim: Claim, parameters: unknown[]) => boolean;

const mayChange: Rule = (claim) => {
  if (claim.admitsChange()) return true;
  if (claim.phase === 'failed') return false;
  throw alreadySent();
};

const mayWrite: Rule = (claim, parameters) => {
  if (claim.admits()) return true;
  claim.refuse();
  const [chunk] = parameters;
  const callback = parameters.find((parameter) => typeof parameter === 'function') as (() => void) | undefined;
  if (chunk && chunk !== callback) {
    // Node would emit it on the response, where nobody listens and it ends the process.
    const error = Object.assign(new Error('write after end: this response has been given a view.'), {
      code: 'ERR_STREAM_WRITE_AFTER_END',
    });
    if (callback) process.nextTick(callback, error);
    else claim.report(error);
  } else if (callback) claim.raw.once('finish', callback);
  return false;
};

const RULES: Record<string, Rule> = {
  setHeader: mayChange,
  appendHeader: mayChange,
  removeHeader: mayChange,
  flushHeaders: (claim) => claim.admits(),
  write: mayWrite,
  end(claim, parameters) {
    if (!mayWrite(claim, parameters)) return false;
    claim.release();
    return true;
  },
  writeHead(claim, [status]) {
    claim.noteStatus(status as number);
    if (claim.phase === 'sending' || claim.admits()) return true;
    claim.refuseAloud(claim.phase === 'held');
    return false;
  },
};

const guardMethod = (name: string, rule: Rule): Method =>
  function (...parameters) {
    if (rule(this[CLAIM], parameters)) return (read(this, name) as Method).apply(this, parameters);
    return name !== 'write' && this;
  };

const GUARDS: PropertyDescriptorMap = {
  headersSent: {
    get(this: Guarded): unknown {
      return (this[CLAIM].phase === 'held' && !this[CLAIM].admits()) || read(this, 'headersSent');
    },
    set(this: Guarded, value: boolean): void {
      assign(this, 'headersSent', value);
    },
  },
  statusCode: {
    get(this: Guarded): unknown {
      return read(this, 'statusCode');
    },
    set(this: Guarded, status: number): void {
      this[CLAIM].noteStatus(status);
      if (this[CLAIM].admitsChange()) assign(this, 'statusCode', status);
    },
  },
};
for (const name in RULES) GUARDS[name] = { value: guardMethod(name, RULES[name]), writable: true };
for (const name in GUARDS) GUARDS[name].configurable = true;

// Node's HTTP/1 and HTTP/2, Bun and Deno differ in which properties are plain values and which are accessors.
const descriptorOf = (owner: object | null, name: string): PropertyDescriptor | null =>
  owner && (Object.getOwnPropertyDescriptor(owner, name) ?? descriptorOf(Object.getPrototypeOf(owner), name));

/** Puts a response under a claim. The guards stay for good, since middleware may wrap them meanwhile. */
export function guard(claim: Claim): void {
  const response = claim.raw as Guarded;
  response[CLAIM] = claim;
  if (response[REAL]) return;
  response[REAL] = {};
  for (const name in GUARDS) {
    const real = descriptorOf(response, name);
    if (!real) continue;
    response[REAL][name] = real;
    Object.defineProperty(response, name, GUARDS[name]);
  }
}
