import { InputError } from '../../../common/input-error';
import { chiSquareLaw } from '../../calibration/law';
import { distancesIn } from '../../numeric/frame';
import { lazy } from '../../numeric/memo';
import { times, unitVector } from '../../numeric/vector';
import type { ComputedTest, Test, TestData } from '../framework/test';
import { frameOn } from '../shared/pca/axes';
import { axesOf, leastRows } from '../shared/pca/fit';
import { explainDirection } from './explain';
import { withLawChecked } from './laws';
import { directionNulls, fittedNull } from './null-models';
import { farNull } from './safeguards';
import { standardizedDf } from './standardized';
import { directionStatistic, unitDirection, type DirectionKeys } from './statistic';

export const pcaDirection: Test<DirectionKeys> = {
  fairRival: 'pseudo-gaussian',
  safeguards: [farNull],
  leastRows,
  run,
  scenario: (degrees, k) => {
    const axis = times(k, (j) => [Math.cos, Math.sin][j]?.((degrees * Math.PI) / 180) ?? 0);
    const shape = times(k, (a) => times(k, (b) => Number(a === b) + 3 * axis[a] * axis[b]));
    return { keys: { direction: unitVector(k, 0) }, population: { k, shape } };
  },
};

function run(data: TestData, keys: DirectionKeys, safeguards: readonly string[]): ComputedTest {
  const { sample } = data;
  checkKeys(keys, sample.k);
  const direction = unitDirection(keys, sample.k);
  const decoupled = safeguards.includes('far-null');
  const axes = axesOf(data, keys);
  const nullAxes = lazy(() => fittedNull(axes, direction, keys, decoupled));
  const { statistic, n } = directionStatistic(sample, axes, direction, keys, decoupled);
  const computed: ComputedTest = {
    statistic,
    law: chiSquareLaw(keys.standardize ? standardizedDf(direction) : sample.k - 1),
    nulls: directionNulls(sample, nullAxes, direction, keys, decoupled),
    n,
    symbol: 'Q',
    nullDistances: () => distancesIn(sample, frameOn(nullAxes())),
    explain: (evidence) => explainDirection(data, keys, { axes, statistic, n, decoupled }, evidence),
  };
  return keys.method === 'rank' ? withLawChecked(computed, sample, keys, decoupled) : computed;
}

function checkKeys({ direction, component, standardize }: DirectionKeys, k: number): void {
  if (component > k) {
    throw new InputError(`"component" is ${component}, but ${k} columns have only ${k} components.`, {
      key: 'component',
    });
  }
  if (direction?.every((weight) => weight === 0)) {
    throw new InputError('"direction" needs at least one weight that is not zero.', { key: 'direction' });
  }
  if (standardize && k === 2) {
    throw new InputError(
      'With two columns, standardising fixes the axes: they are always the sum and the difference, so there is no direction to test.',
      { key: 'standardize', fixes: [{ label: 'Keep the units', set: { standardize: null } }] },
    );
  }
}
