import { h, html, render, xml } from 'tagloom';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { gives, refuses, warningsOf } from '../support/index.ts';
import { allGive } from '../support/ways.ts';

test("React's names become the real attribute, under its rule", () => {
  allGive('<label class="a b" for="c"></label>', 'label', { className: ['a', { b: true }], htmlFor: 'c' });
  allGive('<input value="a" checked>', 'input', { defaultValue: 'a', defaultChecked: true });
  allGive('<form accept-charset="utf-8"></form>', 'form', { acceptCharset: 'utf-8' });
  allGive('<path stroke-width="2" pathLength="1"></path>', 'path', { strokeWidth: 2, pathLength: 1 });
  allGive('<use xlink:href="about:invalid"></use>', 'use', { xlinkHref: 'javascript:go()' });
  const refresh = { httpEquiv: 'refresh', content: '0;url=javascript:go()' };
  allGive('<meta http-equiv="refresh" content="0;url=about:invalid">', 'meta', refresh);
  gives(
    html`<svg className="a" viewBox="0 0 1 1" fillRule="evenodd" />`,
    '<svg class="a" viewBox="0 0 1 1" fill-rule="evenodd"></svg>',
  );
});

test('custom elements, XML and names in one case keep their names', () => {
  allGive('<x-y fontSize="1" defaultValue="2" class="a"></x-y>', 'x-y', {
    fontSize: 1,
    defaultValue: 2,
    className: 'a',
  });
  gives(xml`<a className=${'b'} key=${[1]} />`, '<a className="b" key="[1]" />');
  gives(html`<p classname="a" HTTPEQUIV="b" />`, '<p classname="a" HTTPEQUIV="b"></p>');
});

test('a default gives way to a value, in either order', () => {
  for (const [value, text] of [
    ['a', 'a'],
    ['', ''],
    [undefined, 'b'],
    [null, 'b'],
  ]) {
    allGive(`<input value="${text}">`, 'input', { value, defaultValue: 'b' });
    allGive(`<input value="${text}">`, 'input', { defaultValue: 'b', value });
  }
  allGive('<input>', 'input', { checked: false, defaultChecked: true });
  allGive('<textarea>b</textarea>', 'textarea', { value: undefined, defaultValue: 'b' });
});

test('class and className on one tag keep the class, with a warning', () => {
  const view = html`<p class="a" className="b" />`;
  gives(view, '<p class="a" className="b"></p>', { dev: false });
  assert.match(warningsOf(view)[0].message, /React’s name/);
});

test('an object in key or ref never reaches the page', () => {
  class Account {
    toString() {
      return 'secret';
    }
  }
  for (const value of [{ mail: 'secret' }, ['secret'], new Account(), () => 'secret']) {
    allGive('<li></li>', 'li', { key: value, ref: value });
    gives(html`<li key="a-${value}" />`, '<li key="a-"></li>', { dev: false });
  }
  gives(html`<li key=${1} ref="list" />`, '<li key="1" ref="list"></li>');
});

test('a custom element gets its key and ref, unless JSON cannot hold them', () => {
  allGive('<my-table key="[&quot;id&quot;]"></my-table>', 'my-table', { key: ['id'], ref() {} });
  allGive('<my-table ref="{&quot;id&quot;:1}"></my-table>', 'my-table', { ref: { id: 1 }, key: new Map() });
  assert.equal(warningsOf(h('my-table', { key: ['id'] })), []);
  assert.is(warningsOf(h('my-table', { key: [{ id: 1 }] }))[0].code, 'likely-mistake');
});

test('h(null) is a fragment, and a script with no children is empty', () => {
  gives(h(null, null, 'a', h('b')), 'a<b></b>');
  refuses(() => h(undefined), 'invalid-value');
  gives(h('script', { type: 'importmap' }), '<script type="importmap"></script>');
  gives(h('script', { type: 'application/json' }, null), '<script type="application/json">null</script>');
});

test('a spread with ever new names stays right', () => {
  const view = (attributes) => html`<p id="a" ...${attributes}><b>x</b></p>`;
  for (let index = 0; index < 3000; index++) {
    const markup = render(view({ [`data-${index % 2500}`]: index, id: 'b' }));
    assert.is(markup, `<p id="b" data-${index % 2500}="${index}"><b>x</b></p>`);
  }
});

test.run();
