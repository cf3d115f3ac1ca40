// lit's server-only templates, which write no hydration markers.

import { html, renderThunked } from '@lit-labs/ssr';
import { collectResultSync } from '@lit-labs/ssr/lib/render-result.js';
import { nothing } from 'lit';
import { application } from '../application/tagged.ts';
import {
  type Article,
  copiesOf,
  type Fortune,
  type Order,
  type Pages,
  type Product,
  type Question,
  taskClass,
} from '../data.ts';

const text = (template: unknown): string => collectResultSync(renderThunked(template));

const card = (product: Product): unknown =>
  html`<article class=${product.onSale ? 'card sale' : 'card'} data-id=${product.id}><img src=${product.image} alt=${product.name} loading="lazy"><h2><a href="/products/${product.slug}">${product.name}</a></h2><p>${product.description}</p><ul>${product.tags.map((name) => html`<li class="tag">${name}</li>`)}</ul><p class="price">${product.price}${product.onSale ? html`<b>Sale</b>` : nothing}</p></article>`;

const articles = (list: Article[]): string =>
  text(
    html`<main>${list.map(({ title, paragraphs }) => html`<article><h2>${title}</h2>${paragraphs.map((paragraph) => html`<p>${paragraph}</p>`)}</article>`)}</main>`,
  );

const badge = (tone: string, text: string): unknown => html`<span class="badge ${tone}">${text}</span>`;
const button = (name: string, value: number, text: string): unknown =>
  html`<button class="button plain" name="${name}" value="${value}">${text}</button>`;
const order = ({ id, customer, isPaid, total }: Order, currency: string): unknown =>
  html`<tr><td>${customer}</td><td>${badge(isPaid ? 'good' : 'plain', isPaid ? 'Paid' : 'Open')}</td><td>${total} ${currency}</td><td>${button('order', id, 'Edit')}</td></tr>`;

const question = ({ name, label, type, value, required, error, choices }: Question): unknown =>
  html`<p><label for="${name}">${label}</label>${
    choices.length === 0
      ? html`<input id="${name}" name="${name}" type="${type}" value="${value}" ?required=${required}>`
      : html`<select id="${name}" name="${name}">${choices.map((choice) => html`<option value="${choice}" ?selected=${choice === value}>${choice}</option>`)}</select>`
  }${error && html`<em>${error}</em>`}</p>`;

const section = ({ id, message }: Fortune): unknown =>
  html`<section class="part-NNN" data-id="${id}"><h3>Part NNN</h3><p>${message}</p></section>`;
const sections = copiesOf(section);

export const pages: Pages = {
  ...application(html, text),
  fortunes: (fortunes) =>
    text(
      html`<!doctype html><html><head><title>Fortunes</title></head><body><table><tr><th>id</th><th>message</th></tr>${fortunes.map(({ id, message }) => html`<tr><td>${id}</td><td>${message}</td></tr>`)}</table></body></html>`,
    ),
  cards: (products) => text(html`<main>${products.map(card)}</main>`),
  table: (rows) =>
    text(html`<table>${rows.map((row) => html`<tr>${row.map((cell) => html`<td>${cell}</td>`)}</tr>`)}</table>`),
  prose: articles,
  cjk: articles,
  styled: (tasks) =>
    text(
      html`<ul>${tasks.map((task) => html`<li class="${taskClass(task)}" style="color:${task.color};width:${task.progress}%">${task.title}</li>`)}</ul>`,
    ),
  app: ({ title, currency, orders }) =>
    text(
      html`<!doctype html><html><head><title>${title}</title><style>.badge{border-radius:1em;padding:0 .5em}\n.button{border:1px solid;padding:.5em}</style></head><body><table>${orders.map((item) => order(item, currency))}</table></body></html>`,
    ),
  form: (questions) => text(html`<form>${questions.map(question)}</form>`),
  links: ({ base, people }) =>
    text(
      html`<ul>${people.map(({ id, name, team, skills }) => html`<li><img src="${base}/faces/${id}.png" alt="Face" loading="lazy"><a href="/people/${id}?team=${encodeURIComponent(team)}">${name}</a><p>${skills.join(', ')}</p></li>`)}</ul>`,
    ),
  hundred: (items) => text(html`<main>${sections.map((write) => items.map(write))}</main>`),
  // lit has no spread, so every name that may occur is written out.
  spread: (fields) =>
    text(
      html`<form>${fields.map((field) => html`<p><input class="field" id=${field.id} name=${field.name} type=${field.type} placeholder=${field.placeholder} data-row=${field['data-row']} ?required=${field.required} ?disabled=${field.disabled} title=${field.title ?? nothing}></p>`)}</form>`,
    ),
  async: async (shelves) =>
    text(
      html`<main>${(await Promise.all(shelves.map((load) => load()))).map((products) => html`<section>${products.map(card)}</section>`)}</main>`,
    ),
};
