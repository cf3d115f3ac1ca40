import { inspect } from 'node:util';
import { component, h, html, prop, raw, render, xml } from 'tagloom';
import { test } from 'uvu';
import * as assert from 'uvu/assert';

const Card = component({ name: 'Card', props: { size: prop.number() }, render: () => assert.unreachable('it ran') });

test('shows the markup, with the values in their holes', () => {
  const rows = ['a', 'b'].map((name) => html`<li>${name}</li>`);
  assert.is(
    inspect(html`<ul class=${{ long: true }}>${rows}</ul>`),
    "View html`<ul class=${{ long: true }}>${[ View html`<li>${'a'}</li>`, View html`<li>${'b'}</li>` ]}</ul>`",
  );
  assert.is(inspect(xml`<id>${1}</id>`), 'View xml`<id>${1}</id>`');
  assert.is(
    inspect(html`<!-- a --><img src="/${1}.png" hidden ...${{}}><${Card}>a<//>`),
    'View html`<!-- a --><img src="/${1}.png" hidden ...${{}}><${Card}>a<//>`',
  );
  assert.is(inspect(raw('<b>')), "View raw('<b>')");
  assert.match(inspect(h('a', { href: '/' }, 'Home')), /^View html`<a .*'\/'.*>\$\{'Home'\}<\/a>`$/);
});

test("shows a component's children", () => {
  const Show = ({ children }) => raw(inspect(children));
  assert.is(render(html`<${Show}><b title=${'a'}>${1}</b><//>`), "View html`<b title=${'a'}>${1}</b>`");
});

test('runs no component, function or getter, and spends no iterator', () => {
  assert.is(inspect(html`<${Card} size=${1} />`), 'View html`<${Card} size=${1} />`');
  assert.is(inspect(Card({ size: 1 })), 'View Card({ size: 1 })');
  const lazy = Object.defineProperty({}, 'id', { enumerable: true, get: () => assert.unreachable('it was read') });
  assert.match(inspect(html`<p ...${lazy}>${() => assert.unreachable('it ran')}</p>`), '${() => …}');
  const view = html`${(function* () {
    yield 'a';
  })()}${['b'].values()}`;
  inspect(view);
  assert.is(render(view), 'ab');
});

test('is cut short, however large the view is', () => {
  const cells = Array.from({ length: 1000 }, () => html`<td>${'x'.repeat(10_000)}</td>`);
  const shown = inspect(html`<table>${cells.map(() => html`<tr>${cells}</tr>`)}</table>`, { depth: null });
  assert.ok(shown.length < 1100, shown);
  assert.match(shown, /^View html`<table>.*<td>\$\{'xxx.* … \(cut short\)$/);
});

test('ends at a list that contains its own view', () => {
  const list = [];
  list.push(html`<b>${list}</b>`);
  assert.match(inspect(list[0], { depth: null }), /^View html`<b>.*(…|\[Array\]).*<\/b>`$/);
});

test('toJSON tells someone who takes a snapshot what to write', () => {
  assert.throws(() => JSON.stringify(html`<p />`), /expect\(render\(view\)\)\.toMatchSnapshot\(\)/);
});

test.run();
