import { compile } from '../compile/compile.js';
import { sketchOf } from '../compile/sketch.js';
import { spotOf, type Unit } from '../compile/unit.js';
import { HtmlError } from '../errors/error.js';
import { holeError } from '../errors/position.js';
import { shownAs } from '../render/inspect.js';
import { View } from '../render/view.js';
import { type Plan, planBuilder, type Write } from '../render/walk/walk.js';
import { parse } from '../template/parse.js';
import { findSlips } from '../template/slips.js';
import type { ComponentNode, TreeNode } from '../template/tree.js';
import type { TidyOptions, WhitespaceMode } from '../template/whitespace.js';
import { holdInProp, holdInProps, holdRejections } from '../values/rejections.js';
import { fromCaller, type HoleValue, perCallSite, type Written } from './call-site.js';

export interface HtmlOptions {
  /** `collapse`, the default, drops only what cannot show. `jsx` is htm's rule, and `preserve` changes nothing. */
  whitespace?: WhitespaceMode | undefined;
  /** Whether comments are written. They are by default. */
  comments?: boolean | undefined;
}

/** A tag that makes views. */
export interface TemplateTag<Language extends 'html' | 'xml' = 'html'> {
  (strings: TemplateStringsArray, ...values: HoleValue[]): View;
  /** Lets `tagloom check` recognise the tag under any name. */
  readonly '~tagloom': Language;
}

interface Template {
  readonly unit: Unit;
  readonly plan: Plan;
  /** For each hole, what keeps the promises in its value from being unhandled. */
  readonly holders: readonly ((value: unknown) => void)[];
  /** The tags that are closed by name, as in `</${Card}>`. */
  readonly pairs: readonly ComponentNode[];
}

/** A sound template keeps its plan, and so pays nothing when it is rendered. */
function warningOfSlips(plan: Plan, tree: readonly TreeNode[], unit: Unit, source: string): Plan {
  const slips = findSlips(tree, source).map(({ offset, label, problem }) => ({
    spot: spotOf(unit, offset, label),
    problem,
  }));
  if (slips.length === 0) return plan;
  const write: Write = (walk, values) => {
    for (const { spot, problem } of slips) walk.warn(spot, problem);
    walk.plan(plan.as(walk.context.variant, walk.isXml), values);
  };
  return shownAs(planBuilder().step(slips[0].spot, write).build(), sketchOf(tree, unit.dialect));
}

function prepare({ texts, source, site }: Written, options: TidyOptions): Template {
  const unit: Unit = { source, dialect: options.isXml ? 'xml' : 'html', site };
  const tree = parse(source, options);
  const holders: ((value: unknown) => void)[] = texts.map(() => holdRejections);
  const pairs: ComponentNode[] = [];
  const visit = (node: TreeNode): void => {
    if (node.kind === 'component') {
      if (node.endHole) pairs.push(node);
      for (const attribute of node.attributes) {
        if (attribute.kind !== 'named') holders[attribute.hole.index] = holdInProps;
        else for (const hole of attribute.value?.holes ?? []) holders[hole.index] = holdInProp;
      }
    }
    if ('children' in node) node.children.forEach(visit);
  };
  tree.forEach(visit);
  const plan = compile(tree, unit);
  return { unit, plan: options.isXml ? plan : warningOfSlips(plan, tree, unit, source), holders, pairs };
}

function checkPairs({ unit, pairs }: Template, values: readonly unknown[]): void {
  for (const { hole, endHole = hole } of pairs) {
    if (values[hole.index] === values[endHole.index]) continue;
    const remedy = 'Give it the same value as the tag that it closes, or write <//>.';
    const endTag = spotOf(unit, endHole.offset - 2, 'This end tag');
    throw holeError(endTag, 'stray-tag', 'names something other than the open tag', remedy);
  }
}

function createTag<Language extends 'html' | 'xml'>(language: Language, options: TidyOptions): TemplateTag<Language> {
  const templateOf = perCallSite(language, tag, (written) => prepare(written, options));

  function tag(strings: TemplateStringsArray, ...values: unknown[]): View {
    let template: Template;
    try {
      template = templateOf(strings);
      if (template.pairs.length > 0) checkPairs(template, values);
    } catch (error) {
      holdRejections(values);
      throw fromCaller(error, tag);
    }
    for (let index = 0; index < values.length; index++) {
      const value = values[index];
      if (typeof value === 'object' && value !== null && !(value instanceof View)) template.holders[index](value);
    }
    return new View(template.plan, values);
  }
  return Object.assign(tag, { '~tagloom': language });
}

/** Makes an `html` tag with other rules for white space and comments. */
export function createHtml({ whitespace = 'collapse', comments = true }: HtmlOptions = {}): TemplateTag {
  if (whitespace !== 'collapse' && whitespace !== 'jsx' && whitespace !== 'preserve') {
    const cause = `createHtml() got the white-space mode ${JSON.stringify(whitespace)}.`;
    throw new HtmlError('invalid-option', `${cause} Choose "collapse", "jsx" or "preserve".`);
  }
  return createTag('html', { whitespace, comments, isXml: false });
}

/** Makes a view of HTML. Each value is escaped for its place when the view is rendered. */
export const html: TemplateTag = createHtml();

/** Makes a view of XML, such as a feed or a sitemap. */
export const xml: TemplateTag<'xml'> = createTag('xml', {
  whitespace: 'collapse',
  comments: true,
  isXml: true,
});
