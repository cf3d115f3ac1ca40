import autocannon from 'autocannon';
import { SMALL_PAGES } from '../data.ts';
import type { Server } from '../tools.ts';

const CONNECTIONS = 16;

/** Microseconds, in all the server's threads and in the kernel on its behalf. `requests` is for a page of usual size. */
export async function timeForRequest(server: Server, page: string, requests: number): Promise<number> {
  const url = `${server.origin}/${page}`;
  const share = SMALL_PAGES.includes(page) ? 5 : page === 'table' ? 1 / 4 : 1;
  const amount = Math.max(CONNECTIONS, Math.round(requests * share));
  const before = await server.ask<number>('time');
  const { errors, non2xx } = await autocannon({ url, connections: CONNECTIONS, amount, sampleInt: 10 });
  if (errors + non2xx > 0) throw new Error(`${errors + non2xx} requests to ${url} failed.`);
  return ((await server.ask<number>('time')) - before) / amount;
}

export const bodyOf = async ({ origin }: Server, page: string): Promise<string> =>
  (await fetch(`${origin}/${page}`)).text();
