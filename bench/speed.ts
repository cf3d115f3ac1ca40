// `npm run bench`: the time from data to output, for tagloom, hand-written concatenation and the peers.
// Options: --node path, --rounds 21 (seven for each set of processes), --only pattern (repeatable; leaves out allocation and the chart).
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import type { BuildOptions } from 'esbuild';
import { PAGE_NAMES, type PageName } from './data.ts';
import { sameDom } from './speed/agreement.ts';
import { chart } from './speed/chart.ts';
import type { Form, Task } from './speed/worker.ts';
import {
  type Child,
  compile,
  geometricMean,
  machine,
  median,
  printTable,
  printTarget,
  ROOT,
  startChild,
} from './tools.ts';

const { values: options } = parseArgs({
  options: {
    node: { type: 'string', default: process.execPath },
    rounds: { type: 'string', default: '21' },
    only: { type: 'string', multiple: true },
  },
});

/** How a process was optimised, and where its heap lies, moves its times by a tenth. So each engine gets several. */
const ROUNDS_FOR_EACH_PROCESS = 7;

const PEERS: Record<string, string> = {
  ghtml: 'ghtml.ts',
  Eta: 'eta.ts',
  'hono/html': 'hono.ts',
  '@kitajs/html': 'kita.tsx',
  'preact-render-to-string': 'preact.ts',
  'react-dom/server': 'react.ts',
  '@lit-labs/ssr': 'lit.ts',
  'htm + vhtml': 'vhtml.ts',
};
interface Engine {
  readonly file: string;
  readonly form?: Form;
  readonly jsx?: BuildOptions;
  readonly flags?: string[];
}

const AS_CALLS_OF_H: BuildOptions = {
  jsx: 'transform',
  jsxFactory: 'createTag',
  banner: { js: "import { h as createTag } from 'tagloom';" },
};
const AS_CALLS_OF_TAGS: BuildOptions = {
  ...AS_CALLS_OF_H,
  banner: {
    js: `import { h as callTag } from 'tagloom';
      import { tags as allTags } from 'tagloom/builder';
      const createTag = (type, ...rest) => (typeof type === 'string' ? allTags[type](...rest) : callTag(type, ...rest));`,
  },
};
const ENGINES: Record<string, Engine> = {
  concatenation: { file: 'concatenation.ts' },
  tagloom: { file: 'tagloom.ts' },
  'concatenation, string': { file: 'concatenation.ts', form: 'string' },
  'tagloom, string': { file: 'tagloom.ts', form: 'string' },
  'tagloom, stream': { file: 'tagloom.ts', form: 'stream' },
  'tagloom without generated code': { file: 'tagloom.ts', flags: ['--disallow-code-generation-from-strings'] },
  'tagloom with JSX': { file: 'tagloom-jsx.ts', jsx: { jsxImportSource: 'tagloom' } },
  'tagloom with h': { file: 'tagloom-h.ts', jsx: AS_CALLS_OF_H },
  'tagloom with tags': { file: 'tagloom-tags.ts', jsx: AS_CALLS_OF_TAGS },
  ...Object.fromEntries(
    Object.entries(PEERS).map(([name, file]) => [
      name,
      { file, jsx: file === 'preact.ts' ? { jsxImportSource: 'preact' } : {} },
    ]),
  ),
  'floor: unescaped concatenation': { file: 'unescaped.ts' },
  'floor: copying the bytes': { file: 'concatenation.ts', form: 'copy' },
};

const names = Object.keys(ENGINES).filter(
  (name) => name.startsWith('concatenation') || (options.only?.some((part) => new RegExp(part).test(name)) ?? true),
);
const worker = compile('speed/worker.ts');
const files = Object.fromEntries(
  names.map((name) => [name, compile(`engines/${ENGINES[name].file}`, ENGINES[name].jsx)]),
);

const start = (name: string, execArgv: string[] = []): Promise<Child> =>
  startChild(worker, [files[name], ENGINES[name].form ?? 'bytes'], {
    execPath: options.node,
    execArgv: [...execArgv, ...(ENGINES[name].flags ?? [])],
  });

async function askEachPage<Answer>(child: Child, task: Task): Promise<Record<PageName, Answer>> {
  const answers = [];
  for (const page of PAGE_NAMES) answers.push([page, await child.ask(`${task} ${page}`)]);
  return Object.fromEntries(answers);
}

async function startAll(): Promise<Record<string, Child>> {
  const engines: Record<string, Child> = {};
  for (const name of names) engines[name] = await start(name);
  return engines;
}

/** Gives concatenation's pages, once each engine has been seen to agree with them. */
async function agreedPages(engines: Record<string, Child>): Promise<Record<PageName, string>> {
  const agreed = await askEachPage<string>(engines.concatenation, 'output');
  for (const name of names.filter((engine) => !engine.includes('unescaped'))) {
    const outputs = await askEachPage<string>(engines[name], 'output');
    for (const page of PAGE_NAMES) {
      const agrees = name in PEERS ? sameDom(outputs[page], agreed[page]) : outputs[page] === agreed[page];
      if (!agrees) throw new Error(`${name} gives another ${page} page than concatenation does.`);
    }
  }
  return agreed;
}

let engines = await startAll();
const expected = await agreedPages(engines);
const version = execFileSync(options.node, ['--version'], { encoding: 'utf8' }).trim();
console.log(`Node ${version}, ${machine()}.`);
console.log("tagloom's output is concatenation's byte for byte, and each peer's has the same DOM.");

// The engines take short turns and are compared within each round, so a slow spell of the machine falls on all.
const rounds: Record<string, number>[] = [];
for (let round = 0; round < Number(options.rounds); round++) {
  if (round > 0 && round % ROUNDS_FOR_EACH_PROCESS === 0) {
    for (const engine of Object.values(engines)) engine.stop();
    engines = await startAll();
  }
  const times: Record<string, number> = {};
  for (const page of PAGE_NAMES) {
    for (const name of round % 2 ? names.toReversed() : names) {
      times[`${name} ${page}`] = await engines[name].ask(`time ${page}`);
    }
  }
  rounds.push(times);
}
for (const engine of Object.values(engines)) engine.stop();

const time = (name: string, page: PageName): number => median(rounds.map((times) => times[`${name} ${page}`]));
const ratios = (name: string, base: string, pages = PAGE_NAMES): number[] =>
  pages.map((page) => median(rounds.map((times) => times[`${name} ${page}`] / times[`${base} ${page}`])));
const row = (name: string, base: string): (string | number)[] => [
  name,
  ...ratios(name, base),
  geometricMean(ratios(name, base)),
];
const size = (page: PageName): number => Buffer.byteLength(expected[page]) / 1024;

const toBytes = names.filter((name) => !name.includes(', ') && name !== 'concatenation');
printTable("Time from data to UTF-8 bytes, as a multiple of concatenation's", [
  ['', ...PAGE_NAMES, 'geometric mean'],
  ['size, KB', ...PAGE_NAMES.map((page) => size(page).toFixed(1)), ''],
  ['concatenation, µs', ...PAGE_NAMES.map((page) => (time('concatenation', page) / 1000).toFixed(1)), ''],
  ...toBytes.map((name) => row(name, 'concatenation')),
]);
printTable("Other forms of tagloom's output", [
  ['', ...PAGE_NAMES, 'geometric mean'],
  ['flat string ÷ concatenation to a flat string', ...row('tagloom, string', 'concatenation, string').slice(1)],
  ['drained stream ÷ bytes', ...row('tagloom, stream', 'tagloom').slice(1)],
]);
const allocations = [['', ...PAGE_NAMES]];
for (const name of options.only ? [] : ['concatenation', 'tagloom', ...Object.keys(PEERS)]) {
  const child = await start(name, ['--expose-gc', '--min-semi-space-size=256', '--max-semi-space-size=256']);
  const sizes = Object.values(await askEachPage<number>(child, 'allocation'));
  allocations.push([name, ...sizes.map((bytes) => (bytes / 1024).toFixed(0))]);
  child.stop();
}
if (!options.only) printTable('KB allocated for one render to bytes, the result included', allocations);

const peers = names.filter((name) => name in PEERS);
const mean = (name: string, base = 'concatenation'): number => geometricMean(ratios(name, base));
const worst = (name: string, base = 'concatenation'): number => Math.max(...ratios(name, base));
const targets: [measure: string, value: number, limit: number][] = [
  ['bytes', mean('tagloom'), 0.9],
  ['bytes, worst page', worst('tagloom'), 2],
  ['flat string', mean('tagloom, string', 'concatenation, string'), 1.3],
  ['flat string, worst page', worst('tagloom, string', 'concatenation, string'), 3],
  ['bytes without generated code', mean('tagloom without generated code'), 1.4],
  ['JSX against Kita', mean('tagloom with JSX', '@kitajs/html'), 1],
  ['h against Kita', mean('tagloom with h', '@kitajs/html'), 1],
  ...peers.flatMap((peer): typeof targets => [
    [`bytes against ${peer}`, mean('tagloom', peer), 1],
    [`bytes against ${peer}, worst page`, worst('tagloom', peer), 1],
  ]),
];
console.log();
// An engine that `--only` left out has no figure.
for (const [measure, value, limit] of targets) if (!Number.isNaN(value)) printTarget(measure, value, '≤', limit);

if (!options.only && options.node === process.execPath) {
  const caption = `Time from data to bytes against concatenation, geometric mean of ${PAGE_NAMES.length} pages, Node ${version}. Shorter is faster.`;
  const bars = ['tagloom', 'concatenation', ...peers].map((name): [string, number] => [
    name,
    geometricMean(ratios(name, 'concatenation')),
  ]);
  writeFileSync(join(ROOT, 'docs/speed.svg'), `${chart(caption, bars)}\n`);
}
