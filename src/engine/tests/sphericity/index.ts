import { Matrix } from 'ml-matrix';
import { chiSquareLaw } from '../../calibration/law';
import { Polar } from '../../estimators/polar';
import { roughFrame } from '../../estimators/shape';
import { Refusal } from '../../numeric/failure';
import { inverseLower } from '../../numeric/matrix';
import { lazy } from '../../numeric/memo';
import { median } from '../../numeric/quantiles';
import { columnsOf } from '../../numeric/sample';
import { times } from '../../numeric/vector';
import type { ComputedTest, Test, TestData } from '../framework/test';
import { requiredShape, rootOfGivenShape } from '../shared/required-shape';
import { powerlessDoubt } from '../shared/shape-findings';
import { withCloserLaw } from '../shared/shape-tests';
import { assessSphericity, type SphericityAssessment } from './assess';
import { columnRankTest, LEAST_RANKED_ROWS, rankedColumns } from './column-ranks';
import { manyColumnsLaw, mauchlyLaw, sphericityDf } from './laws';
import { centeredFrame, standardizingFrame } from './null-frame';
import { sphericityNulls } from './null-models';
import { sphericityStatistic, STANDARDIZED_METHODS, usesMoments, type SphericityKeys } from './statistic';
import type { SphericityFault } from './values';

export const sphericity: Test<SphericityKeys, SphericityAssessment> = {
  fairRival: 'john-adjusted',
  safeguards: [rankedColumns],
  leastRows: ({ sample: { k } }, { method, standardize }, safeguards) => {
    if (safeguards.includes(rankedColumns.name)) return LEAST_RANKED_ROWS;
    return (method === 'sign-adjusted' ? (k * (k + 1)) / 2 : k) + (standardize ? 2 : 1);
  },
  run,
  scenario: (effect, k) => ({
    keys: {},
    population: { k, shape: Matrix.diag(times(k, (j) => (j === 0 ? 1 + effect : 1))).to2DArray() },
  }),
};

function run(data: TestData, keys: SphericityKeys, safeguards: readonly string[]): ComputedTest<SphericityAssessment> {
  if (safeguards.includes(rankedColumns.name)) return runOnColumnRanks(data, keys);
  const { sample } = data;
  const polar = keys.standardize ? standardizedRows(data, keys) : whitenedRows(data, keys);
  const n = usesMoments(keys) ? sample.n : polar.count;
  const statistic = sphericityStatistic(polar, keys);
  const computed: ComputedTest<SphericityAssessment> = {
    statistic,
    law: chiSquareLaw(sphericityDf(sample.k, keys)),
    nulls: sphericityNulls(polar, keys),
    n,
    symbol: 'Q',
    blindSpot: powerlessDoubt(data),
    nullDistances: () => polar.distances,
    assess: (significance) => assessSphericity(data, keys, { polar, paper: { statistic, n } }, significance),
  };
  if (keys.method === 'mauchly') return { ...computed, correctedLaw: mauchlyLaw(n, sample.k, keys) };
  return keys.method === 'rank' ? withCloserLaw(computed, sample, () => manyColumnsLaw(polar, keys)) : computed;
}

function runOnColumnRanks(data: TestData, keys: SphericityKeys): ComputedTest<SphericityAssessment> {
  const { sample } = data;
  const polar = lazy(() => new Polar(sample, roughFrame(sample, columnsOf(sample).map(median))));
  return {
    ...columnRankTest(sample, keys),
    n: sample.n,
    symbol: 'Q',
    blindSpot: powerlessDoubt(data),
    nullDistances: () => polar().distances,
    assess: (significance) => assessSphericity(data, keys, { polar: polar() }, significance),
  };
}

function whitenedRows({ sample, fits }: TestData, keys: SphericityKeys): Polar {
  const root = keys.shape ? rootOfGivenShape(keys.shape, 'shape') : Matrix.eye(sample.k);
  const whitener = inverseLower(root).mul(root.get(0, 0));
  return fits.get(
    `null shape ${JSON.stringify([keys.center ?? usesMoments(keys), keys.shape])}`,
    () => new Polar(sample, centeredFrame(sample, whitener, keys, keys.center)),
  );
}

function standardizedRows(data: TestData, keys: SphericityKeys): Polar {
  checkStandardizable(keys);
  const { sample, fits } = data;
  const { center } = keys;
  return fits.get(
    `standardized ${JSON.stringify([center, usesMoments(keys)])}`,
    () =>
      new Polar(
        sample,
        standardizingFrame(sample, keys, center, () => requiredShape(data, 'mauchly', center)),
      ),
  );
}

function checkStandardizable({ shape, scale, method }: SphericityKeys): void {
  const key = shape ? 'shape' : scale === undefined ? undefined : 'scale';
  if (key) throw new Refusal<SphericityFault>({ code: 'standardized-with', key });
  if (!STANDARDIZED_METHODS.includes(method))
    throw new Refusal<SphericityFault>({ code: 'no-standardized-form', methods: STANDARDIZED_METHODS });
}
