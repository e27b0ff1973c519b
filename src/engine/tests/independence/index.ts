import { Matrix } from 'ml-matrix';
import { chiSquareLaw, pillaiTraceLaw } from '../../calibration/law';
import { attempt, Overflow, TooFewRows } from '../../numeric/failure';
import { Memo } from '../../numeric/memo';
import type { Sample } from '../../numeric/sample';
import { longDot, times } from '../../numeric/vector';
import { scoreNamed } from '../../scores/score';
import type { Scenario } from '../framework/scenario';
import type { CommonKeys, ComputedTest, Test, Safeguard, TestData } from '../framework/test';
import { fittedPolar, robustPolar } from '../shared/robust-frame';
import { columnRankScores, spatialScores, standardizedSet, type ScoredSet } from '../shared/scored-sets';
import { powerlessDoubt } from '../shared/shape-findings';
import { assessIndependence, type IndependenceAssessment } from './assess';
import { checkSets, inEachSet, setsOf } from './sets';
import { correlationsBetween, gaussianSets, shuffledRows } from './statistic';
import type { IndependenceFinding } from './values';

const columnRanks: Safeguard<CommonKeys, IndependenceFinding> = {
  name: 'column-ranks',
  rescue: (_, { method }, failure) =>
    method !== 'rank' || failure instanceof TooFewRows || failure instanceof Overflow
      ? undefined
      : { code: 'tied-set' },
};

export const independence: Test<CommonKeys, IndependenceAssessment> = {
  safeguards: [columnRanks],
  leastRows: (data) => data.sample.k + setsOf(data)[1].sample.k + 2,
  checkColumns: checkSets,
  run,
  scenario,
};

function scoredSet(set: TestData, keys: CommonKeys, safeguards: readonly string[]): ScoredSet {
  if (keys.method === 'pillai') return standardizedSet(set.sample);
  const score = keys.score as string;
  const spatial = (): ScoredSet => spatialScores(robustPolar(set), scoreNamed(score, 'location', set.sample.k));
  if (!safeguards.includes(columnRanks.name)) return spatial();
  return attempt(spatial) ?? columnRankScores(set.sample, scoreNamed(score, 'location', 1));
}

function run(data: TestData, keys: CommonKeys, safeguards: readonly string[]): ComputedTest<IndependenceAssessment> {
  const sets = inEachSet(data, (set) => scoredSet(set, keys, safeguards));
  const [a, b] = sets.map(({ scores }) => scores);
  const [{ n, k: p }, q, pillai] = [a, b.k, keys.method === 'pillai'];
  const scratch = new Float64Array(p * q);
  /** V = ‖A′B/n‖², the sum of the squared canonical correlations; Q = nV. */
  const statisticOf = (correlations: Float64Array): number => (pillai ? 1 : n) * longDot(correlations, correlations);
  const rescored = (sample: Sample): Sample =>
    scoredSet({ sample, columns: [], fits: new Memo() }, keys, safeguards).scores;
  const correlations = correlationsBetween(a, b, new Float64Array(p * q));
  return {
    statistic: statisticOf(correlations),
    law: pillai ? pillaiTraceLaw(p, q, n - q - 1) : chiSquareLaw(p * q),
    nulls: {
      resampled: shuffledRows(a, b, (order) => statisticOf(correlationsBetween(a, b, scratch, order))),
      simulated: gaussianSets(a, b, (x, y) => statisticOf(correlationsBetween(rescored(x), rescored(y), scratch))),
    },
    n,
    symbol: pillai ? 'V' : 'Q',
    // Four rows have 24 orders, and reversing one often gives the same statistic.
    leastPValue: n <= 4 && !pillai ? 1 / 12 : undefined,
    blindSpot: powerlessDoubt(data),
    nullDistances: () => fittedPolar(data).distances,
    assess: (significance) =>
      assessIndependence(data, keys, sets, Matrix.from1DArray(p, q, correlations), significance),
  };
}

/** The second half of the columns is the second set, and the first column of each carries the relation. */
function scenario(effect: number, columns: number): Scenario {
  const k = Math.max(2, columns);
  const first = Math.ceil(k / 2);
  const shape = Matrix.eye(k).set(0, first, effect).set(first, 0, effect).to2DArray();
  return { keys: {}, population: { k, against: times(k - first, (j) => first + j + 1), shape } };
}
