// The data in `x-data` and `hx-vals` is mostly a flat object, with the same keys at each use of a call site.
import { RecentNames } from './names.js';
import { type Encoder, Label, type ObjectWriter, type Rule } from './parts.js';
import { isRecord } from './plain-json.js';

const OPEN = new Label('{');
const CLOSE = new Label('}');

const isScalar = (value: unknown): boolean =>
  typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean' || value === null;

/**
 * Writes such an object with no string between. `encode` is what the rule does to each key and value,
 * and `hasMeaning` tells the keys that it must see for itself.
 */
export function withFlatData(rule: Rule, encode: Encoder, hasMeaning?: (key: string) => boolean): Rule {
  function isFlat(value: object): value is Record<string, unknown> {
    if (!isRecord(value)) return false;
    for (const key in value) {
      // biome-ignore lint/suspicious/noPrototypeBuiltins: the engine removes this form of the check from a for-in loop
      if (!Object.prototype.hasOwnProperty.call(value, key)) return false;
      if (!isScalar(value[key]) || key === '__proto__' || hasMeaning?.(key)) return false;
    }
    return true;
  }

  function objectWriter(): ObjectWriter {
    const names = new RecentNames(',', (key, hole) => `${encode(key, hole)}:`);
    return (value, hole, output) => {
      if (!isFlat(value)) {
        output.attributeText(rule.whole(value, hole, output) as string);
        return;
      }
      output.label(OPEN);
      let position = 0;
      for (const key in value) {
        const name = names.at(position, key, hole);
        const item = value[key];
        output.label(position++ === 0 ? name.first : name.later);
        const isBare = typeof item === 'boolean' || Number.isFinite(item);
        output.attributeText(isBare ? String(item) : encode(item, hole, output));
      }
      output.label(CLOSE);
    };
  }
  return { ...rule, objectWriter };
}
