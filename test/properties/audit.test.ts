// Random trees, cut into components at random, have a finding exactly when a parser builds another tree.
import fc from 'fast-check';
import { parse } from 'parse5';
import { h, html, raw, renderAsync, Suspense } from 'tagloom';
import { audit } from 'tagloom/dev';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { template } from '../support/index.ts';
import { holds } from '../support/property.ts';

const NAMES = 'div p span b a form button h1 h2 ul li dl dd table caption tbody tr td select option svg object ruby rt';
const VOID = ['br', 'hr', 'input'];
const CUTS = ['inline', 'inline', 'component', 'async', 'suspense', 'h', 'raw'];

const { node: anyNode } = fc.letrec((tie) => ({
  node: fc.oneof(
    { maxDepth: 5, depthSize: 'medium' },
    fc.constant('text'),
    { weight: 8, arbitrary: tie('element') },
    // Chance alone seldom builds a sound table to go wrong in.
    tie('element').map((inner) =>
      ['td', 'tr', 'table'].reduce((child, name) => ({ ...inner, name, children: [child] }), inner),
    ),
  ),
  element: fc
    .record({
      name: fc.constantFrom(...NAMES.split(' '), ...VOID),
      cut: fc.constantFrom(...CUTS),
      children: fc.array(tie('node'), { maxLength: 2 }),
    })
    .map((element) => (VOID.includes(element.name) ? { ...element, children: [] } : element)),
}));

const markupOf = (node) =>
  node === 'text' ? node : `<${node.name}>${node.children.map(markupOf).join('')}${endOf(node)}`;
const endOf = ({ name }) => (VOID.includes(name) ? '' : `</${name}>`);

function viewOf(node) {
  if (node === 'text') return node;
  if (node.cut === 'raw') return raw(markupOf(node));
  const children = node.children.map(viewOf);
  if (node.cut === 'h') return h(node.name, null, ...children);
  const own = endOf(node) ? html(template(`<${node.name}>`, endOf(node)), children) : html(template(`<${node.name}>`));
  if (node.cut === 'inline') return own;
  const used = html`<${node.cut === 'component' ? () => own : async () => own} />`;
  return node.cut === 'suspense' ? html`<${Suspense} fallback="…">${used}<//>` : used;
}

/** The parser's tree, written out in the same way, without the `tbody` elements that it implied. */
function parsedMarkup({ childNodes }) {
  const write = (node) => {
    if (!node.tagName) return node.value;
    if (node.tagName === 'tbody' && !node.sourceCodeLocation) return parsedMarkup(node);
    const isEmptyVoid = VOID.includes(node.tagName) && node.childNodes.length === 0;
    return `<${node.tagName}>${parsedMarkup(node)}${isEmptyVoid ? '' : `</${node.tagName}>`}`;
  };
  return childNodes.map(write).join('');
}

test('there is a finding exactly when the parsed tree differs', async () => {
  const seen = { same: 0, different: 0 };
  await holds(
    fc.asyncProperty(fc.array(anyNode, { minLength: 1, maxLength: 2 }), async (nodes) => {
      const view = html`<!doctype html><html><head></head><body>${nodes.map(viewOf)}</body></html>`;
      const written = nodes.map(markupOf).join('');
      const markup = await renderAsync(view);
      assert.ok(markup.includes(`<body>${written}</body>`));
      const body = parse(markup, { sourceCodeLocationInfo: true }).childNodes[1].childNodes[1];
      const differs = parsedMarkup(body) !== written;
      const findings = (await audit(view)).filter(({ code }) => code === 'invalid-nesting');
      assert.is(findings.length > 0, differs, `${written}\n${parsedMarkup(body)}\n${findings[0]?.message}`);
      seen[differs ? 'different' : 'same']++;
    }),
    3000,
  );
  assert.ok(Math.min(seen.same, seen.different) > (seen.same + seen.different) / 5, JSON.stringify(seen));
});

test.run();
