import { renderToStaticMarkup } from 'react-dom/server';
import type { Pages } from '../data.ts';
import { renderedBy } from './elements.tsx';

export const pages: Pages = renderedBy({
  render: renderToStaticMarkup,
  page: (element) => `<!doctype html>${renderToStaticMarkup(element)}`,
});
