import { Matrix } from 'ml-matrix';
import { chiSquareLaw } from '../../calibration/law';
import { REPLICATE_PRECISION, type IterationOptions } from '../../estimators/iteration';
import { meanOf } from '../../estimators/moments';
import { Polar } from '../../estimators/polar';
import { spatialMedian } from '../../estimators/spatial-median';
import { plainFrame, rowsIn } from '../../numeric/frame';
import { inverseLower } from '../../numeric/matrix';
import type { Sample } from '../../numeric/sample';
import { times } from '../../numeric/vector';
import { gaussian, medianRadius } from '../../scores/family';
import { rootOfGivenShape } from '../shared/given-shape';
import type { Hypothesis, TestData, ComputedTest } from '../framework/hypothesis';
import { freshDirections, gaussianSamples, passCost } from '../shared/null-models';
import { descriptor } from './descriptor';
import { explainSphericity } from './explain';
import { sphericityStatistic, usesMoments, type SphericityKeys } from './statistic';

export const sphericity: Hypothesis<SphericityKeys> = {
  descriptor,
  fairRival: 'john-adjusted',
  leastRows: ({ sample: { k } }, { method }) => (method === 'sign-adjusted' ? (k * (k + 1)) / 2 : k) + 1,
  run,
  scenario: (effect, k) => ({
    keys: {},
    population: { k, shape: Matrix.diag(times(k, (j) => (j === 0 ? 1 + effect : 1))).to2DArray() },
  }),
};

function run(data: TestData, keys: SphericityKeys): ComputedTest {
  const { sample } = data;
  const { k } = sample;
  const root = keys.shape ? rootOfGivenShape(keys.shape, 'shape') : Matrix.eye(k);
  const whitener = inverseLower(root).mul(root.get(0, 0));
  const centerOf = (rows: Sample, metric: Matrix, options?: IterationOptions): number[] =>
    usesMoments(keys) ? meanOf(rows) : spatialMedian(rows, metric, options);
  const polar = data.fits.get(
    `null shape ${JSON.stringify([keys.center ?? usesMoments(keys), keys.shape])}`,
    () => new Polar(sample, { center: keys.center ?? centerOf(sample, whitener), whitener }),
  );

  // Replicates live in the whitened coordinates, where the null is a sphere about zero.
  const origin = plainFrame(k);
  const refit = (rows: Sample): number => {
    const center = keys.center
      ? origin.center
      : centerOf(rows, origin.whitener, { start: origin, tolerance: REPLICATE_PRECISION });
    return sphericityStatistic(new Polar(rows, { ...origin, center }), keys);
  };
  const atScale = (rows: Sample, scale?: number): Sample =>
    scale
      ? rowsIn(rows, { ...origin, whitener: Matrix.eye(k, k, scale / medianRadius(gaussian(k))) }, undefined, rows)
      : rows;
  const cost = passCost(sample, keys.center ? 3 : 14);
  const n = usesMoments(keys) ? sample.n : polar.ranks.count;
  return {
    statistic: sphericityStatistic(polar, keys),
    law: chiSquareLaw((k * (k + 1)) / 2 - 1),
    nulls: {
      resampled: freshDirections(sample, cost, refit, () => polar.distances, keys.center && 'an elliptical cloud'),
      simulated: gaussianSamples(sample, cost, (rows) => refit(atScale(rows, keys.scale))),
    },
    n,
    symbol: 'Q',
    nullDistances: () => polar.distances,
    explain: () => explainSphericity(data, keys, polar, sample.n - n),
  };
}
