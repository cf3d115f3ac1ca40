// Views of single elements, for `h` and whatever else has no template. They take the path of `<name ...${props}>`.
import { VOID_ELEMENTS } from '../data/elements.js';
import { HtmlError } from '../errors/error.js';
import type { Site } from '../errors/site.js';
import { callsOf, traceAbove } from '../errors/stack.js';
import { isTagName } from '../escape/tables.js';
import { isXmlName } from '../escape/xml.js';
import { raw, View } from '../render/view.js';
import type { Plan } from '../render/walk/walk.js';
import type { ElementNode } from '../template/tree.js';
import { isNothing } from '../values/kinds.js';
import { holdRejections } from '../values/rejections.js';
import { compile } from './compile.js';

/** In XML, `script` and `style` hold code only inside SVG and XHTML. */
export type ElementSyntax = 'html' | 'xml' | 'xml-with-code';

const REMEMBERED_NAMES = 1000;
const htmlElements = new Map<string, Element>();
const xmlElements = new Map<string, Element>();

export function checkElementName(name: string, syntax: ElementSyntax): void {
  if (syntax === 'html' ? isTagName(name) && name.toLowerCase() !== 'plaintext' : isXmlName(name)) return;
  const shown = JSON.stringify(name.slice(0, 60));
  throw new HtmlError('invalid-name', `${shown} is no tag name. Give a name alone, such as "h2".`);
}

export function checkChildren(name: string, children: unknown, syntax: ElementSyntax): void {
  if (syntax !== 'html' || !VOID_ELEMENTS.has(name.toLowerCase()) || isNothing(children)) return;
  throw new HtmlError('invalid-value', `<${name}> cannot have children. Remove them, or use another element.`);
}

function elementPlan(name: string, syntax: ElementSyntax, isSelfClosed: boolean): Plan {
  checkElementName(name, syntax);
  const node: ElementNode = {
    kind: 'element',
    name,
    key: syntax === 'html' ? name.toLowerCase() : name,
    offset: 0,
    isSelfClosed,
    omitsEndTag: false,
    attributes: [{ kind: 'spread', hole: { kind: 'hole', index: 0, offset: 0 }, offset: 0 }],
    children: [{ kind: 'hole', index: 1, offset: 0 }],
  };
  return compile([node], { source: undefined, dialect: syntax === 'html' ? 'html' : 'xml' }, syntax !== 'xml');
}

/** What is worked out once for each name. */
interface Element {
  readonly plan: Plan;
  readonly isVoid: boolean;
  /** Stands for no children. In a JSON script, a hole with no value would be `null`. */
  readonly empty: View | undefined;
}

function remember(elements: Map<string, Element>, key: string, name: string, plan: Plan): Element {
  const isVoid = VOID_ELEMENTS.has(name.toLowerCase());
  const element = { plan, isVoid, empty: /(?:^|:)script$/i.test(name) ? raw('') : undefined };
  if (elements.size < REMEMBERED_NAMES) elements.set(key, element);
  return element;
}

function xmlElement(name: string, syntax: ElementSyntax, isSelfClosed: boolean): Element {
  const key = `${syntax} ${isSelfClosed} ${name}`;
  return xmlElements.get(key) ?? remember(xmlElements, key, name, elementPlan(name, syntax, isSelfClosed));
}

/** Where the user's code made an element, by the values of its view. */
export const sitesOfElements: WeakMap<readonly unknown[], Site> = new WeakMap();
let siteKeepers = 0;

/** Fills `sitesOfElements`, at some microseconds for each, until the function that it returns is called. */
export function keepSitesOfElements(): () => void {
  siteKeepers++;
  return () => void siteKeepers--;
}

/** Enough to see past `createElement`, `jsx` and what they call. */
const CALLERS = 5;

function siteOfElement(): Site {
  const trace = traceAbove(siteOfElement, CALLERS);
  return {
    call() {
      const [own, ...calls] = callsOf(trace);
      const ownFolder = own?.file.replace(/(?<=[\\/])core\.js$/, '');
      return calls.find(({ file }) => !file.startsWith(ownFolder) && !file.startsWith('node:'));
    },
  };
}

export function elementView(
  name: string,
  attributes: unknown,
  children: unknown,
  syntax: ElementSyntax = 'html',
): View {
  if (typeof children === 'object' && !(children instanceof View)) holdRejections(children);
  const element =
    syntax === 'html'
      ? (htmlElements.get(name) ?? remember(htmlElements, name, name, elementPlan(name, syntax, false)))
      : xmlElement(name, syntax, isNothing(children));
  if (element.isVoid) checkChildren(name, children, syntax);
  const values = [attributes, children === undefined ? element.empty : children];
  if (siteKeepers > 0) sitesOfElements.set(values, siteOfElement());
  return new View(element.plan, values);
}
