// These have a process of their own, so that the other pages show a program that uses neither feature.
import { Fields, html, type View } from 'tagloom';
import { createCache } from 'tagloom/cache';
import type { Item } from '../application/data.ts';
import { ItemCard } from '../application/tagloom.ts';
import type { FeaturePages, Product, Question } from '../data.ts';
import { pages as idioms } from './tagloom.ts';

const Cached = createCache();

const Popular = ({ items }: { items: Item[] }): View =>
  html`<ul>${items.map((item) => html`<${ItemCard} item=${item} />`)}</ul>`;

const Cards = ({ products }: { products: Product[] }): View => idioms.cards(products);

const FormField = ({ question: { name, label, type, required, error, choices } }: { question: Question }): View =>
  html`<p><label for=${name}>${label}</label>${
    choices.length === 0
      ? html`<input id=${name} name=${name} type=${type} required=${required}>`
      : html`<select id=${name} name=${name}>${choices.map((choice) => html`<option value=${choice}>${choice}</option>`)}</select>`
  }${error && html`<em>${error}</em>`}</p>`;

export const pages: FeaturePages<View> = {
  refill: ({ questions, values }) =>
    html`<${Fields} values=${values}><form>${questions.map((question) => html`<${FormField} question=${question} />`)}</form><//>`,
  cachedCards: (products) => html`<${Cached} key="cards" seconds=${3600}><${Cards} products=${products} /><//>`,
  cached: (items) => html`<aside><${Cached} key="popular" seconds=${3600}><${Popular} items=${items} /><//></aside>`,
};
