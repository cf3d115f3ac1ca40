import { type Child, component, createContext, Head, html, join, prop, raw, Styles, url, type View } from 'tagloom';
import { pages as application } from '../application/tagloom.ts';
import {
  type Article,
  BADGE_CSS,
  BUTTON_CSS,
  copiesOf,
  type Data,
  type Fortune,
  type Order,
  type Pages,
  type Product,
  type Question,
} from '../data.ts';

const Tag = ({ name }: { name: string }): View => html`<li class="tag">${name}</li>`;

const Card = ({ product }: { product: Product }): View => html`
  <article class=${product.onSale ? 'card sale' : 'card'} data-id=${product.id}>
    <img src=${product.image} alt=${product.name} loading="lazy">
    <h2><a href="/products/${product.slug}">${product.name}</a></h2>
    <p>${product.description}</p>
    <ul>${product.tags.map((name) => html`<${Tag} name=${name} />`)}</ul>
    <p class="price">${product.price}${product.onSale && html`<b>Sale</b>`}</p>
  </article>
`;

const cards = (products: Product[]): View[] => products.map((product) => html`<${Card} product=${product} />`);

const Shelf = async ({ load }: { load: Data['async'][number] }): Promise<View> =>
  html`<section>${cards(await load())}</section>`;

const articles = (list: Article[]): View => html`
  <main>${list.map(({ title, paragraphs }) => html`<article><h2>${title}</h2>${paragraphs.map((text) => html`<p>${text}</p>`)}</article>`)}</main>
`;

const Currency = createContext('USD');

const Badge = component({
  name: 'Badge',
  props: { tone: prop.choice(['plain', 'good']).default('plain') },
  css: raw(BADGE_CSS),
  render: ({ tone, children }) => html`<span class="badge ${tone}">${children}</span>`,
});

const Button = component({
  name: 'Button',
  props: { tone: prop.choice(['plain', 'danger']).default('plain') },
  rest: 'button',
  css: raw(BUTTON_CSS),
  render: ({ tone, children, ...rest }) => html`<button class=${['button', tone]} ...${rest}>${children}</button>`,
});

const OrderRow = component({
  name: 'OrderRow',
  props: { order: prop.any<Order>() },
  render: ({ order: { id, customer, isPaid, total } }, context) => html`
    <tr>
      <td>${customer}</td>
      <td><${Badge} tone=${isPaid ? 'good' : 'plain'}>${isPaid ? 'Paid' : 'Open'}<//></td>
      <td>${total} ${context.get(Currency)}</td>
      <td><${Button} name="order" value=${id}>Edit<//></td>
    </tr>
  `,
});

const Layout = ({ children }: { children: Child }): View => html`
  <!doctype html>
  <html>
    <head><${Head.Outlet} /><${Styles.Outlet} /></head>
    <body>${children}</body>
  </html>
`;

const FormField = ({
  question: { name, label, type, value, required, error, choices },
}: {
  question: Question;
}): View =>
  html`<p><label for=${name}>${label}</label>${
    choices.length === 0
      ? html`<input id=${name} name=${name} type=${type} value=${value} required=${required}>`
      : html`<select id=${name} name=${name} value=${value}>${choices.map((choice) => html`<option value=${choice}>${choice}</option>`)}</select>`
  }${error && html`<em>${error}</em>`}</p>`;

const section = ({ id, message }: Fortune): View =>
  html`<section class="part-NNN" data-id=${id}><h3>Part NNN</h3><p>${message}</p></section>`;
const sections = copiesOf(section);

export const pages: Pages<View> = {
  ...application,
  fortunes: (fortunes) => html`
    <!doctype html>
    <html>
      <head><title>Fortunes</title></head>
      <body>
        <table>
          <tr><th>id</th><th>message</th></tr>
          ${fortunes.map(({ id, message }) => html`<tr><td>${id}</td><td>${message}</td></tr>`)}
        </table>
      </body>
    </html>
  `,
  cards: (products) => html`<main>${cards(products)}</main>`,
  table: (rows) =>
    html`<table>${rows.map((row) => html`<tr>${row.map((cell) => html`<td>${cell}</td>`)}</tr>`)}</table>`,
  prose: articles,
  cjk: articles,
  styled: (tasks) =>
    html`<ul>${tasks.map(({ title, done, urgent, color, progress }) => html`<li class=${{ task: true, done, urgent }} style=${{ color, width: `${progress}%` }}>${title}</li>`)}</ul>`,
  app: ({ title, currency, orders }) => html`
    <${Layout}><${Head.Collect}><title>${title}</title><//><${Currency} value=${currency}>
      <table>${orders.map((order) => html`<${OrderRow} order=${order} />`)}</table>
    <//><//>
  `,
  form: (questions) => html`<form>${questions.map((question) => html`<${FormField} question=${question} />`)}</form>`,
  links: ({ base, people }) =>
    html`<ul>${people.map(({ id, name, team, skills }) => html`<li><img src="${base}/faces/${id}.png" alt="Face" loading="lazy"><a href=${url`/people/${id}?team=${team}`}>${name}</a><p>${join(skills, ', ')}</p></li>`)}</ul>`,
  hundred: (items) => html`<main>${sections.map((write) => items.map(write))}</main>`,
  spread: (fields) => html`<form>${fields.map((field) => html`<p><input class="field" ...${field}></p>`)}</form>`,
  async: (shelves) => html`<main>${shelves.map((load) => html`<${Shelf} load=${load} />`)}</main>`,
};
