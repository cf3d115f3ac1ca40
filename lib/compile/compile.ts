// Compiles a tree to a plan.
import { BREAK_DROPPING_ELEMENTS, RESERVED_ELEMENTS, TEXT_ELEMENTS, VOID_ELEMENTS, words } from '../data/elements.js';
import { type Hole, holeError } from '../errors/position.js';
import { isTagName } from '../escape/tables.js';
import { localName } from '../escape/xml.js';
import { shownAs } from '../render/inspect.js';
import { BreakGuard } from '../render/order/part.js';
import { startsWithBreak } from '../render/order/reader.js';
import { Place } from '../render/order/turn.js';
import { planOf, View } from '../render/view.js';
import type { PlanOrigin } from '../render/walk/plan.js';
import {
  type Callable,
  type Plan,
  type PlanBuilder,
  planBuilder,
  planWith,
  type Walk,
  type Write,
} from '../render/walk/walk.js';
import type { ComponentNode, ElementNode, TreeNode } from '../template/tree.js';
import { wrongKind } from '../values/kinds.js';
import { AttributeList } from './attribute-list.js';
import { compileCode, holdsCode } from './code-element.js';
import { compileConditional } from './conditional.js';
import { compileDeclaration } from './declaration.js';
import { decodeText, staticText, writtenName } from './dialect.js';
import type { Entry, Getter } from './entry.js';
import { appliedValue, compileOption, compileSelect, compileTextArea } from './forms.js';
import { compileCharacterData, compileComment } from './markup.js';
import { compileProps, makeProps, switchesOf, withSwitches } from './props.js';
import { compileSeparateTree } from './separate-tree.js';
import { compileShapes } from './shapes.js';
import { sketchOf } from './sketch.js';
import { inPlace, type Surroundings, surroundingsIn } from './surroundings.js';
import { readingText } from './text-view.js';
import { type CompileNode, type Extension, holeOf, spotOf, type Unit } from './unit.js';

/** Tag names that come from data are remembered only up to here. */
const REMEMBERED_TAGS = 32;

type Content = (plan: PlanBuilder, inside: Surroundings) => void;

/** How their content is written depends on their attributes. */
const READS_ATTRIBUTES = words('script style select textarea template noscript');

const isDynamic = (node: TreeNode | undefined): boolean => node?.kind === 'hole' || node?.kind === 'component';

/** The scan reads a `title` as text, but inside SVG a browser reads its tags, where text escaping is not enough. */
function refuseHolesInTags(unit: Unit, { name, children }: ElementNode): void {
  const hasTags = children.some((node) => node.kind === 'text' && /<[a-z]/i.test(node.text));
  const hole = hasTags && children.find((node) => node.kind === 'hole');
  if (!hole) return;
  const remedy = 'Keep it to plain text, or put the markup in a hole as a view.';
  throw holeError(
    holeOf(unit, hole, `the content of <${name}>`),
    'misplaced-hole',
    'is among tags in SVG or MathML',
    remedy,
  );
}

class Compiler {
  constructor(private readonly unit: Unit) {}

  /** The plan of a whole template, or of a component's children. */
  plan(nodes: readonly TreeNode[], hasCode: boolean): Plan {
    const { unit } = this;
    const builder = planBuilder();
    this.nodes(builder, nodes, {
      place: 0,
      hasCode,
      isForeign: false,
      parent: undefined,
      mayBeChosen: unit.dialect !== 'xml',
    });
    const built = builder.build();
    const asXml = inPlace(Place.xml | Place.inOrder, (walk, values) => walk.plan(built, values));
    const plan = unit.dialect === 'xml' ? planOf(asXml) : built;
    plan.origin = new Compiled(nodes, unit, hasCode);
    if (nodes.every((node) => node.kind === 'hole' || (node.kind === 'text' && node.text.trim() === ''))) {
      plan.looseHoles = built.steps.map((step) => step.hole);
    }
    return shownAs(plan, sketchOf(nodes, unit.dialect));
  }

  private nodes(plan: PlanBuilder, nodes: readonly TreeNode[], around: Surroundings): void {
    const { unit } = this;
    for (const [index, node] of nodes.entries()) {
      const next = nodes[index + 1];
      if (unit.variant) unit.variant.node(plan, node, unit, (into, changed) => this.node(into, changed, next, around));
      else this.node(plan, node, next, around);
    }
  }

  private node(plan: PlanBuilder, node: TreeNode, next: TreeNode | undefined, around: Surroundings): void {
    const { unit } = this;
    if (node.kind === 'text') {
      const isOpenEnded = next ? next.kind === 'text' : around.parent === undefined;
      plan.markup(staticText(node.text, unit.dialect, isDynamic(next) ? 'hole' : isOpenEnded ? 'end' : 'tag'));
    } else if (node.kind === 'hole') {
      const hole = holeOf(unit, node, around.parent ? `the content of <${around.parent}>` : 'text');
      plan.step(
        hole,
        around.place ? inPlace(around.place, (walk, values) => walk.value(values[hole.index], hole)) : undefined,
      );
    } else if (node.kind === 'element')
      this.element(plan, node, around, (into, inside) => this.nodes(into, node.children, inside));
    else if (node.kind === 'component') this.component(plan, node, around);
    else if (node.kind === 'comment') (node.holes.length > 0 ? compileConditional : compileComment)(plan, unit, node);
    else if (node.kind === 'cdata') compileCharacterData(plan, unit, node);
    else if (node.kind === 'declaration') compileDeclaration(plan, unit, node);
  }

  private element(plan: PlanBuilder, node: ElementNode, around: Surroundings, content: Content): void {
    const { unit } = this;
    const listOf = (entries: readonly Entry[]): AttributeList => new AttributeList(unit, node.name, entries);
    if (node.attributes.every((attribute) => attribute.kind === 'named')) {
      const attributes = listOf(node.attributes);
      this.startTag(plan, node, around, attributes);
      this.rest(plan, node, around, attributes, content);
      return;
    }
    // Content that holds elements is compiled once, unless it depends on the attributes.
    const isShared = !READS_ATTRIBUTES.has(localName(node.key)) && node.children.some((child) => 'children' in child);
    const compileShape = (entries: readonly Entry[]): Plan =>
      planWith((into) => {
        const attributes = listOf(entries);
        this.startTag(into, node, around, attributes);
        if (!isShared) this.rest(into, node, around, attributes, content);
      });
    plan.step(spotOf(unit, node.offset, 'An element'), compileShapes(unit, node.name, node.attributes, compileShape));
    if (isShared) this.rest(plan, node, around, listOf([]), content);
  }

  /** Up to the `>`. */
  private startTag(plan: PlanBuilder, node: ElementNode, around: Surroundings, attributes: AttributeList): void {
    const { unit } = this;
    plan.markup(`<${writtenName(node.name, unit.dialect, spotOf(unit, node.offset, 'An element'))}`);
    if (node.key === 'option' && around.mayBeChosen) compileOption(plan, unit, node, attributes);
    else {
      const applied = appliedValue(unit, node, attributes) && attributes.find('value');
      attributes.compile(plan, (entry) => entry === applied);
    }
  }

  private rest(
    plan: PlanBuilder,
    node: ElementNode,
    around: Surroundings,
    attributes: AttributeList,
    content: Content,
  ): void {
    const { unit } = this;
    const { key } = node;
    const isXml = unit.dialect === 'xml';
    const spot = spotOf(unit, node.offset, 'An element');
    if (isXml ? node.isSelfClosed : VOID_ELEMENTS.has(key)) {
      plan.markup(unit.dialect === 'html' ? '>' : ' />');
      return;
    }
    plan.markup('>');
    if (holdsCode(key, isXml, around.hasCode)) compileCode(plan, unit, node, attributes);
    else {
      if (TEXT_ELEMENTS.has(key) && around.isForeign && !isXml) refuseHolesInTags(unit, node);
      const value = appliedValue(unit, node, attributes);
      const inside = surroundingsIn(node, around, value !== undefined);
      const guarded = (into: PlanBuilder): void => {
        if (BREAK_DROPPING_ELEMENTS.has(key) && unit.dialect === 'html') this.guardBreak(into, node.children[0], spot);
        content(into, inside);
      };
      if (value && key === 'select') compileSelect(plan, attributes, value, planWith(guarded));
      else if (value) compileTextArea(plan, node, attributes, value, planWith(guarded));
      else if (key === 'template' || key === 'noscript')
        compileSeparateTree(plan, unit, node, attributes, () => guarded(plan));
      else if (BREAK_DROPPING_ELEMENTS.has(key)) guarded(plan);
      else content(plan, inside);
    }
    if (!node.omitsEndTag || unit.dialect !== 'html') plan.markup(`</${writtenName(node.name, unit.dialect, spot)}>`);
  }

  /** A parser drops a line break straight after `<pre>`, so one that a value starts with is doubled. */
  private guardBreak(plan: PlanBuilder, first: TreeNode | undefined, spot: Hole): void {
    if (!isDynamic(first)) return;
    plan.step(spot, (walk, values) => {
      const value = first?.kind === 'hole' ? values[first.index] : undefined;
      if (typeof value !== 'string' || value === '') walk.append(new BreakGuard());
      else if (startsWithBreak(value)) walk.markup('\n');
    });
  }

  private component(plan: PlanBuilder, node: ComponentNode, around: Surroundings): void {
    const hole = holeOf(this.unit, node.hole, 'a tag');
    const content = this.plan(node.children, around.hasCode);
    const switches = switchesOf(node.attributes);
    // The children are the caller's own markup, so the component's switches are not theirs.
    const children = switches
      ? planOf(withSwitches([], (walk, values) => walk.value(new View(content, values), hole)))
      : content;
    children.looseHoles = content.looseHoles;
    if (node.children.every((child) => child.kind === 'text' || child.kind === 'hole')) children.readText = readingText;
    const props = compileProps(this.unit, node.attributes, this.children(node.children, children));
    let elements: Map<string, Plan> | undefined;
    const write: Write = (walk, values) => {
      const type = values[hole.index];
      if (typeof type === 'function') {
        walk.component(type as Callable, makeProps(props, walk, values), hole);
        return;
      }
      if (typeof type !== 'string') throw wrongKind(type, hole, 'A tag takes a component or a name. Check the import.');
      elements ??= new Map();
      const element = elements.get(type) ?? this.namedByData(type, node, hole, content, around);
      if (elements.size < REMEMBERED_TAGS) elements.set(type, element);
      walk.plan(element, values);
    };
    plan.step(
      hole,
      inPlace(around.place, switches ? withSwitches(switches, write) : write),
      around.place || switches ? undefined : props,
    );
  }

  private children(nodes: readonly TreeNode[], content: Plan): Getter | undefined {
    const [first] = nodes;
    if (first === undefined) return undefined;
    if (nodes.length === 1 && first.kind === 'hole') return (_, values) => values[first.index];
    if (nodes.every((node) => node.kind === 'text')) {
      const text = nodes.map((node) => decodeText(node.text, this.unit.dialect)).join('');
      return () => text;
    }
    return (_, values) => new View(content, values);
  }

  /** The plan of `<${name}>` for one name. */
  private namedByData(name: string, node: ComponentNode, hole: Hole, content: Plan, around: Surroundings): Plan {
    const isXml = this.unit.dialect === 'xml';
    const key = isXml ? name : name.toLowerCase();
    const shown = JSON.stringify(name.slice(0, 60));
    if (!isTagName(name)) {
      throw holeError(
        hole,
        'invalid-name',
        `got ${shown}, which is no tag name`,
        'Give it a name alone, such as "h2".',
      );
    }
    if (around.hasCode && RESERVED_ELEMENTS.has(localName(key))) {
      const cause = `got ${shown}, an element that holds raw text, loads code or steers the document`;
      throw holeError(hole, 'invalid-name', cause, 'Write that tag in the template itself.');
    }
    if (!isXml && VOID_ELEMENTS.has(key) && node.children.length > 0) {
      throw holeError(
        hole,
        'invalid-value',
        `got ${shown}, which cannot have children`,
        'Remove them, or use another element.',
      );
    }
    const isSelfClosed = node.children.length === 0;
    const element: ElementNode = { ...node, kind: 'element', name, key, isSelfClosed, omitsEndTag: false };
    const compileElement: CompileNode = (plan, changed) =>
      this.element(plan, changed as ElementNode, around, (into, { place }) => {
        into.step(
          hole,
          inPlace(place, (walk, values) => walk.plan(content, values)),
        );
      });
    const { unit } = this;
    return planWith((plan) =>
      unit.variant ? unit.variant.node(plan, element, unit, compileElement) : compileElement(plan, element),
    );
  }
}

/** The tree that a plan was compiled from. */
export class Compiled implements PlanOrigin<Walk> {
  constructor(
    readonly nodes: readonly TreeNode[],
    readonly unit: Unit,
    private readonly hasCode: boolean,
  ) {}

  asXml(): Plan | undefined {
    return this.unit.dialect === 'html' ? this.again({ dialect: 'xhtml' }) : undefined;
  }

  under(variant: Extension): Plan | undefined {
    return variant === this.unit.variant ? undefined : this.again({ variant });
  }

  private again(change: Partial<Unit>): Plan {
    return compile(this.nodes, { ...this.unit, ...change }, this.hasCode);
  }
}

export function compile(nodes: readonly TreeNode[], unit: Unit, hasCode = unit.dialect !== 'xml'): Plan {
  return new Compiler(unit).plan(nodes, hasCode);
}
