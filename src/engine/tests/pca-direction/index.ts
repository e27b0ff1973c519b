import { chiSquareLaw } from '../../calibration/law';
import { Refusal } from '../../numeric/failure';
import { distancesIn } from '../../numeric/frame';
import { lazy } from '../../numeric/memo';
import { times, unitVector } from '../../numeric/vector';
import type { ComputedTest, Test, TestData } from '../framework/test';
import { axesOf, frameOn, leastRowsForAxes, type Axes } from '../shared/pca/axes';
import { axisNulls } from '../shared/pca/null-models';
import { assessDirection, misfitOf, type DirectionAssessment } from './assess';
import { withLawChecked } from './laws';
import { correlationWithAxis, decoupledFrom, turnedTo } from './null-axes';
import { farDirection } from './safeguards';
import { standardizedDf } from './standardized';
import { directionStatistic, unitDirection, type DirectionKeys } from './statistic';
import type { DirectionFault } from './values';

export const pcaDirection: Test<DirectionKeys, DirectionAssessment> = {
  fairRival: 'pseudo-gaussian',
  safeguards: [farDirection],
  leastRows: leastRowsForAxes,
  run,
  scenario: (degrees, k) => {
    const axis = times(k, (j) => [Math.cos, Math.sin][j]?.((degrees * Math.PI) / 180) ?? 0);
    const shape = times(k, (a) => times(k, (b) => Number(a === b) + 3 * axis[a] * axis[b]));
    return { keys: { direction: unitVector(k, 0) }, population: { k, shape } };
  },
};

function run(data: TestData, keys: DirectionKeys, safeguards: readonly string[]): ComputedTest<DirectionAssessment> {
  const { sample } = data;
  checkKeys(keys, sample.k);
  const direction = unitDirection(keys, sample.k);
  const decoupled = safeguards.includes('far-null');
  const axes = axesOf(data, keys);
  const nullAxes = lazy(() => directionNull(axes, direction, keys, decoupled));
  const { statistic, n } = directionStatistic(sample, axes, direction, keys, decoupled);
  // Replicates are drawn in the null's own coordinates, unless they are standardized.
  const nullAxis = keys.standardize ? direction : unitVector(sample.k, keys.component - 1);
  const computed: ComputedTest<DirectionAssessment> = {
    statistic,
    law: chiSquareLaw(keys.standardize ? standardizedDf(direction) : sample.k - 1),
    nulls: axisNulls(
      sample,
      keys,
      nullAxes,
      (drawn, fitted) => directionStatistic(drawn, fitted, nullAxis, keys, decoupled).statistic,
    ),
    n,
    symbol: 'Q',
    blindSpot: misfitOf(axes, direction, keys.component),
    nullDistances: () => distancesIn(sample, frameOn(nullAxes())),
    assess: (significance) => assessDirection(data, keys, { axes, statistic, n, decoupled }, significance),
  };
  return keys.method === 'rank' ? withLawChecked(computed, sample, keys, decoupled) : computed;
}

function directionNull(axes: Axes, direction: number[], keys: DirectionKeys, decoupled: boolean): Axes {
  const j = keys.component - 1;
  if (keys.standardize) return correlationWithAxis(axes, direction);
  if (decoupled) return decoupledFrom(axes, direction, j);
  return turnedTo(axes, direction, j);
}

function checkKeys({ direction, component, standardize }: DirectionKeys, k: number): void {
  if (component > k) throw new Refusal<DirectionFault>({ code: 'absent-component', component, k });
  if (direction?.every((weight) => weight === 0)) throw new Refusal<DirectionFault>({ code: 'zero-direction' });
  if (standardize && k === 2) throw new Refusal<DirectionFault>({ code: 'two-standardized-columns' });
}
