// Divides a template into the pieces that can be tried alone: an attribute, a prop in parts, a spread, a script.
import type ts from 'typescript';
import { isLoneHole } from '../../../compile/entry.js';
import { realName } from '../../../escape/aliases.js';
import { hasOnlyHoles } from '../../../escape/parts.js';
import { css, js } from '../../../tags/code.js';
import { html } from '../../../tags/html.js';
import { url } from '../../../tags/url.js';
import type { Attribute, ElementNode, TreeNode } from '../../../template/tree.js';
import type { Span } from '../finding.js';
import { elementName, ruleOf } from '../places.js';
import { type Outcome, sceneOf, sceneOfNode } from '../scene.js';
import { Template } from '../template.js';
import type { TypedCode } from '../typed-code.js';
import { nodesHolding } from '../typescript/syntax.js';
import { languageOf } from '../typescript/types.js';
import type { AttributeUse, ComponentUse, ElementUse, Use, ValueUse } from '../uses.js';

export interface Trial {
  readonly holes: readonly (Span & { readonly expression: ts.Expression })[];
  /** Takes one value for each of `holes`. */
  run(values: readonly unknown[]): Outcome;
  /** The texts around the holes, if they stand among JavaScript or JSON. */
  readonly script?: readonly string[] | undefined;
  /** Whether its holes are data in a script or in JSON. */
  readonly isData: boolean;
  /** The attribute, if one hole is the whole of its value. */
  readonly whole?: AttributeUse | undefined;
}

const holesOf = (attribute: Attribute): readonly { index: number }[] =>
  attribute.kind === 'named' ? (attribute.value?.holes ?? []) : [attribute.hole];

const isStatic = (attribute: Attribute): boolean => holesOf(attribute).length === 0;

/** Whether data may give an element this attribute. */
const isDynamic = ({ attributes }: ElementNode, name: string): boolean =>
  attributes.some(
    (other) =>
      other.kind === 'spread' || (!isStatic(other) && other.kind === 'named' && other.name.toLowerCase() === name),
  );

/** Whether an attribute's rule depends on another that only a render knows, as a link's `href` does on `rel`. */
function isUndecided({ element, node, around }: AttributeUse): boolean {
  const asked: string[] = [];
  ruleOf(element, node.name, around.isXml, (name) => {
    asked.push(name);
    return '';
  });
  return asked.some((name) => isDynamic(element, name));
}

/** The element with one of its attributes, and those that have no hole. */
const withOnly = (element: ElementNode, kept: Attribute | undefined): ElementNode => ({
  ...element,
  attributes: element.attributes.filter((attribute) => attribute === kept || isStatic(attribute)),
});

function asCode(values: readonly ValueUse[], isAttribute: boolean): Pick<Trial, 'script' | 'isData'> {
  const [{ place, within }] = values;
  const isAmongCode = place === 'data' && within && !(isAttribute && hasOnlyHoles(within));
  return { script: isAmongCode ? within.texts : undefined, isData: ['data', 'json', 'program'].includes(place) };
}

export class TemplateTrials {
  constructor(
    private readonly code: TypedCode,
    private readonly template: Template,
  ) {}

  of(use: Use): Trial[] {
    if (use.kind === 'attribute') return this.attribute(use);
    if (use.kind === 'element') return this.element(use);
    if (use.kind === 'comment' && use.node.holes.length > 0) {
      // Its place is not known, and 0 may be data there.
      return [{ ...this.trial(use.node, use.around.hasCode, use.node.holes), isData: true }];
    }
    return use.kind === 'component' ? this.props(use) : [];
  }

  private trial(node: TreeNode, hasCode: boolean, holes: readonly { index: number }[], fixed: unknown[] = []): Trial {
    const { code, template } = this;
    const scene = sceneOfNode(template, node, hasCode);
    return {
      holes: holes.map(({ index }) => ({
        ...template.holes[index],
        expression: code.expressionOf(template.holes[index]),
      })),
      run: (values) => scene(Object.assign([], fixed, ...holes.map(({ index }, at) => ({ [index]: values[at] })))),
      isData: false,
    };
  }

  private attribute(use: AttributeUse): Trial[] {
    const { element, node, around, values } = use;
    if (!node.value || values.length === 0 || isUndecided(use)) return [];
    // The value of a `select` is compared with its options, which data may give.
    if (element.key === 'select' && node.name.toLowerCase() === 'value') return [];
    const children = element.children.filter(({ kind }) => kind === 'text');
    const trial = this.trial({ ...withOnly(element, node), children }, around.hasCode, node.value.holes);
    return [{ ...trial, ...asCode(values, true), whole: isLoneHole(node.value) ? use : undefined }];
  }

  private element({ node, around, code }: ElementUse): Trial[] {
    const trials = node.attributes
      .filter(({ kind }) => kind !== 'named')
      .map((spread) => this.trial({ ...withOnly(node, spread), children: [] }, around.hasCode, holesOf(spread)));
    const names = node.attributes.flatMap((other) => (other.kind === 'named' ? { ...other, value: undefined } : []));
    // One of React's names may stand beside the real one.
    if (names.some(({ name }) => realName(elementName(node), name) !== name)) {
      trials.push(this.trial({ ...node, attributes: names, children: [] }, around.hasCode, []));
    }
    if (code.length === 0 || isDynamic(node, 'type')) return trials;
    const holes = code.map(({ hole }) => hole);
    return [...trials, { ...this.trial(withOnly(node, undefined), around.hasCode, holes), ...asCode(code, false) }];
  }

  /** A prop that is one hole reaches the component as it is. */
  private props({ node, around }: ComponentUse): Trial[] {
    return node.attributes.flatMap((prop) => {
      if (prop.kind !== 'named' || !prop.value?.holes.length || isLoneHole(prop.value)) return [];
      const echo = Object.assign([], { [node.hole.index]: (props: object) => String(Object.values(props)) });
      return this.trial({ ...node, attributes: [prop], children: [] }, around.hasCode, prop.value.holes, echo);
    });
  }
}

type Tag = (strings: TemplateStringsArray, ...values: never[]) => unknown;

/** The other tags, each with a place that takes what it makes. */
const TAGS: Record<string, readonly [tag: Tag, write: (made: object) => ReturnType<typeof html>]> = {
  js: [js, (made) => html`<script>${made}</script>`],
  css: [css, (made) => html`<style>${made}</style>`],
  url: [url, (made) => html`<p title=${made}></p>`],
};

/** One for each `js`, `css` and `url` template that has a hole. */
export function trialsOfTags(code: TypedCode): Trial[] {
  const { program, syntax } = code;
  const kind = program.enums.SyntaxKind.TaggedTemplateExpression;
  return nodesHolding<ts.TaggedTemplateExpression>(syntax, /\$\{/g, kind).flatMap((node) => {
    const language = languageOf(program, program.checker.getTypeAtLocation(node));
    if (!language) return [];
    const [tag, write] = TAGS[language];
    const template = new Template(syntax, node, false);
    const strings = Object.assign([...template.texts], { raw: template.texts });
    const scene = sceneOf(template, (values) => write(tag(strings, ...(values as never[])) as object));
    return {
      holes: template.holes.map((hole) => ({ ...hole, ...code.originOf(hole) })),
      run(values) {
        const { markup, problems } = scene(values);
        return { markup, problems: problems.map((problem) => ({ ...problem, ...code.originOf(problem) })) };
      },
      script: language === 'js' ? template.texts : undefined,
      isData: language === 'js',
    };
  });
}
