import { ErrorBoundary, Fields, h, html, Region, render, renderAsync, renderStream, Suspense } from 'tagloom';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import * as valibot from 'valibot';
import { z } from 'zod';
import { after, deferred, elements, gives, refuses, streamed, textReader } from '../../support/index.ts';
import { everyWay } from '../../support/ways.ts';

const strict = { onWarning: (warning) => assert.unreachable(warning.message) };
const under = (values, content, errors?) => html`<${Fields} values=${values} errors=${errors}>${content}<//>`;
const fills = (values, content, markup) => gives(under(values, content), markup, strict);
const inputs = (markup) => elements(markup).filter(({ name }) => name === 'input');
const states = (markup) =>
  inputs(markup).map(({ attributes }) =>
    /checkbox|radio/.test(attributes.type) ? 'checked' in attributes : attributes.value,
  );
const statesOf = (values, content) => states(render(under(values, content), strict));
const named = (...names) => names.map((name) => html`<input name=${name} value="own">`);

test('a field is filled however it was written', () => {
  const values = { a: '"<x>' };
  for (const [way, view] of Object.entries(everyWay('input', { name: 'a', value: 'own' })))
    assert.is(render(under(values, view)), '<input name="a" value="&quot;&lt;x&gt;">', way);
  for (const [way, view] of Object.entries(everyWay('textarea', { name: 'a' }, 'own')))
    assert.is(render(under(values, view), strict), '<textarea name="a">&quot;&lt;x&gt;</textarea>', way);
  fills({ a: '' }, html`<textarea name="a">own</textarea>`, '<textarea name="a"></textarea>');
  fills({ a: 1 }, html`<${'input'} name="a" />`, '<input name="a" value="1">');
  fills({ a1: 2 }, html`<INPUT NAME="a${1}" defaultValue="own">`, '<INPUT NAME="a1" value="2">');
  gives(
    under({ a: 'on' }, h('input', { name: 'a', type: 'checkbox' })),
    '<input name="a" type="checkbox" checked="checked" />',
    { xhtml: true },
  );
});

test('a template that is hot elsewhere is filled under Fields, and only there', () => {
  const row = () => html`<p>${html`<input name="a">`}</p>`;
  const rows = Array.from({ length: 500 }, row);
  const plain = render(rows);
  assert.is(render([rows, under({ a: 1 }, rows), rows]), plain + plain.replaceAll('"a"', '"a" value="1"') + plain);
});

test('names lead into nested values, whichever parser made them', () => {
  const fields = named('a[b][0]', 'a.b.1', 'a.b[2].c', 'x.y[z]', 'flat[key]', 'a[b][9]', 'none');
  const values = { a: { b: ['p', 'q', { c: 'r' }] }, 'x.y': { z: 's' }, 'flat[key]': 't', none: null };
  assert.equal(statesOf(values, fields), ['p', 'q', 'r', 's', 't', 'own', 'own']);
  assert.equal(statesOf({ rows: [{ n: 1 }, {}, { n: 3 }] }, named('rows[][n]', 'rows[][n]', 'rows[][n]')), [
    '1',
    'own',
    '3',
  ]);
});

test('repeated fields take the items of a list, from every kind of values', () => {
  const data = new FormData();
  for (const item of 'ab') data.append('t[]', item);
  const all = [
    data,
    new URLSearchParams('t[]=a&t[]=b'),
    { t: ['a', 'b'] },
    { 't[]': ['a', 'b'] },
    { t: { 0: 'a', 1: 'b' } },
  ];
  for (const values of all) assert.equal(statesOf(values, named('t[]', 't[]', 't[]')), ['a', 'b', 'own']);
  assert.equal(statesOf({ t: 'a' }, named('t[]', 't[]', 't', 't')), ['a', 'own', 'a', 'a']);
});

test('repeated fields keep the order of the document, whichever arrives first', async () => {
  const field = (delay) => after(delay, html`<input name="t">`);
  const page = () => under({ t: [1, 2, 3, 4] }, [field(30), html`<${Suspense}>${field(20)}<//>`, field(0), named('t')]);
  assert.equal(states(await renderAsync(page())), ['1', '2', '3', '4']);
  assert.equal(states(await streamed(page())), ['1', '2', '3', '4']);
  const failing = html`<${ErrorBoundary}>${named('t')}${after(1).then(() => Promise.reject(new Error('no')))}<//>`;
  assert.equal(states(await renderAsync(under({ t: [1, 2] }, [failing, named('t')]), { onError() {} })), ['1']);
  const region = under({ t: [1, 2] }, html`${named('t')}<${Region} name="r">${named('t')}<//>`);
  assert.equal(states(render(region, { region: 'r' })), ['2']);
});

test('a list is shared with boxes, hidden fields and passwords as a browser posts it', () => {
  const fields = html`<input type="hidden" name="t" value=""><input type="checkbox" name="t" value="a">
    <input type="password" name="t"><input name="t" value="own" disabled><template><input name="t"></template><input name="t">`;
  assert.equal(statesOf({ t: ['', 'a', 'secret', 'z'] }, fields), ['', true, undefined, 'own', undefined, 'z']);
  assert.equal(statesOf({ t: [1, 2] }, html`<fieldset disabled>${named('t', 't')}</fieldset>`), ['1', '2']);
});

test('boxes, radios and selects', () => {
  const box = (attributes) => h('input', { type: 'checkbox', name: 'a', ...attributes });
  const boxes = [box({}), box({ value: 1 }), box({ value: false }), box({ checked: true, disabled: true })];
  assert.equal(statesOf({ a: true }, boxes), [true, true, false, true]);
  assert.equal(statesOf({ a: false }, boxes), [false, false, true, false]);
  assert.equal(statesOf({ a: ['1'] }, boxes), [false, true, false, true]);
  const on = box({ defaultChecked: true });
  assert.equal(statesOf({}, [on, html`<fieldset disabled=${true}>${on}</fieldset>`]), [false, true]);
  const legend = html`<legend>${on}</legend>`;
  assert.equal(statesOf({}, html`<fieldset disabled>${legend}<fieldset>${legend}</fieldset></fieldset>`), [
    false,
    true,
  ]);
  const radios = [true, false].map((value) => box({ type: 'radio', value, checked: value }));
  assert.equal(
    [statesOf({ a: false }, radios), statesOf({}, radios)],
    [
      [false, true],
      [true, false],
    ],
  );

  const select = (more) =>
    html`<select name="a" ...${more}><option selected>x</option><option value="2">y</option></select>`;
  const chosen = (values, more?) => render(under(values, select(more)), strict).match(/(?<=selected>)\w/g);
  assert.equal(
    [chosen({ a: 2 }), chosen({}), chosen({ a: 'other' }), chosen({}, { value: 2 })],
    [['y'], ['x'], null, ['y']],
  );
  const multiple = { multiple: true };
  assert.equal(
    [chosen({ a: ['x', 2] }, multiple), chosen({}, multiple), chosen({}, { ...multiple, disabled: true })],
    [['x', 'y'], null, ['x']],
  );
});

test('dates and booleans follow the rules for value', () => {
  const fields = html`<input type="date" name="d"><input type="time" name="d" step="1"><input name="t"><input name="f" value="own">`;
  assert.equal(statesOf({ d: new Date('2024-12-30T23:05:06Z'), t: true, f: false }, fields), [
    '2024-12-30',
    '23:05:06',
    'true',
    undefined,
  ]);
  fills({ a: '\nb' }, html`<textarea name="a"></textarea>`, '<textarea name="a">\n\nb</textarea>');
});

test('without values nothing changes, under an outer Fields too', () => {
  const fields = html`<input type="checkbox" name="a" checked><input name="b">`;
  for (const none of [undefined, null, false]) fills({ b: 1 }, under(none, fields), render(fields));
});

test('secrets and buttons are never filled', () => {
  for (const type of ['password', 'PassWord', 'hidden', 'file', 'submit', 'reset', 'button', 'image']) {
    const field = html`<input type=${type} name="a" value="own"><button name="a" value="own"></button>`;
    for (const a of ['x', ['x', 'y']]) fills({ a }, field, render(field));
  }
});

test('no shape of a body throws, and only its own keys count', () => {
  const fields = [
    named('a', 'a[b]', 'a[]', 'a.length', 'constructor', '__proto__', 'constructor.name', 'a[0]'),
    html`<select name="a"><option>x</option></select><select multiple name="a"></select><textarea name="a"></textarea>`,
  ];
  const odd = [
    {},
    [[]],
    [{}],
    { toString: 1 },
    { 0: {} },
    new Date(Number.NaN),
    Number.NaN,
    new File([], 'a'),
    () => 1,
  ];
  const bodies = [
    ...odd.map((a) => ({ a })),
    'text',
    1,
    [],
    Buffer.from('a'),
    { getAll: 1 },
    Object.create({ a: 'x' }),
  ];
  for (const values of bodies) assert.equal(new Set(statesOf(values, fields)), new Set(['own']));
  refuses(() => under(Promise.resolve({}), fields), 'invalid-prop', /Await it/);
});

const form = html`<input name="title" aria-describedby="hint"><${Fields.Error} name="title" class="error" />`;

test('errors come from any Standard Schema, or by name', () => {
  const schemas = [
    z.object({ title: z.string('No <title>') }),
    valibot.object({ title: valibot.string('No <title>') }),
  ];
  const issues = schemas.map((schema) => schema['~standard'].validate({ title: 1 }).issues);
  for (const errors of [...issues, { title: 'No <title>', other: undefined }, { title: ['No <title>'] }]) {
    gives(
      under(undefined, form, errors),
      '<input name="title" aria-describedby="hint tl-0-0" aria-invalid="true"><span class="error" id="tl-0-0">No &lt;title&gt;</span>',
    );
  }
  for (const errors of [undefined, [], {}, { other: 'a' }]) gives(under({}, form, errors), render(form));
  refuses(() => under({}, form, new Error('a')), 'invalid-prop', /list of issues/);
});

test('a field points only at messages that the page has, wherever they stand', async () => {
  const [field, error] = [html`<input name="a[b]">`, html`<${Fields.Error} name="a.b" />`];
  const errors = [{ path: ['a', 'b'], message: 'm' }];
  const pages = [
    () => [error, field],
    () => [field, after(5, error)],
    () => [field, html`<${Suspense}>${after(5, error)}<//>`],
    () => [field, error, error],
  ];
  for (const page of pages) {
    const found = elements(await streamed(under({}, page(), errors)));
    const ids = found.flatMap(({ attributes }) => attributes.id ?? []);
    assert.equal(ids, [found.find(({ name }) => name === 'input').attributes['aria-describedby']]);
  }
  gives(under({}, field, errors), '<input name="a[b]" aria-invalid="true">');
  assert.match(
    render(under({}, [field, Fields.Error({ name: 'a[b]', id: 'mine' })], errors)),
    'aria-describedby="mine"',
  );
});

test("an error about one item marks that item's field", () => {
  const page = under(
    { t: ['a', 'b'] },
    [named('t[]', 't[]'), Fields.Error({ name: 't[]' })],
    [{ path: ['t', 1], message: 'm' }],
  );
  assert.equal(
    inputs(render(page)).map(({ attributes }) => attributes['aria-describedby']),
    [undefined, 'tl-0-1'],
  );
});

test('with no name all messages are listed, and the markup can be replaced', () => {
  const errors = [{ message: 'whole' }, { path: ['a'], message: 'one' }, { path: ['a'], message: 'two' }];
  gives(under({}, Fields.Error(), errors), '<ul><li>whole</li><li>one</li><li>two</li></ul>');
  gives(under({}, Fields.Error({ name: 'a' }), errors), '<span id="tl-0-1">one<br>two</span>');
  const own = html`<${Fields.Error} name="a">${(messages, id) => html`<p id=${id}>${messages[0]}</p>`}<//>`;
  gives(under({}, own, errors), '<p id="tl-0-1">one</p>');
  gives(own, '');
});

test('a filled form still streams', async () => {
  const late = deferred();
  const reader = textReader(
    renderStream(under({ a: 1 }, [named('a'), html`<${Suspense} fallback="wait">${late.promise}<//>`])),
  );
  assert.match(await reader.next(), /value="1".*wait/);
  late.resolve(named('a'));
  assert.match(await reader.rest(), 'value="1"');
});

test.run();
