// How one declared value is read: its default, its conversions and its check.
import { describe, isThenable } from '../values/kinds.js';
import { isSchema, type SchemaResult, type StandardSchema } from './schema.js';

/** Why a value does not fit. It is returned, not thrown, because a union tries its members in turn. */
export class Mismatch {
  constructor(
    readonly problem: string,
    /** From the prop down to the value at fault, such as `[2].id`. */
    readonly path = '',
  ) {}

  under(step: string): Mismatch {
    return new Mismatch(this.problem, step + this.path);
  }
}

/** Short values are shown, since a wrong choice or a typo is hard to find from its kind alone. */
export function show(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value);
  return typeof value === 'number' || typeof value === 'boolean' ? String(value) : describe(value);
}

export function mismatch(value: unknown, wanted: string): Mismatch {
  const kind = typeof value === 'string' || typeof value === 'number' ? `the ${typeof value} ` : '';
  return new Mismatch(`got ${kind}${show(value)}, but wants ${wanted}`);
}

export interface Kind {
  /** Completes "wants …". */
  readonly wanted: string;
  /** Converts a value that is present. It gives a `Mismatch` only if `checks` is set, or a schema refuses. */
  readonly convert: (value: unknown, checks: boolean, name: string) => unknown;
  /** A value of this `typeof` needs nothing done to it outside dev mode; with `any`, no value does. */
  readonly passes?: string;
  /** Nor does one of these. */
  readonly choices?: readonly unknown[];
  /** Whether `null` is a value. Otherwise it counts as absent. */
  readonly takesNull?: boolean;
  readonly members?: readonly Reading[];
}

export type Presence = 'required' | 'optional' | 'default';

/** A prop type or a schema, as the run time uses it. */
export interface Reading {
  readonly kind: Kind;
  readonly presence: Presence;
  readonly hasSchema: boolean;
  read(value: unknown, checks: boolean, name: string): unknown;
  /** What is wrong with its default, or with one inside it. */
  badDefault(name: string): Mismatch | undefined;
}

/**
 * The type of a declared prop. `Value` is what `render` gets, and `Input` what a caller gives.
 * `Wider`, if it is known, is all that a call takes: a URL may be passed for a string.
 */
export class Prop<Value = unknown, Input = Value, Present extends Presence = Presence, Wider = unknown> {
  /** For inference only; there is no such field at run time. */
  declare readonly '~types': {
    readonly value: Value;
    readonly input: Input;
    readonly presence: Present;
    readonly wider: Wider;
  };
  /** @internal */
  readonly kind: Kind;
  /** @internal */
  readonly presence: Presence;
  /** @internal */
  readonly hasSchema: boolean;
  private readonly given: unknown;
  private readonly fallback: unknown;

  /** @internal */
  constructor(kind: Kind, presence: Presence = 'required', given: unknown = undefined) {
    this.kind = kind;
    this.presence = presence;
    this.hasSchema = kind.members?.some((member) => member.hasSchema) ?? false;
    this.given = given;
    this.fallback = given === undefined || given === null ? given : kind.convert(given, false, '');
  }

  /** The prop may be left out. */
  optional(): Prop<Value, Input, 'optional', Wider> {
    return new Prop(this.kind, 'optional');
  }

  /** The prop may be left out, and then has this value. */
  // Were `Wider` itself used here, `Prop<string>` would not take `prop.string()`.
  default<Known>(
    this: Prop<unknown, unknown, Presence, Known>,
    value: Input | (unknown extends Known ? never : Known),
  ): Prop<Value, Input, 'default', Wider> {
    return new Prop(this.kind, 'default', value);
  }

  /** @internal */
  read(value: unknown, checks: boolean, name: string): unknown {
    const { kind } = this;
    if (value !== undefined && (value !== null || kind.takesNull)) return kind.convert(value, checks, name);
    if (this.presence !== 'required') return this.fallback;
    if (!checks) return value;
    return value === null
      ? mismatch(value, kind.wanted)
      : new Mismatch(`is missing; it is required, and wants ${kind.wanted}`);
  }

  /** @internal */
  badDefault(name: string): Mismatch | undefined {
    const result = this.presence === 'default' ? this.kind.convert(this.given, true, name) : undefined;
    if (result instanceof Mismatch) return new Mismatch(`its default does not fit: ${result.problem}`, result.path);
    return this.kind.members?.map((member) => member.badDefault(name)).find(Boolean);
  }
}

/** A prop type or any Standard Schema. */
export type PropType = Prop | StandardSchema;

/** What an async schema has yet to say. Only a whole prop can wait for it. */
export class Pending {
  constructor(readonly outcome: Promise<unknown>) {}
}

function schemaOutcome(result: SchemaResult<unknown>, value: unknown): unknown {
  if (!result.issues) return result.value;
  const [{ message, path = [] }] = result.issues;
  const steps = path.map((step) => (typeof step === 'object' ? step.key : step));
  const shown = steps.map((key) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`)).join('');
  const atFault = steps.reduce((parent, key) => (parent as Record<PropertyKey, unknown> | undefined)?.[key], value);
  return new Mismatch(
    `${atFault === undefined ? 'is missing' : `got ${show(atFault)}`}, and its schema says: ${message}`,
    shown,
  );
}

/** Schemas run in every mode, since they may convert. `mayWait` lets an async one give `Pending`. */
function schemaReading(schema: StandardSchema, mayWait: boolean): Reading {
  function read(value: unknown): unknown {
    const result = schema['~standard'].validate(value);
    if (!isThenable(result)) return schemaOutcome(result, value);
    const outcome = Promise.resolve(result).then((settled) => schemaOutcome(settled, value));
    outcome.catch(() => {});
    return mayWait ? new Pending(outcome) : new Mismatch('has an async schema, which works only as a whole prop');
  }
  const kind = { wanted: 'what its schema describes', convert: read };
  return { kind, presence: 'default', hasSchema: true, read, badDefault: () => undefined };
}

export function readingOf(type: unknown, mayWait = false): Reading | undefined {
  if (type instanceof Prop) return type;
  return isSchema(type) ? schemaReading(type, mayWait) : undefined;
}
