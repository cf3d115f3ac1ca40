// Tells the kinds of value apart, and words the error for one that its place cannot take.
import type { HtmlError } from '../errors/error.js';
import { type Hole, holeError } from '../errors/position.js';
import { Markup } from './markup.js';
import { BRAND, Code, Trusted } from './trusted.js';

export function isEmpty(value: unknown): value is null | undefined | boolean {
  return value === null || value === undefined || typeof value === 'boolean';
}

/** How far lists and objects are followed outside the walk, which has a limit of its own. */
export const MAX_NESTING = 100;

const isNothingAt = (value: unknown, depth: number): boolean =>
  Array.isArray(value)
    ? depth < MAX_NESTING && value.every((item) => isNothingAt(item, depth + 1))
    : isEmpty(value) || value === '';

/** Whether a value is empty, an empty string, or a list of nothing else. One that holds itself is left to the walk. */
export const isNothing = (value: unknown): boolean => isNothingAt(value, 0);

export const nestedTooDeep = (hole: Hole): HtmlError =>
  holeError(
    hole,
    'nesting-too-deep',
    'got data that is nested too deep',
    'Look for a list or an object that contains itself.',
  );

export const isList = (value: unknown): value is unknown[] | Set<unknown> =>
  Array.isArray(value) || value instanceof Set;

/** True of object literals and parsed JSON, from any realm. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null || Object.getPrototypeOf(prototype) === null;
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | null | undefined)?.then === 'function';
}

export function isBytes(value: unknown): boolean {
  return ArrayBuffer.isView(value) || value instanceof ArrayBuffer;
}

/** Made by another copy of this package. */
export function isForeign(value: unknown): boolean {
  return typeof value === 'object' && value !== null && BRAND in value && !isOwn(value);
}

const isOwn = (value: object): boolean => value instanceof Markup || value instanceof Trusted;

/** The text of a `Date`, or of an object that is not plain data and has a real `toString`. */
export function stringOf(value: object): string | undefined {
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? undefined : value.toISOString();
  if (isPlainObject(value) || Array.isArray(value) || isBytes(value) || isThenable(value)) return undefined;
  if (value instanceof Markup || isForeign(value) || typeof value.toString !== 'function') return undefined;
  const text = String(value.toString());
  return text === Object.prototype.toString.call(value) ? undefined : text;
}

/** Names the kind of a value. Never its content: messages reach logs and error pages. */
export function describe(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  if (typeof value !== 'object') return `a ${typeof value}`;
  if (Array.isArray(value)) return 'an array';
  if (value instanceof Markup) return 'a view';
  if (value instanceof Code) return `${value.language} code`;
  if (isThenable(value)) return 'a promise';
  if (isBytes(value)) return 'bytes';
  if (value instanceof Date && Number.isNaN(value.getTime())) return 'an invalid Date';
  if (isPlainObject(value)) return 'a plain object';
  return `an instance of ${value.constructor?.name || Object.prototype.toString.call(value).slice(8, -1)}`;
}

function remedyFor(value: unknown): string | undefined {
  if (isThenable(value)) return 'Await it first, for instance in an async component.';
  if (isBytes(value)) return 'Decode the bytes to a string first.';
  if (value instanceof Date) return 'Check the date before rendering it.';
  return undefined;
}

export function foreignError(hole: Hole): HtmlError {
  const remedy = 'Install one copy: `npm ls tagloom` lists them, and `npm dedupe` merges those that it can.';
  return holeError(hole, 'foreign-value', 'got a value made by another copy of tagloom', remedy);
}

/** The error for a value of the wrong kind. `remedy` is used unless the kind has a better one. */
export function wrongKind(value: unknown, hole: Hole, remedy: string): HtmlError {
  if (isForeign(value)) return foreignError(hole);
  return holeError(hole, 'invalid-value', `cannot take ${describe(value)}`, remedyFor(value) ?? remedy);
}
