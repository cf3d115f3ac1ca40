// Lets a rule look at an attribute's finished value, which is what htmx reads, and at who wrote which part.
import type { Hole } from '../../errors/position.js';
import { Markup } from '../../values/markup.js';
import { type Encoder, type Host, interleave, type Parts, type Rule, reviewed } from '../parts.js';
import { attributeText } from '../plain.js';
import { trustedScript, writtenScript } from '../script/index.js';

/** Whether the author wrote all of the value: it is `js`, `raw`, or a template without holes. */
export const isAuthored = (value: unknown): boolean =>
  typeof value === 'object' &&
  (trustedScript(value) !== undefined || (value instanceof Markup && value.values.length === 0));

export const plainText: Encoder = (value, hole, host) =>
  typeof value === 'string' ? value : (writtenScript(value, host) ?? attributeText(value, hole, host));

export interface Finished {
  readonly text: string;
  /** The static texts, and those of the values that the author wrote. */
  readonly authored: readonly string[];
  /** What the other holes gave. */
  readonly data: readonly string[];
  /** The first hole with data, or else the first hole. */
  readonly hole: Hole;
}

/** Gives the text to write, or throws. */
export type Check = (finished: Finished, host: Host | undefined) => string;

interface CheckOptions {
  /** A quick test that spares most values the check. */
  readonly suspect: Pick<RegExp, 'test'>;
  /** Whether the static text leaves anything to check. */
  readonly isNeeded?: (parts: Parts) => boolean;
}

export function checked(rule: Rule, check: Check, { suspect, isNeeded }: CheckOptions): Rule {
  return {
    takesText: false,
    whole(value, hole, host) {
      const text = rule.whole(value, hole, host);
      if (typeof text !== 'string' || !suspect.test(text)) return text;
      const [authored, data] = isAuthored(value) ? [[text], []] : [[], [text]];
      return check({ text, authored, data, hole }, host);
    },
    parts(parts) {
      const joiner = rule.parts(parts);
      if (isNeeded?.(parts) === false) return joiner;
      return {
        encoders: joiner.encoders,
        review(encoded, values, host) {
          const filled = reviewed(joiner, encoded, values, host);
          const text = typeof filled === 'string' ? filled : interleave(parts.texts, filled);
          if (!suspect.test(text)) return filled;
          const isData = parts.holes.map((hole) => !isAuthored(values[hole.index]));
          const authored = [...parts.texts, ...encoded.filter((_, index) => !isData[index])];
          const data = encoded.filter((_, index) => isData[index]);
          const result = check({ text, authored, data, hole: parts.holes[Math.max(0, isData.indexOf(true))] }, host);
          return result === text ? filled : result;
        },
      };
    },
  };
}

/** Where an element has `:append`, htmx 4 joins its value to an ancestor's, and drops the braces of both. */
export const withoutBraces = (text: string): string => text.replace(/[{}]/g, '');

/**
 * The worst that htmx 4 can read in a list: it may drop the braces, and it parses values as JSON. An escape
 * cannot end a value, so all but those that could spell a key, a prefix, a tag or a filter become `_`.
 */
export const asHtmxMayRead = (text: string): string =>
  withoutBraces(text).replace(/\\u([\da-f]{4})/gi, (_, digits: string) =>
    String.fromCharCode(Number.parseInt(digits, 16)).replace(/[^a-z:<[]/i, '_'),
  );
