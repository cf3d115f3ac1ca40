const { html, renderAsync } = require('tagloom');
const { audit } = require('tagloom/dev');
const { pretty } = require('tagloom/pretty');

const List = async ({ load }) => html`<ul>${(await load()).map((name) => html`<li>${name}</li>`)}</ul>`;

test('lists what was loaded', async () => {
  const view = html`<${List} load=${async () => ['Ada', 'Grace']} />`;
  expect(pretty(await renderAsync(view))).toMatchSnapshot();
  expect(await audit(view)).toEqual([]);
});
