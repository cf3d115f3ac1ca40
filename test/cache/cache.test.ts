import { createContext as createScope, runInContext } from 'node:vm';
import {
  component,
  createCollector,
  createContext,
  css,
  ErrorBoundary,
  Fields,
  h,
  html,
  js,
  Region,
  raw,
  render,
  renderAsync,
  Scripts,
  Suspense,
  serverEvents,
} from 'tagloom';
import { element } from 'tagloom/builder';
import { createCache } from 'tagloom/cache';
import { jsx } from 'tagloom/jsx-runtime';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { after, deferred, elements, refuses, rejection, streamed, tick, until } from '../support/index.ts';

const strict = { onWarning: (warning) => assert.unreachable(warning.message) };

/** A component that writes how often it has run. */
function counter(wait = () => undefined) {
  const Count = (_, context) => {
    const run = ++Count.runs;
    return [wait(context, run), run];
  };
  Count.runs = 0;
  return Count;
}

async function inTurn(inputs, page) {
  const pages = [];
  for (const input of inputs) pages.push(await page(input));
  return pages.join(' ');
}

for (const [kind, options] of Object.entries({
  memory: () => ({}),
  store: () => ({ store: new Map(), timeout: 20_000 }),
})) {
  const newCache = () => createCache(options());
  const each = (title, body) => test(`${kind}: ${title}`, () => body(newCache(), counter()));

  each('an entry is keyed by its key, its template and its own holes', async (Cached, Count) => {
    const keys = ['a', 'a', ['a', 'b'], 'a,b', 1, '1', new Date(0), ['a', 'b']];
    assert.is(
      await inTurn(keys, (key) => renderAsync(html`<${Cached} key=${key}><${Count} /><//>`)),
      '1 1 2 3 4 5 6 2',
    );
    assert.is(await renderAsync(html`<${Cached} key="a"><${Count} /><//>`), '7');
    const page = ([outside, inside]) => renderAsync(html`${outside}<${Cached} key="a"><${Count} a=${inside} /><//>`);
    const holes = [
      ['x', 1],
      ['y', 1],
      ['x', '1'],
      ['x', true],
      ['x', [1]],
      ['x', raw('1')],
      ['x', html`${1}`],
    ];
    assert.is(await inTurn(holes, page), 'x8 y8 x9 x10 x11 x12 x13');
  });

  each('text counts in spreads, inner views, h, JSX and the builder', async (Cached, Count) => {
    const Name = ({ name }) => name;
    const ways = [
      (name) => html`<${Cached} key="a"><${Name} ...${{ name }} /><${Count} /><//>`,
      (name) => html`<${Cached} key="a"><p class=${{ [name]: true }}></p><${Count} /><//>`,
      (name) => html`<${Cached} key="a">${[html`<b>${name}</b>`, h(Count)]}<//>`,
      (name) => h(Cached, { key: 'a' }, html`<${Count} /><a id=${1} title=${name}><a></a></a>`),
      (name) => h(Cached, { key: 'a' }, h(Name, { name }), h(Count)),
      (name) => h(Cached, { key: 'a' }, h(name, null, h(Count))),
      (name) => jsx(Cached, { children: jsx('p', { title: name, children: jsx(Count, {}) }) }, 'a'),
      (name) => h(Cached, { key: 'a' }, element('p', { title: name }, h(Count))),
    ];
    for (const way of ways) {
      const [first, other, again] = (
        await inTurn('aba', async (name) => encodeURI(await renderAsync(way(name), { onWarning() {} })))
      ).split(' ');
      assert.is(again, first);
      assert.is.not(other, first);
    }
  });

  each('the component in a tag counts', async (Cached) => {
    const admin = component({ render: () => 'admin' });
    const guest = component({ render: () => 'guest' });
    const page = (Menu) => renderAsync(html`<${Cached} key="a"><${Menu} /><//>`);
    assert.is(await inTurn([admin, guest, () => 'a', () => 'b'], page), 'admin guest a b');
  });

  each('contexts count if they are read: after a wait, in turn, and in an inner cache', async (Cached, Count) => {
    const [Language, Plan, Unread] = [createContext('en'), createContext('free'), createContext({})];
    const Late = async (_, context) => [
      await after(1),
      context.get(Language),
      context.get(Language) === 'de' && context.get(Plan),
    ];
    const inner = () => html`<${Cached} key="inner"><${Late} /><//>`;
    const page =
      (view) =>
      ([language, plan]) =>
        renderAsync(view(), {
          ...strict,
          provide: [
            [Language, language],
            [Plan, plan],
            [Unread, {}],
          ],
        });
    const users = [
      ['fr', 'a'],
      ['de', 'a'],
      ['de', 'b'],
      ['de', 'a'],
    ];
    assert.is(await inTurn(users, page(inner)), 'fr dea deb dea');
    const outer = () => html`<${Cached} key="outer"><${inner} /><${Count} /><//>`;
    assert.is(await inTurn(users, page(outer)), 'fr1 dea2 deb3 dea2');
    const own = () => html`<${Cached} key="own"><${Language} value="it"><${inner} /><//><${Count} /><//>`;
    assert.is(
      await inTurn(
        [
          ['fr', 'a'],
          ['de', 'a'],
        ],
        page(own),
      ),
      'it4 it4',
    );
  });

  each("one user's content is never another's, at the same time or later", async (Cached) => {
    const users = ['a', 'b', 'a', 'c'].map((name) => ({ name }));
    for (const [cacheKey, runs, warnings] of [
      [(user) => user.name, 3, 0],
      [undefined, 8, 8],
      [(user) => user.typo, 8, 8],
    ]) {
      const User = createContext(undefined, { cacheKey });
      const Menu = counter((context) => after(5).then(() => context.get(User).name));
      const seen = [];
      const page = (user) =>
        renderAsync(html`<${Cached} key=${runs + String(cacheKey)}><${Menu} /><//>`, {
          provide: [[User, user]],
          onWarning: ({ code }) => seen.push(code),
        });
      const pages = `${await Promise.all(users.map(page))} ${await inTurn(users, page)}`;
      assert.is(pages.replace(/[^a-z]/g, ''), 'abacabac');
      assert.equal([Menu.runs, seen], [runs, Array(warnings).fill('not-cached')]);
    }
  });

  each('a context that a function has captured counts, and so does whether one is provided', async (Cached) => {
    const Name = createContext();
    const Menu = (_, context) => html`<${Cached} key="a">${() => context.has(Name) && context.get(Name)}<//>`;
    const page = (name) => renderAsync(h(Menu), { provide: name ? [[Name, name]] : [] });
    assert.is(await inTurn(['', 'a', 'b', ''], page), ' a b ');
    const Shadowed = (_, context) => html`<${Name} value="same"><${Cached} key="b">${() => context.get(Name)}<//><//>`;
    assert.is(
      await inTurn('ab', (name) => renderAsync(h(Shadowed), { provide: [[Name, name]], onWarning() {} })),
      'a b',
    );
  });

  each('fields are never cached with their values', async (Cached, Count) => {
    const field = html`<input name="a">`;
    const cached = (content) => html`<${Cached} key="a">${content}<//>`;
    const ways = [(values) => h(Fields, { values }, cached(field)), (values) => cached(h(Fields, { values }, field))];
    for (const way of ways) {
      const seen = [];
      const page = (values) => renderAsync(way(values), { onWarning: ({ code }) => seen.push(code) });
      const pages = await inTurn([undefined, { a: 'x' }, { a: 'y' }, undefined], page);
      assert.is(pages, '<input name="a"> <input name="a" value="x"> <input name="a" value="y"> <input name="a">');
      assert.equal(seen, ['not-cached', 'not-cached']);
    }
    assert.is(await inTurn('ab', (a) => renderAsync(h(Fields, { values: { a } }, cached(h(Count))), strict)), '1 1');
  });

  each('options follow their select', async (Cached) => {
    const page = (value) =>
      renderAsync(
        html`<select value=${value}><${Cached} key="a"><option>a</option><option>b</option><//></select>`,
        strict,
      );
    assert.equal((await inTurn('aba', page)).match(/(?<=selected>)\w/g), ['a', 'b', 'a']);
  });

  each('what cannot be stored is still written, with a warning', async (Cached, Count) => {
    const Notes = createCollector();
    const contents = [Notes.Outlet({ children: (items) => items.length }), Notes.Collect({ children: () => 0 })];
    for (const [index, content] of contents.entries()) {
      const seen = [];
      const page = () =>
        renderAsync(h(Cached, { key: index }, content, h(Count)), { onWarning: ({ code }) => seen.push(code) });
      assert.is(await inTurn('ab', page), index === 0 ? '01 02' : '03 04');
      assert.equal(seen, ['not-cached', 'not-cached']);
    }
  });

  each('many misses render once, and a reader may leave', async (Cached) => {
    const data = deferred();
    let signal;
    const Slow = counter((context) => (signal = context.signal) && data.promise);
    const page = (options?) => renderAsync(html`<${Cached} key="a"><${Slow} /><//>`, options);
    const leaver = new AbortController();
    const [first, ...others] = [page({ signal: leaver.signal }), ...Array.from({ length: 20 }, () => page())];
    await until(() => signal);
    await after(20);
    leaver.abort();
    await rejection(first);
    await tick();
    assert.is(signal.aborted, false);
    data.resolve();
    assert.equal(new Set(await Promise.all(others)), new Set(['1']));
  });

  each('a render that all its readers have left stops', async (Cached) => {
    let signal;
    const Slow = counter((context, run) => run === 1 && (signal = context.signal) && deferred().promise);
    const page = (options?) => renderAsync(html`<${Cached} key="a"><${Slow} /><//>`, options);
    const leaver = new AbortController();
    const first = rejection(page({ signal: leaver.signal }));
    await until(() => signal);
    leaver.abort();
    await first;
    await until(() => signal.aborted);
    assert.is(await page(), '2');
  });

  each("failures and boundaries' fallbacks are not kept, by an outer cache either", async (Cached) => {
    const flaky = () => counter((_, run) => run === 1 && after(5).then(() => Promise.reject(new Error('no'))));
    const [First, Second] = [flaky(), flaky()];
    const bare = () => renderAsync(html`<${Cached} key="a"><${First} /><//>`).catch((error) => error.components.join());
    assert.is((await Promise.all([bare(), bare()])).join(' '), 'Cached,Count 2');
    const errors = [];
    const inner = () => html`<${Cached} key="b"><${ErrorBoundary} fallback="failed"><${Second} /><//><//>`;
    const guarded = () =>
      renderAsync(html`<${Cached} key="c"><${inner} /><//>`, { onError: (error) => errors.push(error.message) });
    assert.is(await inTurn('abc', guarded), 'failed 2 2');
    assert.equal(errors, ['no']);
  });

  each('entries expire, and can be deleted while they are rendered too', async (Cached, Count) => {
    const page = (key, seconds?) =>
      renderAsync(html`<${Cached} key=${key} seconds=${seconds}><${Count} />${after(1)}<//>`);
    const both = () => inTurn([['a', 1], 'b'], (key) => page(key));
    assert.is(await both(), '1 2');
    await Cached.delete(['a', '1']);
    assert.is(await both(), '3 2');
    await Cached.clear();
    assert.is(await both(), '4 5');
    assert.is(await inTurn([0, 0, 0.001], (seconds) => page('c', seconds)), '6 7 8');
    await after(5);
    assert.is(await page('c', 0.001), '9');

    const data = deferred();
    const Slow = counter(() => data.promise);
    const slow = () => renderAsync(h(Cached, { key: 'd' }, h(Slow)));
    const stale = slow();
    await until(() => Slow.runs === 1);
    await Cached.delete('d');
    data.resolve();
    assert.equal([await stale, await slow()], ['1', '2']);
  });

  each('a component may hold itself under one key', async (Cached) => {
    const Level = async ({ node }) =>
      node && [await after(1, 'a'), html`<${Cached} key="a"><${Level} node=${node.next} /><//>`];
    assert.is(await renderAsync(h(Level, { node: { next: { next: { next: {} } } } })), 'aaaa');
  });

  each('regions, Suspense and events work around it', async (Cached) => {
    const page = () => h(Cached, { key: 'a' }, 'a', h(Region, { name: 'r' }, 'b'));
    assert.is(await inTurn([undefined, 'r'], (region) => renderAsync(page(), { region })), 'ab b');
    assert.match(
      await streamed(
        h(
          Suspense,
          { fallback: 'wait' },
          h(Cached, { key: 'b' }, () => after(20, 'late')),
        ),
      ),
      /wait.*late/,
    );
    const Styled = component({ css: css`b{}`, render: () => 'b' });
    const events = await streamed(
      serverEvents([h(Cached, { key: 'c' }, Styled()), Styled(), h(Cached, { key: 'c' }, Styled())]),
    );
    assert.is(events.match(/<style>/g).length, 1);
  });
}

test('a hit in memory needs no wait', async () => {
  const Cached = createCache();
  const page = html`<${Cached} key="a">${() => after(1, 'late')}<//>`;
  refuses(() => page, 'needs-await');
  await renderAsync(page);
  assert.is(render(page), 'late');
  refuses(() => h(createCache({ store: new Map() }), { key: 'a' }), 'needs-await', /a cache with a store/);
});

test("a script in a cached scope does not clash with the page's", () => {
  const Counting = component({ js: js`const count = 1; ran.push(count);`, render: () => '' });
  const page = render([Counting(), h(createCache(), { key: 'a' }, h(Scripts.Scope, null, Counting()))]);
  const scope = createScope({ ran: [] });
  for (const { text } of elements(page)) runInContext(text, scope);
  assert.equal(scope.ran, [1, 1]);
});

test('memory is bounded in bytes', () => {
  const [Cached, Count] = [createCache({ maxBytes: 100_000 }), counter(() => 'x'.repeat(10_000))];
  const runOf = (key) => render(h(Cached, { key }, h(Count))).slice(10_000);
  assert.equal([1, 2, 1, 3, 4, 5, 5, 1].map(runOf), ['1', '2', '1', '3', '4', '5', '5', '6']);
});

test('a store that fails or hangs costs a render and one onError', async () => {
  const faults = [() => Promise.reject(new Error('down')), () => new Promise(() => {}), () => assert.unreachable()];
  const stores = faults.flatMap((fault) =>
    ['get', 'set'].map((method) => Object.assign(new Map(), { [method]: fault })),
  );
  for (const store of [...stores, Object.assign(new Map(), { set: () => false })]) {
    const [Cached, Count, codes] = [createCache({ store, timeout: 20 }), counter(), []];
    const page = () => renderAsync(h(Cached, { key: 'a' }, h(Count)), { onError: ({ code }) => codes.push(code) });
    assert.is(await inTurn('ab', page), '1 2');
    assert.equal(codes, ['cache-failed', 'cache-failed']);
  }
});

test('a store may parse the JSON that it is given', async () => {
  const [entries, Count] = [new Map(), counter()];
  const store = { get: (key) => entries.get(key), set: (key, text) => entries.set(key, JSON.parse(text)), delete() {} };
  const page = () => renderAsync(h(createCache({ store, timeout: 20_000 }), { key: 'a' }, h(Count)));
  await page();
  await until(() => [...entries.keys()].some((key) => key.includes('fragment')));
  assert.is(await page(), '1');
});

test('another version, another format and a damaged entry are misses', async () => {
  const [store, Count] = [new Map(), counter()];
  async function page(version) {
    const text = await renderAsync(h(createCache({ store, version, timeout: 20_000 }), { key: 'a' }, h(Count)));
    await until(() =>
      [...store.values()].some((value) => String(value).includes(`["${text}"]`) && value.includes('"format":1')),
    );
    return text;
  }
  assert.is(await inTurn([1, 1, 2], page), '1 1 2');
  const damages = [
    (text) => text.replace('"format":1', '"format":2'),
    (text) => text.slice(9),
    () => '{"format":1,"value":{"pieces":[7]}}',
    () => null,
  ];
  for (const [index, damage] of damages.entries()) {
    for (const [key, text] of store) if (key.includes('fragment')) store.set(key, damage(String(text)));
    assert.is(await page(1), String(3 + index));
  }
});

test('wrong use is refused with the remedy', async () => {
  const Cached = createCache();
  for (const key of [{ id: 1 }, [{ id: 1 }], null]) refuses(() => h(Cached, { key }), 'invalid-prop', /post\.id/);
  refuses(() => h(Cached, { key: 'a', seconds: -1 }), 'invalid-prop', /0 or more/);
  for (const options of [{ store: {} }, { maxBytes: 0 }, { timeout: '1' }])
    refuses(() => createCache(options), 'invalid-option');
  assert.is((await rejection(Cached.delete())).code, 'invalid-value');
});

test.run();
