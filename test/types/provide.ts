// The option `provide` refuses a value that its context cannot take, and nothing else.
import type { ServerResponse } from 'node:http';
import {
  createContext,
  htmlResponse,
  type Provider,
  prop,
  type RenderOptions,
  render,
  renderAsync,
  renderBytes,
  renderStream,
} from 'tagloom';
import { type HtmlMiddlewareOptions, htmlMiddleware } from 'tagloom/express';
import { type SendHtmlOptions, sendHtml } from 'tagloom/node';
import { pretty } from 'tagloom/pretty';

type ContextKey<Value> = Pick<Provider<Value>, 'defaultValue'>;
type Pair = readonly [ContextKey<unknown>, unknown];
type Json = string | Json[] | { [name: string]: Json };
interface Person {
  name: string;
  role: 'admin' | 'guest';
  since?: Date;
  place?: [number, number];
  friends?: Person[];
}
class Store {
  #rows = 1;
  count() {
    return this.#rows;
  }
}

const User = createContext<Person>();
const Theme = createContext<'light' | 'dark'>('light');
const Limit = createContext(10, { type: prop.number() });
const Data = createContext<Json>();
const Storage = createContext<Store>();
const Choose = createContext<() => 'first'>();

declare const ada: Person;
declare const visitor: Person | undefined;
declare const text: string;
declare const flag: boolean;
declare const mystery: unknown;
declare const options: RenderOptions;
declare const mixed: [typeof User | typeof Theme, Person | string][];
declare const response: ServerResponse;

render('', {
  provide: [
    [User, ada],
    [Theme, 'dark'],
    [Limit, 3],
    [Storage, new Store()],
    [Data, ['a', { b: ['c'] }]],
    [Choose, () => 'first'],
  ],
});
render('', { provide: [[User, { name: '', role: 'admin', age: 1, place: [1, 2] }]] });
// Each of these may be right.
render('', {
  provide: [
    [Theme, text],
    [User, visitor],
    [User, null],
    [User, mystery],
    [User, JSON.parse('')],
  ],
});
render('', {
  provide: [
    [createContext(), 1],
    [createContext(null), ada],
  ],
});

const apart = [
  [User, { name: '', role: 'admin' }],
  [Theme, 'dark'],
] as const;
for (const provide of [apart, mixed, new Map([[User, ada]]), options.provide, []]) render('', { provide });
render('', { provide: apart });
render('', { provide: new Map<ContextKey<unknown>, unknown>([[User, ada]]) });
render('', { provide: [...mixed, [User, ada], ...(options.provide ?? [])] });
render('', { provide: [ada].map((person) => [User, person]) });
render('', {
  provide: flag
    ? [[User, ada]]
    : [
        [Theme, 'dark'],
        [User, ada],
      ],
});
render('', { provide: [flag ? [User, ada] : [Theme, 'dark'], [flag ? User : Theme, flag ? ada : 'dark']] });
render('', flag ? { provide: [[User, ada]] } : { ...options, nonce: '' });

export const generic = [
  <Value>(key: Provider<Value>, value: Value) => render('', { provide: [[key, value]] }),
  <Value>(key: ContextKey<Value>, value: Value) => render('', { provide: [[key, value]] }),
  <Key extends ContextKey<unknown>>(key: Key, value: unknown) => render('', { provide: [[key, value]] }),
  <Someone extends Person>(value: Someone) => render('', { provide: [[User, value]] }),
  <One extends Pair>(pair: One) => render('', { provide: [pair] }),
  <List extends Iterable<Pair>>(provide: List) => render('', { provide }),
  <Options extends RenderOptions>(given: Options) => [render('', given), render('', { ...given, nonce: '' })],
];
export const named: Parameters<typeof render>[1] = options;
export const plain: (view: string, given: RenderOptions) => string = render;
export const wrapped: typeof render = (view, given?: RenderOptions) => render(view, given);
export const passedOn = (...given: Parameters<typeof renderAsync>) => renderAsync(...given);
export const adapters = (express: HtmlMiddlewareOptions, node: SendHtmlOptions<ServerResponse>) => [
  htmlMiddleware(express),
  sendHtml<ServerResponse>(response, '', node),
];

htmlMiddleware({
  provide: [[Theme, 'dark']],
  perRequest(request) {
    if (request.path === '/') return { provide: [[User, { name: request.path, role: 'admin', age: 1 }]] };
    if (flag) return { nonce: '' };
    return request.xhr ? { provide: [[Theme, 'dark']] } : undefined;
  },
});

// @ts-expect-error
render('', { provide: [[User, 42]] });
// @ts-expect-error
render('', { provide: [[Theme, 1]] });
// @ts-expect-error
renderBytes('', { provide: [[User, { name: 1, role: 'admin' }]] });
// @ts-expect-error
renderAsync('', { provide: [[Theme, ada]] });
// @ts-expect-error
renderStream('', { provide: [[Storage, 'store']] });
// @ts-expect-error
htmlResponse('', { status: 200, provide: [[User, 42]] });
// @ts-expect-error
pretty('', { provide: [[User, 42]] });
// @ts-expect-error
sendHtml(response, '', { provide: [[User, 42]] });
// @ts-expect-error
htmlMiddleware({ perRequest: (request) => ({ provide: [[User, request.path]] }) });
// @ts-expect-error
render('', { nonse: '' });
