// Says what kind of value each hole of an element takes. It follows the tables that choose the escaping rules.
import { isLoneHole } from '../../compile/entry.js';
import { realName } from '../../escape/aliases.js';
import { hasOnlyHoles } from '../../escape/parts.js';
import type { RuleName } from '../../escape/rules.js';
import { isJsonScript, ruleName, type Sibling } from '../../escape/tables.js';
import { takesQuery, urlPlaces } from '../../escape/url/places.js';
import { localName } from '../../escape/xml.js';
import type { ElementNode, Stretch } from '../../template/tree.js';
import type { Place } from './probes.js';

export const elementName = ({ key }: ElementNode): string => localName(key).toLowerCase();

/** The attribute that a name stands for, in lower case. XML has none of React's names. */
const attributeName = (element: ElementNode, name: string, isXml: boolean): string =>
  (isXml ? name : realName(elementName(element), name)).toLowerCase();

export const ruleOf = (element: ElementNode, name: string, isXml: boolean, sibling: Sibling): RuleName =>
  ruleName(elementName(element), attributeName(element, name, isXml), sibling);

/** The place of the hole at an index among the holes of a value. */
export type Places = (index: number) => Place;

const DECLARATION_START = /(?:^|[;{}]|\*\/)\s*$/;

/** The run time writes an object as declarations anywhere, but they make sense only where one may start. */
const amongStyle =
  ({ texts }: Stretch): Places =>
  (index) =>
    DECLARATION_START.test(texts.slice(0, index + 1).join('')) ? 'declarations' : 'styleValue';

function inUrl({ texts }: Stretch, otherwise: Place): Places {
  const places = urlPlaces(texts);
  return (index) => (takesQuery(places[index]) ? 'query' : otherwise);
}

// `json` is a whole JSON document, where a string is taken as JSON text, or a list of htmx's settings. In `data` a string
// stays a string.

/** The places of the holes in an attribute's value. */
export function attributePlaces(element: ElementNode, name: string, value: Stretch, isXml: boolean): Places {
  if (element.key === 'select' && attributeName(element, name, isXml) === 'value') return () => 'list';
  switch (ruleOf(element, name, isXml, () => '')) {
    case 'handler':
    case 'triggeredCode':
      return () => (hasOnlyHoles(value) ? 'program' : 'data');
    case 'expression':
    case 'statement':
    case 'scope':
    case 'bindings':
    case 'variables':
      return () => 'data';
    case 'json':
    case 'inheritedJson':
      return () => (value.holes.length === 1 && hasOnlyHoles(value) ? 'json' : 'data');
    case 'settings':
      return () => 'json';
    case 'class':
      return () => 'classes';
    case 'spaceList':
    case 'idList':
    case 'commaList':
      return () => 'list';
    case 'mediaList':
    case 'linkList':
    case 'animationValues':
      return inUrl(value, 'list');
    case 'link':
    case 'media':
    case 'codeUrl':
    case 'request':
    case 'history':
      return inUrl(value, 'attribute');
    case 'identity':
    case 'customIdentity':
      return () => 'anything';
    case 'style':
      return isLoneHole(value) ? () => 'style' : amongStyle(value);
    default:
      // Whether the content of `meta` is a URL depends on another attribute.
      return element.key === 'meta' ? inUrl(value, 'attribute') : () => 'attribute';
  }
}

/** The places of the holes in `script` or `style`. */
export function codePlaces(element: ElementNode, content: Stretch): Places {
  if (elementName(element) === 'style') return hasOnlyHoles(content) ? () => 'sheet' : amongStyle(content);
  if (!hasOnlyHoles(content)) return () => 'data';
  const mayBeJson = element.attributes.some(
    (attribute) =>
      attribute.kind === 'spread' ||
      (attribute.kind === 'named' &&
        attribute.name.toLowerCase() === 'type' &&
        attribute.value &&
        (attribute.value.holes.length > 0 || isJsonScript(attribute.value.texts[0]))),
  );
  return () => (mayBeJson ? 'json' : 'program');
}

const IN_TAG_OR_CODE = /<[a-z](?:"[^"]*(?:"|$)|[^">])*$|<(script|style)(?!.*<\/\1)/is;

/** A conditional comment has no tree, so a hole that may be in a tag or in code gets the widest place. */
export const commentPlaces =
  ({ texts }: Stretch): Places =>
  (index) =>
    IN_TAG_OR_CODE.test(texts.slice(0, index + 1).join(' ')) ? 'part' : 'text';
