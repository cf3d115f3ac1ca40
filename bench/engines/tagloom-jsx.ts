import { h, html, raw } from 'tagloom';
import { APP_CSS, type Pages } from '../data.ts';
import { renderedBy } from './elements.tsx';

export const pages: Pages<unknown> = renderedBy<unknown>(
  {
    render: (element) => element,
    page: (element) => html`<!doctype html>${element}`,
    code: raw,
    json: (value) => value,
  },
  h('style', null, raw(APP_CSS)) as never,
);
