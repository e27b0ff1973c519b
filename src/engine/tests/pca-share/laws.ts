import { lowerNormalLaw, type Law } from '../../calibration/law';
import { normalCdf } from '../../numeric/distributions';
import { norm } from '../../numeric/vector';
import type { Axes } from '../shared/pca/axes';
import { repulsion, standardizedWeights, weightsOf } from '../shared/pca/share';
import { HARMFUL_SHIFT } from '../shared/shape-refits';
import { orderedBlocks } from './null-axes';
import type { ShareKeys } from './statistic';

/** How far below 0 the mean of T lies under the null: the bias of c′λ over its standard error. */
export function meanShift(n: number, axes: Axes, keys: ShareKeys): number {
  const nullAxes = orderedBlocks(axes, keys);
  const k = axes.values.length;
  const noise = (k + 2) / (k * n);
  const slope = keys.standardize ? standardizedWeights(nullAxes, keys).norm() : norm(weightsOf(nullAxes, keys));
  return (Math.sqrt(noise / 2) * repulsion(nullAxes.values, keys.keep, noise)) / slope;
}

/** The normal law about that mean, where the standard one would reject too often. */
export function shiftedLaw(n: number, axes: Axes, keys: ShareKeys): Law | undefined {
  const shift = meanShift(n, axes, keys);
  return shift < HARMFUL_SHIFT ? undefined : { ...lowerNormalLaw, pValue: (t) => normalCdf(t + shift) };
}

/** The shift is itself a rough estimate, so this allows for twice as much. */
export function cautiousSharePValue(statistic: number, n: number, axes: Axes, keys: ShareKeys): number {
  return normalCdf(statistic + 2 * meanShift(n, axes, keys));
}
