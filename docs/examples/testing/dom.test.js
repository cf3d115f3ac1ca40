// @vitest-environment jsdom
import { screen } from '@testing-library/dom';
import { renderAsync } from 'tagloom';
import { expect, test } from 'vitest';
import { Greeting } from './greeting.js';

test('links to the home page', async () => {
  document.body.innerHTML = await renderAsync(Greeting({ name: 'Ada', home: '/ada' }));
  expect(screen.getByRole('link', { name: 'Hello, Ada' }).getAttribute('href')).toBe('/ada');
});
