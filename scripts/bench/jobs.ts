import { catalog, fileSource, runAnalysis } from '../../src/analysis';
import { DataCache } from '../../src/analysis/data';
import { parseRequest } from '../../src/analysis/request';
import type { AnalysisKeys } from '../../src/analysis/types';
import { unmonitored } from '../../src/common/monitor';
import { hettmanspergerRandles } from '../../src/engine/estimators/hettmansperger-randles';
import { duembgen, tyler } from '../../src/engine/estimators/tyler';
import { Memo } from '../../src/engine/numeric/memo';
import type { Sample } from '../../src/engine/numeric/sample';
import { times, zeros } from '../../src/engine/numeric/vector';
import type { Input } from './inputs';

export interface Job {
  name: string;
  input: Input;
  run(file: string): Promise<unknown>;
  /** The same job in R, on the matrix X, and how many times faster than it we aim to be. */
  peer?: { packages: string; call: string; target: number };
}

async function read(file: string): Promise<Sample> {
  return (await new DataCache().load(await fileSource(file), {}, { series: false }, unmonitored)).sample;
}

/** A whole result, with its estimates and diagnostics. */
function result(keys: AnalysisKeys): Job['run'] {
  return (file) => runAnalysis({ ...keys, file });
}

const unmixed = 'ics.components(ics(X, covOrigin, cov4, S2args = list(location = "Origin")))';
const kurtosisTest = { test: 'location', unmixing: 'cov-kurtosis', pValue: 'asymptotic' };
const kurtosisPeer = { packages: 'ICS + ICSNP', call: `rank.ictest(${unmixed}, scores = "normal")` };
const million = { n: 1e6, k: 10 };

export const raceJobs: Job[] = [
  { name: 'read the file', input: million, run: read, peer: { packages: 'data.table', call: 'X', target: 1 } },
  {
    name: 'sphericity, `sign`, known centre',
    input: million,
    run: result({ test: 'sphericity', score: 'sign', center: zeros(10), pValue: 'asymptotic' }),
    peer: { packages: 'SpatialNP', call: 'sr.sphere.test(X, "sign")', target: 10 },
  },
  {
    name: 'location, `cov-kurtosis`',
    input: { n: 1e5, k: 10 },
    run: result(kurtosisTest),
    peer: { ...kurtosisPeer, target: 1 },
  },
  {
    name: 'the same, the test alone',
    input: { n: 1e5, k: 10 },
    run: async (file) => {
      const { hypothesis, keys } = parseRequest(kurtosisTest);
      const { law, statistic } = hypothesis.run({ sample: await read(file), columns: [], fits: new Memo() }, keys, []);
      return law.pValue(statistic);
    },
    peer: { ...kurtosisPeer, target: 2 },
  },
  {
    name: 'location, 9,999 sign flips',
    input: { n: 1e3, k: 5 },
    run: result({ ...kurtosisTest, pValue: 'resampled', replicates: 9999 }),
    peer: {
      ...kurtosisPeer,
      call: `rank.ictest(${unmixed}, scores = "normal", method = "permutation", n.simu = 9999)`,
      target: 100,
    },
  },
  {
    name: 'location, elliptical',
    input: { n: 1e4, k: 5 },
    run: result({ test: 'location', model: 'elliptical', pValue: 'asymptotic' }),
    peer: { packages: 'ICSNP', call: 'HP.loc.test(X, score = "normal")', target: 50 },
  },
  {
    name: 'HR centre and shape alone',
    input: { n: 1e5, k: 10 },
    run: async (file) => hettmanspergerRandles(await read(file)),
    peer: { packages: 'ICSNP', call: 'HR.Mest(X)', target: 20 },
  },
  {
    name: 'Tyler shape alone',
    input: million,
    run: async (file) => tyler(await read(file), zeros(10)),
    peer: { packages: 'fastM', call: 'TYLERshape(X, location = FALSE)', target: 1.5 },
  },
  {
    name: 'Dümbgen shape alone',
    input: { n: 1e3, k: 5 },
    run: async (file) => duembgen(await read(file)),
    peer: { packages: 'fastM', call: 'DUEMBGENshape(X)', target: 1 },
  },
];

/** Each test with its defaults, at each size. */
export function scaleJobs(n: number): Job[] {
  return catalog.tests.map(({ id, keys }) => ({
    name: `\`${id}\``,
    input: { n, k: 10, labelled: keys.some(({ type }) => type.kind === 'labels') },
    run: result({ test: id }),
  }));
}

const banded = (diagonal: number, beside: number): number[][] =>
  times(5, (a) => times(5, (b) => (a === b ? diagonal : b === a + 1 ? beside : 0)));

export const varmaJob: Job = {
  name: 'a given VARMA(1,1)',
  input: { n: 1e5, k: 5 },
  run: result({ test: 'varma', ar: [banded(0.5, 0.1)], ma: [banded(0.3, -0.1)] }),
};

export const SCALES = [1e5, 1e6, 1e7];
export const allJobs: Job[] = [...raceJobs, varmaJob, ...SCALES.flatMap(scaleJobs)];
