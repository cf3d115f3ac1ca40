// Which elements, attributes and values exist. Names are compared in lower case, as an HTML parser does.
import { attributesByElement } from '../../data/attributes.generated.js';
import { eventNames } from '../../data/names.generated.js';
import { valuesByElement } from '../../data/values.generated.js';
import * as data from '../../data/vocabulary.generated.js';
import { ALIASES, realName } from '../../escape/aliases.js';
import { HTMX_ATTRIBUTES } from '../../escape/frameworks/names.js';
import { BOOLEAN_ATTRIBUTES } from '../../escape/tables.js';
import { type Declarations, readDeclarations } from './declarations.js';
import { suggestion } from './finding.js';
import type { Program } from './typescript/compiler.js';

/** Names as they are spelled, by their lower case. */
type Names = ReadonlyMap<string, string>;

const namesOf = (list: string): Names => new Map(list.match(/\S+/g)?.map((name) => [name.toLowerCase(), name]));

const keyOf = (element: string, name: string): string => realName(element, name).toLowerCase();

const { select, textarea } = attributesByElement;
// On these two, tagloom applies a `value`.
const ATTRIBUTES = { ...attributesByElement, select: `${select} value`, textarea: `${textarea} value` };

const HTML = new Map(Object.entries(ATTRIBUTES).map(([element, names]) => [element, namesOf(names)]));
const GLOBAL = HTML.get('*') as Names;
const SVG_ELEMENTS = namesOf(data.svgElements);
const SVG_ATTRIBUTES = namesOf(data.svgAttributes);
// The attributes of these are not listed, so any passes.
const MATH_ELEMENTS = namesOf(data.mathElements);
const OBSOLETE_ELEMENTS = namesOf(data.obsoleteElements);
const HANDLERS = namesOf(eventNames.replace(/\S+/g, 'on$&'));
const ARIA = new Map(Object.entries(data.ariaAttributes).map(([name, values]) => [name, values.match(/\S+/g)]));
const ROLES = data.ariaRoles.split(' ');
const VALUES = new Map<string, readonly string[]>(
  Object.entries(valuesByElement).flatMap(([element, table]) =>
    Object.entries(table).map(([name, values]) => [`${element} ${name}`, values]),
  ),
);

/** `data-*`, the attributes of htmx, Alpine and Vue, and names with a namespace, as in mail for Outlook. */
const FOREIGN_ATTRIBUTE = /^(?:(?:data|hx|ws|sse|x|v)-|[@#.]|(?:key|ref|_)$)|:/;

/** Properties of the DOM and the habits of other libraries, which are no attributes and have another cure. */
const CURES: readonly (readonly [RegExp, string])[] = [
  [/^(?:dangerouslyset)?(?:inner|outer)html$/, 'Put markup that you trust between the tags: ${raw(markup)}.'],
  [/^(?:textcontent|innertext|children)$/, 'Put the content between the tags.'],
  [/^(?:classlist|classes|classnames)$/, 'Write class, which takes a list or an object of conditions too.'],
  [/^(?:if|else|unless)$/, 'Write a condition in a hole: ${condition && html`…`}.'],
  [/^(?:each|foreach|repeat)$/, 'Write a loop in a hole: ${items.map((item) => html`…`)}.'],
  [/^suppress\w+warning$/, 'Only React reads it. Remove it.'],
];

const OFF_WORDS = ['off', 'no', 'false', 'none'];

/** Features that are on until this word turns them off, and whose values are no closed set. */
const OPEN_SWITCHES: ReadonlyMap<string, string> = new Map(
  Object.entries({ autocomplete: 'off', focusable: 'false', frameborder: '0', scrolling: 'no', wrap: 'off' }),
);

function ownAttributes(element: string, isInSvg: boolean): Names | undefined {
  const isSvg = SVG_ELEMENTS.has(element) && (isInSvg || !HTML.has(element));
  return isSvg ? SVG_ATTRIBUTES : HTML.get(element);
}

function ownersOf(attribute: string): string | undefined {
  const owners = [...HTML].filter(([, names]) => names.has(attribute)).map(([element]) => `<${element}>`);
  return owners.length > 0 ? `It belongs on ${owners.join(', ')}.` : undefined;
}

export class Vocabulary {
  constructor(private readonly declarations: Declarations) {}

  /** The name under which the project declares an attribute, if it does. */
  declaredName(element: string, attribute: string): string | undefined {
    const { elements, everywhere } = this.declarations;
    return elements.get(element)?.find(attribute) ?? everywhere.find(attribute);
  }

  /** The elements to offer inside `svg`, `math` or neither. */
  elementNames(foreign: string | undefined): string[] {
    if (foreign) return [...(foreign === 'svg' ? SVG_ELEMENTS : MATH_ELEMENTS).values()];
    const standard = [...HTML.keys(), 'svg', 'math'].filter((name) => name !== '*');
    return [...this.declarations.elements.keys(), ...standard];
  }

  /** The attributes to offer for an element, in groups with the likeliest first. */
  attributeNames(element: string, isInSvg: boolean): string[][] {
    const { elements, everywhere } = this.declarations;
    return [
      [...(elements.get(element)?.names ?? []), ...(ownAttributes(element, isInSvg)?.values() ?? [])],
      [...everywhere.names, ...GLOBAL.values()],
      [...ARIA.keys(), ...HANDLERS.keys(), ...HTMX_ATTRIBUTES.map((name) => name.replace('*', ''))],
    ];
  }

  /** The values to offer for an attribute. */
  valuesOf(element: string, name: string): readonly string[] {
    const { elements, everywhere } = this.declarations;
    const declared = this.declaredName(element, name);
    if (declared) return [...(elements.get(element)?.valuesOf(declared) ?? []), ...everywhere.valuesOf(declared)];
    return name.toLowerCase() === 'role' ? ROLES : (this.choicesOf(element, name) ?? []);
  }

  /** What is wrong with an element's name, if anything. */
  elementProblem(name: string, isInMath: boolean): string | undefined {
    const key = name.toLowerCase();
    const { elements } = this.declarations;
    if (HTML.has(key) || SVG_ELEMENTS.has(key) || OBSOLETE_ELEMENTS.has(key) || elements.has(key)) return undefined;
    if (/[-:]/.test(key)) return undefined;
    // A template may hold a piece of a formula. But MathML also has `card` and `list`, which elsewhere are mistakes.
    if (MATH_ELEMENTS.has(key) && (isInMath || name.startsWith('m'))) return undefined;
    const remedy = /^[A-Z].*[a-z]/.test(name)
      ? `A component goes in a hole: <\${${name}}>.`
      : suggestion(name, [...elements.keys(), ...SVG_ELEMENTS.values(), ...HTML.keys()].reverse());
    return `<${name}> is no known element. ${remedy ?? 'Give a custom element a dash, or add it to CustomElements.'}`;
  }

  /** What is wrong with an attribute's name, if anything. */
  attributeProblem(element: string, name: string, isInSvg: boolean): string | undefined {
    const key = keyOf(element, name);
    if (FOREIGN_ATTRIBUTE.test(key) || ARIA.has(key) || HANDLERS.has(key)) return undefined;
    const cause = `<${element}> has no attribute ${name}.`;
    if (key.startsWith('aria-')) return `${cause} ${suggestion(key, ARIA.keys()) ?? 'ARIA defines no such name.'}`;

    const declared = this.declarations.elements.get(element);
    const own = ownAttributes(element, isInSvg);
    if ((!own && !declared) || own?.has(key) || GLOBAL.has(key) || HTML.get(element)?.has(key)) return undefined;

    const alias = ALIASES.get(key);
    if (alias) return `${cause} Write ${alias}.`;
    const cure = CURES.find(([pattern]) => pattern.test(key));
    if (cure) return `${cause} ${cure[1]}`;
    const { everywhere } = this.declarations;
    const known = [...(own?.values() ?? []), ...(declared?.names ?? []), ...everywhere.names, ...GLOBAL.values()];
    const close = suggestion(key, [...known, ...HANDLERS.keys(), ...ARIA.keys()]);
    // Libraries add events, and attributes with a prefix, so these count only when they look like a slip.
    if (!close && /^on|-/.test(key)) return undefined;
    return `${cause} ${close ?? ownersOf(key) ?? `If your own code reads it, write data-${key} or add it to CustomAttributes.`}`;
  }

  /** The values that an attribute takes, if they are a closed set. */
  choicesOf(element: string, name: string): readonly string[] | undefined {
    const key = keyOf(element, name);
    if (key.startsWith('aria-')) return ARIA.get(key) ?? undefined;
    if (!HTML.has(element) || BOOLEAN_ATTRIBUTES.has(key)) return undefined;
    return VALUES.get(`${element} ${key}`) ?? VALUES.get(`* ${key}`);
  }

  /** The word that turns off the feature that an attribute stands for, if it has one. */
  offWordOf(element: string, name: string): string | undefined {
    const choices = this.choicesOf(element, name);
    return OPEN_SWITCHES.get(name.toLowerCase()) ?? OFF_WORDS.find((word) => choices?.includes(word));
  }

  /** What is wrong with the static value of an attribute, if anything. */
  valueProblem(element: string, name: string, value: string): string | undefined {
    const key = keyOf(element, name);
    const word = value.toLowerCase();
    if (word === 'false' && BOOLEAN_ATTRIBUTES.has(key) && HTML.has(element)) {
      return `${name}="${value}" turns ${name} on, as any value does. Leave it out, or write ${name}=\${false}.`;
    }
    if (key === 'role') {
      // Later roles are fallbacks for an earlier one that a browser does not know. Digital publishing adds `doc-*`.
      const roles = word.match(/\S+/g);
      if (!roles || roles.some((role) => ROLES.includes(role) || role.startsWith('doc-'))) return undefined;
      return `"${value}" is no ARIA role. ${suggestion(word, ROLES) ?? 'Remove it, or choose one that ARIA defines.'}`;
    }
    const choices = this.choicesOf(element, name);
    if (!choices || word === '' || choices.some((choice) => choice.toLowerCase() === word)) return undefined;
    return `The ${name} of <${element}> cannot be "${value}". ${suggestion(word, choices) ?? listChoices(choices)}`;
  }
}

export const listChoices = (choices: readonly string[]): string =>
  `Choose from: ${choices.filter(Boolean).join(', ')}.`;

/** Gives the vocabulary for each copy of tagloom in a program, and reads it once. */
export function vocabulariesOf(program: Program): (library: string) => Vocabulary {
  const vocabularies = new Map<string, Vocabulary>();
  return (library) => {
    const vocabulary = vocabularies.get(library) ?? new Vocabulary(readDeclarations(program, library));
    vocabularies.set(library, vocabulary);
    return vocabulary;
  };
}
