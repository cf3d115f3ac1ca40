// The data of the application pages.
import { phrase, pick, random, stored, times, WORDS } from '../random.ts';

/** What every page in the layout has. */
export interface Visit {
  title: string;
  description: string;
  path: string;
  user: { name: string; avatar: string };
}
export interface Post {
  id: number;
  slug: string;
  title: string;
  excerpt: string;
  author: string;
  avatar: string;
  published: string;
  date: string;
  likes: number;
  tags: string[];
}
export interface Item {
  id: number;
  slug: string;
  name: string;
  image: string;
  price: string;
  color: string;
  /** A percentage. */
  stock: number;
  rating: number;
  reviews: number;
  isNew: boolean;
}
export interface Member {
  id: number;
  name: string;
  email: string;
  role: string;
  isActive: boolean;
}

export interface ApplicationData {
  feed: Visit & { posts: Post[] };
  shop: Visit & { items: Item[] };
  admin: Visit & { members: Member[] };
  layout: Visit;
  row: Member;
}

export type ApplicationPages<Result = string> = {
  [Name in keyof ApplicationData]: (data: ApplicationData[Name]) => Result;
};

const NAMES = ['Ada Moss', 'Tom Reed', "Nia O'Neill", 'Zoë Marsh', 'Ravi Nair', 'Mei Tan', 'Sam Cole', 'Eva Lind'];

const visit = (title: string, path: string): Visit => ({
  title,
  description: `${phrase(WORDS, 18)}.`,
  path,
  user: { name: 'Ada Moss', avatar: 'https://images.example/faces/1.jpg' },
});

const post = (index: number): Post => ({
  id: 4100 + index,
  slug: phrase(WORDS, 5, '-'),
  title: phrase(WORDS, 7) + pick(['', '', '', ': Q&A']),
  excerpt: phrase(WORDS, 32) + pick(['.', '.', ", isn't it?", '…']),
  author: pick(NAMES),
  avatar: `https://images.example/faces/${index + 2}.jpg`,
  published: `2025-03-${10 + index}`,
  date: `March ${10 + index}, 2025`,
  likes: Math.floor(random() * 400),
  tags: times(2, () => pick(WORDS)),
});

const item = (index: number): Item => ({
  id: 700 + index,
  slug: phrase(WORDS, 3, '-'),
  name: phrase(WORDS, 3) + pick(['', '', '', ' & more', ', 12" wide']),
  image: `https://images.example/products/${700 + index}`,
  price: `$${(5 + random() * 90).toFixed(2)}`,
  color: pick(['indigo', 'madder red', 'undyed']),
  stock: Math.floor(random() * 100),
  rating: 2 + Math.floor(random() * 4),
  reviews: Math.floor(random() * 900),
  isNew: random() < 0.25,
});

const member = (index: number): Member => ({
  id: 1200 + index,
  name: pick(NAMES),
  email: `${phrase(WORDS, 2, '.')}${index}@mail.example`,
  role: pick(['owner', 'editor', 'viewer']),
  isActive: random() < 0.8,
});

export const APPLICATION_DATA: ApplicationData = stored({
  feed: { ...visit('Latest articles', '/feed'), posts: times(20, post) },
  shop: { ...visit('Yarn & cloth', '/shop'), items: times(24, item) },
  admin: { ...visit('Members', '/admin'), members: times(50, member) },
  layout: visit('About us', '/about'),
  row: member(50),
});
