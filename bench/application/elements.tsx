// The application for React, Preact, Kita and tagloom's JSX. The build compiles it once with the run time of each.
// biome-ignore-all lint/correctness/useJsxKeyInIterable: a server needs no keys, and they would cost the peers time.
import type { ReactElement, ReactNode } from 'react';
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

/** What differs between the run times. The defaults suit React and Preact. */
export interface Runtime<Output> {
  render(element: ReactElement): Output;
  /** Also puts a doctype before the element. */
  page(element: ReactElement): Output;
  /** Kita escapes text only when asked. */
  text?(text: string): string;
  /** tagloom takes a string in an Alpine attribute for data, unless it is marked as code. */
  code?(code: string): unknown;
  /** tagloom takes the object itself. */
  json?(value: object): unknown;
}

const same = (text: string): string => text;

const Icon = ({ name, className }: { name: IconName; className: string }): ReactElement => (
  <svg className={className} viewBox="0 0 24 24" fill="none" stroke="currentColor" aria-hidden="true">
    <path stroke-linejoin="round" d={ICONS[name]} />
  </svg>
);

const Badge = ({ tone, children }: { tone: BadgeTone; children: ReactNode }): ReactElement => (
  <span
    className={`inline-flex items-center rounded-md px-2 py-1 text-xs font-medium ring-1 ring-inset ${BADGE_TONES[tone]}`}
  >
    {children}
  </span>
);

const Button = ({ tone = 'plain', children, ...rest }: { tone?: ButtonTone; children: ReactNode }): ReactElement => (
  <button type="button" className={`${BUTTON} ${BUTTON_TONES[tone]}`} {...rest}>
    {children}
  </button>
);

const NavLink = ({
  href,
  isCurrent,
  children,
}: {
  href: string;
  isCurrent: boolean;
  children: ReactNode;
}): ReactElement => (
  <a href={href} className={isCurrent ? CURRENT_LINK : LINK}>
    {children}
  </a>
);

export function application<Output>({
  render,
  page,
  text = same,
  code = same,
  json = JSON.stringify,
}: Runtime<Output>): ApplicationPages<Output> {
  const [closed, toggle, open, selectedClass, selected] = [
    '{ open: false }',
    'open = !open',
    'open',
    '{ selected }',
    'selected',
  ].map((source) => code(source));

  const Layout = ({
    visit: { title, description, path, user },
    children,
  }: {
    visit: Visit;
    children: ReactNode;
  }): ReactElement => (
    <html lang="en" className="h-full bg-gray-50">
      <head>
        <meta charSet="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>{`${text(title)} | The Weaving Shed`}</title>
        <meta name="description" content={description} />
        <link rel="stylesheet" href="/assets/app.css" />
        <script src="/assets/app.js" defer />
      </head>
      <body className="flex min-h-full flex-col font-sans text-gray-900 antialiased" hx-boost="true">
        <header className="sticky top-0 z-40 flex h-16 items-center justify-between border-b border-gray-200 bg-white/80 px-4 backdrop-blur sm:px-6">
          <nav className="flex items-center gap-x-2" aria-label="Main">
            {MENU.map(({ href, label }) => (
              <NavLink href={href} isCurrent={href === path}>
                {label}
              </NavLink>
            ))}
          </nav>
          <div className="relative flex items-center gap-x-4" x-data={closed}>
            <Icon name="bell" className="size-6 text-gray-400 hover:text-gray-500" />
            <button type="button" x-on:click={toggle}>
              <img className="size-8 rounded-full bg-gray-100" src={user.avatar} alt={user.name} loading="lazy" />
            </button>
            <a
              className="absolute right-0 top-10 w-32 rounded-md bg-white px-3 py-2 text-sm shadow-lg"
              href="/account"
              x-show={open}
            >
              {text(user.name)}
            </a>
          </div>
        </header>
        <main className="mx-auto w-full max-w-7xl flex-1 px-4 py-10 sm:px-6 lg:px-8">
          <h1 className="mb-8 text-3xl font-bold tracking-tight text-gray-900 sm:text-4xl">{text(title)}</h1>
          {children}
        </main>
        <footer className="border-t border-gray-200 py-8 text-center text-xs leading-5 text-gray-500">
          © The Weaving Shed
        </footer>
      </body>
    </html>
  );

  const PostCard = ({ post }: { post: Post }): ReactElement => (
    <article id={`post-${post.id}`} className={CARD}>
      <div className="flex items-center gap-x-3 text-xs text-gray-500">
        <img className="size-10 rounded-full bg-gray-100" src={post.avatar} alt={post.author} loading="lazy" />
        <span className="font-semibold text-gray-900 dark:text-white">{text(post.author)}</span>
        <time dateTime={post.published}>{text(post.date)}</time>
        {post.tags.map((tag) => (
          <Badge tone="gray">{text(tag)}</Badge>
        ))}
      </div>
      <h2 className="text-lg font-semibold leading-6 text-gray-900 group-hover:text-gray-600">
        <a href={`/articles/${post.slug}`}>{text(post.title)}</a>
      </h2>
      <p className="line-clamp-3 text-sm leading-6 text-gray-600 dark:text-gray-400">{text(post.excerpt)}</p>
      <Button hx-post={`/articles/${post.id}/likes`} hx-target={`#post-${post.id}`} hx-swap="outerHTML">
        <Icon name="heart" className="-ml-0.5 size-5 text-gray-400" />
        {post.likes}
      </Button>
    </article>
  );

  const ItemCard = ({ item }: { item: Item }): ReactElement => (
    <li className={CARD}>
      <img
        className="aspect-square w-full rounded-lg bg-gray-100 object-cover group-hover:opacity-75"
        src={`${item.image}-400.jpg`}
        srcSet={`${item.image}-400.jpg 400w, ${item.image}-800.jpg 800w, ${item.image}-1200.jpg 1200w`}
        sizes="(min-width: 1024px) 25vw, 50vw"
        alt={item.name}
        loading="lazy"
      />
      <h2 className="text-sm font-medium text-gray-900 dark:text-white">
        <a href={`/products/${item.slug}?color=${encodeURIComponent(item.color)}`}>{text(item.name)}</a>
      </h2>
      {item.isNew && <Badge tone="green">New</Badge>}
      <div className="flex items-center gap-x-0.5" role="img" aria-label={`${item.rating} out of 5 stars`}>
        {STARS.map((star) => (
          <Icon name="star" className={star <= item.rating ? LIT_STAR : DIM_STAR} />
        ))}
      </div>
      <p className="text-sm text-gray-500">{item.reviews} reviews</p>
      <div className="h-1 rounded-full bg-indigo-600" style={{ width: `${item.stock}%` }} />
      <p className="text-lg font-semibold tabular-nums text-gray-900 dark:text-white">{text(item.price)}</p>
      <Button tone="primary" hx-post={`/cart/${item.id}`} hx-target="#cart">
        Add to cart
      </Button>
    </li>
  );

  const MemberRow = ({ member: { id, name, email, role, isActive } }: { member: Member }): ReactElement => (
    <tr
      id={`member-${id}`}
      className="even:bg-gray-50 hover:bg-indigo-50/50"
      x-data={json({ id, selected: false, active: isActive })}
      x-bind:class={selectedClass}
    >
      <td className="relative w-12 px-6">
        <input
          type="checkbox"
          className="size-4 rounded border-gray-300 text-indigo-600"
          name="ids"
          value={id}
          x-model={selected}
        />
      </td>
      <td className={CELL}>
        <a className="font-medium text-indigo-600 hover:text-indigo-900" href={`/admin/members/${id}`}>
          {text(name)}
        </a>
      </td>
      <td className={CELL}>{text(email)}</td>
      <td className={CELL}>
        <Badge tone={isActive ? 'green' : 'gray'}>{isActive ? 'Active' : 'Invited'}</Badge>
      </td>
      <td className={CELL}>
        <Button
          tone="danger"
          hx-post="/admin/removals"
          hx-vals={json({ id, role })}
          hx-confirm={`Remove ${name}?`}
          hx-target="closest tr"
        >
          Remove
        </Button>
      </td>
    </tr>
  );

  return {
    feed: (visit) =>
      page(
        <Layout visit={visit}>
          <div className="mx-auto grid max-w-2xl gap-8">
            {visit.posts.map((post) => (
              <PostCard post={post} />
            ))}
          </div>
        </Layout>,
      ),
    shop: (visit) =>
      page(
        <Layout visit={visit}>
          <ul className="grid grid-cols-2 gap-6 lg:grid-cols-4">
            {visit.items.map((item) => (
              <ItemCard item={item} />
            ))}
          </ul>
        </Layout>,
      ),
    admin: (visit) =>
      page(
        <Layout visit={visit}>
          <table className="min-w-full divide-y divide-gray-300">
            <tbody>
              {visit.members.map((member) => (
                <MemberRow member={member} />
              ))}
            </tbody>
          </table>
        </Layout>,
      ),
    layout: (visit) =>
      page(
        <Layout visit={visit}>
          <p className="max-w-prose text-base leading-7 text-gray-700">{text(visit.description)}</p>
        </Layout>,
      ),
    row: (member) => render(<MemberRow member={member} />),
  };
}
