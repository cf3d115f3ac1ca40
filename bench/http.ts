// `npm run bench:http`: the server's CPU time for a request through Express and Fastify, against a handler that
// concatenates. Requests a second would mostly measure the client, which shares the machine.
// Options: --node path, --rounds 7, --warm-up 3 (rounds), --requests 600 (in a turn, for a page of usual size),
// --only Express or Fastify, --pages pattern. --agree checks that the answers agree, and times nothing.
import { parseArgs } from 'node:util';
import { type Group, groupsMatching, headOf, SUMMARIES, type Summary, summarised } from './groups.ts';
import { bodyOf, timeForRequest } from './http/client.ts';
import { compile, machine, median, printTable, printTarget, type Server, startServer } from './tools.ts';

const { values: options } = parseArgs({
  options: {
    node: { type: 'string', default: process.execPath },
    rounds: { type: 'string', default: '7' },
    'warm-up': { type: 'string', default: '3' },
    requests: { type: 'string', default: '600' },
    only: { type: 'string' },
    pages: { type: 'string' },
    agree: { type: 'boolean' },
  },
});

type Targets = Partial<Record<Summary, number>>;
/** For each page, concatenation's time and tagloom's in each round. */
type Samples = Record<string, [byHand: number, ours: number][]>;

const TARGETS: Record<string, { application: Targets; idioms: Targets }> = {
  Fastify: { application: { 'worst page': 1.35 }, idioms: { 'geometric mean': 0.9, 'worst page': 1.5 } },
  Express: { application: { 'worst page': 1.15 }, idioms: { 'geometric mean': 0.9, 'worst page': 1.25 } },
};
const requests = Number(options.requests);

const { application, idioms } = groupsMatching(options.pages);
const pages = [...application.pages, ...idioms.pages];
if (pages.length === 0) throw new Error(`No page's name matches --pages ${options.pages}.`);
const file = compile('http/server.ts');

async function checkAgreement(servers: Server[]): Promise<void> {
  for (const page of pages) {
    const bodies = await Promise.all(servers.map((server) => bodyOf(server, page)));
    if (bodies[0] !== bodies[1]) throw new Error(`The two ${page} pages differ.`);
  }
}

async function measure([byHand, ours]: Server[]): Promise<Samples> {
  const samples: Samples = Object.fromEntries(pages.map((page) => [page, []]));
  for (let round = -Number(options['warm-up']); round < Number(options.rounds); round++) {
    for (const page of pages) {
      const times: [number, number] = [
        await timeForRequest(byHand, page, requests),
        await timeForRequest(ours, page, requests),
      ];
      if (round >= 0) samples[page].push(times);
    }
  }
  return samples;
}

function print(framework: string, group: Group, samples: Samples, targets: Targets): void {
  if (group.pages.length === 0) return;
  const ratios = group.pages.map((page) => median(samples[page].map(([byHand, ours]) => ours / byHand)));
  printTable(`${group.title}: the server's CPU time for a request through ${framework}. ${machine()}`, [
    headOf(group),
    ['concatenation, µs', ...group.pages.map((page) => median(samples[page].map(([byHand]) => byHand)).toFixed(0))],
    ['tagloom ÷ concatenation', ...summarised(ratios)],
  ]);
  console.log();
  for (const [summary, limit] of Object.entries(targets)) {
    printTarget(`${framework}, ${summary}`, SUMMARIES[summary as Summary](ratios), '≤', limit);
  }
}

if (options.only && !(options.only in TARGETS)) throw new Error('Give --only either Express or Fastify.');
for (const framework of options.only ? [options.only] : Object.keys(TARGETS)) {
  const servers = await Promise.all(
    ['concatenation', 'tagloom'].map((engine) => startServer(file, [framework, engine], { execPath: options.node })),
  );
  try {
    await checkAgreement(servers);
    console.log(`Through ${framework}, tagloom's answers are concatenation's.`);
    if (options.agree) continue;
    const samples = await measure(servers);
    print(framework, application, samples, TARGETS[framework].application);
    print(framework, idioms, samples, TARGETS[framework].idioms);
  } finally {
    for (const server of servers) server.stop();
  }
}
