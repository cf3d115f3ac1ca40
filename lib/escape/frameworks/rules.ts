// The rules for what htmx, Alpine and Vue read. tables.ts beside it says which attribute has which.
import { withFlatData } from '../flat-data.js';
import type { Rule } from '../parts.js';
import { ruleOf, spellingBooleans } from '../rule-makers.js';
import { expectingCode, jsonValue, scriptParts, scriptValue } from '../script/index.js';
import { urlRule } from '../url/index.js';
import { BINDING_KEYS, evaluated, objectRule, SCOPE_KEYS, statementParts } from './directives.js';
import { plainText } from './finished.js';
import { inheritedValuesRule, modifiersRule, orUnset, settingsRule, valuesRule } from './lists.js';
import { neverAppendedCode, neverCode, neverCodeUrl, neverMorphCode, orCode } from './prefix.js';
import { triggeredCodeRule, triggerRule } from './trigger.js';

/** For an attribute that counts whenever it is there, even as "false". */
const spellingTrue = (rule: Rule): Rule => ({
  ...rule,
  whole: (value, hole, host) => (value === true ? 'true' : rule.whole(value, hole, host)),
});

function frameworkRules() {
  const text = ruleOf(plainText);
  const htmxText = orCode(neverCode(text));
  const request = neverCodeUrl(urlRule('link'));
  const settings = orCode(neverCode(settingsRule()));
  return {
    expression: evaluated(scriptValue, scriptParts),
    statement: evaluated(expectingCode(scriptValue), statementParts),
    scope: withFlatData(objectRule(SCOPE_KEYS), scriptValue, SCOPE_KEYS.includes),
    bindings: objectRule(BINDING_KEYS),
    variables: evaluated(orUnset(expectingCode(scriptValue)), scriptParts),

    htmxText,
    htmxSwitch: spellingBooleans(htmxText),
    htmxFlag: spellingTrue(htmxText),
    appendedText: orCode(neverAppendedCode(text)),
    request,
    history: spellingBooleans(request),
    json: withFlatData(orCode(neverCode(valuesRule())), jsonValue),
    inheritedJson: orCode(neverCode(inheritedValuesRule())),
    settings,
    boost: spellingBooleans(settings),
    modifiers: orCode(neverCode(neverMorphCode(modifiersRule()))),
    // An event can be called `js:ready`.
    trigger: neverCode(triggerRule()),
    triggeredCode: neverCode(triggeredCodeRule()),
  } satisfies Record<string, Rule>;
}

export const FRAMEWORK_RULES = frameworkRules();
