import { render } from 'tagloom';
import { expect, test } from 'vitest';
import { Greeting } from './greeting.js';

test('greets by name', () => {
  expect(render(Greeting({ name: 'Ada' }))).toMatchSnapshot();
});

test('refuses an object as a name', () => {
  expect(() => render(Greeting({ name: {} }))).toThrow(expect.objectContaining({ code: 'invalid-value' }));
});
