// Data in htmx's triggers, where a filter between square brackets is code.
import { HOLE_MARK, type Hole, holeError } from '../../errors/position.js';
import type { Problem } from '../../errors/warning.js';
import { type Encoder, hasOnlyHoles, interleave, type Joiner, type Parts, type Rule } from '../parts.js';
import { ruleOf } from '../rule-makers.js';
import { programParts, scriptParts, wholeScript } from '../script/index.js';
import { asHtmxMayRead, isAuthored, plainText } from './finished.js';
import { BEFORE_SELECTOR, BEFORE_VALUE, type TriggerPlace, triggerPlaces } from './trigger-scan.js';

/** The long form needs no space after it, which would end the value. */
const cssEscape = (character: string): string => `\\${character.charCodeAt(0).toString(16).padStart(6, '0')}`;

const encoding =
  (encode: (text: string) => string, problem?: Problem): Encoder =>
  (value, hole, host) => {
    const text = plainText(value, hole, host);
    if (isAuthored(value)) return text;
    const encoded = encode(text);
    if (problem && encoded !== text) host?.warn(hole, problem);
    return encoded;
  };

const selectorText = (text: string): string => text.replace(/[^\w.@\x80-\uffff-]|\s/g, cssEscape);

/** Between the brackets of a selector, as in `from:[data-id=${id}]`. */
function selectorEncoder({ closer, inString }: TriggerPlace, before: string, after: string): Encoder {
  const quote = inString || !/=\s*$/.test(before) || !/^[\s\]]/.test(after) ? '' : closer === '"' ? "'" : '"';
  const encoder = encoding((text) => quote + selectorText(text) + quote);
  return (value, hole, host) => encoder(typeof value === 'boolean' ? String(value) : value, hole, host);
}

const KEPT_AS_ONE: Problem = {
  code: 'replaced-value',
  cause: 'got text that would add a trigger or a modifier, so it was escaped to stay one value',
  remedy: 'Give further triggers or modifiers a hole of their own, after a space, or write them as js`…`.',
};

/** A selector that is one value although it has spaces: `closest form`, `(form input)` or `"form input"`. */
const SPACED_SELECTOR = /^(?:(?:closest|find|next|previous) )?(?:[^\s,"']*|\([^)}"']*\)|"[^"\\]*"|'[^'\\]*')$/;

/** What data could end a value with, by the closer that the author wrote. */
const VALUE_ENDS: Readonly<Record<string, RegExp>> = {
  '': /[\s,]/,
  ')': /[)}]/,
  '}': /[)}]/,
  '>': /\/>|\/$/,
  '"': /"|\\$/,
  "'": /'|\\$/,
};

/** All of it is escaped, since htmx stops setting up the page at a selector that is not valid. */
const asName = (text: string): string => text.replace(/[^\w\x80-\uffff-]|\s/g, cssEscape);

function valueEncoder({ closer }: TriggerPlace, isWhole: boolean): Encoder {
  return encoding((text) => {
    if (isWhole && SPACED_SELECTOR.test(text)) return text;
    const hasOpenQuote = /["']/.test(text.replace(/"[^"]*"|'[^']*'/g, ''));
    return hasOpenQuote || VALUE_ENDS[closer].test(text) ? asName(text) : text;
  }, KEPT_AS_ONE);
}

/** htmx 4 lets a modifier called `name` replace the event and its filter. */
const countNames = (text: string): number => asHtmxMayRead(text).split(/(?<![\w.#-])name["']?\s*:/).length;

/** In `masked`, only data has kept its opening brackets. */
function refuseFilters(text: string, masked: string, ownNames: number, hole: Hole): void {
  const opensFilter = asHtmxMayRead(masked)
    .split(',')
    .some((trigger) => trigger.includes('[') && !BEFORE_SELECTOR.test(trigger.slice(0, trigger.indexOf('['))));
  if (!opensFilter && countNames(text) <= ownNames) return;
  throw holeError(hole, 'untrusted-code', 'got a filter, which htmx runs as code', 'Write the trigger as js`…`.');
}

/** A filter needs a bracket, or a string in which to hide one. */
const MAY_FILTER = /[["'<]/;
const mask = (text: string): string => asHtmxMayRead(text).replaceAll('[', '_');

const wholeTrigger: Encoder = (value, hole, host) => {
  const text = plainText(value, hole, host);
  if (MAY_FILTER.test(text) && !isAuthored(value)) refuseFilters(text, text, countNames(''), hole);
  return text;
};

function triggerParts(parts: Parts): Joiner {
  const { texts, holes } = parts;
  const places = triggerPlaces(texts);
  const asCode = scriptParts(parts).encoders;
  const encoders = places.map((place, index) => {
    if (place.kind === 'filter') return asCode[index];
    if (place.kind === 'selector') return selectorEncoder(place, texts[index], texts[index + 1]);
    if (place.kind === 'open') return plainText;
    const before = texts.slice(0, index + 1).join(HOLE_MARK);
    return valueEncoder(place, BEFORE_VALUE.test(before) && /^(?:[\s,]|$)/.test(texts[index + 1]));
  });

  function review(encoded: string[], values: readonly unknown[]): string[] {
    const text = interleave(texts, encoded);
    if (!MAY_FILTER.test(text)) return encoded;
    const isText = holes.map((hole, index) => places[index].kind !== 'filter' && !isAuthored(values[hole.index]));
    const masked = encoded.map((piece, index) => (isText[index] ? piece : mask(piece)));
    const own = encoded.map((piece, index) => (isText[index] ? '_' : piece));
    const culprit = encoded.findIndex((piece, index) => isText[index] && /\[|name|\\/.test(piece));
    const ownNames = countNames(interleave(texts, own));
    refuseFilters(text, interleave(texts.map(mask), masked), ownNames, holes[Math.max(0, culprit)]);
    return encoded;
  }
  return { encoders, review };
}

export const triggerRule = (): Rule => ({ ...ruleOf(wholeTrigger), parts: triggerParts });

const oneWord = encoding((text) => (/^[\w.:#-]*$/.test(text) ? text : asName(text)), KEPT_AS_ONE);

/** In htmx 4 a plain `hx-on` is `trigger -> code; trigger -> code`. With no arrow it is all code. */
function triggeredCodeParts(parts: Parts): Joiner {
  if (hasOnlyHoles(parts)) return programParts(parts);
  const encoders: Encoder[] = [];
  const partsOf = (text: string): Parts => {
    const texts = text.split(HOLE_MARK);
    return { texts, holes: parts.holes.slice(encoders.length, encoders.length + texts.length - 1) };
  };
  for (const handler of parts.texts.join(HOLE_MARK).split(/;(?=[^;]*->)/)) {
    const arrow = Math.max(0, handler.indexOf('->'));
    const trigger = partsOf(handler.slice(0, arrow));
    const inTrigger = triggerParts(trigger).encoders;
    for (const [index, { kind }] of triggerPlaces(trigger.texts).entries()) {
      encoders.push(kind === 'filter' || kind === 'selector' ? inTrigger[index] : oneWord);
    }
    encoders.push(...scriptParts(partsOf(handler.slice(arrow))).encoders);
  }
  return { encoders };
}

export const triggeredCodeRule = (): Rule => ({ ...ruleOf(wholeScript), parts: triggeredCodeParts });
