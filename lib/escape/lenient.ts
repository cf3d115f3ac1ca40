// Only Outlook and old Internet Explorer read a conditional comment, and its holes are how pages hand them a script
// or a style sheet. So text that a rule would refuse there is written all the same, with a warning.
import { HtmlError } from '../errors/error.js';
import type { Hole } from '../errors/position.js';
import type { Problem } from '../errors/warning.js';
import { isEmpty } from '../values/kinds.js';
import { Code } from '../values/trusted.js';
import { type Host, type Joiner, passWarnings, type Rule, WarningList } from './parts.js';
import { scalarText } from './plain.js';
import { NOT_ONE_VALUE } from './style/value.js';

const TRUSTED_AS_TEXT: Problem = {
  code: 'likely-mistake',
  cause: 'got text that would be refused outside a conditional comment, and old browsers and Outlook will obey it',
  remedy: 'If it is your own, mark it with js`…`, css`…` or trustedUrl(). Never put a user’s text here.',
};

/** What `write` gives, or undefined if it refuses the data or makes it `unset`. */
function unlessRefused<Result>(hole: Hole, host: Host | undefined, write: (host: Host) => Result): Result | undefined {
  const trial = new WarningList();
  let result: Result | undefined;
  try {
    result = write(trial);
  } catch (error) {
    if (!(error instanceof HtmlError)) throw error;
  }
  if (trial.warnings?.some(({ problem }) => problem === NOT_ONE_VALUE)) result = undefined;
  if (result === undefined) host?.warn(hole, TRUSTED_AS_TEXT);
  else passWarnings(trial, host);
  return result;
}

const orText =
  <Result>(write: (value: unknown, hole: Hole, host?: Host) => Result, escapeText: (text: string) => string) =>
  (value: unknown, hole: Hole, host?: Host): Result | string => {
    const text = isEmpty(value) || value instanceof Code ? undefined : scalarText(value);
    if (text === undefined) return write(value, hole, host);
    return unlessRefused(hole, host, (trial) => write(value, hole, trial)) ?? escapeText(text);
  };

/** `escapeText` is for a place whose finished text is not escaped afterwards. */
export function lenientJoiner(
  { encoders, review }: Joiner,
  hole: Hole,
  escapeText: (text: string) => string = String,
): Joiner {
  return {
    encoders: encoders.map((encoder) => orText(encoder, escapeText)),
    review: (encoded, values, host) =>
      (review && unlessRefused(hole, host, (trial) => review([...encoded], values, trial))) ?? encoded,
  };
}

export const lenientWhole = (rule: Rule): Rule['whole'] => orText(rule.whole, String);
