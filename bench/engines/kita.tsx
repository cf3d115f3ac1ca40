/** @jsxImportSource @kitajs/html */

import { escapeHtml } from '@kitajs/html';
import { application } from '../application/elements.tsx';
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

const Tag = ({ name }: { name: string }): JSX.Element => (
  <li class="tag" safe>
    {name}
  </li>
);

const Card = ({ product }: { product: Product }): JSX.Element => (
  <article class={product.onSale ? 'card sale' : 'card'} data-id={product.id}>
    <img src={product.image} alt={product.name} loading="lazy" />
    <h2>
      <a href={`/products/${product.slug}`} safe>
        {product.name}
      </a>
    </h2>
    <p safe>{product.description}</p>
    <ul>
      {product.tags.map((name) => (
        <Tag name={name} />
      ))}
    </ul>
    <p class="price">
      {escapeHtml(product.price)}
      {product.onSale && <b>Sale</b>}
    </p>
  </article>
);

const Badge = ({ tone, children }: { tone: string; children: string }): JSX.Element => (
  <span class={`badge ${tone}`} safe>
    {children}
  </span>
);
const Button = ({
  tone = 'plain',
  children,
  ...rest
}: {
  tone?: string;
  children: string;
  name: string;
  value: string;
}): JSX.Element => (
  <button class={`button ${tone}`} {...rest} safe>
    {children}
  </button>
);
const OrderRow = ({
  order: { id, customer, isPaid, total },
  currency,
}: {
  order: Order;
  currency: string;
}): JSX.Element => (
  <tr>
    <td safe>{customer}</td>
    <td>
      <Badge tone={isPaid ? 'good' : 'plain'}>{isPaid ? 'Paid' : 'Open'}</Badge>
    </td>
    <td safe>
      {total} {currency}
    </td>
    <td>
      <Button name="order" value={String(id)}>
        Edit
      </Button>
    </td>
  </tr>
);

const FormField = ({
  question: { name, label, type, value, required, error, choices },
}: {
  question: Question;
}): JSX.Element => (
  <p>
    <label for={name} safe>
      {label}
    </label>
    {choices.length === 0 ? (
      <input id={name} name={name} type={type} value={value} required={required} />
    ) : (
      <select id={name} name={name}>
        {choices.map((choice) => (
          <option value={choice} selected={choice === value} safe>
            {choice}
          </option>
        ))}
      </select>
    )}
    {error && <em safe>{error}</em>}
  </p>
);

const section = ({ id, message }: Fortune): JSX.Element => (
  <section class="part-NNN" data-id={id}>
    <h3>Part NNN</h3>
    <p safe>{message}</p>
  </section>
);
const sections = copiesOf(section);

const cards = (products: Product[]): JSX.Element[] => products.map((product) => <Card product={product} />);

const articles = (list: Article[]): string =>
  (
    <main>
      {list.map(({ title, paragraphs }) => (
        <article>
          <h2 safe>{title}</h2>
          {paragraphs.map((text) => (
            <p safe>{text}</p>
          ))}
        </article>
      ))}
    </main>
  ) as string;

export const pages: Pages = {
  ...application({
    render: (element) => element as never,
    page: (element) => `<!doctype html>${element}`,
    text: escapeHtml,
  }),
  fortunes: (fortunes) =>
    `<!doctype html>${(
      <html>
        <head>
          <title>Fortunes</title>
        </head>
        <body>
          <table>
            <tr>
              <th>id</th>
              <th>message</th>
            </tr>
            {fortunes.map(({ id, message }) => (
              <tr>
                <td>{id}</td>
                <td safe>{message}</td>
              </tr>
            ))}
          </table>
        </body>
      </html>
    )}`,
  cards: (products) => (<main>{cards(products)}</main>) as string,
  table: (rows) =>
    (
      <table>
        {rows.map((row) => (
          <tr>
            {row.map((cell) => (
              <td safe={typeof cell === 'string'}>{cell}</td>
            ))}
          </tr>
        ))}
      </table>
    ) as string,
  prose: articles,
  cjk: articles,
  styled: (tasks) =>
    (
      <ul>
        {tasks.map((task) => (
          <li class={taskClass(task)} style={`color:${task.color};width:${task.progress}%`} safe>
            {task.title}
          </li>
        ))}
      </ul>
    ) as string,
  app: ({ title, currency, orders }) =>
    `<!doctype html>${(
      <html>
        <head>
          <title safe>{title}</title>
          <style>{APP_CSS}</style>
        </head>
        <body>
          <table>
            {orders.map((order) => (
              <OrderRow order={order} currency={currency} />
            ))}
          </table>
        </body>
      </html>
    )}`,
  form: (questions) =>
    (
      <form>
        {questions.map((question) => (
          <FormField question={question} />
        ))}
      </form>
    ) as string,
  links: ({ base, people }) =>
    (
      <ul>
        {people.map(({ id, name, team, skills }) => (
          <li>
            <img src={`${base}/faces/${id}.png`} alt="Face" loading="lazy" />
            <a href={`/people/${id}?team=${encodeURIComponent(team)}`} safe>
              {name}
            </a>
            <p safe>{skills.join(', ')}</p>
          </li>
        ))}
      </ul>
    ) as string,
  hundred: (items) => (<main>{sections.map((write) => items.map(write))}</main>) as string,
  spread: (fields) =>
    (
      <form>
        {fields.map((field) => (
          <p>
            <input class="field" {...field} />
          </p>
        ))}
      </form>
    ) as string,
  async: async (shelves) => (
    <main>
      {(await Promise.all(shelves.map((load) => load()))).map((products) => (
        <section>{cards(products)}</section>
      ))}
    </main>
  ),
};
