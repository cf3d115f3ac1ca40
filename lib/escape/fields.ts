// Values in form fields: https://html.spec.whatwg.org/multipage/input.html#input-author-notes
import type { Rule } from './parts.js';
import { attributeText } from './plain.js';
import { ruleOf, spellingBooleans } from './rule-makers.js';

const text = ruleOf(attributeText, true);

/** `false` stays no value, since `value=${condition && text}` must leave a text field empty. */
const value: Rule = {
  ...text,
  whole: (given, hole, host) => (given === true ? 'true' : text.whole(given, hole, host)),
};

const DAY = 86_400_000;

/** `toISOString` writes a year after 9999 with a sign and padding, and a field wants neither. */
const isoText = (date: Date): string => date.toISOString().replace(/^\+0*/, '');

/** A week belongs to the year that its Thursday is in. */
function weekText(date: Date): string {
  const thursday = new Date(date.getTime() + (3 - ((date.getUTCDay() + 6) % 7)) * DAY);
  const sinceNewYear = thursday.getTime() - new Date(thursday).setUTCMonth(0, 1);
  const week = Math.floor(sinceNewYear / DAY / 7) + 1;
  return `${isoText(thursday).slice(0, -'-01-01T00:00:00.000Z'.length)}-W${String(week).padStart(2, '0')}`;
}

function dateRule(format: (date: Date) => string): Rule {
  return {
    ...value,
    whole: (given, hole, host) =>
      given instanceof Date && !Number.isNaN(given.getTime()) ? format(given) : value.whole(given, hole, host),
  };
}

/** The ISO text without the `rest` that it ends in. A time also loses the day. */
const cut = (rest: string, isTime = false): Rule =>
  dateRule((date) => isoText(date).slice(isTime ? -'00:00:00.000Z'.length : 0, -rest.length));

export const FIELD_RULES = {
  value,
  choice: spellingBooleans(text),
  month: cut('-01T00:00:00.000Z'),
  week: dateRule(weekText),
  date: cut('T00:00:00.000Z'),
  dateMinutes: cut(':00.000Z'),
  dateSeconds: cut('.000Z'),
  dateMilliseconds: cut('Z'),
  timeMinutes: cut(':00.000Z', true),
  timeSeconds: cut('.000Z', true),
  timeMilliseconds: cut('Z', true),
} satisfies Record<string, Rule>;

/** A time that is finer than the field's `step` would make the form invalid. */
function precisionOf(step: string): 'Minutes' | 'Seconds' | 'Milliseconds' {
  const seconds = step.toLowerCase() === 'any' ? 0.001 : Number(step) || 0;
  if (seconds % 60 === 0) return 'Minutes';
  return seconds % 1 === 0 ? 'Seconds' : 'Milliseconds';
}

/** The rule for the `value`, `min` or `max` of an `input`. They all write a string as it is. */
export function fieldRuleName(name: string, sibling: (name: string) => string): keyof typeof FIELD_RULES | 'text' {
  const type = sibling('type').toLowerCase();
  if (type === 'date' || type === 'month' || type === 'week') return type;
  if (type === 'time') return `time${precisionOf(sibling('step'))}`;
  if (type === 'datetime-local') return `date${precisionOf(sibling('step'))}`;
  if (name !== 'value') return 'text';
  return type === 'radio' || type === 'checkbox' ? 'choice' : 'value';
}
