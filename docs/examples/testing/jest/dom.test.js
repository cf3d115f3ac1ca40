/** @jest-environment jsdom */
const { screen } = require('@testing-library/dom');
const { html, render } = require('tagloom');

test('disables the button', () => {
  document.body.innerHTML = render(html`<button disabled=${true}>Save</button>`);
  expect(screen.getByRole('button', { name: 'Save' }).disabled).toBe(true);
});
