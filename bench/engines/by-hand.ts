// Concatenation as someone who cares about speed writes it: loops, `+=`, and nothing escaped that need not be.
import { application } from '../application/by-hand.ts';
import {
  APP_CSS,
  type Article,
  copiesOf,
  type Field,
  type Fortune,
  type Order,
  type Pages,
  type Product,
  type Question,
  taskClass,
} from '../data.ts';
import { fastEscape } from '../escape.ts';

/** For the engines that have no spread. */
export function attributes(field: Field, safe: (text: string) => string = fastEscape): string {
  let markup = '';
  for (const name in field) {
    const value = field[name];
    if (value === true) markup += ` ${name}`;
    else if (value !== false) markup += ` ${name}="${typeof value === 'string' ? safe(value) : value}"`;
  }
  return markup;
}

export function options(choices: string[], value: string, safe: (text: string) => string): string {
  let markup = '';
  for (const choice of choices) {
    const text = safe(choice);
    markup += `<option value="${text}"${choice === value ? ' selected' : ''}>${text}</option>`;
  }
  return markup;
}

const section = ({ id, message }: Fortune, safe: (text: string) => string): string =>
  `<section class="part-NNN" data-id="${id}"><h3>Part NNN</h3><p>${safe(message)}</p></section>`;
const sections = copiesOf(section);

export function concatenating(safe: (text: string) => string): Pages {
  function card(product: Product): string {
    const name = safe(product.name);
    let markup = `<article class="${product.onSale ? 'card sale' : 'card'}" data-id="${product.id}"><img src="${safe(product.image)}" alt="${name}" loading="lazy"><h2><a href="/products/${safe(product.slug)}">${name}</a></h2><p>${safe(product.description)}</p><ul>`;
    for (const tag of product.tags) markup += `<li class="tag">${safe(tag)}</li>`;
    return `${markup}</ul><p class="price">${safe(product.price)}${product.onSale ? '<b>Sale</b>' : ''}</p></article>`;
  }
  function cards(products: Product[]): string {
    let markup = '';
    for (const product of products) markup += card(product);
    return markup;
  }
  function articles(list: Article[]): string {
    let markup = '<main>';
    for (const { title, paragraphs } of list) {
      markup += `<article><h2>${safe(title)}</h2>`;
      for (const text of paragraphs) markup += `<p>${safe(text)}</p>`;
      markup += '</article>';
    }
    return `${markup}</main>`;
  }
  const order = ({ id, customer, isPaid, total }: Order, currency: string): string =>
    `<tr><td>${safe(customer)}</td><td><span class="badge ${isPaid ? 'good' : 'plain'}">${isPaid ? 'Paid' : 'Open'}</span></td><td>${safe(total)} ${safe(currency)}</td><td><button class="button plain" name="order" value="${id}">Edit</button></td></tr>`;
  function question({ name, label, type, value, required, error, choices }: Question): string {
    const id = safe(name);
    let markup = `<p><label for="${id}">${safe(label)}</label>`;
    if (choices.length === 0) {
      markup += `<input id="${id}" name="${id}" type="${safe(type)}" value="${safe(value)}"${required ? ' required' : ''}>`;
    } else {
      markup += `<select id="${id}" name="${id}">${options(choices, value, safe)}</select>`;
    }
    return `${markup}${error && `<em>${safe(error)}</em>`}</p>`;
  }
  return {
    ...application(safe).pages,
    styled(tasks) {
      let markup = '<ul>';
      for (const task of tasks)
        markup += `<li class="${taskClass(task)}" style="color:${safe(task.color)};width:${task.progress}%">${safe(task.title)}</li>`;
      return `${markup}</ul>`;
    },
    app({ title, currency, orders }) {
      let markup = `<!doctype html><html><head><title>${safe(title)}</title><style>${APP_CSS}</style></head><body><table>`;
      for (const item of orders) markup += order(item, currency);
      return `${markup}</table></body></html>`;
    },
    form(questions) {
      let markup = '<form>';
      for (const item of questions) markup += question(item);
      return `${markup}</form>`;
    },
    links({ base, people }) {
      let markup = '<ul>';
      for (const { id, name, team, skills } of people)
        markup += `<li><img src="${safe(base)}/faces/${id}.png" alt="Face" loading="lazy"><a href="/people/${id}?team=${encodeURIComponent(team)}">${safe(name)}</a><p>${safe(skills.join(', '))}</p></li>`;
      return `${markup}</ul>`;
    },
    hundred(items) {
      let markup = '<main>';
      for (const write of sections) for (const item of items) markup += write(item, safe);
      return `${markup}</main>`;
    },
    fortunes(fortunes) {
      let markup =
        '<!doctype html><html><head><title>Fortunes</title></head><body><table><tr><th>id</th><th>message</th></tr>';
      for (const { id, message } of fortunes) markup += `<tr><td>${id}</td><td>${safe(message)}</td></tr>`;
      return `${markup}</table></body></html>`;
    },
    cards: (products) => `<main>${cards(products)}</main>`,
    table(rows) {
      let markup = '<table>';
      for (const row of rows) {
        markup += '<tr>';
        for (const cell of row) markup += `<td>${typeof cell === 'string' ? safe(cell) : cell}</td>`;
        markup += '</tr>';
      }
      return `${markup}</table>`;
    },
    prose: articles,
    cjk: articles,
    spread(fields) {
      let markup = '<form>';
      for (const field of fields) markup += `<p><input class="field"${attributes(field, safe)}></p>`;
      return `${markup}</form>`;
    },
    async async(shelves) {
      let markup = '<main>';
      for (const products of await Promise.all(shelves.map((load) => load())))
        markup += `<section>${cards(products)}</section>`;
      return `${markup}</main>`;
    },
  };
}
