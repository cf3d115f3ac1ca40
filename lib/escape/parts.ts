// The shape that every escaping rule has.
import type { Hole } from '../errors/position.js';
import type { Problem, Warner, Warning } from '../errors/warning.js';
import type { Markup } from '../values/markup.js';

/** What a rule may ask of the render. */
export interface Host extends Warner {
  readonly nonce?: string | undefined;
  /** Absent outside a render, where a view cannot be written. */
  markupOf?(view: Markup, hole: Hole): string;
  /** The text of a view or of a component's children, for an attribute. Undefined for any other list. */
  textOf?(value: Markup | readonly unknown[], hole: Hole): string | undefined;
  /** Whether the author wrote this boolean attribute as `name=""` on a component that is rendering. */
  isSwitchedOn?(name: string): boolean;
}

/** Stands in for the render while a tag such as `css` makes its value, and keeps the warnings for later. */
export class WarningList implements Host {
  warnings: Warning[] | undefined;

  warn(hole: Hole, problem: Problem): void {
    this.warnings ??= [];
    // Once each, or a value that is built in a loop would carry one for every turn.
    if (!this.warnings.some((known) => known.hole === hole && known.problem === problem))
      this.warnings.push({ hole, problem });
  }
}

/** Hands on the warnings that a value brought with it. */
export function passWarnings({ warnings }: { readonly warnings: readonly Warning[] | undefined }, host?: Host): void {
  if (warnings) for (const { hole, problem } of warnings) host?.warn(hole, problem);
}

/** A value written in parts: one more text than holes. In attributes, the texts have their references decoded. */
export interface Parts {
  readonly texts: readonly string[];
  readonly holes: readonly Hole[];
}

/** Turns a value into text for its language. HTML escaping comes after, in the writer. */
export type Encoder = (value: unknown, hole: Hole, host?: Host) => string;

/** How to fill one value written in parts. Made once per call site. */
export interface Joiner {
  readonly encoders: readonly Encoder[];
  /** Judges the parts together. Gives the holes' final texts, or one string that replaces the whole value. */
  readonly review?: (encoded: string[], values: readonly unknown[], host?: Host) => string[] | string;
  /** Whether the values show at a glance that `review` would change nothing. */
  readonly isSettled?: (values: readonly unknown[]) => boolean;
}

/** Text that a call site writes again and again, such as the name of a class. The output keeps its encoded form here. */
export class Label {
  encoded: object | undefined;

  constructor(readonly text: string) {}
}

/** Takes an attribute's text piece by piece, and escapes it. */
export interface TextOutput extends Host {
  attributeText(text: string): void;
  label(label: Label): void;
}

export type ObjectWriter = (value: object, hole: Hole, output: TextOutput) => void;

/** What a writer writes, as one string, for the places that need that. */
export function gathered(write: ObjectWriter, value: object, hole: Hole, host: Host | undefined): string {
  let text = '';
  write(value, hole, {
    attributeText(piece) {
      text += piece;
    },
    label(label) {
      text += label.text;
    },
    warn: (at, problem) => host?.warn(at, problem),
    ...(host?.textOf && { textOf: host.textOf.bind(host) }),
  });
  return text;
}

export interface Rule {
  /** Whether `whole` gives every string as it is and every number as its digits, so that the call can be saved. */
  readonly takesText: boolean;
  /** For a hole that is the whole attribute. `true` is the bare name, `false` no attribute. */
  readonly whole: (value: unknown, hole: Hole, host?: Host) => string | boolean;
  readonly parts: (parts: Parts) => Joiner;
  /** Writes what `whole` gives for an object, with no string between. Called once for each call site. */
  readonly objectWriter?: () => ObjectWriter;
}

export const hasOnlyHoles = ({ texts }: Pick<Parts, 'texts'>): boolean => texts.every((text) => text.trim() === '');

export const eachHole = (parts: Parts, encoder: Encoder): Joiner => ({ encoders: parts.holes.map(() => encoder) });

export function interleave(texts: readonly string[], fillings: readonly string[]): string {
  let joined = texts[0];
  for (let index = 0; index < fillings.length; index++) joined += fillings[index] + texts[index + 1];
  return joined;
}

export function reviewed(
  joiner: Joiner,
  encoded: string[],
  values: readonly unknown[],
  host?: Host,
): string[] | string {
  return joiner.review && !joiner.isSettled?.(values) ? joiner.review(encoded, values, host) : encoded;
}

export function fill(parts: Parts, joiner: Joiner, values: readonly unknown[], host?: Host): string[] | string {
  const encoded = parts.holes.map((hole, index) => joiner.encoders[index](values[hole.index], hole, host));
  return reviewed(joiner, encoded, values, host);
}

export function join(parts: Parts, joiner: Joiner, values: readonly unknown[], host?: Host): string {
  const filled = fill(parts, joiner, values, host);
  return typeof filled === 'string' ? filled : interleave(parts.texts, filled);
}
