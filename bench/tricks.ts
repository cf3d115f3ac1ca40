// `npm run bench:tricks`: switches each speed trick off in turn, and gives the time without it ÷ the time with it.
// Options: --node path, --pairs 7 (of processes, for each trick), --only pattern.
// --agree checks that each page is the same without each trick, and times nothing.
import { parseArgs } from 'node:util';
import { groupsMatching } from './groups.ts';
import { geometricMean, machine, median, printTable } from './tools.ts';
import { TRICKS } from './tricks/list.ts';
import { type Subject, startSubject } from './tricks/subject.ts';

const { values: options } = parseArgs({
  options: {
    node: { type: 'string', default: process.execPath },
    pairs: { type: 'string', default: '7' },
    only: { type: 'string', default: '' },
    agree: { type: 'boolean' },
  },
});

const ROUNDS = options.agree ? 0 : 16;

const { application, idioms } = groupsMatching();
const pages = [...application.pages, ...idioms.pages];

async function ratioOf(off: Subject, on: Subject, page: string, isOffFirst: boolean): Promise<number> {
  const first = await (isOffFirst ? off : on).time(page);
  const second = await (isOffFirst ? on : off).time(page);
  return isOffFirst ? first / second : second / first;
}

/** For each page, the ratio between one new process without the trick and one with it. */
async function compare(name: string): Promise<number[]> {
  const trick = TRICKS[name];
  const shared = trick.besides?.edits ?? [];
  const [off, on] = await Promise.all([
    startSubject('off', { ...trick, edits: [...shared, ...trick.edits] }, options.node, !options.agree),
    startSubject('on', { ...trick, edits: shared }, options.node, !options.agree),
  ]);
  try {
    for (const page of pages) {
      if ((await off.output(page)) !== (await on.output(page))) throw new Error(`Without ${name}, ${page} differs.`);
    }
    const ratios: number[][] = pages.map(() => []);
    for (let round = 0; round < ROUNDS; round++) {
      for (const [index, page] of pages.entries()) ratios[index].push(await ratioOf(off, on, page, round % 2 === 0));
    }
    return ratios.map(median);
  } finally {
    off.stop();
    on.stop();
  }
}

const rows: (string | number)[][] = [['trick', 'geometric mean', 'the pages that gain most']];
for (const name of Object.keys(TRICKS).filter((name) => new RegExp(options.only).test(name))) {
  const pairs: number[][] = [];
  for (let pair = 0; pair < (options.agree ? 1 : Number(options.pairs)); pair++) pairs.push(await compare(name));
  const ratios = pages.map((page, index) => ({ page, ratio: median(pairs.map((pair) => pair[index])) }));
  const most = ratios.toSorted((one, other) => other.ratio - one.ratio).slice(0, 3);
  const mean = geometricMean(ratios.map(({ ratio }) => ratio));
  rows.push([name, mean, most.map(({ page, ratio }) => `${page} ${ratio.toFixed(2)}`).join(', ')]);
}
if (options.agree) console.log('Each page is the same without each trick.');
else printTable(`Time without the trick ÷ time with it. ${machine()}`, rows);
