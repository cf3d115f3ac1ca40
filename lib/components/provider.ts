import { HtmlError } from '../errors/error.js';
import type { Hole } from '../errors/position.js';
import { siteOfCall } from '../errors/site.js';
import type { Child } from '../render/child.js';
import { inDevMode } from '../render/dev-mode.js';
import type { ContextKey } from '../render/order/context.js';
import type { View } from '../render/view.js';
import { propError } from './declaration.js';
import { walkComponent } from './invoke.js';
import { withOrigin } from './origin.js';
import type { InputOf, ValueOf } from './prop-inference.js';
import { Mismatch, type PropType, readingOf } from './prop-type.js';

/** The key to a context's value, and the component that provides one. */
export interface Provider<Value, Input = Value> extends ContextKey<Value> {
  (props: { value: Input; children?: Child }): View;
}

type KeyPart = string | number | bigint | boolean | Date;

export interface ContextOptions<Type extends PropType | undefined = PropType | undefined, Value = never> {
  /** Names it in errors. */
  name?: string;
  /** Has provided values converted and checked as a prop is. */
  type?: Type;
  /** Tells its values apart for cached content that reads it. It must cover all of the value that such content shows. */
  cacheKey?: (value: NonNullable<Value>) => KeyPart | readonly (KeyPart | null)[];
}

/** Makes a context. Without a default, reading it where nothing provides it is an error. */
export function createContext<Type extends PropType>(
  defaultValue: InputOf<Type> | undefined,
  options: ContextOptions<Type, ValueOf<Type>> & { type: Type },
): Provider<ValueOf<Type>, InputOf<Type>> & { readonly props: { readonly value: Type } };
export function createContext<Value>(
  defaultValue?: Value,
  options?: ContextOptions<PropType | undefined, Value>,
): Provider<Value>;
export function createContext(
  given?: unknown,
  { name = 'Context', type, cacheKey }: ContextOptions = {},
): Provider<unknown> {
  const reading = readingOf(type);
  if (type !== undefined && !reading) {
    throw new HtmlError(
      'invalid-component',
      `The type of <${name}> must be one such as prop.string(), or a Standard Schema.`,
    );
  }

  function accept(value: unknown, dev: boolean, hole?: Hole): unknown {
    const read = reading ? reading.read(value, dev, 'value') : value;
    if (read instanceof Mismatch)
      throw propError(name, `value${read.path}`, read.problem, 'Provide a value that fits.', hole);
    return read;
  }

  const fallback = given === undefined || given === null ? given : accept(given, inDevMode());
  function defaultValue(): unknown {
    if (given !== undefined) return fallback;
    const remedy = `Wrap the component in <\${${name}} value=…>, pass the option provide, or give createContext a default.`;
    throw new HtmlError('missing-context', `Nothing provides <${name}> here, and it has no default. ${remedy}`);
  }

  const provider = walkComponent(name, (walk, props, hole) => {
    if (walk.job.dev && !('value' in props)) throw propError(name, 'value', 'is missing', 'Write value=${…}.', hole);
    const outer = walk.context;
    walk.context = outer.with(provider, accept(props.value, walk.job.dev, hole));
    walk.value(props.children, hole);
    walk.context = outer;
  });
  withOrigin(provider, name, siteOfCall(createContext));
  const key = {
    defaultValue,
    accept,
    hasDefault: given !== undefined,
    cacheKey: cacheKey as ContextKey<unknown>['cacheKey'],
  };
  return Object.assign(provider, key, type && { props: { value: type } });
}
