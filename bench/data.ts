// The data of the pages that each show one idiom, and of those that show `Fields` and the cache.
import { APPLICATION_DATA, type ApplicationPages, type Item } from './application/data.ts';
import { phrase, pick, random, stored, times, WORDS } from './random.ts';

export { seededRandom } from './random.ts';

export interface Fortune {
  id: number;
  message: string;
}
export interface Product {
  id: number;
  slug: string;
  name: string;
  description: string;
  image: string;
  price: string;
  onSale: boolean;
  tags: string[];
}
export interface Article {
  title: string;
  paragraphs: string[];
}
export type Field = Record<string, string | number | boolean>;

export interface Task {
  title: string;
  done: boolean;
  urgent: boolean;
  color: string;
  progress: number;
}
export interface Order {
  id: number;
  customer: string;
  isPaid: boolean;
  total: string;
}
export interface Question {
  name: string;
  label: string;
  type: string;
  value: string;
  required: boolean;
  error: string;
  /** With any, it is a `select`. */
  choices: string[];
}

export interface Person {
  id: number;
  name: string;
  team: string;
  skills: string[];
}

export interface Data {
  fortunes: Fortune[];
  cards: Product[];
  table: (string | number)[][];
  prose: Article[];
  cjk: Article[];
  spread: Field[];
  styled: Task[];
  app: { title: string; currency: string; orders: Order[] };
  form: Question[];
  /** Each of a hundred templates is used once for each of these. */
  hundred: Fortune[];
  links: { base: string; people: Person[] };
  /** Each loads one shelf of products. */
  async: (() => Promise<Product[]>)[];
}

/** For each page, a function from its data to its markup. */
type IdiomPages<Result = string> = {
  [Name in keyof Data]: (data: Data[Name]) => Name extends 'async' ? Result | Promise<Result> : Result;
};

/** What an engine provides. */
export type Pages<Result = string> = ApplicationPages<Result> & IdiomPages<Result>;

const MARKED = [...WORDS, '<em>', '</em>', '"quoted"', "it's", 'R&D', 'a < b'];
const HAN = [...'糸布織機縦横模様色染柔細厚手作品のはをにでとがするカラー、。'];

const product = (index: number): Product => ({
  id: index + 1,
  slug: phrase(WORDS, 3, '-'),
  name: phrase(WORDS, 3) + pick(['', '', ' & more', ' – Ø 40', ' “Łódź”']),
  description: phrase(WORDS, 14) + pick(['.', '.', '.', ', 12" wide.']),
  image: `/images/${index + 1}.jpg`,
  price: `€${(5 + random() * 90).toFixed(2)}`,
  onSale: random() < 0.3,
  tags: times(3, () => pick(WORDS)),
});

export const DATA: Data = {
  fortunes: stored([
    ...times(11, (index) => ({
      id: index + 1,
      message: `${phrase(WORDS, 4 + index)}${pick(['.', '.', ", isn't it?", ' — so it goes.'])}`,
    })),
    { id: 12, message: '<script>alert("This must show as text.");</script>' },
    { id: 13, message: phrase(HAN, 14, '') },
  ]),
  cards: stored(times(100, product)),
  table: stored(times(1000, (row) => times(10, (column) => (column % 2 ? pick(WORDS) : row * 10 + column + 1)))),
  prose: stored(times(10, () => ({ title: phrase(MARKED, 5), paragraphs: times(10, () => phrase(MARKED, 90)) }))),
  cjk: stored(
    times(20, () => ({
      title: phrase(HAN, 12, ''),
      paragraphs: times(6, () => phrase(HAN, 140, '') + pick(['', '', '', ' Q&A'])),
    })),
  ),
  spread: stored(
    times(300, (index) => ({
      id: `field-${index}`,
      name: phrase(WORDS, 2, '_'),
      type: pick(['text', 'email', 'search']),
      placeholder: phrase(MARKED, 3),
      'data-row': index + 1,
      ...(index % 3 === 0 && { required: true }),
      ...(index % 4 === 0 && { disabled: false, title: phrase(WORDS, 4) }),
    })),
  ),
  async: times(20, () => stored(times(5, product))).map((shelf) => () => Promise.resolve(shelf)),
  styled: stored(
    times(200, () => ({
      title: phrase(WORDS, 4),
      done: random() < 0.5,
      urgent: random() < 0.3,
      color: pick(['teal', '#b4b9c4', 'crimson']),
      progress: Math.floor(random() * 100),
    })),
  ),
  app: stored({
    title: 'Orders & returns',
    currency: 'EUR',
    orders: times(50, (index) => ({
      id: index + 1,
      customer: phrase(WORDS, 2),
      isPaid: random() < 0.7,
      total: (random() * 500).toFixed(2),
    })),
  }),
  form: stored(
    times(40, (index) => {
      const choices = index % 8 === 7 ? times(12, (choice) => `${pick(WORDS)} ${choice}`) : [];
      return {
        name: `field-${index}`,
        label: phrase(WORDS, 3),
        type: pick(['text', 'email', 'search']),
        value: choices.length > 0 ? pick(choices) : phrase(MARKED, 2),
        required: index % 3 === 0,
        error: index % 5 === 0 ? phrase(WORDS, 6) : '',
        choices,
      };
    }),
  ),
  hundred: stored(times(3, (index) => ({ id: index + 1, message: phrase(WORDS, 4) }))),
  links: stored({
    base: 'https://images.example',
    people: times(100, (index) => ({
      id: index + 1,
      name: phrase(WORDS, 2),
      team: phrase(WORDS, 1 + (index % 2)),
      skills: times(3, () => pick(WORDS)),
    })),
  }),
};

/** The CSS of the `app` page's two components. */
export const BADGE_CSS = '.badge{border-radius:1em;padding:0 .5em}';
export const BUTTON_CSS = '.button{border:1px solid;padding:.5em}';
export const APP_CSS = `${BADGE_CSS}\n${BUTTON_CSS}`;

export const taskClass = ({ done, urgent }: Task): string => `task${done ? ' done' : ''}${urgent ? ' urgent' : ''}`;

/** A hundred different templates: `compile` in tools.ts writes the function out that often, with a number for NNN. */
export function copiesOf<Section>(_section: Section): Section[] {
  throw new Error('This file must be compiled by bench/tools.ts.');
}

export const FEATURE_DATA: {
  refill: { questions: Question[]; values: Record<string, string> };
  cached: Item[];
  cachedCards: Product[];
} = {
  refill: {
    questions: DATA.form,
    values: stored(Object.fromEntries(DATA.form.map(({ name, value }) => [name, value]))),
  },
  cached: APPLICATION_DATA.shop.items.slice(0, 6),
  cachedCards: DATA.cards.slice(0, 53),
};

export type FeaturePages<Result = string> = {
  [Name in keyof typeof FEATURE_DATA]: (data: (typeof FEATURE_DATA)[Name]) => Result;
};

export const ALL_DATA: Record<string, unknown> = { ...APPLICATION_DATA, ...DATA, ...FEATURE_DATA };

/** One render of these is too short to time alone. */
export const SMALL_PAGES = ['row', 'layout', 'fortunes', 'cached', 'cachedCards'];
