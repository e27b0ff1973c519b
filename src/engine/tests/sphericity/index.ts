import { Matrix } from 'ml-matrix';
import { InputError } from '../../../common/input-error';
import { chiSquareLaw } from '../../calibration/law';
import { Polar } from '../../estimators/polar';
import { inverseLower } from '../../numeric/matrix';
import { times } from '../../numeric/vector';
import type { ComputedTest, Test, TestData } from '../framework/test';
import { rootOfGivenShape } from '../shared/given-shape';
import { requiredShape } from '../shared/required-shape';
import { withCloserLaw } from '../shared/shape-refits';
import { descriptor } from '../../../questions/sphericity/descriptor';
import { explainSphericity } from './explain';
import { manyColumnsLaw, mauchlyLaw, sphericityDf } from './laws';
import { centeredFrame, standardizingFrame } from './null-frame';
import { sphericityNulls } from './null-models';
import { sphericityStatistic, STANDARDIZED_METHODS, usesMoments, type SphericityKeys } from './statistic';

export const sphericity: Test<SphericityKeys> = {
  fairRival: 'john-adjusted',
  leastRows: ({ sample: { k } }, { method, standardize }) =>
    (method === 'sign-adjusted' ? (k * (k + 1)) / 2 : k) + (standardize ? 2 : 1),
  run,
  scenario: (effect, k) => ({
    keys: {},
    population: { k, shape: Matrix.diag(times(k, (j) => (j === 0 ? 1 + effect : 1))).to2DArray() },
  }),
};

function run(data: TestData, keys: SphericityKeys): ComputedTest {
  const { sample } = data;
  const polar = keys.standardize ? standardizedRows(data, keys) : whitenedRows(data, keys);
  const n = usesMoments(keys) ? sample.n : polar.count;
  const computed: ComputedTest = {
    statistic: sphericityStatistic(polar, keys),
    law: chiSquareLaw(sphericityDf(sample.k, keys)),
    nulls: sphericityNulls(polar, keys),
    n,
    symbol: 'Q',
    nullDistances: () => polar.distances,
    explain: (evidence) => explainSphericity(data, keys, polar, computed, evidence),
  };
  if (keys.method === 'mauchly') return { ...computed, correctedLaw: mauchlyLaw(n, sample.k, keys) };
  return keys.method === 'rank' ? withCloserLaw(computed, sample, () => manyColumnsLaw(polar, keys)) : computed;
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
    `standardised ${JSON.stringify([center, usesMoments(keys)])}`,
    () =>
      new Polar(
        sample,
        standardizingFrame(sample, keys, center, () => requiredShape(data, descriptor.classical, center)),
      ),
  );
}

function checkStandardizable({ shape, scale, method }: SphericityKeys): void {
  const keepUnits = { label: 'Keep the units', set: { standardize: null } };
  const given = shape ? 'shape' : scale === undefined ? undefined : 'scale';
  if (given) {
    throw new InputError(
      `Standardised columns are tested only for correlation, so a ${given} cannot be given too. Set only one of "standardize" and "${given}".`,
      { key: given, fixes: [{ label: `Remove the ${given}`, set: { [given]: null } }, keepUnits] },
    );
  }
  if (STANDARDIZED_METHODS.includes(method)) return;
  throw new InputError(
    `This method has no form for standardised columns. Set "method" to one of ${STANDARDIZED_METHODS.join(', ')}, or remove "standardize".`,
    { key: 'method', fixes: [{ label: 'Use the rank test', set: { method: null } }, keepUnits] },
  );
}
