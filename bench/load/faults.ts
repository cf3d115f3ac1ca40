// 10,000 requests through each framework with compression, where clients leave, components fail,
// handlers answer twice, watchdogs step in and requests time out, all at random.
// `FAULT_REQUESTS` sets another number.
import { Agent, get } from 'node:http';
import { gunzipSync } from 'node:zlib';
import { compile, printTable, startServer } from '../tools.ts';
import { expectedPage, pathFor, planFor } from './faults-plan.ts';
import type { Health } from './faults-server.ts';

const REQUESTS = Number(process.env.FAULT_REQUESTS ?? 10_000);
const CONNECTIONS = 32;
const BATCH = Math.ceil(REQUESTS / 5);

type Outcome = 'exact' | 'left' | 'error page' | 'broken off' | 'timed out' | 'WRONG';

function unzip(chunks: Buffer[]): string | undefined {
  try {
    return String(gunzipSync(Buffer.concat(chunks)));
  } catch {
    return undefined;
  }
}

function request(origin: string, agent: Agent, id: number): Promise<Outcome> {
  const plan = planFor(id);
  const [isLimited, isWatched] = [plan.neighbour === 'time limit', plan.neighbour === 'watchdog'];
  return new Promise((resolve) => {
    const leave = (): void => {
      resolve('left');
      call.destroy();
    };
    const brokenOff = (): void =>
      resolve(plan.failure === 'in a row' || isLimited || isWatched ? 'broken off' : 'WRONG');
    const call = get(
      origin + pathFor(id, plan),
      { agent, headers: { 'accept-encoding': 'gzip' }, timeout: 30_000 },
      (response) => {
        const chunks: Buffer[] = [];
        response.on('data', (chunk) => chunks.push(chunk) === plan.leavesAfter && leave());
        response.on('error', brokenOff).on('end', () => {
          const isFatal = plan.failure === 'before the first byte' || plan.failure === 'in a row';
          if (plan.slip === 'time-out before the view') resolve(response.statusCode === 503 ? 'timed out' : 'WRONG');
          else if (response.statusCode === 500) resolve(isFatal || isLimited ? 'error page' : 'WRONG');
          else resolve(!isFatal && unzip(chunks) === expectedPage(id, plan) ? 'exact' : 'WRONG');
        });
      },
    );
    call.on('error', brokenOff).on('timeout', () => resolve('WRONG'));
    if (plan.leavesAfter === 0) setTimeout(() => call.closed || leave(), id % 20);
  });
}

async function run(framework: string): Promise<string[]> {
  const server = await startServer(compile('load/faults-server.ts'), [framework]);
  const agent = new Agent({ keepAlive: true });
  const outcomes: Record<Outcome, number> = {
    exact: 0,
    left: 0,
    'error page': 0,
    'broken off': 0,
    'timed out': 0,
    WRONG: 0,
  };
  const checks: Health[] = [];
  try {
    let next = 0;
    while (next < REQUESTS) {
      const end = Math.min(REQUESTS, next + BATCH);
      const client = async (): Promise<void> => {
        while (next < end) {
          const outcome = await request(server.origin, agent, next++);
          outcomes[outcome]++;
        }
      };
      await Promise.all(Array.from({ length: CONNECTIONS }, client));
      checks.push(await server.ask('health'));
    }
  } finally {
    agent.destroy();
    server.stop();
  }
  const { memory: _, ...counts } = checks[checks.length - 1];
  if (outcomes.WRONG > 0 || Object.values(counts).some(Boolean)) process.exitCode = 1;
  return [
    framework,
    ...[outcomes, counts].flatMap(Object.values).map(String),
    checks.map(({ memory }) => memory.toFixed(1)).join(', '),
  ];
}

export async function measureFaults(): Promise<void> {
  printTable(`${REQUESTS} requests with gzip, over ${CONNECTIONS} connections`, [
    [
      '',
      'exact',
      'client left',
      'error page',
      'broken off',
      'timed out',
      'wrong',
      'uncaught',
      'unhandled rejections',
      'warnings',
      'open iterators',
      'unplanned errors',
      'unreported breaks',
      `retained MB after each ${BATCH}`,
    ],
    await run('Express'),
    await run('Fastify'),
  ]);
}
