import type { Observation } from '../../calibration/observation';
import type { Sample } from '../../numeric/sample';
import type { Axes } from '../shared/pca/axes';
import { axisNulls } from '../shared/pca/null-models';
import { correlationWithShare, projected, rescaledBlocks } from './null-axes';
import { shareStatistic, type ShareKeys } from './statistic';

const SMALL_SAMPLE = 60;

export function fittedNull({ n }: Sample, axes: Axes, keys: ShareKeys, rescaled: boolean): Axes {
  if (keys.standardize) return correlationWithShare(axes, keys);
  // Projection adds the same amount to each small eigenvalue. In a small sample that widens the gap below those kept,
  // so the replicates show too little of the estimate's upward bias, and the test rejects too often.
  return (rescaled || n < SMALL_SAMPLE ? rescaledBlocks : projected)(axes, keys);
}

export function shareNulls(
  sample: Sample,
  nullAxes: () => Axes,
  keys: ShareKeys,
  rescaled: boolean,
): Observation['nulls'] {
  return axisNulls(sample, keys, nullAxes, (drawn, fitted) => shareStatistic(drawn, fitted, keys, rescaled).statistic);
}
