// The rules for what htmx, Alpine and Vue read. tables.ts beside it says which attribute has which.
import type { Encoder, Joiner, Parts, Rule } from '../parts.js';
import { ruleOf, spellingBooleans } from '../rule-makers.js';
import { expectingCode, scriptParts, scriptValue } from '../script.js';
import { holesInLiterals } from '../script-scan.js';
import { urlRule } from '../url.js';
import { plainText } from './finished.js';
import { inheritedValuesRule, modifiersRule, orUnset, settingsRule, valuesRule } from './lists.js';
import { neverAppendedCode, neverCode, neverCodeUrl, orCode } from './prefix.js';
import { triggeredCodeRule, triggerRule } from './trigger.js';

/** For an attribute that counts whenever it is there, even as "false". */
const spellingTrue = (rule: Rule): Rule => ({
  ...rule,
  whole: (value, hole, host) => (value === true ? 'true' : rule.whole(value, hole, host)),
});

const evaluated = (whole: Encoder, parts: (parts: Parts) => Joiner): Rule =>
  spellingBooleans({ ...ruleOf(whole), parts });

/** After a loop's `in`, or as the rest of a name. */
const BEFORE_NAME = /\s(?:in|of)\s+$|\w$/;
/** What is called, assigned to or looped with. */
const AFTER_NAME = /^(?:[\w(.[]|\s*(?:$|=[^=]|\+\+|--)|\s+(?:in|of)\s)/;

function statementParts(parts: Parts): Joiner {
  const inLiteral = holesInLiterals(parts.texts);
  const encoders = scriptParts(parts).encoders.map((encoder, index) => {
    const isFirst = index === 0 && parts.texts[0].trim() === '';
    const needsName = isFirst ? AFTER_NAME.test(parts.texts[1]) : BEFORE_NAME.test(parts.texts[index]);
    return needsName && !inLiteral[index] ? expectingCode(encoder) : encoder;
  });
  return { encoders };
}

function frameworkRules() {
  const text = ruleOf(plainText);
  const htmxText = orCode(neverCode(text));
  const request = neverCodeUrl(urlRule('link'));
  const settings = orCode(neverCode(settingsRule()));
  return {
    expression: evaluated(scriptValue, scriptParts),
    statement: evaluated(expectingCode(scriptValue), statementParts),
    variables: evaluated(orUnset(expectingCode(scriptValue)), scriptParts),

    htmxText,
    htmxSwitch: spellingBooleans(htmxText),
    htmxFlag: spellingTrue(htmxText),
    appendedText: orCode(neverAppendedCode(text)),
    request,
    history: spellingBooleans(request),
    json: orCode(neverCode(valuesRule())),
    inheritedJson: orCode(neverCode(inheritedValuesRule())),
    settings,
    boost: spellingBooleans(settings),
    modifiers: orCode(neverCode(modifiersRule())),
    // An event can be called `js:ready`.
    trigger: neverCode(triggerRule()),
    triggeredCode: neverCode(triggeredCodeRule()),
  } satisfies Record<string, Rule>;
}

export const FRAMEWORK_RULES = /* @__PURE__ */ frameworkRules();
