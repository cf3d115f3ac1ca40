// What a browser submits, and whether it finds the form valid, is the measure of a field's value.
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { h, html } from 'tagloom';
import { sendHtml } from 'tagloom/node';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { BROWSERS, untilShown } from '../support/browsers.ts';
import { after } from '../support/index.ts';
import { listen } from '../support/servers.ts';

const date = new Date('2024-12-30T23:05:06.789Z');
const Field = ({ children, ...rest }) => html`<input ...${rest}>`;
const Option = async ({ id }) => html`<option>${await after(1, id)}</option>`;
const dates = ['date', 'month', 'week', 'time', 'datetime-local'];

const form = () => html`
  <!doctype html>
  <form method="post">
    <input type="radio" name="agrees" value=${true}><input type="radio" name="agrees" value=${false} checked>
    <input type="checkbox" name="box" value=${true} checked>
    <input name="empty" value=${false}>
    <select name="one" value=${2}>${[1, 2, 3].map((id) => html`<option value=${id} selected=${id === 3}>n</option>`)}</select>
    <select name="many" multiple value=${['a', 'c']}>${['a', 'b', 'c'].map((id) => html`<${Option} id=${id} />`)}</select>
    <select name="no" value=${false}><option value=${true}>Yes<option value=${false}>No</select>
    ${h('select', { name: 'called', defaultValue: 'b' }, h('option', null, 'a'), h('option', null, 'b'))}
    <textarea name="note" value=${'\n</textarea>&amp;'} />
    ${dates.map((type) => html`<${Field} name=${type} value=${date} min=${date} max=${date} type=${type} />`)}
    <input type="datetime-local" name="exact" step="any" value=${date}>
    <${Field} name="off" value="a" disabled="" />
    <button>Send</button>
  </form>
`;

test('Chromium submits what the template was given', async () => {
  let posted;
  const server = createServer(async (request, response) => {
    if (request.method === 'POST') posted = [...new URLSearchParams(await text(request))];
    await sendHtml(response, posted ? 'Thanks' : form());
  });
  await listen(server);
  const browser = await BROWSERS.Chromium();
  try {
    const page = await browser.newPage();
    await page.goto(`http://127.0.0.1:${server.address().port}`);
    await page.click('button');
    await untilShown(page, 'Thanks');
  } finally {
    await browser.close();
    server.close();
  }
  assert.equal(posted, [
    ['agrees', 'false'],
    ['box', 'true'],
    ['empty', ''],
    ['one', '2'],
    ['many', 'a'],
    ['many', 'c'],
    ['no', 'false'],
    ['called', 'b'],
    ['note', '\r\n</textarea>&amp;'],
    ['date', '2024-12-30'],
    ['month', '2024-12'],
    ['week', '2025-W01'],
    ['time', '23:05'],
    ['datetime-local', '2024-12-30T23:05'],
    ['exact', '2024-12-30T23:05:06.789'],
  ]);
});

test.run();
