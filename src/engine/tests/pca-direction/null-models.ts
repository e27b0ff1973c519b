import type { Observation } from '../../calibration/observation';
import type { Sample } from '../../numeric/sample';
import { unitVector } from '../../numeric/vector';
import type { Axes } from '../shared/pca/axes';
import { axisNulls } from '../shared/pca/null-models';
import { correlationWithAxis, decoupledFrom, turnedTo } from './null-axes';
import { directionStatistic, type DirectionKeys } from './statistic';

export function fittedNull(axes: Axes, direction: number[], keys: DirectionKeys, decoupled: boolean): Axes {
  const j = keys.component - 1;
  if (keys.standardize) return correlationWithAxis(axes, direction);
  if (decoupled) return decoupledFrom(axes, direction, j);
  return turnedTo(axes, direction, j);
}

export function directionNulls(
  sample: Sample,
  nullAxes: () => Axes,
  direction: number[],
  keys: DirectionKeys,
  decoupled: boolean,
): Observation['nulls'] {
  const tested = keys.standardize ? direction : unitVector(sample.k, keys.component - 1);
  return axisNulls(
    sample,
    keys,
    nullAxes,
    (drawn, fitted) => directionStatistic(drawn, fitted, tested, keys, decoupled).statistic,
  );
}
