// Says what kind of value each hole of an element takes. It follows the tables that choose the escaping rules.
import { isLoneHole } from '../../compile/attribute.js';
import { hasOnlyHoles } from '../../escape/parts.js';
import { isJsonScript, ruleName } from '../../escape/tables.js';
import { localName } from '../../escape/xml.js';
import type { ElementNode, Stretch } from '../../template/tree.js';
import type { Place } from './probes.js';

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
