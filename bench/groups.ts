// The groups of pages, and how a group's ratios are summed up.
import { APPLICATION_DATA } from './application/data.ts';
import { DATA, FEATURE_DATA } from './data.ts';
import { geometricMean, median } from './tools.ts';

export interface Group {
  readonly title: string;
  readonly pages: string[];
}

/** The groups, each with those of its pages whose names match. */
export function groupsMatching(pattern = ''): Record<'application' | 'idioms' | 'features', Group> {
  const group = (title: string, data: object): Group => ({
    title,
    pages: Object.keys(data).filter((page) => new RegExp(pattern).test(page)),
  });
  return {
    application: group('Application pages', APPLICATION_DATA),
    idioms: group('Idiom pages', DATA),
    features: group('Fields and the cache', FEATURE_DATA),
  };
}

export const SUMMARIES = {
  'geometric mean': geometricMean,
  'median page': median,
  'worst page': (ratios: readonly number[]): number => Math.max(...ratios),
};
export type Summary = keyof typeof SUMMARIES;

export const summarised = (ratios: number[]): number[] => [
  ...ratios,
  ...Object.values(SUMMARIES).map((summarise) => summarise(ratios)),
];

export const headOf = ({ pages }: Group): string[] => ['', ...pages, ...Object.keys(SUMMARIES)];
