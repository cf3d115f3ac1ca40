// Most data in an attribute is a small plain object, which needs none of the checks that a replacer makes.
import { BRAND } from '../values/trusted.js';

const DEEPEST = 4;

const isData = (value: object): boolean => !('toJSON' in value || 'then' in value || BRAND in value);

/** Whether an object is nothing but its keys and their values. */
export const isRecord = (value: object): value is Record<string, unknown> =>
  Object.getPrototypeOf(value) === Object.prototype &&
  isData(value) &&
  !(Symbol.iterator in value || Symbol.asyncIterator in value);

/** The JSON of plain data, with `quote` for each string and key. It is undefined if the value holds anything else. */
export function plainJson(value: unknown, quote: (text: string) => string, depth = 0): string | undefined {
  if (typeof value === 'string') return quote(value);
  if (typeof value === 'number') return Number.isFinite(value) ? String(value) : 'null';
  if (typeof value === 'boolean' || value === null) return String(value);
  if (typeof value !== 'object' || depth === DEEPEST) return undefined;
  let json = '';
  if (Array.isArray(value) && isData(value)) {
    for (let index = 0; index < value.length; index++) {
      const item = plainJson(value[index], quote, depth + 1);
      if (item === undefined) return undefined;
      json += index === 0 ? item : `,${item}`;
    }
    return `[${json}]`;
  }
  if (!isRecord(value)) return undefined;
  for (const key of Object.keys(value)) {
    const item = plainJson(value[key], quote, depth + 1);
    if (item === undefined || key === '__proto__') return undefined;
    json += `${json === '' ? '' : ','}${quote(key)}:${item}`;
  }
  return `{${json}}`;
}
