// The rules for what htmx, Alpine and Vue read. tables.ts beside it says which attribute has which.
import { holeError } from '../../errors/position.js';
import { Markup } from '../../values/markup.js';
import { Code } from '../../values/trusted.js';
import type { Encoder, Rule } from '../parts.js';
import { attributeText } from '../plain.js';
import { ruleOf, spellingBooleans } from '../rule-makers.js';
import { jsonDocument, jsonParts, scriptParts, scriptValue } from '../script.js';
import { urlRule } from '../url.js';

/** htmx evaluates what stands between square brackets in a trigger. */
const triggerText: Encoder = (value, hole, host) => {
  const text = attributeText(value, hole, host);
  if (!text.includes('[') || value instanceof Code || value instanceof Markup) return text;
  throw holeError(hole, 'untrusted-code', 'got a filter, which htmx runs as code', 'Write the trigger as js`…`.');
};

export const EVALUATED_JSON = /^\s*(?:js|javascript):/;

export const FRAMEWORK_RULES = {
  history: spellingBooleans(urlRule('link')),
  expression: spellingBooleans({ ...ruleOf(scriptValue), parts: scriptParts }),
  json: {
    ...ruleOf(jsonDocument),
    parts: (parts) => (EVALUATED_JSON.test(parts.texts[0]) ? scriptParts(parts) : jsonParts(parts)),
  },
  trigger: {
    ...ruleOf(triggerText),
    parts(parts) {
      const asCode = scriptParts(parts).encoders;
      let depth = 0;
      const encoders = asCode.map((encoder, index) => {
        depth += parts.texts[index].split('[').length - parts.texts[index].split(']').length;
        return depth > 0 ? encoder : triggerText;
      });
      return { encoders };
    },
  },
} satisfies Record<string, Rule>;
