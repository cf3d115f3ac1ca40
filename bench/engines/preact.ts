import { render } from 'preact-render-to-string';
import type { Pages } from '../data.ts';
import { renderedBy } from './elements.tsx';

export const pages: Pages = renderedBy({
  render: (element) => render(element as never),
  page: (element) => `<!doctype html>${render(element as never)}`,
});
