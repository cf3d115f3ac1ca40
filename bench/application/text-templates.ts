// The application for the engines that compile text. One source is spelled in each engine's syntax and compiled once.
// Components and constants are written into the pages, which is each engine's fastest form: a partial, a macro or a
// mixin would cost a call for each use. Loops and conditions are left to the engine.
import type { ApplicationPages } from './data.ts';
import {
  BADGE_TONES,
  BUTTON_CLASSES,
  type ButtonTone,
  CARD,
  CELL,
  CURRENT_LINK,
  DIM_STAR,
  ICONS,
  type IconName,
  LINK,
  LIT_STAR,
  MENU,
  STARS,
} from './design.ts';

export type Condition = string | readonly [left: string, operator: '===' | '<=', right: string];

/** A path starts with the name of a loop's item, or with `it`, which is what the template is called with. */
export interface Syntax {
  text(path: string): string;
  number(path: string): string;
  query(path: string): string;
  /** An object as escaped JSON. Each value is a path or `false`. */
  json(entries: Record<string, string>): string;
  each(list: string, item: string, body: () => string): string;
  when(condition: Condition, yes: string, no: string): string;
  compile(source: string): (it: object) => string;
}

export const expression = (condition: Condition): string =>
  typeof condition === 'string' ? condition : condition.join(' ');

export const objectLiteral = (entries: Record<string, string>): string =>
  `{ ${Object.entries(entries)
    .map(([key, path]) => `${key}: ${path}`)
    .join(', ')} }`;

/** Eta and EJS differ only in the mark of a value that is not escaped. */
export const embeddedJavaScript = (unescaped: string, compile: Syntax['compile']): Syntax => ({
  text: (path) => `<%= ${path} %>`,
  number: (path) => `<%${unescaped} ${path} %>`,
  query: (path) => `<%${unescaped} encodeURIComponent(${path}) %>`,
  json: (entries) => `<%= JSON.stringify(${objectLiteral(entries)}) %>`,
  each: (list, item, body) => `<% for (const ${item} of ${list}) { %>${body()}<% } %>`,
  when: (condition, yes, no) => `<% if (${expression(condition)}) { %>${yes}<% } else { %>${no}<% } %>`,
  compile,
});

const icon = (name: IconName, classes: string): string =>
  `<svg class="${classes}" viewBox="0 0 24 24" fill="none" stroke="currentColor" aria-hidden="true"><path stroke-linejoin="round" d="${ICONS[name]}"></path></svg>`;

const badge = (tone: string, children: string): string =>
  `<span class="inline-flex items-center rounded-md px-2 py-1 text-xs font-medium ring-1 ring-inset ${tone}">${children}</span>`;

const button = (tone: ButtonTone, rest: string, children: string): string =>
  `<button type="button" class="${BUTTON_CLASSES[tone]}" ${rest}>${children}</button>`;

export function application({ text, number, query, json, each, when, compile }: Syntax): ApplicationPages {
  const navLink = (): string =>
    `<a href="${text('link.href')}" class="${when(['link.href', '===', 'it.data.path'], CURRENT_LINK, LINK)}">${text('link.label')}</a>`;

  const layout = (content: string): string =>
    `<!doctype html><html lang="en" class="h-full bg-gray-50"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1"><title>${text('it.data.title')} | The Weaving Shed</title><meta name="description" content="${text('it.data.description')}"><link rel="stylesheet" href="/assets/app.css"><script src="/assets/app.js" defer></script></head><body class="flex min-h-full flex-col font-sans text-gray-900 antialiased" hx-boost="true"><header class="sticky top-0 z-40 flex h-16 items-center justify-between border-b border-gray-200 bg-white/80 px-4 backdrop-blur sm:px-6"><nav class="flex items-center gap-x-2" aria-label="Main">${each('it.menu', 'link', navLink)}</nav><div class="relative flex items-center gap-x-4" x-data="{ open: false }">${icon('bell', 'size-6 text-gray-400 hover:text-gray-500')}<button type="button" x-on:click="open = !open"><img class="size-8 rounded-full bg-gray-100" src="${text('it.data.user.avatar')}" alt="${text('it.data.user.name')}" loading="lazy"></button><a class="absolute right-0 top-10 w-32 rounded-md bg-white px-3 py-2 text-sm shadow-lg" href="/account" x-show="open">${text('it.data.user.name')}</a></div></header><main class="mx-auto w-full max-w-7xl flex-1 px-4 py-10 sm:px-6 lg:px-8"><h1 class="mb-8 text-3xl font-bold tracking-tight text-gray-900 sm:text-4xl">${text('it.data.title')}</h1>${content}</main><footer class="border-t border-gray-200 py-8 text-center text-xs leading-5 text-gray-500">© The Weaving Shed</footer></body></html>`;

  const postCard = (): string =>
    `<article id="post-${number('post.id')}" class="${CARD}"><div class="flex items-center gap-x-3 text-xs text-gray-500"><img class="size-10 rounded-full bg-gray-100" src="${text('post.avatar')}" alt="${text('post.author')}" loading="lazy"><span class="font-semibold text-gray-900 dark:text-white">${text('post.author')}</span><time datetime="${text('post.published')}">${text('post.date')}</time>${each('post.tags', 'tag', () => badge(BADGE_TONES.gray, text('tag')))}</div><h2 class="text-lg font-semibold leading-6 text-gray-900 group-hover:text-gray-600"><a href="/articles/${text('post.slug')}">${text('post.title')}</a></h2><p class="line-clamp-3 text-sm leading-6 text-gray-600 dark:text-gray-400">${text('post.excerpt')}</p>${button('plain', `hx-post="/articles/${number('post.id')}/likes" hx-target="#post-${number('post.id')}" hx-swap="outerHTML"`, icon('heart', '-ml-0.5 size-5 text-gray-400') + number('post.likes'))}</article>`;

  const itemCard = (): string =>
    `<li class="${CARD}"><img class="aspect-square w-full rounded-lg bg-gray-100 object-cover group-hover:opacity-75" src="${text('item.image')}-400.jpg" srcset="${text('item.image')}-400.jpg 400w, ${text('item.image')}-800.jpg 800w, ${text('item.image')}-1200.jpg 1200w" sizes="(min-width: 1024px) 25vw, 50vw" alt="${text('item.name')}" loading="lazy"><h2 class="text-sm font-medium text-gray-900 dark:text-white"><a href="/products/${text('item.slug')}?color=${query('item.color')}">${text('item.name')}</a></h2>${when('item.isNew', badge(BADGE_TONES.green, 'New'), '')}<div class="flex items-center gap-x-0.5" role="img" aria-label="${number('item.rating')} out of 5 stars">${each('it.stars', 'star', () => icon('star', when(['star', '<=', 'item.rating'], LIT_STAR, DIM_STAR)))}</div><p class="text-sm text-gray-500">${number('item.reviews')} reviews</p><div class="h-1 rounded-full bg-indigo-600" style="width:${number('item.stock')}%"></div><p class="text-lg font-semibold tabular-nums text-gray-900 dark:text-white">${text('item.price')}</p>${button('primary', `hx-post="/cart/${number('item.id')}" hx-target="#cart"`, 'Add to cart')}</li>`;

  const memberRow = (member: string): string =>
    `<tr id="member-${number(`${member}.id`)}" class="even:bg-gray-50 hover:bg-indigo-50/50" x-data="${json({ id: `${member}.id`, selected: 'false', active: `${member}.isActive` })}" x-bind:class="{ selected }"><td class="relative w-12 px-6"><input type="checkbox" class="size-4 rounded border-gray-300 text-indigo-600" name="ids" value="${number(`${member}.id`)}" x-model="selected"></td><td class="${CELL}"><a class="font-medium text-indigo-600 hover:text-indigo-900" href="/admin/members/${number(`${member}.id`)}">${text(`${member}.name`)}</a></td><td class="${CELL}">${text(`${member}.email`)}</td><td class="${CELL}">${when(`${member}.isActive`, badge(BADGE_TONES.green, 'Active'), badge(BADGE_TONES.gray, 'Invited'))}</td><td class="${CELL}">${button('danger', `hx-post="/admin/removals" hx-vals="${json({ id: `${member}.id`, role: `${member}.role` })}" hx-confirm="Remove ${text(`${member}.name`)}?" hx-target="closest tr"`, 'Remove')}</td></tr>`;

  function page(source: string): (data: object) => string {
    const template = compile(source);
    return (data) => template({ data, menu: MENU, stars: STARS });
  }

  return {
    feed: page(layout(`<div class="mx-auto grid max-w-2xl gap-8">${each('it.data.posts', 'post', postCard)}</div>`)),
    shop: page(
      layout(`<ul class="grid grid-cols-2 gap-6 lg:grid-cols-4">${each('it.data.items', 'item', itemCard)}</ul>`),
    ),
    admin: page(
      layout(
        `<table class="min-w-full divide-y divide-gray-300"><tbody>${each('it.data.members', 'member', () => memberRow('member'))}</tbody></table>`,
      ),
    ),
    layout: page(layout(`<p class="max-w-prose text-base leading-7 text-gray-700">${text('it.data.description')}</p>`)),
    row: page(memberRow('it.data')),
  };
}
