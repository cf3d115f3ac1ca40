// The directives of Alpine and Vue, whose values are JavaScript.
import { HOLE_MARK, type Hole, holeError } from '../../errors/position.js';
import { isPlainObject } from '../../values/kinds.js';
import { toJson } from '../json.js';
import { type Encoder, hasOnlyHoles, type Joiner, type Parts, type Rule } from '../parts.js';
import { ruleOf, spellingBooleans } from '../rule-makers.js';
import { expectingCode, scriptParts, scriptValue, trustedScript } from '../script/index.js';
import { holesInLiterals } from '../script/scan.js';

export const evaluated = (whole: Encoder, parts: (parts: Parts) => Joiner): Rule =>
  spellingBooleans({ ...ruleOf(whole), parts });

/** After a loop's `in`, or as the rest of a name. */
const BEFORE_NAME = /\s(?:in|of)\s+$|\w$/;
/** What is called, assigned to or looped with. */
const AFTER_NAME = /^(?:[\w(.[]|\s*(?:$|=[^=]|\+\+|--)|\s+(?:in|of)\s)/;

export function statementParts(parts: Parts): Joiner {
  const inLiteral = holesInLiterals(parts.texts);
  const encoders = scriptParts(parts).encoders.map((encoder, index) => {
    const isFirst = index === 0 && parts.texts[0].trim() === '';
    const needsName = isFirst ? AFTER_NAME.test(parts.texts[1]) : BEFORE_NAME.test(parts.texts[index]);
    return needsName && !inLiteral[index] ? expectingCode(encoder) : encoder;
  });
  return { encoders };
}

/** The keys of an object under which Alpine evaluates a string. */
interface CodeKeys {
  /** Matches the written form of any object that has one. */
  readonly suspect: RegExp;
  readonly includes: (key: string) => boolean;
}

export const SCOPE_KEYS: CodeKeys = {
  suspect: /"(?:init|destroy)":/,
  includes: (key) => key === 'init' || key === 'destroy',
};

export const BINDING_KEYS: CodeKeys = {
  suspect: /^\{/,
  includes: (key) => /^(?:[@:]|x-(?!(?:ref|transition|teleport)(?:$|[:.])|(?:mask|target)$))/.test(key),
};

/** An array counts too: Alpine looks an expression up by its text among those that it has compiled. */
function refuseCode(value: unknown, hole: Hole): void {
  if (value === '' || (typeof value !== 'string' && !Array.isArray(value))) return;
  const remedy = 'Give the data another key. If it is your own code, write the whole object as js`{…}`.';
  throw holeError(hole, 'untrusted-code', 'got text under a key whose text Alpine runs as code', remedy);
}

const asData = (value: unknown, hole: Hole): unknown =>
  trustedScript(value) === undefined ? JSON.parse(toJson(value, hole)) : undefined;

/** For a hole whose keys become the object's. */
const givingKeys =
  (encoder: Encoder, keys: CodeKeys): Encoder =>
  (value, hole, host) => {
    const code = encoder(value, hole, host);
    const data = keys.suspect.test(code) && asData(value, hole);
    if (isPlainObject(data)) for (const key of Object.keys(data)) if (keys.includes(key)) refuseCode(data[key], hole);
    return code;
  };

/** The last key of the outermost object, and the string that is open after it. */
const OPEN_PROPERTY = /[{,]\s*["']?([^\s"',{}]+)["']?\s*:\s*(?:(["'`])((?:(?!\2).)*))?$/s;

function objectEncoder(encoder: Encoder, before: string, keys: CodeKeys): Encoder {
  const property = OPEN_PROPERTY.exec(before);
  const outside = before.slice(0, property ? property.index + 1 : undefined);
  if (!/^\s*\{/.test(outside) || outside.split('{').length - outside.split('}').length !== 1) return encoder;
  if (/\.\.\.\s*$/.test(before) && !property) return givingKeys(encoder, keys);
  if (!property || !keys.includes(property[1])) return encoder;
  // In `'@click': "open('${id}')"` the data is read twice, and so is escaped twice.
  const isInInnerString = holesInLiterals([property[3] ?? '', ''])[0];
  return (value, hole, host) => {
    const code = encoder(value, hole, host);
    if (!isInInnerString) refuseCode(asData(value, hole), hole);
    return isInInnerString ? code.replaceAll('\\', '\\\\') : code;
  };
}

/** For `x-data` and a plain `x-bind`, where a literal is not enough: Alpine runs some of the object's strings. */
export const objectRule = (keys: CodeKeys): Rule =>
  evaluated(givingKeys(expectingCode(scriptValue), keys), (parts) => ({
    encoders: statementParts(parts).encoders.map((encoder, index) =>
      hasOnlyHoles(parts)
        ? givingKeys(encoder, keys)
        : objectEncoder(encoder, parts.texts.slice(0, index + 1).join(HOLE_MARK), keys),
    ),
  }));
