// Turns the times into tables, targets and the chart's bars.
import { type Group, headOf, SUMMARIES, type Summary, summarised } from '../groups.ts';
import { geometricMean, median, printTable, printTarget } from '../tools.ts';
import { PEERS } from './engines.ts';

/** Nanoseconds for a render, by "engine page". */
export type Round = Record<string, number>;
type Target = [measure: string, engine: string, base: string, summary: Summary, limit: number];

const BYTES = ['bytes', 'tagloom', 'concatenation'] as const;
const STRING = ['flat string', 'tagloom, string', 'concatenation, string'] as const;
const againstPeers = (summary: Summary): Target[] =>
  Object.keys(PEERS).map((peer) => [`bytes against ${peer}`, 'tagloom', peer, summary, 1]);

export const APPLICATION_TARGETS: Target[] = [
  [...BYTES, 'median page', 1.2],
  [...BYTES, 'worst page', 1.6],
  [...STRING, 'worst page', 3],
  ...againstPeers('geometric mean'),
];
export const IDIOM_TARGETS: Target[] = [
  [...BYTES, 'geometric mean', 0.9],
  [...BYTES, 'worst page', 2],
  [...STRING, 'geometric mean', 1.3],
  [...STRING, 'worst page', 3],
  ['bytes without generated code', 'tagloom without generated code', 'concatenation', 'geometric mean', 1.4],
  ['JSX against Kita', 'tagloom with JSX', '@kitajs/html', 'geometric mean', 1],
  ['h against Kita', 'tagloom with h', '@kitajs/html', 'geometric mean', 1],
  ...againstPeers('geometric mean'),
  ...againstPeers('worst page'),
];
const CACHE_HIT_TARGET = 0.2;

/** The figures of one group of pages. An engine that did not run them gets no row and no target. */
export class Report {
  constructor(
    private readonly group: Group,
    private readonly rounds: Round[],
    private readonly outputs: Record<string, string>,
  ) {}

  private ran(engine: string): boolean {
    return `${engine} ${this.group.pages[0]}` in this.rounds[0];
  }

  private ratios(engine: string, base: string): number[] {
    return this.group.pages.map((page) =>
      median(this.rounds.map((times) => times[`${engine} ${page}`] / times[`${base} ${page}`])),
    );
  }

  private baseRows(base: string): string[][] {
    const { pages } = this.group;
    const time = (page: string): number => median(this.rounds.map((times) => times[`${base} ${page}`]));
    return [
      ['size, KB', ...pages.map((page) => (Buffer.byteLength(this.outputs[page]) / 1024).toFixed(1))],
      ['concatenation, µs', ...pages.map((page) => (time(page) / 1000).toFixed(1))],
    ];
  }

  print(engines: string[], targets: Target[]): void {
    if (!this.ran('concatenation')) return;
    const { title } = this.group;
    const row = (label: string, engine: string, base: string): (string | number)[][] =>
      this.ran(engine) && this.ran(base) ? [[label, ...summarised(this.ratios(engine, base))]] : [];
    printTable(`${title}: time from data to UTF-8 bytes, as a multiple of concatenation's`, [
      headOf(this.group),
      ...this.baseRows('concatenation'),
      ...engines
        .filter((engine) => !engine.includes(', ') && engine !== 'concatenation')
        .flatMap((engine) => row(engine, engine, 'concatenation')),
    ]);
    const otherForms = [
      ...row('flat string ÷ concatenation to a flat string', 'tagloom, string', 'concatenation, string'),
      ...row('drained stream ÷ bytes', 'tagloom, stream', 'tagloom'),
    ];
    if (otherForms.length > 0)
      printTable(`${title}: other forms of tagloom's output`, [headOf(this.group), ...otherForms]);
    console.log();
    for (const [measure, engine, base, summary, limit] of targets) {
      if (!this.ran(engine) || !this.ran(base)) continue;
      printTarget(`${measure}, ${summary}`, SUMMARIES[summary](this.ratios(engine, base)), '≤', limit);
    }
  }

  /** A hit does other work than a render, so these pages have no mean. */
  printFeatures(): void {
    if (!this.ran('tagloom, features')) return;
    const { title, pages } = this.group;
    const ratios = this.ratios('tagloom, features', 'concatenation, features');
    printTable(`${title}: time from data to UTF-8 bytes, as a multiple of concatenation's`, [
      ['', ...pages],
      ...this.baseRows('concatenation, features'),
      ['tagloom', ...ratios],
    ]);
    console.log();
    for (const [index, page] of pages.entries()) {
      if (page.startsWith('cached')) printTarget(`a cache hit, ${page}`, ratios[index], '≤', CACHE_HIT_TARGET);
    }
  }

  bars(): [engine: string, ratio: number][] {
    return ['tagloom', 'concatenation', ...Object.keys(PEERS)].map((engine) => [
      engine,
      geometricMean(this.ratios(engine, 'concatenation')),
    ]);
  }
}
