import { renderAsync } from 'tagloom';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { failurePage, homePage } from '../docs/examples/todo/pages.ts';
import { pageOptions } from '../docs/examples/todo/site.ts';
import { startExample } from './support/example.ts';
import { elements, textReader } from './support/index.ts';

for (const framework of ['express', 'fastify']) {
  test(`the todo example on ${framework}`, async () => {
    const { origin, stop } = await startExample(framework);
    const post = (form, headers?) =>
      fetch(`${origin}/todos`, { method: 'POST', body: new URLSearchParams(form), headers, redirect: 'manual' });
    try {
      assert.is((await post({ todo: '<b>new</b>' })).status, 303);
      const rows = await post({ toggle: '4' }, { 'hx-request': 'true' });
      assert.match(await rows.text(), /^ ?<ul><li class="done">.*<\/ul>$/);
      for (const form of [{ other: 'a' }, { remove: '99' }]) assert.is((await post(form)).status, 404);
      const refused = await post({ thing: 'a'.repeat(201) });
      const inputs = elements(await refused.text(), true).filter(({ name }) => name === 'input');
      assert.is(refused.status, 422);
      assert.equal(
        inputs.map(({ attributes }) => [attributes.value?.length, attributes['aria-invalid']]),
        [
          [undefined, undefined],
          [201, 'true'],
        ],
      );
      assert.is((await fetch(`${origin}/nowhere`)).status, 404);

      const reader = textReader((await fetch(origin)).body);
      let shell = '';
      while (!shell.includes('</html>')) shell += await reader.next();
      assert.ok(elements(shell, true).some(({ name, text }) => name === 'span' && text === '<b>new</b>'));
      assert.match(shell, 'Counting slowly');
      assert.match(shell + (await reader.rest()), '<b>2 of 5</b>');
    } finally {
      stop();
    }
  });
}

test("the todo example's pages give no warning", async () => {
  const warnings = [];
  const options = { ...pageOptions(() => {}), onWarning: ({ message }) => warnings.push(message) };
  for (const page of [homePage(), failurePage]) await renderAsync(page, options);
  assert.equal(warnings, []);
});

test.run();
