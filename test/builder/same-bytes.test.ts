// One random tree, written in each of the ways in, gives the same bytes.
import fc from 'fast-check';
import { css, h, html, js, raw, render } from 'tagloom';
import { createDocument, tags } from 'tagloom/builder';
import { Fragment, jsx } from 'tagloom/jsx-runtime';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { template } from '../support/index.ts';
import { holds } from '../support/property.ts';

const text = fc.oneof(
  fc.string({ unit: 'binary', maxLength: 4 }),
  fc.constantFrom('', '\n', '<&>"\'', 'javascript:f()', ']]>'),
);
const scalar = fc.oneof(text, fc.integer(), fc.constantFrom(true, false, null, undefined, new Date(0)));
const attributes = fc.record(
  {
    id: scalar,
    src: fc.constantFrom('/a.js', 'a?b&c'),
    cite: text,
    disabled: scalar,
    'aria-hidden': scalar,
    'data-a': fc.oneof(scalar, fc.record({ a: text })),
    class: fc.oneof(text, fc.array(text, { maxLength: 2 }), fc.record({ a: fc.boolean() })),
    style: fc.record({ fontSize: text }),
    onclick: text.map((value) => js`f(${value})`),
  },
  { requiredKeys: [], noNullPrototype: true },
);

const Card = ({ id, children }) => html`<section id=${id}>${children}</section>`;
const nodeOf = (types, children) => fc.record({ type: fc.constantFrom(...types), attributes, children });

const { node } = fc.letrec((tie) => ({
  node: fc.oneof(
    { maxDepth: 4, withCrossShrink: true },
    fc.oneof(scalar, fc.constant(raw('<hr>'))).map((value) => ({ value })),
    nodeOf(['br', 'img', 'input'], fc.constant([])),
    nodeOf(
      ['textarea', 'title'],
      fc.array(
        text.map((value) => ({ value })),
        { maxLength: 2 },
      ),
    ),
    nodeOf(
      ['script'],
      text.map((value) => [{ value: js`a < ${value}` }]),
    ),
    nodeOf(
      ['style'],
      text.map((value) => [{ value: css`a{b:${value}}` }]),
    ),
    {
      weight: 6,
      arbitrary: nodeOf(['div', 'a', 'pre', 'svg', 'my-card', Card], fc.array(tie('node'), { maxLength: 4 })),
    },
  ),
}));

function asTemplate(nodes) {
  const texts = [''];
  const values = [];
  const write = (source) => (texts[values.length] += source);
  const hole = (value) => values.push(value) && texts.push('');
  function visit({ type, attributes, children, value }) {
    if (!type) return hole(value);
    write('<');
    (type === Card ? hole : write)(type);
    for (const [name, item] of Object.entries(attributes)) {
      write(` ${name}=`);
      hole(item);
    }
    if (children.length === 0) return write(' />');
    write('>');
    children.forEach(visit);
    write(type === Card ? '<//>' : `</${type}>`);
  }
  nodes.forEach(visit);
  return html(template(...texts), ...values);
}

const mapTree = (make) =>
  function visit({ type, attributes, children, value }) {
    return type ? make(type, attributes, children.map(visit)) : value;
  };
const asTags = mapTree((type, given, children) =>
  type === Card ? h(Card, given, ...children) : tags[type](given, ...children),
);
const asJsx = mapTree((type, given, children) =>
  jsx(type, { ...given, children: children.length > 1 ? children : children[0] }),
);

function grow(parent, nodes) {
  for (const { type, attributes, children, value } of nodes) {
    if (type) parent.child(type, attributes, (child) => void grow(child, children));
    else parent.append(value);
  }
  return parent;
}

test('a template, tags, a tree and JSX agree', () => {
  const property = fc.property(fc.array(node, { minLength: 1, maxLength: 3 }), fc.boolean(), (nodes, xhtml) => {
    const expected = render(asTemplate(nodes), { xhtml });
    assert.is(render(nodes.map(asTags), { xhtml }), expected);
    assert.is(render(grow(createDocument(), nodes), { xhtml }), expected);
    assert.is(render(jsx(Fragment, { children: nodes.map(asJsx) }), { xhtml }), expected);
  });
  holds(property, 1000);
});

test.run();
