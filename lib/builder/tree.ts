// Trees that are built step by step. Each render makes the views of what a tree holds at that moment.

import { hasCodeInside } from '../compile/code-element.js';
import { checkChildren, checkElementName, type ElementSyntax, elementView } from '../compile/element-view.js';
import { spreadEntries } from '../compile/spread.js';
import { asChildren } from '../compile/text-view.js';
import { componentView } from '../components/invoke.js';
import { CODE_ELEMENTS } from '../data/elements.js';
import { HtmlError } from '../errors/error.js';
import { argument } from '../errors/position.js';
import { ALIASES } from '../escape/aliases.js';
import { scalarText } from '../escape/plain.js';
import { RULES } from '../escape/rules.js';
import { escapeComment } from '../escape/text.js';
import { shownAs } from '../render/inspect.js';
import { planOf, raw, View } from '../render/view.js';
import { html, xml } from '../tags/html.js';
import { isThenable, wrongKind } from '../values/kinds.js';
import { holdRejections } from '../values/rejections.js';
import { splitArguments } from './content.js';
import { reaches } from './cycle.js';
import { HTML_NAMES } from './names.js';

interface State {
  /** An element's name, a component, or nothing for a document. */
  readonly type: string | object | undefined;
  readonly syntax: ElementSyntax;
  attributes: Record<string, unknown>;
  children: unknown[];
}

const CONTENT = argument('The content of a tree');
const CLASS = argument('The class of a tree');
const DOCTYPE = html`<!doctype html>`;
const DECLARATION = xml`<?xml version="1.0" encoding="UTF-8"?>`;

/** Deeper lists stay lists, so that one that contains itself is left to the render's limit. */
const FLATTENED_LEVELS = 4;

function viewOf({ type, syntax, attributes, children }: State): unknown {
  // A copy, since a stream may still be reading it when the tree changes.
  const content = children.length > 1 ? [...children] : children[0];
  if (typeof type === 'string') return elementView(type, attributes, content, syntax);
  if (type !== undefined && children.length > 1) asChildren(content as unknown[]);
  const view = type === undefined ? content : componentView(type, withChildren(attributes, content));
  return syntax === 'html' ? view : xml`${view}`;
}

const withChildren = (props: Record<string, unknown>, children: unknown): Record<string, unknown> =>
  children === undefined ? props : { ...props, children };

const TREE_PLAN = shownAs(
  planOf((walk, [state]) => walk.value(viewOf(state as State), CONTENT)),
  ([state], show) => [show(viewOf(state as State))],
);

const isIterator = (value: unknown): value is Iterable<unknown> =>
  typeof value === 'object' && value !== null && 'next' in value && Symbol.iterator in value;

function classesOf(value: unknown): string[] {
  const text = RULES.class.whole(value, CLASS);
  return typeof text === 'string' ? (text.match(/[^ \t\n\r\f]+/g) ?? []) : [];
}

export class TreeNode extends View {
  readonly #state: State;

  constructor(type: State['type'], syntax: ElementSyntax) {
    const state: State = { type, syntax, attributes: {}, children: [] };
    super(TREE_PLAN, [state]);
    this.#state = state;
  }

  /** A new element or component, from the arguments of `element` or `child`. It joins `parent` before its block runs. */
  static create(type: unknown, syntax: ElementSyntax, given: readonly unknown[], parent?: TreeNode): TreeNode {
    if (typeof type === 'string') checkElementName(type, syntax);
    else if (typeof type !== 'function') {
      throw wrongKind(
        type,
        argument('The name of a child'),
        'Give it a name or a component. To add a view, use append().',
      );
    }
    const block = typeof given.at(-1) === 'function' ? (given.at(-1) as (node: TreeNode) => unknown) : undefined;
    const [attributes, children] = splitArguments(block ? given.slice(0, -1) : given);
    // From here down, a script in XML is one that a browser runs.
    const startsCode = syntax === 'xml' && typeof type === 'string' && hasCodeInside(type, false);
    const node = new TreeNode(type, startsCode ? 'xml-with-code' : syntax);
    if (attributes) node.set(attributes);
    node.#insert(children, 'end');
    parent?.append(node);
    const result = block?.(node);
    if (isThenable(result)) {
      holdRejections(result);
      const remedy = 'Await the data first, or add the promise or the async function with append().';
      throw new HtmlError('invalid-value', `A block builds its node at once, so it cannot be async. ${remedy}`);
    }
    return node;
  }

  get children(): unknown[] {
    return [...this.#state.children];
  }

  append(...children: unknown[]): this {
    return this.#insert(children, 'end');
  }

  prepend(...children: unknown[]): this {
    return this.#insert(children, 'start');
  }

  remove(...children: unknown[]): this {
    const kept = this.children;
    for (const child of children.length > 0 ? children : [undefined]) {
      const index = kept.indexOf(child);
      if (index < 0) {
        const remedy = 'Call it on the parent, with one of its own children: parent.remove(child).';
        throw new HtmlError('invalid-value', `remove() did not get a child of this tree. ${remedy}`);
      }
      kept.splice(index, 1);
    }
    this.#state.children = kept;
    return this;
  }

  pop(index = -1): unknown {
    const { children } = this.#state;
    if (!Number.isInteger(index)) throw wrongKind(index, argument('pop()'), 'Give it a whole number, or use remove().');
    return index < -children.length ? undefined : children.splice(index, 1)[0];
  }

  text(...texts: unknown[]): this {
    return this.#insert(texts, 'end');
  }

  raw(markup: string): this {
    return this.append(raw(markup));
  }

  comment(value: unknown): this {
    const text = scalarText(value);
    if (text === undefined) throw wrongKind(value, argument('comment()'), 'Give it a string.');
    if (this.#holdsCode()) {
      throw new HtmlError('invalid-value', 'A script or style cannot hold an HTML comment. Write one in its code.');
    }
    return this.raw(`<!--${escapeComment(text)}-->`);
  }

  doctype(): this {
    const { type, syntax, children } = this.#state;
    if (type !== undefined)
      throw new HtmlError('invalid-value', 'Only a document has a doctype. Use createDocument().');
    const opening = syntax === 'html' ? DOCTYPE : DECLARATION;
    return children.includes(opening) ? this : this.prepend(opening);
  }

  child(type: unknown, ...given: unknown[]): TreeNode {
    return TreeNode.create(type, this.#state.syntax, given, this);
  }

  set(given: unknown, value?: unknown): this {
    const state = this.#state;
    if (state.type === undefined) {
      throw new HtmlError('invalid-value', 'A document has no attributes. Set them on one of its elements.');
    }
    const { children, ...added } =
      typeof given === 'string' ? { [given]: value } : spreadEntries(given, argument('set()'));
    this.#checkIsOutside([added]);
    const isHtmlElement = state.syntax === 'html' && typeof state.type === 'string';
    // One key for all the spellings of `class`, so that the class methods see it.
    const keyOf = (name: string): string => {
      const key = isHtmlElement ? (ALIASES.get(name.toLowerCase()) ?? name) : name;
      return isHtmlElement && key.toLowerCase() === 'class' ? 'class' : key;
    };
    const entries = Object.entries(added).map(([name, item]) => [keyOf(name), item]);
    // A new object, since a render may still hold the old one.
    state.attributes = { ...state.attributes, ...Object.fromEntries(entries) };
    return children === undefined ? this : this.append(children);
  }

  addClass(...names: unknown[]): this {
    return this.#setClasses(classesOf([this.#state.attributes.class, names]));
  }

  removeClass(...names: unknown[]): this {
    const removed = classesOf(names);
    return this.#setClasses(classesOf(this.#state.attributes.class).filter((name) => !removed.includes(name)));
  }

  hasClass(name: string): boolean {
    return classesOf(this.#state.attributes.class).includes(name);
  }

  #setClasses(names: readonly string[]): this {
    return this.set('class', [...new Set(names)].join(' ') || undefined);
  }

  #holdsCode(): boolean {
    const { type, syntax } = this.#state;
    return syntax !== 'xml' && typeof type === 'string' && CODE_ELEMENTS.has(type.toLowerCase());
  }

  #checkIsOutside(values: readonly unknown[]): void {
    if (!reaches(values, this)) return;
    const remedy = 'Add it to a tree that is not inside it, or build a second one.';
    throw new HtmlError('nesting-too-deep', `A tree cannot contain itself. ${remedy}`);
  }

  #insert(given: readonly unknown[], where: 'start' | 'end'): this {
    const state = this.#state;
    // A list in a script is JSON. An iterator is read now, or the first render would spend it.
    const items = this.#holdsCode()
      ? given
      : given.flat(FLATTENED_LEVELS).flatMap((item) => (isIterator(item) ? [...item] : [item]));
    if (typeof state.type === 'string') checkChildren(state.type, items, state.syntax);
    this.#checkIsOutside(items);
    holdRejections(items);
    if (where === 'start') state.children = [...items, ...state.children];
    else for (const item of items) state.children.push(item);
    return this;
  }
}

for (const name of HTML_NAMES) {
  function value(this: TreeNode, ...given: unknown[]): TreeNode {
    return this.child(name, ...given);
  }
  Object.defineProperty(TreeNode.prototype, name, { value, writable: true, configurable: true });
}
