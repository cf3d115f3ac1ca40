// What the recipes' servers do past their first page. docs.package.ts checks the recipes that print,
// and browser/recipes.browser.ts those that need a browser.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { elements } from './support/index.ts';
import { withRecipe } from './support/manual/serve.ts';

test('a form needs the token of its own session, and its flash message shows once', () =>
  withRecipe('A CSRF token and flash messages', async (origin) => {
    async function visit(cookie = '') {
      const response = await fetch(origin, { headers: { cookie } });
      const page = elements(await response.text());
      return {
        cookie: response.headers.get('set-cookie')?.split(';')[0],
        token: page.find(({ attributes }) => attributes.name === 'token').attributes.value,
        flash: page.find(({ attributes }) => attributes.role === 'status').text,
      };
    }
    async function post(cookie, form) {
      const body = new URLSearchParams({ note: '<b>milk</b>', ...form });
      return (await fetch(`${origin}/notes`, { method: 'POST', headers: { cookie }, body, redirect: 'manual' })).status;
    }

    const { cookie, token } = await visit();
    assert.is(await post('', {}), 403);
    assert.is(await post(cookie, {}), 403);
    assert.is(await post(cookie, { token: (await visit()).token }), 403);
    assert.is((await visit(cookie)).flash, '');

    assert.is(await post(cookie, { token }), 303);
    assert.is((await visit(cookie)).flash, 'Saved: <b>milk</b>');
    assert.is((await visit(cookie)).flash, '');
  }));

test('one route gives htmx a fragment and a browser the page, and tells caches so', () =>
  withRecipe('Fragments for htmx', async (origin) => {
    const fragment = await fetch(`${origin}/?text=ma`, { headers: { 'HX-Request': 'true' } });
    assert.is(await fragment.text(), '<li>Emma</li><li>Middlemarch</li>');
    const page = await fetch(`${origin}/?text=Per`);
    assert.match(await page.text(), /^<!doctype html>.*<ul id="results"><li>Persuasion<\/li><\/ul>$/);
    for (const { headers } of [fragment, page]) assert.match(headers.get('vary'), 'HX-Request');
  }));

test.run();
