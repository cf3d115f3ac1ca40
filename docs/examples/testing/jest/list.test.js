const { html, renderAsync } = require('tagloom');
const { pretty } = require('tagloom/pretty');

const List = async ({ load }) => html`<ul>${(await load()).map((name) => html`<li>${name}</li>`)}</ul>`;

test('lists what was loaded', async () => {
  const markup = await renderAsync(html`<${List} load=${async () => ['Ada', 'Grace']} />`);
  expect(pretty(markup)).toMatchSnapshot();
});
