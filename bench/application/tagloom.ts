// A Tailwind, htmx and Alpine application, written as the manual teaches and not tuned for speed.
// Inline elements share a line, because a line break between them would be a space in the page.
import { type Child, component, Head, html, prop, type View } from 'tagloom';
import type { ApplicationPages, Item, Member, Post, Visit } from './data.ts';
import {
  BADGE_TONES,
  type BadgeTone,
  BUTTON,
  BUTTON_TONES,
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

const Icon = ({ name, class: classes }: { name: IconName; class: string }): View =>
  html`<svg class=${classes} viewBox="0 0 24 24" fill="none" stroke="currentColor" aria-hidden="true"><path stroke-linejoin="round" d=${ICONS[name]} /></svg>`;

const Badge = ({ tone, children }: { tone: BadgeTone; children: Child }): View =>
  html`<span class="inline-flex items-center rounded-md px-2 py-1 text-xs font-medium ring-1 ring-inset ${BADGE_TONES[tone]}">${children}</span>`;

const Button = component({
  name: 'Button',
  props: { tone: prop.choice(['plain', 'primary', 'danger']).default('plain') },
  rest: 'button',
  render: ({ tone, children, ...rest }) =>
    html`<button type="button" class=${[BUTTON, BUTTON_TONES[tone]]} ...${rest}>${children}</button>`,
});

const NavLink = ({ href, isCurrent, children }: { href: string; isCurrent: boolean; children: Child }): View =>
  html`<a href=${href} class=${isCurrent ? CURRENT_LINK : LINK}>${children}</a>`;

const Layout = ({ visit: { path, user }, children }: { visit: Visit; children: Child }): View => html`
  <!doctype html>
  <html lang="en" class="h-full bg-gray-50">
    <head>
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <${Head.Outlet} />
      <link rel="stylesheet" href="/assets/app.css">
      <script src="/assets/app.js" defer></script>
    </head>
    <body class="flex min-h-full flex-col font-sans text-gray-900 antialiased" hx-boost="true">
      <header class="sticky top-0 z-40 flex h-16 items-center justify-between border-b border-gray-200 bg-white/80 px-4 backdrop-blur sm:px-6">
        <nav class="flex items-center gap-x-2" aria-label="Main">
          ${MENU.map(({ href, label }) => html`<${NavLink} href=${href} isCurrent=${href === path}>${label}<//>`)}
        </nav>
        <div class="relative flex items-center gap-x-4" x-data="{ open: false }">
          <${Icon} name="bell" class="size-6 text-gray-400 hover:text-gray-500" /><button type="button" x-on:click="open = !open"><img class="size-8 rounded-full bg-gray-100" src=${user.avatar} alt=${user.name} loading="lazy"></button><a class="absolute right-0 top-10 w-32 rounded-md bg-white px-3 py-2 text-sm shadow-lg" href="/account" x-show="open">${user.name}</a>
        </div>
      </header>
      <main class="mx-auto w-full max-w-7xl flex-1 px-4 py-10 sm:px-6 lg:px-8">${children}</main>
      <footer class="border-t border-gray-200 py-8 text-center text-xs leading-5 text-gray-500">© The Weaving Shed</footer>
    </body>
  </html>
`;

const Heading = ({ visit: { title, description } }: { visit: Visit }): View => html`
  <${Head.Collect}>
    <title>${title} | The Weaving Shed</title><meta name="description" content=${description}>
  <//>
  <h1 class="mb-8 text-3xl font-bold tracking-tight text-gray-900 sm:text-4xl">${title}</h1>
`;

const PostCard = ({ post }: { post: Post }): View => html`
  <article id="post-${post.id}" class=${CARD}>
    <div class="flex items-center gap-x-3 text-xs text-gray-500">
      <img class="size-10 rounded-full bg-gray-100" src=${post.avatar} alt=${post.author} loading="lazy"><span class="font-semibold text-gray-900 dark:text-white">${post.author}</span><time datetime=${post.published}>${post.date}</time>${post.tags.map((tag) => html`<${Badge} tone="gray">${tag}<//>`)}
    </div>
    <h2 class="text-lg font-semibold leading-6 text-gray-900 group-hover:text-gray-600"><a href="/articles/${post.slug}">${post.title}</a></h2>
    <p class="line-clamp-3 text-sm leading-6 text-gray-600 dark:text-gray-400">${post.excerpt}</p>
    <${Button} hx-post="/articles/${post.id}/likes" hx-target="#post-${post.id}" hx-swap="outerHTML">
      <${Icon} name="heart" class="-ml-0.5 size-5 text-gray-400" />${post.likes}
    <//>
  </article>
`;

export const ItemCard = ({ item }: { item: Item }): View => html`
  <li class=${CARD}>
    <img class="aspect-square w-full rounded-lg bg-gray-100 object-cover group-hover:opacity-75" src="${item.image}-400.jpg"
      srcset="${item.image}-400.jpg 400w, ${item.image}-800.jpg 800w, ${item.image}-1200.jpg 1200w"
      sizes="(min-width: 1024px) 25vw, 50vw" alt=${item.name} loading="lazy">
    <h2 class="text-sm font-medium text-gray-900 dark:text-white"><a href="/products/${item.slug}?color=${item.color}">${item.name}</a></h2>
    ${item.isNew && html`<${Badge} tone="green">New<//>`}
    <div class="flex items-center gap-x-0.5" role="img" aria-label="${item.rating} out of 5 stars">
      ${STARS.map((star) => html`<${Icon} name="star" class=${star <= item.rating ? LIT_STAR : DIM_STAR} />`)}
    </div>
    <p class="text-sm text-gray-500">${item.reviews} reviews</p>
    <div class="h-1 rounded-full bg-indigo-600" style="width:${item.stock}%"></div>
    <p class="text-lg font-semibold tabular-nums text-gray-900 dark:text-white">${item.price}</p>
    <${Button} tone="primary" hx-post="/cart/${item.id}" hx-target="#cart">Add to cart<//>
  </li>
`;

const MemberRow = ({ member: { id, name, email, role, isActive } }: { member: Member }): View => html`
  <tr id="member-${id}" class="even:bg-gray-50 hover:bg-indigo-50/50" x-data=${{ id, selected: false, active: isActive }} x-bind:class="{ selected }">
    <td class="relative w-12 px-6"><input type="checkbox" class="size-4 rounded border-gray-300 text-indigo-600" name="ids" value=${id} x-model="selected"></td>
    <td class=${CELL}><a class="font-medium text-indigo-600 hover:text-indigo-900" href="/admin/members/${id}">${name}</a></td>
    <td class=${CELL}>${email}</td>
    <td class=${CELL}><${Badge} tone=${isActive ? 'green' : 'gray'}>${isActive ? 'Active' : 'Invited'}<//></td>
    <td class=${CELL}>
      <${Button} tone="danger" hx-post="/admin/removals" hx-vals=${{ id, role }} hx-confirm="Remove ${name}?" hx-target="closest tr">Remove<//>
    </td>
  </tr>
`;

export const pages: ApplicationPages<View> = {
  feed: (visit) => html`
    <${Layout} visit=${visit}>
      <${Heading} visit=${visit} />
      <div class="mx-auto grid max-w-2xl gap-8">${visit.posts.map((post) => html`<${PostCard} post=${post} />`)}</div>
    <//>
  `,
  shop: (visit) => html`
    <${Layout} visit=${visit}>
      <${Heading} visit=${visit} />
      <ul class="grid grid-cols-2 gap-6 lg:grid-cols-4">${visit.items.map((item) => html`<${ItemCard} item=${item} />`)}</ul>
    <//>
  `,
  admin: (visit) => html`
    <${Layout} visit=${visit}>
      <${Heading} visit=${visit} />
      <table class="min-w-full divide-y divide-gray-300">
        <tbody>${visit.members.map((member) => html`<${MemberRow} member=${member} />`)}</tbody>
      </table>
    <//>
  `,
  layout: (visit) => html`
    <${Layout} visit=${visit}>
      <${Heading} visit=${visit} />
      <p class="max-w-prose text-base leading-7 text-gray-700">${visit.description}</p>
    <//>
  `,
  row: (member) => html`<${MemberRow} member=${member} />`,
};
