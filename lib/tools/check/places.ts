// Says what kind of value each hole of an element takes. It follows the tables that choose the escaping rules.
import { isLoneHole } from '../../compile/attribute.js';
import { hasOnlyHoles } from '../../escape/parts.js';
import { isJsonScript, ruleName } from '../../escape/tables.js';
import { localName } from '../../escape/xml.js';
import type { ElementNode, Stretch } from '../../template/tree.js';
import type { Place } from './probes.js';

export const REMEDIES: Record<Place, string> = {
  text: 'Pass one of its fields, a string, or a view made with html`…`.',
  plain: 'Only strings, numbers and the like fit here.',
  characters: 'Only strings, numbers and views fit here.',
  attribute: 'Pass a string, a number or plain data. Call a function, and await a promise.',
  classes: 'Pass a string, a list of names or an object of conditions.',
  style: 'Pass a string, css`…` or one object of properties.',
  styleValue: 'Pass a string, a number or css`…`.',
  sheet: 'Write it as css`…`, or as raw(text) if you trust the string.',
  program: 'Write the code as js`…`, or as raw(code) if you trust the string.',
  data: 'Pass js`…`, or data that JSON can hold.',
  json: 'Pass data that JSON can hold.',
  flag: 'It takes only the name of a boolean attribute. Write name=${value}, or spread an object.',
  spread: 'Spread an object of names and values, in which handlers are js`…` and nothing is a function or a promise.',
};

export const elementName = ({ key }: ElementNode): string => localName(key).toLowerCase();

// `json` is a whole JSON document, where a string is taken as JSON text. In `data` a string stays a string.

/** The place of the holes in an attribute's value. */
export function attributePlace(element: ElementNode, name: string, value: Stretch): Place {
  switch (ruleName(elementName(element), name.toLowerCase(), () => '')) {
    case 'handler':
      return hasOnlyHoles(value) ? 'program' : 'data';
    case 'expression':
      return 'data';
    case 'json':
      return value.holes.length === 1 && hasOnlyHoles(value) ? 'json' : 'data';
    case 'class':
      return 'classes';
    case 'style':
      return isLoneHole(value) ? 'style' : 'styleValue';
    default:
      return 'attribute';
  }
}

/** The place of the holes in `script` or `style`. */
export function codePlace(element: ElementNode, content: Stretch): Place {
  if (elementName(element) === 'style') return hasOnlyHoles(content) ? 'sheet' : 'styleValue';
  if (!hasOnlyHoles(content)) return 'data';
  const mayBeJson = element.attributes.some(
    (attribute) =>
      attribute.kind === 'spread' ||
      (attribute.kind === 'named' &&
        attribute.name.toLowerCase() === 'type' &&
        attribute.value &&
        (attribute.value.holes.length > 0 || isJsonScript(attribute.value.texts[0]))),
  );
  return mayBeJson ? 'json' : 'program';
}
