// The attributes that hold JSON or `key:value` pairs: the values of a request, and htmx's settings.
import { holeError } from '../../errors/position.js';
import { isJson, replaceJsonStrings, unicodeEscape } from '../json.js';
import { type Encoder, eachHole, hasOnlyHoles, interleave, type Joiner, type Parts, type Rule } from '../parts.js';
import { ruleOf } from '../rule-makers.js';
import { jsonDocument, jsonParts } from '../script/index.js';
import { holesInLiterals } from '../script/scan.js';
import { asHtmxMayRead, type Check, checked, isAuthored, plainText, withoutBraces } from './finished.js';
import { DATA_PAIRS, type PairStyle, pairParts, SETTING_PAIRS } from './pairs.js';
import { HAS_EFFECT, startsAsCode } from './prefix.js';

/** With its braces dropped, JSON is read as pairs, where `\"` ends a string. */
const sturdyString = (text: string): string =>
  text.replace(/\\.|[{}]/g, (found) =>
    found.length === 1 || found === '\\"' ? unicodeEscape(found.slice(-1)) : found,
  );
const sturdyJson = (json: string): string => replaceJsonStrings(json, sturdyString);

const mending =
  (encoder: Encoder, mend: (text: string) => string): Encoder =>
  (value, hole, host) =>
    isAuthored(value) ? encoder(value, hole, host) : mend(encoder(value, hole, host));

function sturdyJsonParts(parts: Parts): Joiner {
  const { encoders } = jsonParts(parts);
  const inString = holesInLiterals(parts.texts);
  return { encoders: encoders.map((encoder, index) => mending(encoder, inString[index] ? sturdyString : sturdyJson)) };
}

/** htmx 2 supplies the braces of `"a": 1`. */
function isJsonWithoutBraces({ texts }: Parts): boolean {
  const samples = holesInLiterals(texts).map((inString) => (inString ? '' : '""'));
  return /^\s*"/.test(texts[0]) && isJson(`{${interleave(texts, samples)}}`);
}

/** htmx 4 reads JSON as pairs unless `{` comes first. Where data would then make a difference, it is put first. */
function openingWithBrace(parts: Parts, { encoders }: Joiner, misread: RegExp): Joiner {
  return {
    encoders,
    review(encoded) {
      if (!encoded.some((text) => misread.test(text))) return encoded;
      const text = interleave(parts.texts, encoded).trim();
      return text.startsWith('"') ? `{${text}}` : text;
    },
  };
}

function listRule(whole: Encoder, asJson: (parts: Parts) => Joiner, style: PairStyle): Rule {
  return {
    ...ruleOf(whole),
    parts(parts) {
      const [start] = parts.texts;
      if (parts.holes.length === 1 && hasOnlyHoles(parts)) {
        return start === '' ? eachHole(parts, whole) : openingWithBrace(parts, eachHole(parts, whole), /^\{.*[\s,]/s);
      }
      if (/^[{[]/.test(start)) return asJson(parts);
      if (/^\s+\{/.test(start)) return openingWithBrace(parts, asJson(parts), /[\s,\\]/);
      if (isJsonWithoutBraces(parts)) return openingWithBrace(parts, asJson(parts), /\\|^[{[]/);
      return pairParts(parts, style);
    },
  };
}

/** htmx 2 stops inheriting values at this word. */
export const orUnset =
  (encoder: Encoder): Encoder =>
  (value, hole, host) =>
    value === 'unset' ? value : encoder(value, hole, host);

const wholeValues: Encoder = (value, hole, host) =>
  jsonDocument(typeof value === 'string' ? value.trimStart() : value, hole, host);

const wholeSturdyValues = mending(wholeValues, sturdyJson);

/** Only htmx 4 reads a suffix, so there a string may also be pairs, as long as it is harmless as code. */
const wholeInheritedValues: Encoder = (value, hole, host) => {
  const isPairs = typeof value === 'string' && !/^\s*\{/.test(value) && !startsAsCode(value);
  return isPairs && !HAS_EFFECT.test(withoutBraces(value)) ? value : wholeSturdyValues(value, hole, host);
};

export const valuesRule = (): Rule => listRule(orUnset(wholeValues), jsonParts, DATA_PAIRS);
export const inheritedValuesRule = (): Rule => listRule(wholeInheritedValues, sturdyJsonParts, DATA_PAIRS);

const wholeSettings: Encoder = (value, hole, host) => {
  const text = plainText(value, hole, host);
  return isAuthored(value) || !/^\s*\{/.test(text) ? text : sturdyJson(text.trimStart());
};

/** These swap styles of htmx 2's extensions end only at a space, so a comma is part of their value. */
const STYLE_WITH_LIST = /^\s*(?:multi|morph):/;
const loneWithCommas: PairStyle['lone'] = (text, ...rest) =>
  /^\S+$/.test(text) ? text : SETTING_PAIRS.lone(text, ...rest);

export const modifiersRule = (): Rule => ({
  ...ruleOf(plainText),
  parts: (parts) =>
    pairParts(parts, STYLE_WITH_LIST.test(parts.texts[0]) ? { ...SETTING_PAIRS, lone: loneWithCommas } : SETTING_PAIRS),
});

// Settings are merged into the request, where `action` and `confirm` can be code and `text` is swapped in as HTML.
// The two patterns look anywhere, also inside quotes, since a list may be joined to another that shifts them.
const CODE_SETTING =
  /(?:action|confirm)["']?\s*:\s*(?!\s)(?=["'<\s]*(?:js|javascript):)(?:(?:"[^"\\]*(?:\\.[^"\\]*)*"|'[^']*'|[^\s,"'<][^\s,]*)(?=[\s,]|$)|.*)/gs;
const TEXT_SETTING =
  /(?<![a-z])text["']?\s*:\s*(?:("[^"\\]*(?:\\.[^"\\]*)*"|'[^']*'|[^\s,"'<][^\s,]*|)(?=[\s,]|$)|.*)/gs;

/** The settings in a list that hold code. */
const codeSettings = (list: string): string[] => list.match(CODE_SETTING) ?? [];

/** The settings in a list that hold markup, or could once another list follows. */
const markupSettings = (list: string): string[] =>
  [...list.matchAll(TEXT_SETTING)]
    .filter(([, value]) => value === undefined || /<|text["']?\s*:/.test(value))
    .map(([setting]) => setting);

export function hasActiveSetting(text: string): boolean {
  const list = asHtmxMayRead(text);
  return codeSettings(list).length + markupSettings(list).length > 0;
}

const refuseActiveData: Check = ({ text, authored, data, hole }) => {
  const list = asHtmxMayRead(text);
  // Words alone cannot add to the author's markup. In code, a word is a name.
  const hasOnlyWords = data.length > 0 && data.every((piece) => /^[\w .\-\x80-\uffff]*$/.test(piece));
  const active = [...codeSettings(list), ...(hasOnlyWords ? [] : markupSettings(list))];
  // Escapes stay as they are in the author's texts, because in js`…` they stand for data.
  const own = authored.map(withoutBraces);
  if (active.every((setting) => own.some((piece) => piece.includes(setting)))) return text;
  const remedy = 'Keep data out of action, confirm and text here: use hx-action, hx-confirm or the response itself.';
  throw holeError(hole, 'untrusted-code', 'got a setting that htmx would run as code or insert as HTML', remedy);
};

export const settingsRule = (): Rule =>
  checked(listRule(wholeSettings, sturdyJsonParts, SETTING_PAIRS), refuseActiveData, {
    suspect: /action|confirm|text|[{}\\]/,
  });
