// `npm run bench`: the time from data to output, for tagloom, hand-written concatenation and the peers.
// Options: --node path, --rounds 15 (five for each set of processes), --warm-up 3000 (milliseconds for each process),
// --only pattern (of engines; repeatable), --pages pattern. Either pattern leaves out allocation and the chart.
// --agree checks that the outputs agree, and times nothing.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { groupsMatching } from './groups.ts';
import { domOf, firstDifference, withHtmlNames } from './speed/agreement.ts';
import { chart } from './speed/chart.ts';
import { ENGINES, FEATURE_ENGINES, PEERS, VIEW_ENGINES } from './speed/engines.ts';
import { APPLICATION_TARGETS, IDIOM_TARGETS, Report, type Round } from './speed/report.ts';
import { type Child, compile, machine, printTable, ROOT, startChild } from './tools.ts';

const { values: options } = parseArgs({
  options: {
    node: { type: 'string', default: process.execPath },
    rounds: { type: 'string', default: '15' },
    'warm-up': { type: 'string', default: '3000' },
    only: { type: 'string', multiple: true },
    pages: { type: 'string' },
    agree: { type: 'boolean' },
  },
});

/** How a process was optimised, and where its heap lies, moves its times by a tenth. So each engine gets several. */
const ROUNDS_FOR_EACH_PROCESS = 5;

const { application, idioms, features } = groupsMatching(options.pages);
const allPages = [...application.pages, ...idioms.pages, ...features.pages];
if (allPages.length === 0) throw new Error(`No page's name matches --pages ${options.pages}.`);

function pagesOf(name: string): string[] {
  if (name in FEATURE_ENGINES) return features.pages;
  return name in VIEW_ENGINES ? application.pages : [...application.pages, ...idioms.pages];
}

const isChosen = (name: string): boolean =>
  name.startsWith('concatenation') || (options.only?.some((part) => new RegExp(part).test(name)) ?? true);
const names = Object.keys(ENGINES).filter((name) => isChosen(name) && pagesOf(name).length > 0);
const worker = compile('speed/worker.ts');
const files = Object.fromEntries(
  names.map((name) => [name, compile(`engines/${ENGINES[name].file}`, ENGINES[name].jsx)]),
);

const start = (name: string, execArgv: string[] = []): Promise<Child> =>
  startChild(worker, [files[name], ENGINES[name].form ?? 'bytes', options.agree ? '0' : options['warm-up']], {
    execPath: options.node,
    execArgv: [...execArgv, ...(ENGINES[name].flags ?? [])],
  });

async function startAll(): Promise<Record<string, Child>> {
  const engines: Record<string, Child> = {};
  for (const name of names) engines[name] = await start(name);
  return engines;
}

function stopAll(engines: Record<string, Child>): void {
  for (const engine of Object.values(engines)) engine.stop();
}

/** Gives concatenation's pages, once each engine has been seen to agree with them. */
async function agreedPages(engines: Record<string, Child>): Promise<Record<string, string>> {
  const agreed: Record<string, string> = {};
  const faults: string[] = [];
  for (const page of allPages) {
    const [base, ...others] = names.filter((name) => pagesOf(name).includes(page) && !name.includes('unescaped'));
    agreed[page] = await engines[base].ask(`output ${page}`);
    const dom = domOf(agreed[page]);
    for (const name of others) {
      const output = withHtmlNames(await engines[name].ask(`output ${page}`));
      if (output === agreed[page]) continue;
      const difference = name in PEERS ? firstDifference(domOf(output), dom) : firstDifference(output, agreed[page]);
      if (difference) faults.push(`${name} gives another ${page} page than concatenation does:\n${difference}`);
    }
  }
  if (faults.length > 0) throw new Error(faults.join('\n'));
  return agreed;
}

/** The engines take short turns and are compared within each round, so a slow spell of the machine falls on all. */
async function timeRound(engines: Record<string, Child>, order: string[]): Promise<Round> {
  const times: Round = {};
  for (const page of allPages) {
    for (const name of order) {
      if (pagesOf(name).includes(page)) times[`${name} ${page}`] = await engines[name].ask(`time ${page}`);
    }
  }
  return times;
}

async function printAllocation(): Promise<void> {
  const rows = [['', ...pagesOf('tagloom')]];
  for (const name of ['concatenation', 'tagloom', ...Object.keys(PEERS)]) {
    const child = await start(name, ['--expose-gc', '--min-semi-space-size=256', '--max-semi-space-size=256']);
    const row = [name];
    for (const page of pagesOf(name)) row.push(((await child.ask<number>(`allocation ${page}`)) / 1024).toFixed(0));
    rows.push(row);
    child.stop();
  }
  printTable('KB allocated for one render to bytes, the result included', rows);
}

let engines = await startAll();
const outputs = await agreedPages(engines);
const version = execFileSync(options.node, ['--version'], { encoding: 'utf8' }).trim();
console.log(`Node ${version}, ${machine()}.`);
console.log(
  "tagloom's output is concatenation's byte for byte, the case of JSX names aside, and each peer's has the same DOM.",
);
if (options.agree) {
  stopAll(engines);
  process.exit();
}

const rounds: Round[] = [];
for (let round = 0; round < Number(options.rounds); round++) {
  if (round > 0 && round % ROUNDS_FOR_EACH_PROCESS === 0) {
    stopAll(engines);
    engines = await startAll();
  }
  rounds.push(await timeRound(engines, round % 2 ? names.toReversed() : names));
}
stopAll(engines);

const report = new Report(application, rounds, outputs);
report.print(names, APPLICATION_TARGETS);
new Report(idioms, rounds, outputs).print(names, IDIOM_TARGETS);
new Report(features, rounds, outputs).printFeatures();

if (!options.only && !options.pages) {
  await printAllocation();
  const caption = `Time to bytes against concatenation, geometric mean of ${application.pages.length} application pages, Node ${version}. Shorter is faster.`;
  if (options.node === process.execPath)
    writeFileSync(join(ROOT, 'docs/speed.svg'), `${chart(caption, report.bars())}\n`);
}
