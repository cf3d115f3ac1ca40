// A page as the elements and values that the builder and JSX are given. Neither can tell an author's text from
// data, so whatever the escaping rules would change is marked as trusted here.
import { CODE_ELEMENTS } from '../../data/elements.js';
import { sealScript } from '../../escape/script.js';
import { isJsonScript } from '../../escape/tables.js';
import {
  attributeOf,
  attributesOf,
  childrenOf,
  type DomChild,
  type DomElement,
  type DomParent,
  isComment,
  isElement,
  isHtml,
  isText,
  textOf,
} from '../../pretty/dom.js';
import { flowsIn } from '../../pretty/dom-flow.js';
import type { Flow } from '../../pretty/flow.js';
import { hasIdleValue } from './idle-values.js';
import { templateText, textLiteral } from './literals.js';
import { holdsRawText, serialize, startTagOf } from './serialize.js';
import { type Spelling, spellingOf } from './spelling.js';

/** JavaScript source. */
export interface Expression {
  readonly kind: 'expression';
  readonly source: string;
}

export interface ElementCall {
  readonly kind: 'element';
  readonly name: string;
  readonly attributes: readonly (readonly [name: string, value: string | true | Expression])[];
  readonly children: readonly Call[];
}

/** An element that only a template can spell, around children that need none. */
export interface Wrapper {
  readonly kind: 'wrapper';
  readonly before: string;
  readonly after: string;
  readonly children: readonly Call[];
}

export type Call = string | Expression | ElementCall | Wrapper;

class PageReader {
  /** The names to import from `tagloom`. */
  readonly imports = new Set<string>();
  private readonly flowOf: (element: DomElement) => Flow;

  constructor(root: DomParent) {
    this.flowOf = flowsIn(root);
  }

  children(parent: DomParent, isInVerbatim: boolean): Call[] {
    const flow = isElement(parent) ? this.flowOf(parent) : undefined;
    const isVerbatim = isInVerbatim || Boolean(flow?.isVerbatim);
    const nodes = childrenOf(parent);
    const hidesSpace = (index: number, step: number): boolean => {
      let at = index + step;
      while (nodes[at] && isComment(nodes[at])) at += step;
      const node: DomChild | undefined = nodes[at];
      if (node === undefined) return flow?.trimsInside ?? true;
      return Boolean(flow?.isTight) || (isElement(node) && this.flowOf(node).isBlock);
    };
    return nodes.flatMap((node, index): Call | Call[] => {
      if (isElement(node)) return this.element(node, isVerbatim);
      if (!isText(node)) return this.tagged('html', serialize(node));
      if (isVerbatim) return node.value.includes('\r') ? this.called('raw', serialize(node)) : node.value;
      let text = node.value.replace(/[ \t\n\r]+/g, ' ');
      if (hidesSpace(index, -1)) text = text.replace(/^ /, '');
      if (hidesSpace(index, 1)) text = text.replace(/ $/, '');
      return text === '' ? [] : text;
    });
  }

  private tagged(tag: string, text: string): Expression {
    this.imports.add(tag);
    return { kind: 'expression', source: `${tag}\`${templateText(text)}\`` };
  }

  private called(name: string, text: string): Expression {
    this.imports.add(name);
    return { kind: 'expression', source: `${name}(${textLiteral(text)})` };
  }

  private element(element: DomElement, isVerbatim: boolean): Call {
    const { tagName: name } = element;
    const isCode = CODE_ELEMENTS.has(name) && element.childNodes.every(isText);
    // In SVG, code is read as any text is.
    const code = isHtml(element) ? textOf(element) : element.childNodes.map(serialize).join('');
    const needsSource = isCode ? name === 'script' && sealScript(code) !== code : holdsRawText(element) && code !== '';
    if (needsSource || (CODE_ELEMENTS.has(name) && !isCode)) return this.called('raw', serialize(element));

    const spelled = attributesOf(element).map(([key, value]) => [key, spellingOf(element, key, value), value] as const);
    const isPlain =
      /^[a-z][a-zA-Z\d-]*$/.test(name) && !hasIdleValue(element) && spelled.every(([, spelling]) => spelling);
    if (!isPlain) {
      if (isCode || (element.childNodes.length === 0 && !('content' in element)))
        return this.tagged('html', serialize(element));
      this.imports.add('html');
      const [before, after] = [startTagOf(element), `</${name}>`].map(templateText);
      return { kind: 'wrapper', before, after, children: this.children(element, isVerbatim) };
    }
    return {
      kind: 'element',
      name,
      attributes: spelled.map(([key, spelling, value]) => [key, this.attribute(spelling, value)]),
      children: isCode ? this.code(element, code) : this.children(element, isVerbatim),
    };
  }

  private code(element: DomElement, code: string): Call[] {
    if (code === '') return [];
    if (element.tagName === 'style') return [this.tagged('css', code)];
    const type = attributeOf(element, 'type') ?? '';
    return [
      /^(?:module)?$|script/i.test(type) || isJsonScript(type) ? this.tagged('js', code) : this.called('raw', code),
    ];
  }

  private attribute(spelling: Spelling | undefined, text: string): string | true | Expression {
    if (spelling === 'js') return this.tagged(spelling, text);
    if (spelling === 'raw' || spelling === 'trustedUrl') return this.called(spelling, text);
    return spelling === 'bare' || text;
  }
}

export interface Page {
  readonly calls: readonly Call[];
  readonly imports: Set<string>;
}

export function callsOf(root: DomParent): Page {
  const reader = new PageReader(root);
  return { calls: reader.children(root, false), imports: reader.imports };
}
