import { getEventListeners } from 'node:events';
import { html, htmlResponse, raw, render, renderAsync, renderBytes, renderStream } from 'tagloom';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import {
  after,
  decode,
  deferred,
  gives,
  refuses,
  rejection,
  streamed,
  textReader,
  tick,
  until,
} from '../support/index.ts';

const never = () => new Promise(() => {});
const quiet = { onError() {} };

test('every call takes anything that a text hole takes', async () => {
  const value = ['<', 1, () => html`<br>`];
  const pages = [render(value), decode(renderBytes(value)), await renderAsync(value), await streamed(value)];
  assert.equal(new Set([...pages, await htmlResponse(value).text()]), new Set(['&lt;1<br>']));
  assert.is(await streamed(null), '');
});

test('bytes have a buffer of their own, which nothing overwrites', () => {
  const pages = Array.from({ length: 300 }, (_, index) => renderBytes(html`<p>${String(index).repeat(index)}</p>`));
  pages.forEach((bytes, index) => {
    assert.is(decode(bytes.buffer), `<p>${String(index).repeat(index)}</p>`);
  });
});

test('numbers are written as String() writes them', () => {
  const numbers = [0, -0, 9, 10, 99, 100, 2 ** 31 - 1, 2 ** 31, -1, 0.1, 1e21, Number.NaN];
  assert.is(decode(renderBytes(numbers.map((number) => [number, ' ']))), `${numbers.join(' ')} `);
});

test('long text keeps its surrogate pairs wherever they fall', () => {
  for (const lead of ['<', '<a']) {
    const text = lead + '🙂'.repeat(50_000);
    assert.ok(decode(renderBytes(text)) === text.replace('<', '&lt;'));
  }
});

test('a render may start another', () => {
  const Inner = () => raw(decode(renderBytes(html`<i>${'b'}</i>`)));
  assert.is(decode(renderBytes(html`<p>a<${Inner} />c</p>`)), '<p>a<i>b</i>c</p>');
});

test('a failed render leaves no trace in the next', () => {
  for (const call of [render, (view) => decode(renderBytes(view))]) {
    assert.throws(() => call(html`<p>secret ${{}}</p>`));
    assert.is(call(html`<p>a</p>`), '<p>a</p>');
  }
});

test('render() names renderAsync when something must be awaited', async () => {
  const Failing = async () => {
    throw new Error('never seen');
  };
  refuses(() => html`<${Failing} />${Promise.reject(new Error('nor this'))}`, 'needs-await', /renderAsync/);
  refuses(() => html`${(async function* () {})()}`, 'needs-await', /async iterable/);
  await tick();
});

test('siblings run together and keep their order', async () => {
  const gates = [deferred(), deferred(), deferred()];
  const started = [];
  const Part = async ({ index }) => {
    started.push(index);
    return html`<i>${await gates[index].promise}</i>`;
  };
  const page = renderAsync(gates.map((_, index) => html`<${Part} index=${index} />`));
  assert.equal(started, [0, 1, 2]);
  for (const index of [2, 0, 1]) await tick(gates[index].resolve(index));
  assert.is(await page, '<i>0</i><i>1</i><i>2</i>');
});

test('generators, async generators and thenables are components and values', async () => {
  function* Sync({ to }) {
    for (let index = 0; index < to; index++) yield index % 2 ? after(1, index) : index;
  }
  async function* Async() {
    yield html`<${Sync} to=${4} />`;
    yield await after(1, '<');
  }
  // biome-ignore lint/suspicious/noThenProperty: a query builder is such an object
  const thenable = { then: (resolve) => resolve('!') };
  const view = html`<${Async} />${thenable}`;
  assert.equal(await Promise.all([renderAsync(view), streamed(view), streamed(view)]), Array(3).fill('0123&lt;!'));
});

test('a stream flushes what is ready before each wait', async () => {
  const [one, two] = [deferred(), deferred()];
  const reader = textReader(renderStream(html`<p>${one.promise}</p><p>${two.promise}</p>`));
  assert.is(await reader.next(), '<p>');
  one.resolve('a');
  assert.is(await reader.next(), 'a</p><p>');
  two.resolve('b');
  assert.is(await reader.rest(), 'b</p>');
});

test('values that are ready together leave in few chunks', async () => {
  async function* rows() {
    for (let index = 0; index < 20_000; index++) yield html`<p>${index}</p>`;
  }
  const chunks = [];
  for await (const chunk of renderStream(rows())) chunks.push(chunk);
  assert.ok(chunks.length < 200, `${chunks.length} chunks`);
});

for (const kind of ['sync', 'async', 'promises']) {
  test(`back-pressure bounds an endless generator of ${kind} values, and cancelling closes it`, async () => {
    let produced = 0;
    let isClosed = false;
    function* rows() {
      try {
        for (;;) {
          const row = html`<p>${String(produced++).padStart(93)}</p>`;
          yield kind === 'promises' ? Promise.resolve(row) : row;
        }
      } finally {
        isClosed = true;
      }
    }
    async function* asyncRows() {
      yield* rows();
    }
    const reader = textReader(renderStream(html`<div>${kind === 'async' ? asyncRows() : rows()}</div>`));
    let text = '';
    while (text.length < 1_000_000) text += await reader.next();
    await after(20);
    assert.ok(produced * 100 - text.length < 400_000, `${produced} rows for ${text.length} bytes`);
    assert.ok(text.match(/\d+(?=<)/g).every((number, index) => Number(number) === index));
    await reader.cancel();
    await until(() => isClosed);
  });
}

test('a long array of components parks too, and a hole after it runs early', async () => {
  let rendered = 0;
  let sawAfter;
  const Row = () => String(rendered++).padStart(100);
  const rows = Array(50_000).fill(html`<${Row} />`);
  const reader = textReader(renderStream(html`${rows}${() => void ((sawAfter = rendered))}`));
  assert.ok(sawAfter < 5000);
  assert.is((await reader.rest()).length, 5_000_000);
});

test('a generator makes progress however much is buffered after it', async () => {
  async function* slow() {
    for (let index = 0; index < 3000; index++) yield 'a'.repeat(100);
  }
  assert.is((await streamed([slow(), 'b'.repeat(1e6), Array(1e5).fill('c')])).length, 1_400_000);
});

test('cancelling aborts the signal, closes iterators and runs nothing more', async () => {
  const events = [];
  const gate = deferred();
  async function* Waiting(_, { signal }) {
    try {
      yield 'a';
      await new Promise((resolve) => signal.addEventListener('abort', resolve));
      events.push('aborted');
      yield 'b';
    } finally {
      events.push('closed');
    }
  }
  const late = gate.promise.then(() => () => events.push('ran'));
  const reader = textReader(renderStream(html`<${Waiting} />${late}`, { onError: () => events.push('error') }));
  await reader.next();
  await reader.cancel();
  gate.resolve();
  await after(5);
  assert.equal(events, ['aborted', 'closed']);
});

test('the option signal stops every kind of render with its reason', async () => {
  const controller = new AbortController();
  const { signal } = controller;
  await renderAsync(after(1), { signal });
  render('a', { signal });
  assert.is(getEventListeners(signal, 'abort').length, 0);
  const pages = Array.from({ length: 20 }, (_, index) => (index % 2 ? renderAsync : streamed)(never(), { signal }));
  assert.is(getEventListeners(signal, 'abort').length, 1);
  const reason = new Error('enough');
  controller.abort(reason);
  for (const page of pages) assert.is(await rejection(page), reason);
  assert.throws(() => render(() => assert.unreachable(), { signal }), /enough/);
});

test('a failure closes the iterators that are open', async () => {
  const closed = [];
  function* rows(name, value) {
    try {
      for (;;) yield value;
    } finally {
      closed.push(name);
    }
  }
  refuses(() => rows('inner', {}), 'invalid-value');
  await rejection(streamed([never(), rows('parked', 'a'.repeat(1000)), after(1, {})], quiet));
  assert.equal(closed, ['inner', 'parked']);
});

test('a rejection is never unhandled, however late the walk reaches it', async () => {
  const failing = () => Promise.reject(new Error('lost'));
  const Slow = async ({ children, extra }) => [await after(5), children, extra];
  const pages = [
    () => html`${after(5)}${failing()}`,
    () => html`<${Slow}><p>${['a', [failing()]]}</p><//>`,
    () => html`<${Slow} extra=${[failing()]} />`,
    () => html`<${Slow} ...${{ extra: failing() }} />`,
    () => [...Array(100).fill('a'.repeat(10_000)), after(5), failing()],
    () => html`${() => [failing(), failing()]}`,
  ];
  for (const page of pages) assert.match((await rejection(streamed(page(), quiet))).message, 'lost');
});

test('an error keeps its identity, and says which components it came through', async () => {
  const error = Object.assign(new Error('boom'), { status: 404 });
  const Inner = async () => {
    throw error;
  };
  const Outer = async () => html`<p><${Inner} /></p>`;
  for (let round = 0; round < 2; round++) assert.is(await rejection(renderAsync(html`<${Outer} />`)), error);
  assert.equal([error.message, error.components], ['boom', ['Outer', 'Inner']]);
  assert.is(error.stack.match(/through <Outer> › <Inner>/g).length, 1);
  const Wrong = () => html`${{}}`;
  refuses(() => html`<${Wrong} />`, 'invalid-value', /through <Wrong>/);
  assert.is((await rejection(renderAsync(Promise.reject(undefined)))).code, 'thrown-value');
});

test('a stream that fails calls onError once, and its text holds no error', async () => {
  const gate = deferred();
  const errors = [];
  const reader = textReader(renderStream(html`<p>${gate.promise}</p>`, { onError: (error) => errors.push(error) }));
  assert.is(await reader.next(), '<p>');
  gate.reject(new Error('late'));
  assert.equal([await rejection(reader.next())], errors);
});

test('700 nested components work before the engine has optimised anything, and endless nesting is an HtmlError', async () => {
  const Frame = ({ children }) => html`<b>${children}</b>`;
  const Nest = ({ levels }) => (levels ? html`<${Frame}><i>${[html`<${Nest} levels=${levels - 1} />`]}</i><//>` : 'x');
  gives(html`<${Nest} levels=${350} />`, `${'<b><i>'.repeat(350)}x${'</i></b>'.repeat(350)}`);

  const list = [];
  list.push(list);
  const Endless = () => html`<${Endless} /><${Endless} />`;
  const Calling = () => html`${Calling()}`;
  const lazy = () => lazy;
  function* Generating() {
    yield Generating();
  }
  for (const value of [list, Endless, Calling, lazy, Generating]) {
    assert.ok(refuses(() => value, 'nesting-too-deep').message.length < 1000);
  }
  const Async = async () => html`<${Async} />`;
  assert.is((await rejection(renderAsync(html`<${Async} />`))).code, 'nesting-too-deep');
});

test('htmlResponse sends a ready page whole, and streams the rest', async () => {
  const whole = htmlResponse(html`<p>é</p>`, { status: 404, headers: { 'x-a': 'b' } });
  assert.is(whole.status, 404);
  assert.equal(Object.fromEntries(whole.headers), {
    'content-length': '9',
    'content-type': 'text/html; charset=utf-8',
    'x-a': 'b',
  });
  const slow = htmlResponse(html`<script nonce />${after(1, 'a')}`, {
    nonce: 'n',
    headers: { 'Content-Type': 'text/plain' },
  });
  assert.equal(Object.fromEntries(slow.headers), { 'content-type': 'text/plain' });
  assert.is(await slow.text(), '<script nonce="n"></script>a');
  assert.throws(() => htmlResponse(html`${{}}`), /plain object/);
  assert.ok(htmlResponse(Array(25_000).fill('0123456789').values()).headers.has('content-length'));
});

test.run();
