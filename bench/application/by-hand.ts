// Concatenation, split into the same functions as the templates. It escapes data, but no constant and no number.
import type { ApplicationPages, Item, Member, Post, Visit } from './data.ts';
import {
  BADGE_TONES,
  type BadgeTone,
  BUTTON,
  BUTTON_TONES,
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

const icon = (name: IconName, classes: string): string =>
  `<svg class="${classes}" viewBox="0 0 24 24" fill="none" stroke="currentColor" aria-hidden="true"><path stroke-linejoin="round" d="${ICONS[name]}"></path></svg>`;

const badge = (tone: BadgeTone, children: string): string =>
  `<span class="inline-flex items-center rounded-md px-2 py-1 text-xs font-medium ring-1 ring-inset ${BADGE_TONES[tone]}">${children}</span>`;

const button = (tone: ButtonTone, rest: string, children: string): string =>
  `<button type="button" class="${BUTTON} ${BUTTON_TONES[tone]}" ${rest}>${children}</button>`;

const navLink = (href: string, isCurrent: boolean, children: string): string =>
  `<a href="${href}" class="${isCurrent ? CURRENT_LINK : LINK}">${children}</a>`;

export function application(safe: (text: string) => string): { pages: ApplicationPages; itemCard(item: Item): string } {
  function layout({ title, description, path, user }: Visit, children: string): string {
    const name = safe(user.name);
    let links = '';
    for (const { href, label } of MENU) links += navLink(href, href === path, label);
    return `<!doctype html><html lang="en" class="h-full bg-gray-50"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1"><title>${safe(title)} | The Weaving Shed</title><meta name="description" content="${safe(description)}"><link rel="stylesheet" href="/assets/app.css"><script src="/assets/app.js" defer></script></head><body class="flex min-h-full flex-col font-sans text-gray-900 antialiased" hx-boost="true"><header class="sticky top-0 z-40 flex h-16 items-center justify-between border-b border-gray-200 bg-white/80 px-4 backdrop-blur sm:px-6"><nav class="flex items-center gap-x-2" aria-label="Main">${links}</nav><div class="relative flex items-center gap-x-4" x-data="{ open: false }">${icon('bell', 'size-6 text-gray-400 hover:text-gray-500')}<button type="button" x-on:click="open = !open"><img class="size-8 rounded-full bg-gray-100" src="${safe(user.avatar)}" alt="${name}" loading="lazy"></button><a class="absolute right-0 top-10 w-32 rounded-md bg-white px-3 py-2 text-sm shadow-lg" href="/account" x-show="open">${name}</a></div></header><main class="mx-auto w-full max-w-7xl flex-1 px-4 py-10 sm:px-6 lg:px-8">${children}</main><footer class="border-t border-gray-200 py-8 text-center text-xs leading-5 text-gray-500">© The Weaving Shed</footer></body></html>`;
  }

  const heading = ({ title }: Visit): string =>
    `<h1 class="mb-8 text-3xl font-bold tracking-tight text-gray-900 sm:text-4xl">${safe(title)}</h1>`;

  function postCard(post: Post): string {
    const author = safe(post.author);
    let tags = '';
    for (const tag of post.tags) tags += badge('gray', safe(tag));
    return `<article id="post-${post.id}" class="${CARD}"><div class="flex items-center gap-x-3 text-xs text-gray-500"><img class="size-10 rounded-full bg-gray-100" src="${safe(post.avatar)}" alt="${author}" loading="lazy"><span class="font-semibold text-gray-900 dark:text-white">${author}</span><time datetime="${safe(post.published)}">${safe(post.date)}</time>${tags}</div><h2 class="text-lg font-semibold leading-6 text-gray-900 group-hover:text-gray-600"><a href="/articles/${safe(post.slug)}">${safe(post.title)}</a></h2><p class="line-clamp-3 text-sm leading-6 text-gray-600 dark:text-gray-400">${safe(post.excerpt)}</p>${button('plain', `hx-post="/articles/${post.id}/likes" hx-target="#post-${post.id}" hx-swap="outerHTML"`, icon('heart', '-ml-0.5 size-5 text-gray-400') + post.likes)}</article>`;
  }

  function itemCard(item: Item): string {
    const name = safe(item.name);
    const image = safe(item.image);
    let stars = '';
    for (const star of STARS) stars += icon('star', star <= item.rating ? LIT_STAR : DIM_STAR);
    return `<li class="${CARD}"><img class="aspect-square w-full rounded-lg bg-gray-100 object-cover group-hover:opacity-75" src="${image}-400.jpg" srcset="${image}-400.jpg 400w, ${image}-800.jpg 800w, ${image}-1200.jpg 1200w" sizes="(min-width: 1024px) 25vw, 50vw" alt="${name}" loading="lazy"><h2 class="text-sm font-medium text-gray-900 dark:text-white"><a href="/products/${safe(item.slug)}?color=${encodeURIComponent(item.color)}">${name}</a></h2>${item.isNew ? badge('green', 'New') : ''}<div class="flex items-center gap-x-0.5" role="img" aria-label="${item.rating} out of 5 stars">${stars}</div><p class="text-sm text-gray-500">${item.reviews} reviews</p><div class="h-1 rounded-full bg-indigo-600" style="width:${item.stock}%"></div><p class="text-lg font-semibold tabular-nums text-gray-900 dark:text-white">${safe(item.price)}</p>${button('primary', `hx-post="/cart/${item.id}" hx-target="#cart"`, 'Add to cart')}</li>`;
  }

  function memberRow({ id, name, email, role, isActive }: Member): string {
    const safeName = safe(name);
    return `<tr id="member-${id}" class="even:bg-gray-50 hover:bg-indigo-50/50" x-data="${safe(JSON.stringify({ id, selected: false, active: isActive }))}" x-bind:class="{ selected }"><td class="relative w-12 px-6"><input type="checkbox" class="size-4 rounded border-gray-300 text-indigo-600" name="ids" value="${id}" x-model="selected"></td><td class="${CELL}"><a class="font-medium text-indigo-600 hover:text-indigo-900" href="/admin/members/${id}">${safeName}</a></td><td class="${CELL}">${safe(email)}</td><td class="${CELL}">${badge(isActive ? 'green' : 'gray', isActive ? 'Active' : 'Invited')}</td><td class="${CELL}">${button('danger', `hx-post="/admin/removals" hx-vals="${safe(JSON.stringify({ id, role }))}" hx-confirm="Remove ${safeName}?" hx-target="closest tr"`, 'Remove')}</td></tr>`;
  }

  const pages: ApplicationPages = {
    feed(visit) {
      let posts = '';
      for (const post of visit.posts) posts += postCard(post);
      return layout(visit, `${heading(visit)}<div class="mx-auto grid max-w-2xl gap-8">${posts}</div>`);
    },
    shop(visit) {
      let items = '';
      for (const item of visit.items) items += itemCard(item);
      return layout(visit, `${heading(visit)}<ul class="grid grid-cols-2 gap-6 lg:grid-cols-4">${items}</ul>`);
    },
    admin(visit) {
      let rows = '';
      for (const member of visit.members) rows += memberRow(member);
      return layout(
        visit,
        `${heading(visit)}<table class="min-w-full divide-y divide-gray-300"><tbody>${rows}</tbody></table>`,
      );
    },
    layout: (visit) =>
      layout(
        visit,
        `${heading(visit)}<p class="max-w-prose text-base leading-7 text-gray-700">${safe(visit.description)}</p>`,
      ),
    row: memberRow,
  };
  return { pages, itemCard };
}
