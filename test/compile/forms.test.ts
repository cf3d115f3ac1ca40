import { h, html, render, renderAsync, Suspense, xml } from 'tagloom';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { after, elements, gives, refuses, streamed, warningsOf } from '../support/index.ts';
import { allGive } from '../support/ways.ts';

const chosen = (markup) =>
  elements(markup)
    .filter(({ attributes }) => 'selected' in attributes)
    .map(({ text }) => text.trim());

test('value on select marks its option, and is not written', () => {
  const options = [h('option', { value: 1 }, 'a'), h('option', { value: 2 }, 'b')];
  const markup = '<select><option value="1">a</option><option value="2" selected>b</option></select>';
  allGive(markup, 'select', { value: 2 }, ...options);
  allGive(markup, 'select', { value: '2' }, ...options);
  allGive(markup, 'select', { defaultValue: 2n }, ...options);
  gives(html`<select value="2"><option value=1>a<option value=2>b</select>`, markup);
  gives(html`<${'select'} value=${2}><option value=1>a<option value=${2}>b<//>`, markup);
});

test('a list or a set marks several options', () => {
  for (const value of [['a', 'c', null], new Set(['c', 'a'])]) {
    const view = html`<select multiple value=${value}><option>a<optgroup><option>b<option>c</optgroup></select>`;
    assert.equal(chosen(render(view)), ['a', 'c']);
  }
  assert.equal(chosen(render(html`<select multiple value=${[]}><option selected>a</select>`)), []);
});

test('an option is matched by its value as a browser reads it', async () => {
  const pick = async (value, option) =>
    chosen(await renderAsync(html`<select value=${value}>${option}<option>z</select>`));
  assert.equal(await pick('a&b', html`<option value="a&amp;b">x</option>`), ['x']);
  assert.equal(await pick('n-1', html`<option value="n-${1}">x</option>`), ['x']);
  assert.equal(await pick('x', html`<option value="">x</option>`), []);
  assert.equal(await pick('', html`<option value="">x</option>`), ['x']);
  assert.equal(await pick('a b', html`<option value=${undefined}>${' a \n b '}</option>`), ['a \n b']);
  assert.equal(await pick('2 < 3 ©', html`<option>${2} ${'<'} <b>3</b> &copy;</option>`), ['2 < 3 ©']);
  assert.equal(await pick('late', html`<option>${after(2, 'late')}</option>`), ['late']);
  assert.equal(await pick(true, html`<option value=${true}>yes</option>`), ['yes']);
  assert.equal(await pick(false, html`<option value=${false}>no</option>`), ['no']);
});

test('options may come from components, generators and promises, and other selects are left alone', async () => {
  const Option = async ({ id }) => html`<option value=${await after(3 - id, id)}>${id}</option>`;
  async function* more() {
    yield html`<${Option} id=${3} />`;
  }
  const options = () => [
    html`<${Option} id=${1} />`,
    after(1, html`<option>2</option>`),
    html`<${Suspense}>${more()}<//>`,
  ];
  const page = () => html`<select multiple value=${[2, 3]}>${options()}</select><select>${options()}</select>`;
  assert.equal(chosen(await renderAsync(page())), ['2', '3']);
  assert.equal(chosen(await streamed(page(), { inOrder: true })), ['2', '3']);
});

test("the select's value wins over selected, unless there is none", () => {
  const pick = (value) => chosen(render(html`<select value=${value}><option>a<option ${'selected'}>b</select>`));
  assert.equal(['a', 'b', 'c', undefined, null, false].map(pick), [['a'], ['b'], [], ['b'], ['b'], ['b']]);
});

test('value on textarea becomes its text', () => {
  allGive('<textarea name="a">&lt;/textarea&gt;</textarea>', 'textarea', { name: 'a', value: '</textarea>' });
  allGive('<textarea>\n\nb</textarea>', 'textarea', { defaultValue: '\nb' });
  allGive('<textarea>0</textarea>', 'textarea', { value: 0 });
  for (const value of [null, undefined, false, '']) allGive('<textarea>b</textarea>', 'textarea', { value }, 'b');
  gives(html`<textarea value="a &amp; ${'b'}" />`, '<textarea>a &amp; b</textarea>');
  assert.is(warningsOf(html`<textarea value=${'a'}>b</textarea>`)[0].code, 'dropped-value');
  assert.equal(warningsOf(html`<textarea value=${'a'}>${'a'}</textarea>`), []);
});

test('pasted values that do nothing, and XML, are left as they are', () => {
  gives(html`<textarea value="a">b</textarea>`, '<textarea value="a">b</textarea>');
  gives(html`<textarea value="" />`, '<textarea value=""></textarea>');
  gives(xml`<select value=${1}><option>1</option></select>`, '<select value="1"><option>1</option></select>');
  gives(html`<select value=${1}><option>1</select>`, '<select><option selected="selected">1</option></select>', {
    xhtml: true,
  });
});

test('booleans in value', () => {
  for (const type of ['radio', 'CHECKBOX'])
    allGive(`<input value="false" type="${type}">`, 'input', { value: false, type });
  allGive('<option value="false"></option>', 'option', { value: false });
  allGive('<input type="hidden">', 'input', { type: 'hidden', value: false });
  allGive('<input type="hidden" value="true">', 'input', { type: 'hidden', value: true });
  allGive('<button value="true"></button>', 'button', { value: true });
});

test("a Date takes the form of the input's type, as fine as its step", () => {
  const date = new Date('2024-12-30T23:05:06.789Z');
  const forms = [
    ['date', undefined, '2024-12-30'],
    ['month', undefined, '2024-12'],
    ['week', undefined, '2025-W01'],
    ['time', undefined, '23:05'],
    ['time', 1, '23:05:06'],
    ['time', 'any', '23:05:06.789'],
    ['datetime-local', 900, '2024-12-30T23:05'],
    ['datetime-local', 30, '2024-12-30T23:05:06'],
    ['datetime-local', 0.001, '2024-12-30T23:05:06.789'],
    ['hidden', undefined, '2024-12-30T23:05:06.789Z'],
  ];
  for (const [type, step, text] of forms) {
    const markup = `<input value="${text}" min="${text}" max="${text}" type="${type}"${step ? ` step="${step}"` : ''}>`;
    allGive(markup, 'input', { value: date, min: date, max: date, type, step });
  }
  gives(html`<input type=week value=${new Date('2021-01-03')}>`, '<input type="week" value="2020-W53">');
  gives(html`<input type=date max=${new Date('+012000-01-01')}>`, '<input type="date" max="12000-01-01">');
  refuses(() => html`<input type=date value=${new Date(Number.NaN)}>`, 'invalid-value', /invalid Date/);
});

test('disabled="" on a component still disables, and an empty string from data does not', async () => {
  const Spread = (props) => html`<input ...${props}>`;
  const Named = async ({ disabled }) => html`<input disabled=${await after(1, disabled)}>`;
  const Called = (props) => h('input', props);
  const Outer = (props) => html`<${Spread} required="" ...${props} />`;
  for (const Type of [Spread, Named, Called]) {
    assert.is(await renderAsync(html`<${Type} disabled="" />`), '<input disabled>');
    assert.is(await renderAsync(html`<${Type} disabled=${''} />`), '<input>');
  }
  gives(html`<${Outer} disabled="" /><input disabled=${''}>`, '<input required disabled><input>');
  const Group = ({ children, ...rest }) => html`<fieldset ...${rest}>${children}</fieldset>`;
  gives(html`<${Group} disabled=""><input disabled=${''}><//>`, '<fieldset disabled><input></fieldset>');
  const Tabs = ({ selected }) => html`<option selected=${selected && selected === 'a'}>${typeof selected}</option>`;
  gives(html`<${Tabs} selected="" />`, '<option>string</option>');
});

test('an object is a choice only if an option has it', async () => {
  const select = (value, later) =>
    html`<select value=${value}><option selected>a</option>${later(html`<option value=${{ id: 2 }}>b</option>`)}</select>`;
  for (const later of [(option) => option, (option) => Promise.resolve(option)]) {
    const chosen = async (value) =>
      (await renderAsync(select(value, later), { onWarning() {} })).match(/(?<=selected>)\w/g);
    assert.equal(await chosen({ id: 2 }), ['b']);
    assert.equal(await chosen({ id: 3 }), ['a']);
  }
});

test('a choice that no option has gives a warning, once the options are all there', async () => {
  const options = [html`<option value="1">a</option>`, Promise.resolve(html`<option>${Promise.resolve(2)}</option>`)];
  const warned = [];
  for (const value of [1, 2, [1, 2], [], '', false, null, '1,2', [1, 3], { id: 1 }]) {
    await renderAsync(html`<select multiple value=${value}>${options}</select>`, {
      onWarning: () => warned.push(value),
    });
  }
  assert.equal(warned, ['1,2', [1, 3], { id: 1 }]);
});

test.run();
