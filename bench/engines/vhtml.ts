import htm from 'htm';
import vhtml from 'vhtml';
import { application } from '../application/tagged.ts';
import {
  APP_CSS,
  type Article,
  copiesOf,
  type Fortune,
  type Order,
  type Pages,
  type Product,
  type Question,
  taskClass,
} from '../data.ts';

const html: (strings: TemplateStringsArray, ...values: unknown[]) => string = htm.bind(vhtml);

const Tag = ({ name }: { name: string }): string => html`<li class="tag">${name}</li>`;

const Card = ({ product }: { product: Product }): string => html`
  <article class=${product.onSale ? 'card sale' : 'card'} data-id=${product.id}>
    <img src=${product.image} alt=${product.name} loading="lazy" />
    <h2><a href="/products/${product.slug}">${product.name}</a></h2>
    <p>${product.description}</p>
    <ul>${product.tags.map((name) => html`<${Tag} name=${name} />`)}</ul>
    <p class="price">${product.price}${product.onSale && html`<b>Sale</b>`}</p>
  </article>
`;

const cards = (products: Product[]): string[] => products.map((product) => html`<${Card} product=${product} />`);

const articles = (list: Article[]): string =>
  html`<main>${list.map(({ title, paragraphs }) => html`<article><h2>${title}</h2>${paragraphs.map((text) => html`<p>${text}</p>`)}</article>`)}</main>`;

const badge = (tone: string, text: string): string => html`<span class="badge ${tone}">${text}</span>`;
const button = (name: string, value: number, text: string): string =>
  html`<button class="button plain" name="${name}" value="${value}">${text}</button>`;
const order = ({ id, customer, isPaid, total }: Order, currency: string): string =>
  html`<tr><td>${customer}</td><td>${badge(isPaid ? 'good' : 'plain', isPaid ? 'Paid' : 'Open')}</td><td>${total} ${currency}</td><td>${button('order', id, 'Edit')}</td></tr>`;

const question = ({ name, label, type, value, required, error, choices }: Question): string =>
  html`<p><label for="${name}">${label}</label>${
    choices.length === 0
      ? html`<input id="${name}" name="${name}" type="${type}" value="${value}" required=${required} />`
      : html`<select id="${name}" name="${name}">${choices.map((choice) => html`<option value="${choice}" selected=${choice === value}>${choice}</option>`)}</select>`
  }${error && html`<em>${error}</em>`}</p>`;

const section = ({ id, message }: Fortune): string =>
  html`<section class="part-NNN" data-id="${id}"><h3>Part NNN</h3><p>${message}</p></section>`;
const sections = copiesOf(section);

export const pages: Pages = {
  ...application(html, (markup) => markup),
  fortunes: (fortunes) =>
    `<!doctype html>${html`<html><head><title>Fortunes</title></head><body><table><tr><th>id</th><th>message</th></tr>${fortunes.map(({ id, message }) => html`<tr><td>${id}</td><td>${message}</td></tr>`)}</table></body></html>`}`,
  cards: (products) => html`<main>${cards(products)}</main>`,
  table: (rows) =>
    html`<table>${rows.map((row) => html`<tr>${row.map((cell) => html`<td>${cell}</td>`)}</tr>`)}</table>`,
  prose: articles,
  cjk: articles,
  styled: (tasks) =>
    html`<ul>${tasks.map((task) => html`<li class="${taskClass(task)}" style="color:${task.color};width:${task.progress}%">${task.title}</li>`)}</ul>`,
  app: ({ title, currency, orders }) =>
    `<!doctype html>${html`<html><head><title>${title}</title><style>${APP_CSS}</style></head><body><table>${orders.map((item) => order(item, currency))}</table></body></html>`}`,
  form: (questions) => html`<form>${questions.map(question)}</form>`,
  links: ({ base, people }) =>
    html`<ul>${people.map(({ id, name, team, skills }) => html`<li><img src="${base}/faces/${id}.png" alt="Face" loading="lazy" /><a href="/people/${id}?team=${encodeURIComponent(team)}">${name}</a><p>${skills.join(', ')}</p></li>`)}</ul>`,
  hundred: (items) => html`<main>${sections.map((write) => items.map(write))}</main>`,
  spread: (fields) => html`<form>${fields.map((field) => html`<p><input class="field" ...${field} /></p>`)}</form>`,
  async: async (shelves) =>
    html`<main>${(await Promise.all(shelves.map((load) => load()))).map((products) => html`<section>${cards(products)}</section>`)}</main>`,
};
