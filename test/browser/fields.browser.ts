// A random form is filled in at random and posted. Refilled from that body, it must post the same again.
import { createServer } from 'node:http';
import formBody from '@fastify/formbody';
import express5 from 'express';
import express4 from 'express4';
import fc from 'fast-check';
import Fastify from 'fastify';
import qs from 'qs';
import { Fields, h, html } from 'tagloom';
import { element } from 'tagloom/builder';
import { htmlMiddleware } from 'tagloom/express';
import { htmlPlugin } from 'tagloom/fastify';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { BROWSERS } from '../support/browsers.ts';
import { after } from '../support/index.ts';
import { listen } from '../support/servers.ts';

const FORMS = 12;
const TEXTS = ['', 'a', ' a ', '"><b>', '&amp;', '</textarea>', '\nline\n', 'é語🙂', 'false', '0', 'a+b=c%20'];
const CHOICES = ['a', '', 'b c', '<"&>', 'true', 1];

const WAYS = [
  (name, attributes, content) => h(name, attributes, content),
  (name, attributes, content) => element(name, attributes, content),
  (name, attributes, content) => h(async () => after(Math.random() * 10, h(name, attributes, content))),
  (name, attributes, content) =>
    name === 'input' ? html`<label><input ...${attributes}></label>` : h(name, attributes, content),
];

const options = (on) =>
  CHOICES.map((value, index) => html`<option value=${value} selected=${on(index)}>${index}</option>`);
const boxes = (type) => (tag, on) => CHOICES.map((value, index) => tag('input', { type, value, checked: on(index) }));

/** Each gets a function that makes a tag of its name, and one that says whether the nth default is on. */
const KINDS = {
  text: (tag) => tag('input', { value: 'own' }),
  date: (tag) => tag('input', { type: 'date', value: new Date(0) }),
  number: (tag) => tag('input', { type: 'number', value: 1 }),
  textarea: (tag) => tag('textarea', {}, 'own'),
  select: (tag, on) => tag('select', {}, options(on)),
  multiple: (tag, on) => tag('select', { multiple: true }, options(on)),
  box: (tag, on) => tag('input', { type: 'checkbox', checked: on(0) }),
  boxes: boxes('checkbox'),
  radios: boxes('radio'),
  hiddenAndBox: (tag, on) => [
    tag('input', { type: 'hidden', value: 0 }),
    tag('input', { type: 'checkbox', value: 1, checked: on(0) }),
  ],
  repeated: (tag, on) => [0, 1, 2, 3].map((index) => tag('input', { value: index, disabled: index > 1 && on(index) })),
  mixed: (tag, on) => [tag('select', {}, options(on)), tag('textarea', {}), tag('input', {})],
};

const NAMES = [
  (n) => `f${n}`,
  (n) => `f${n}[]`,
  (n) => `user[f${n}]`,
  (n) => `f${n}[a][0]`,
  (n) => `f${n}.a.b`,
  (n) => `f${n}[0][a][]`,
];

const forms = fc.sample(
  fc.array(
    fc.record({
      kind: fc.constantFrom(...Object.keys(KINDS)),
      name: fc.nat(),
      way: fc.nat(),
      defaults: fc.nat(63),
      isOff: fc.nat(7),
    }),
    { minLength: 12, maxLength: 16 },
  ),
  { seed: Number(process.env.PROPERTY_SEED ?? 1), numRuns: FORMS },
);

function formPage(number, values) {
  const fields = forms[number].map(({ kind, name, way, defaults, isOff }, index) => {
    let count = way;
    const tag = (tagName, attributes, content) =>
      WAYS[count++ % WAYS.length](tagName, { name: NAMES[name % NAMES.length](index), ...attributes }, content);
    return html`<fieldset disabled=${isOff === 3}>${KINDS[kind](tag, (at) => ((defaults >> at) & 1) === 1)}</fieldset>`;
  });
  return html`<!doctype html><meta charset="utf-8"><${Fields} values=${values}><form method="post">${fields}</form><//>`;
}

/** Runs in the page. */
function fillIn(seed, texts) {
  let state = seed + 1;
  const below = (limit) => (state = (state * 48271) % 2147483647) % limit;
  for (const field of document.querySelectorAll('input:enabled, select:enabled, textarea:enabled')) {
    if (field.type === 'checkbox' || field.type === 'radio')
      field.checked = below(3) === 0 || (field.type === 'radio' && field.checked);
    else if (field.multiple) for (const option of field.options) option.selected = below(4) === 0;
    else if (field.options) field.selectedIndex = below(field.options.length);
    else if (field.type === 'date') field.value = ['', '2024-02-29'][below(2)];
    else if (field.type !== 'hidden') field.value = texts[below(texts.length)];
  }
}

const withExpress = (express, extended) => () => {
  const app = express().use(htmlMiddleware(), express.urlencoded({ extended }));
  app.all('/:number', ({ params, method, body }, response, next) =>
    forms[params.number] ? response.send(formPage(params.number, method === 'POST' && body)) : next(),
  );
  return listen(createServer(app));
};

const withFastify = (options) => async () => {
  const app = Fastify().register(formBody, options).register(htmlPlugin);
  app.all('/:number(^\\d+$)', async ({ params, body }) => formPage(params.number, body));
  await app.listen({ host: '127.0.0.1', port: 0 });
  return app.server;
};

const SERVERS = {
  'Express 5': withExpress(express5, false),
  'Express 5, extended': withExpress(express5, true),
  'Express 4, extended': withExpress(express4, true),
  Fastify: withFastify({}),
  'Fastify with qs and dots': withFastify({ parser: (text) => qs.parse(text, { allowDots: true }) }),
};

let browser;
test.before(async () => {
  browser = await BROWSERS.Chromium();
});
test.after(() => browser.close());

async function post(page) {
  const body = await page.evaluate(() => String(new URLSearchParams(new FormData(document.forms[0]))));
  await Promise.all([page.waitForNavigation(), page.evaluate(() => document.forms[0].submit())]);
  return body.split('&');
}

for (const [name, start] of Object.entries(SERVERS)) {
  test(name, async () => {
    const [server, page] = [await start(), await browser.newPage()];
    // tsx names the functions that are sent to the page.
    await page.evaluateOnNewDocument('window.__name = (named) => named');
    try {
      for (let number = 0; number < FORMS; number++) {
        await page.goto(`http://127.0.0.1:${server.address().port}/${number}`);
        const untouched = await page.evaluate(() => String(new URLSearchParams(new FormData(document.forms[0]))));
        await page.evaluate(fillIn, number + name.length, TEXTS);
        const first = await post(page);
        assert.is.not(first.join('&'), untouched);
        assert.equal(await post(page), first, `form ${number}`);
      }
    } finally {
      await page.close();
      server.close();
    }
  });
}

test.run();
