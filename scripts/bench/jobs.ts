import { catalog } from '../../src/analysis';
import type { AnalysisKeys } from '../../src/analysis/types';
import { times, zeros } from '../../src/engine/numeric/vector';
import type { Input } from './inputs';

export interface Job {
  name: string;
  input: Input;
  keys: AnalysisKeys;
}

/** The same job in R, on the matrix X. */
export interface Peer {
  packages: string;
  call: string;
}

const unmixed = 'ics.components(ics(X, covOrigin, cov4, S2args = list(location = "Origin")))';
const kurtosisTest = { test: 'location', unmixing: 'cov-kurtosis', pValue: 'asymptotic' };

export const raceJobs: (Job & { peer: Peer })[] = [
  {
    name: '`location`, elliptical',
    input: { n: 1e4, k: 5 },
    keys: { test: 'location', model: 'elliptical', pValue: 'asymptotic' },
    peer: { packages: 'ICSNP', call: 'HP.loc.test(X, score = "normal")' },
  },
  {
    name: '`location`, 9,999 sign flips',
    input: { n: 1e3, k: 5 },
    keys: { ...kurtosisTest, pValue: 'resampled', replicates: 9999 },
    peer: {
      packages: 'ICS + ICSNP',
      call: `rank.ictest(${unmixed}, scores = "normal", method = "permutation", n.simu = 9999)`,
    },
  },
  {
    name: '`location`, `cov-kurtosis`',
    input: { n: 1e5, k: 10 },
    keys: kurtosisTest,
    peer: { packages: 'ICS + ICSNP', call: `rank.ictest(${unmixed}, scores = "normal")` },
  },
  {
    name: '`sphericity`, `sign`, known centre',
    input: { n: 1e6, k: 10 },
    keys: { test: 'sphericity', score: 'sign', center: zeros(10), pValue: 'asymptotic' },
    peer: { packages: 'SpatialNP', call: 'sr.sphere.test(X, "sign")' },
  },
];

const named = (first: number, count: number): string[] => times(count, (j) => `x${first + j}`);

/** What the roles of the columns cannot tell. */
const designs: Record<string, { labels?: number; keys?: object }> = {
  groups: { labels: 1 },
  effects: { labels: 2, keys: { factors: ['group1', 'group2'], covariates: ['x10'] } },
  repeated: { keys: { columns: named(1, 10) } },
  independence: { keys: { columns: named(1, 5), against: named(6, 5) } },
};

/** Each test with its defaults, on 10 columns. */
export function scaleJobs(n: number): Job[] {
  return catalog.tests.map(({ id }) => ({
    name: `\`${id}\``,
    input: { n, k: 10, labels: designs[id]?.labels },
    keys: { test: id, ...designs[id]?.keys },
  }));
}

const banded = (diagonal: number, beside: number): number[][] =>
  times(5, (a) => times(5, (b) => (a === b ? diagonal : b === a + 1 ? beside : 0)));

export const otherJobs: Job[] = [
  { name: '`location`', input: { n: 1e5, k: 100 }, keys: { test: 'location' } },
  { name: '`sphericity`', input: { n: 1e5, k: 100 }, keys: { test: 'sphericity' } },
  { name: '`groups`', input: { n: 1e5, k: 100, labels: 1 }, keys: { test: 'groups' } },
  {
    name: '`varma`, a given VARMA(1,1), asymptotic',
    input: { n: 1e5, k: 5 },
    keys: { test: 'varma', ar: [banded(0.5, 0.1)], ma: [banded(0.3, -0.1)], pValue: 'asymptotic' },
  },
  {
    name: '`effects`, 1,999 shuffles',
    input: { n: 500, k: 6, labels: 2 },
    keys: { test: 'effects', factors: ['group1', 'group2'], covariates: ['x6'], pValue: 'resampled', replicates: 1999 },
  },
];

/** Jobs so small that they are measured against the start of Node itself. */
export const smallJobs: Job[] = [
  { name: '`location`', input: { n: 100, k: 3 }, keys: { test: 'location' } },
  { name: '`sphericity`', input: { n: 100, k: 3 }, keys: { test: 'sphericity' } },
  {
    name: '`pca-direction`, 1,999 resamples',
    input: { n: 60, k: 20 },
    keys: { test: 'pca-direction', pValue: 'resampled', replicates: 1999 },
  },
];
