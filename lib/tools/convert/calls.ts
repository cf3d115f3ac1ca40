// A page as the elements and values that the builder and JSX are given. Neither can tell an author's text from
// data, so whatever the escaping rules would change is marked as trusted here.
import { CODE_ELEMENTS } from '../../data/elements.js';
import { sealScript } from '../../escape/script/index.js';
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
import type { Holes } from './component.js';
import { InputFault } from './fault.js';
import { hasIdleValue } from './idle-values.js';
import { templateText, textLiteral } from './literals.js';
import { holdsRawText, serialize, startTagOf } from './serialize.js';
import { type Spelling, spellingOf } from './spelling.js';

/** JavaScript source. */
export interface Expression {
  readonly kind: 'expression';
  readonly source: string;
}

export type Attribute = readonly [name: string, value: string | true | Expression];

export interface ElementCall {
  readonly kind: 'element';
  readonly name: string;
  /** A list, or the name of a variable that holds them. */
  readonly attributes: readonly Attribute[] | string;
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

const spelledAttributes = (element: DomElement): (readonly [string, Spelling | undefined, string])[] =>
  attributesOf(element).map(([key, value]) => {
    const isIdle = key === 'value' && hasIdleValue(element);
    return [key, isIdle ? undefined : spellingOf(element, key, value), value];
  });

export class PageReader {
  /** The names to import. */
  readonly imports = new Set<string>();
  private readonly flowOf: (element: DomElement) => Flow;

  constructor(
    root: DomParent,
    private readonly holes?: Holes,
  ) {
    this.flowOf = flowsIn(root);
  }

  children(parent: DomParent, isInVerbatim = false): Call[] {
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
      if (isComment(node) && node.data === this.holes?.children) return { kind: 'expression', source: 'children' };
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
    return { kind: 'expression', source: `${name}(${this.withId(text) ?? textLiteral(text)})` };
  }

  /** Text that holds a component's id needs backticks. */
  private withId(text: string): string | undefined {
    return this.holes && text.includes(this.holes.id) ? `\`${templateText(text)}\`` : undefined;
  }

  /** Moves the root's attributes out of the tree, and leaves the spread. Those that only a template can spell stay. */
  takeAttributes({ root, attributes: spread }: Holes): Attribute[] {
    const spelled = spelledAttributes(root);
    root.attrs = [...root.attrs.filter((_, index) => !spelled[index][1]), { name: spread, value: '' }];
    return spelled.flatMap(([key, spelling, value]): Attribute[] =>
      spelling ? [[key, this.attribute(spelling, value)]] : [],
    );
  }

  private element(element: DomElement, isVerbatim: boolean): Call {
    const { tagName: name } = element;
    const isCode = CODE_ELEMENTS.has(name) && element.childNodes.every(isText);
    // In SVG, code is read as any text is.
    const code = isHtml(element) ? textOf(element) : element.childNodes.map(serialize).join('');
    const needsSource = isCode ? name === 'script' && sealScript(code) !== code : holdsRawText(element) && code !== '';
    const isRoot = element === this.holes?.root;
    if (needsSource && isRoot) throw new InputFault(`Only a template can hold this <${name}>. Use --to template.`);
    if (needsSource || (CODE_ELEMENTS.has(name) && !isCode)) return this.called('raw', serialize(element));

    const spelled = spelledAttributes(element);
    const isPlain = /^[a-z][a-zA-Z\d-]*$/.test(name) && spelled.every(([, spelling]) => spelling);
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
      attributes: isRoot
        ? 'attributes'
        : spelled.map(([key, spelling, value]) => [key, this.attribute(spelling, value)]),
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
    const source = this.withId(text);
    return source ? { kind: 'expression', source } : spelling === 'bare' || text;
  }
}
