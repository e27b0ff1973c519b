import { Matrix } from 'ml-matrix';
import { InputError } from '../../../common/input-error';
import { lowerNormalLaw } from '../../calibration/law';
import { Polar } from '../../estimators/polar';
import { distancesIn } from '../../numeric/frame';
import type { Sample } from '../../numeric/sample';
import { added, dot, norm, sum, times } from '../../numeric/vector';
import type { Hypothesis, TestData, ComputedTest } from '../framework/hypothesis';
import { robustFrame } from '../shared/robust-frame';
import { scoredShape } from '../shared/shape-scores';
import { axisNulls, fitAxes, frameOn, isRobust, kurtosisOn, type Axes } from '../shared/pca/axes';
import { descriptor } from './descriptor';
import { explainShare } from './explain';
import type { ShareKeys } from './statistic';

const PLANNED_SHARE = 0.7;
const SMALL_SAMPLE = 60;

export const pcaShare: Hypothesis<ShareKeys> = {
  descriptor,
  fairRival: 'davis',
  leastRows: ({ sample }) => sample.k + 2,
  run,
  scenario: (points, k) => {
    const share = Math.min(0.999, PLANNED_SHARE + points / 100);
    const shape = Matrix.diag(times(k, (h) => (h === 0 ? share : (1 - share) / (k - 1)))).to2DArray();
    return { keys: { keep: 1, explained: PLANNED_SHARE }, population: { k, shape } };
  },
};

function run(data: TestData, keys: ShareKeys): ComputedTest {
  const { sample } = data;
  if (keys.keep >= sample.k) {
    throw new InputError(
      `"keep" is ${keys.keep}, and must be less than the ${sample.k} columns: all components explain everything.`,
      { key: 'keep' },
    );
  }
  const axes = fitAxes(sample, keys, () => robustFrame(data));
  // Projection adds the same amount to each small eigenvalue. In a small sample that widens the gap below those kept,
  // so the replicates show too little of the estimate's upward bias, and the test rejects too often.
  const nullAxes = sample.n < SMALL_SAMPLE ? rescaledBlocks(axes, keys) : onTheNull(axes, keys);
  const { statistic, n } = shareStatistic(sample, axes, keys);
  return {
    statistic,
    law: lowerNormalLaw,
    nulls: axisNulls(sample, keys, nullAxes, (drawn, fitted) => shareStatistic(drawn, fitted, keys).statistic),
    n,
    symbol: 'T',
    nullDistances: () => distancesIn(sample, frameOn(nullAxes)),
    explain: ({ calibration }) => explainShare(data, keys, axes, n, calibration),
  };
}

/** The null is c′λ = 0. */
function contrast(k: number, { keep, explained }: ShareKeys): number[] {
  return times(k, (h) => (h < keep ? explained - 1 : explained));
}

/** The nearest eigenvalues that satisfy the null; where those are not all positive, each block is rescaled. */
function onTheNull(axes: Axes, keys: ShareKeys): Axes {
  const { values } = axes;
  const c = contrast(values.length, keys);
  const projected = added(values, c, -dot(c, values) / dot(c, c));
  return projected.every((value) => value > 0) ? { ...axes, values: projected } : rescaledBlocks(axes, keys);
}

/** Eigenvalues that satisfy the null and keep their ratios within each block. */
function rescaledBlocks(axes: Axes, { keep, explained }: ShareKeys): Axes {
  const [kept, rest] = [sum(axes.values.slice(0, keep)), sum(axes.values.slice(keep))];
  return {
    ...axes,
    values: axes.values.map((value, h) => value * (h < keep ? explained / kept : (1 - explained) / rest)),
  };
}

function shareStatistic(sample: Sample, axes: Axes, keys: ShareKeys): { statistic: number; n: number } {
  const c = contrast(sample.k, keys);
  if (isRobust(keys)) {
    // Hallin, Paindaveine and Verdebout (2010): under the null, each axis holds an equal part of the scored scatter.
    const nullAxes = onTheNull(axes, keys);
    const weights = nullAxes.values.map((value, h) => c[h] * value);
    const { scatter, variance, n } = scoredShape(new Polar(sample, frameOn(nullAxes)), keys);
    return { statistic: (Math.sqrt(n / (2 * variance)) * dot(weights, scatter.diag())) / norm(weights), n };
  }
  const weights = axes.values.map((value, h) => c[h] * value);
  const adjustment = keys.method === 'davis' ? kurtosisOn(sample, axes) : 1;
  return { statistic: (Math.sqrt(sample.n / (2 * adjustment)) * sum(weights)) / norm(weights), n: sample.n };
}
