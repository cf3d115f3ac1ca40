// The application's constants: its menu, the class lists that it shares, and its icons.

export const MENU = [
  { href: '/feed', label: 'Articles' },
  { href: '/shop', label: 'Shop' },
  { href: '/admin', label: 'Members' },
  { href: '/about', label: 'About' },
];

export const LINK = 'rounded-md px-3 py-2 text-sm font-medium text-gray-600 hover:bg-gray-100 hover:text-gray-900';
export const CURRENT_LINK = 'rounded-md bg-gray-900 px-3 py-2 text-sm font-medium text-white shadow-sm';
export const CARD =
  'group relative flex flex-col gap-3 overflow-hidden rounded-2xl border border-gray-200 bg-white p-6 shadow-sm transition hover:shadow-md dark:border-gray-800 dark:bg-gray-900';
export const CELL = 'whitespace-nowrap px-3 py-4 text-sm text-gray-600 dark:text-gray-300';

export const BUTTON =
  'inline-flex items-center justify-center gap-x-1.5 rounded-md px-3 py-2 text-sm font-semibold shadow-sm transition focus-visible:outline-2 focus-visible:outline-offset-2 disabled:opacity-50';
export const BUTTON_TONES = {
  plain: 'bg-white text-gray-900 ring-1 ring-inset ring-gray-300 hover:bg-gray-50',
  primary: 'bg-indigo-600 text-white hover:bg-indigo-500 focus-visible:outline-indigo-600',
  danger: 'bg-red-600 text-white hover:bg-red-500 focus-visible:outline-red-600',
};
export type ButtonTone = keyof typeof BUTTON_TONES;
/** The whole class lists, for the peers that have no `Button`. */
export const BUTTON_CLASSES = Object.fromEntries(
  Object.entries(BUTTON_TONES).map(([tone, classes]) => [tone, [BUTTON, classes].join(' ')]),
);

export const BADGE_TONES = {
  gray: 'bg-gray-50 text-gray-600 ring-gray-500/10',
  green: 'bg-green-50 text-green-700 ring-green-600/20',
};
export type BadgeTone = keyof typeof BADGE_TONES;

export const STARS = [1, 2, 3, 4, 5];
export const LIT_STAR = 'size-4 shrink-0 fill-current text-yellow-400';
export const DIM_STAR = 'size-4 shrink-0 fill-current text-gray-200';

export const ICONS = {
  bell: 'M12 3.25a5.75 5.75 0 0 0-5.75 5.75v2.85c0 1.32-.52 2.59-1.46 3.52l-.79.88h16l-.79-.88a4.98 4.98 0 0 1-1.46-3.52V9A5.75 5.75 0 0 0 12 3.25Zm-2.5 15.5a2.5 2.5 0 0 0 5 0',
  heart:
    'M12 20.25c-.35-.19-8.75-4.82-8.75-11.5 0-2.62 2.04-4.75 4.56-4.75 1.8 0 3.42 1.04 4.19 2.62C12.77 5.04 14.39 4 16.19 4c2.52 0 4.56 2.13 4.56 4.75 0 6.68-8.4 11.31-8.75 11.5Z',
  star: 'M11.55 3.53a.5.5 0 0 1 .9 0l2.31 4.87 5.33.71a.5.5 0 0 1 .28.86l-3.9 3.7.97 5.29a.5.5 0 0 1-.73.53L12 16.92l-4.71 2.57a.5.5 0 0 1-.73-.53l.97-5.29-3.9-3.7a.5.5 0 0 1 .28-.86l5.33-.71 2.31-4.87Z',
};
export type IconName = keyof typeof ICONS;
