import { h, html, raw } from 'tagloom';
import { APP_CSS, type Pages } from '../data.ts';
import { renderedBy } from './elements.tsx';

export const pages: Pages<unknown> = renderedBy<unknown>(
  (element) => element,
  (element) => html`<!doctype html>${element}`,
  h('style', null, raw(APP_CSS)) as never,
);
