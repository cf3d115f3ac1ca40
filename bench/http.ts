// `npm run bench:http`: the server's CPU time for a request through Express and Fastify, against a handler that
// concatenates. Requests a second would mostly measure the client, which shares the machine.
// Options: --node path, --rounds 7, --only Express or Fastify.
import { parseArgs } from 'node:util';
import autocannon from 'autocannon';
import { PAGE_NAMES, type PageName } from './data.ts';
import { compile, geometricMean, machine, median, printTable, printTarget, type Server, startServer } from './tools.ts';

const { values: options } = parseArgs({
  options: {
    node: { type: 'string', default: process.execPath },
    rounds: { type: 'string', default: '7' },
    only: { type: 'string' },
  },
});

const WORST_PAGE_TARGETS: Record<string, number> = { Fastify: 1.5, Express: 1.25 };
const WARM_UP_ROUNDS = 4;
const file = compile('http/server.ts');

/** Microseconds, in all the server's threads and in the kernel on its behalf. */
async function timeForRequest(server: Server, page: PageName): Promise<number> {
  const url = `${server.origin}/${page}`;
  const amount = page === 'fortunes' ? 4000 : page === 'table' ? 200 : 800;
  const before = await server.ask<number>('time');
  const { errors, non2xx } = await autocannon({ url, connections: 16, amount, sampleInt: 10 });
  if (errors + non2xx > 0) throw new Error(`${errors + non2xx} requests to ${url} failed.`);
  return ((await server.ask<number>('time')) - before) / amount;
}

/** For each page, concatenation's time and tagloom's ratio to it. */
async function compare(framework: string): Promise<{ time: number; ratio: number }[]> {
  const servers = await Promise.all(
    ['concatenation', 'tagloom'].map((engine) => startServer(file, [framework, engine], { execPath: options.node })),
  );
  try {
    for (const page of PAGE_NAMES) {
      const bodies = await Promise.all(servers.map(async ({ origin }) => (await fetch(`${origin}/${page}`)).text()));
      if (bodies[0] !== bodies[1]) throw new Error(`The two ${page} pages differ.`);
    }
    const samples: number[][][] = PAGE_NAMES.map(() => []);
    for (let round = -WARM_UP_ROUNDS; round < Number(options.rounds); round++) {
      for (const [index, page] of PAGE_NAMES.entries()) {
        const times = [await timeForRequest(servers[0], page), await timeForRequest(servers[1], page)];
        if (round >= 0) samples[index].push(times);
      }
    }
    return samples.map((pairs) => ({
      time: median(pairs.map(([byHand]) => byHand)),
      ratio: median(pairs.map(([byHand, ours]) => ours / byHand)),
    }));
  } finally {
    for (const server of servers) server.stop();
  }
}

for (const framework of options.only ? [options.only] : Object.keys(WORST_PAGE_TARGETS)) {
  const results = await compare(framework);
  const ratios = results.map(({ ratio }) => ratio);
  printTable(`The server's CPU time for a request through ${framework}. ${machine()}`, [
    ['', ...PAGE_NAMES, 'geometric mean'],
    ['concatenation, µs', ...results.map(({ time }) => time.toFixed(0)), ''],
    ['tagloom ÷ concatenation', ...ratios, geometricMean(ratios)],
  ]);
  console.log();
  printTarget(framework, geometricMean(ratios), '≤', 0.9);
  printTarget(`${framework}, worst page`, Math.max(...ratios), '≤', WORST_PAGE_TARGETS[framework]);
}
