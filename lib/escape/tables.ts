// Which rule applies where. All names are in lower case.
import { words } from '../data/elements.js';
import {
  booleanAttributes,
  commaSeparatedAttributes,
  eventNames,
  spaceSeparatedAttributes,
} from '../data/names.generated.js';
import { realKey } from './aliases.js';
import { fieldRuleName } from './fields.js';
import { frameworkRuleName } from './frameworks/tables.js';
import type { RuleName } from './rules.js';

export const BOOLEAN_ATTRIBUTES = words(booleanAttributes);

const EVENT_NAMES = words(eventNames);

const assign = (rule: RuleName, names: string): [string, RuleName][] => names.split(' ').map((name) => [name, rule]);

/** Keyed by element and attribute. These come first. */
const BY_ELEMENT: ReadonlyMap<string, RuleName> = new Map([
  ...assign('codeUrl', 'script.src script.href base.href embed.src object.data object.codebase object.classid'),
  ...assign('codeUrl', 'object.archive applet.code applet.codebase applet.archive'),
  ...assign('media', 'img.src audio.src video.src source.src track.src input.src image.src image.href feimage.href'),
  // Outlook's own pictures.
  ...assign('media', 'fill.src imagedata.src'),
  ...assign('link', 'animate.to animate.from animate.by set.to'),
  ...assign('animationValues', 'animate.values'),
  ...assign('choice', 'option.value'),
  ...assign('spaceList', 'link.sizes'),
]);

const BY_NAME: ReadonlyMap<string, RuleName> = new Map([
  ...assign('value', 'value'),
  ...assign('identity', 'key ref'),
  ...assign('innerMarkup', 'dangerouslysetinnerhtml'),
  ...assign('class', 'class'),
  ...assign('style', 'style'),
  ...assign('nonce', 'nonce'),
  ...assign('frame', 'srcdoc'),
  ...assign('enumerated', 'draggable spellcheck contenteditable writingsuggestions'),
  ...assign('link', 'href src action formaction cite longdesc manifest xml:base'),
  ...assign('media', 'poster background'),
  ...assign('mediaList', 'srcset imagesrcset'),
  ...assign('linkList', 'ping'),
]);

export const ARIA_ID_LISTS =
  'aria-controls aria-describedby aria-details aria-errormessage aria-flowto aria-labelledby aria-owns';

const LISTS: ReadonlyMap<string, RuleName> = new Map([
  ...assign('spaceList', spaceSeparatedAttributes),
  ...assign('commaList', commaSeparatedAttributes),
  ...assign('idList', `${ARIA_ID_LISTS} for headers itemref`),
]);

/** A custom element may want JSON in its own `headers` or `sizes`, so only the lists that every element has count. */
const GLOBAL_LIST = /^(?:aria-|item|(?:accesskey|exportparts|part|role)$)/;

/** Gives the text of another attribute of the same element, or an empty string. */
export type Sibling = (name: string) => string;

function linkRule(sibling: Sibling): RuleName {
  const relation = sibling('rel');
  if (/stylesheet|modulepreload|import|serviceworker/i.test(relation)) return 'codeUrl';
  if (/preload/i.test(relation))
    return /^(?:image|font|audio|video|track|fetch)$/i.test(sibling('as')) ? 'media' : 'codeUrl';
  return /icon/i.test(relation) ? 'media' : 'link';
}

function byForm(name: string): RuleName {
  if (name.startsWith('on')) return 'handler';
  if (/^(?:aria|data)-/.test(name)) return 'enumerated';
  return BOOLEAN_ATTRIBUTES.has(name) ? 'boolean' : 'text';
}

export function ruleName(element: string, attribute: string, sibling: Sibling): RuleName {
  // `xlink:href`, under whichever prefix a document binds.
  const name = /^(?!(?:[xv]-|hx-|data-))[\w-]+:href$/.test(attribute) ? 'href' : attribute;
  if (element === 'link' && name === 'href') return linkRule(sibling);
  if (element === 'meta' && name === 'content' && sibling('name') === 'htmx-config') return 'settings';
  if (element === 'meta' && name === 'content') return /refresh/i.test(sibling('http-equiv')) ? 'refresh' : 'text';
  if (element === 'input' && /^(?:value|min|max)$/.test(name)) return fieldRuleName(name, sibling);
  if (element.includes('-') && BY_NAME.get(name) === 'identity') return 'customIdentity';
  return (
    BY_ELEMENT.get(`${element}.${name}`) ??
    BY_NAME.get(name) ??
    (element.includes('-') && !GLOBAL_LIST.test(name) ? undefined : LISTS.get(name)) ??
    frameworkRuleName(name) ??
    byForm(name)
  );
}

/** The rule that keeps the meaning of a prop's text until an element receives it. */
export function propRuleName(prop: string): RuleName {
  const name = realKey('img', prop).toLowerCase();
  // These are special only on an element.
  if (BY_NAME.get(name) === 'identity') return 'text';
  // `online` is a handler on an element, where caution costs nothing, but a likely name for a prop.
  if (name.startsWith('on') && !EVENT_NAMES.has(name.slice(2))) return 'text';
  const rule = ruleName('img', name, () => '');
  return rule === 'text' && /^url$|[a-z](?:Url|URL|Href)$/.test(prop) ? 'link' : rule;
}

export const isJsonScript = (type: string): boolean =>
  /^\s*(?:importmap|speculationrules|(?:application|text)\/(?:[\w.-]+\+)?json)\s*(?:;|$)/i.test(type);

export const isAttributeName = (name: string): boolean => /^[^\0- "'<>/=&`\x7f-\x9f\ud800-\udfff]+$/u.test(name);

export const isTagName = (name: string): boolean => /^[a-zA-Z][\w.:\u00b7\u00c0-\ud7ff-]*$/.test(name);
