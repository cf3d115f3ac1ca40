// The pages for React, Preact and tagloom's JSX. The build compiles this file once with the JSX run time of each.

import type { ReactElement } from 'react';
import { application, type Runtime } from '../application/elements.tsx';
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

const Tag = ({ name }: { name: string }): ReactElement => <li className="tag">{name}</li>;

const Card = ({ product }: { product: Product }): ReactElement => (
  <article className={product.onSale ? 'card sale' : 'card'} data-id={product.id}>
    <img src={product.image} alt={product.name} loading="lazy" />
    <h2>
      <a href={`/products/${product.slug}`}>{product.name}</a>
    </h2>
    <p>{product.description}</p>
    <ul>
      {product.tags.map((name) => (
        <Tag name={name} />
      ))}
    </ul>
    <p className="price">
      {product.price}
      {product.onSale && <b>Sale</b>}
    </p>
  </article>
);

const Badge = ({ tone, children }: { tone: string; children: string }): ReactElement => (
  <span className={`badge ${tone}`}>{children}</span>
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
}): ReactElement => (
  <button className={`button ${tone}`} {...rest}>
    {children}
  </button>
);
const OrderRow = ({
  order: { id, customer, isPaid, total },
  currency,
}: {
  order: Order;
  currency: string;
}): ReactElement => (
  <tr>
    <td>{customer}</td>
    <td>
      <Badge tone={isPaid ? 'good' : 'plain'}>{isPaid ? 'Paid' : 'Open'}</Badge>
    </td>
    <td>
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
}): ReactElement => (
  <p>
    <label htmlFor={name}>{label}</label>
    {choices.length === 0 ? (
      <input id={name} name={name} type={type} value={value} required={required} />
    ) : (
      <select id={name} name={name}>
        {choices.map((choice) => (
          <option value={choice} selected={choice === value}>
            {choice}
          </option>
        ))}
      </select>
    )}
    {error && <em>{error}</em>}
  </p>
);

const section = ({ id, message }: Fortune): ReactElement => (
  <section className="part-NNN" data-id={id}>
    <h3>Part NNN</h3>
    <p>{message}</p>
  </section>
);
const sections = copiesOf(section);

const cards = (products: Product[]): ReactElement[] => products.map((product) => <Card product={product} />);

export function renderedBy<Output>(
  runtime: Runtime<Output>,
  styleElement: ReactElement = <style>{APP_CSS}</style>,
): Pages<Output> {
  const { render, page } = runtime;
  const articles = (list: Article[]): Output =>
    render(
      <main>
        {list.map(({ title, paragraphs }) => (
          <article>
            <h2>{title}</h2>
            {paragraphs.map((text) => (
              <p>{text}</p>
            ))}
          </article>
        ))}
      </main>,
    );
  return {
    ...application(runtime),
    fortunes: (fortunes) =>
      page(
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
                  <td>{message}</td>
                </tr>
              ))}
            </table>
          </body>
        </html>,
      ),
    cards: (products) => render(<main>{cards(products)}</main>),
    table: (rows) =>
      render(
        <table>
          {rows.map((row) => (
            <tr>
              {row.map((cell) => (
                <td>{cell}</td>
              ))}
            </tr>
          ))}
        </table>,
      ),
    prose: articles,
    cjk: articles,
    styled: (tasks) =>
      render(
        <ul>
          {tasks.map((task) => (
            <li className={taskClass(task)} style={{ color: task.color, width: `${task.progress}%` }}>
              {task.title}
            </li>
          ))}
        </ul>,
      ),
    app: ({ title, currency, orders }) =>
      page(
        <html>
          <head>
            <title>{title}</title>
            {styleElement}
          </head>
          <body>
            <table>
              {orders.map((order) => (
                <OrderRow order={order} currency={currency} />
              ))}
            </table>
          </body>
        </html>,
      ),
    form: (questions) =>
      render(
        <form>
          {questions.map((question) => (
            <FormField question={question} />
          ))}
        </form>,
      ),
    links: ({ base, people }) =>
      render(
        <ul>
          {people.map(({ id, name, team, skills }) => (
            <li>
              <img src={`${base}/faces/${id}.png`} alt="Face" loading="lazy" />
              <a href={`/people/${id}?team=${encodeURIComponent(team)}`}>{name}</a>
              <p>{skills.join(', ')}</p>
            </li>
          ))}
        </ul>,
      ),
    hundred: (items) => render(<main>{sections.map((write) => items.map(write))}</main>),
    spread: (fields) =>
      render(
        <form>
          {fields.map((field) => (
            <p>
              <input className="field" {...field} />
            </p>
          ))}
        </form>,
      ),
    async: async (shelves) =>
      render(
        <main>
          {(await Promise.all(shelves.map((load) => load()))).map((products) => (
            <section>{cards(products)}</section>
          ))}
        </main>,
      ),
  };
}
