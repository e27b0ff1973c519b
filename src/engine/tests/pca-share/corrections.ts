import { lowerNormalLaw, type Law } from '../../calibration/law';
import { normalCdf } from '../../numeric/distributions';
import { norm, sum } from '../../numeric/vector';
import type { Safeguard } from '../framework/test';
import { axesOf, isRobust, type Axes } from '../shared/pca/axes';
import { repulsion, standardizedWeights, weightsOf } from '../shared/pca/share';
import { HARMFUL_SHIFT } from '../shared/shape-tests';
import { isOrdered, orderedBlocks, projected, rescaledBlocks } from './null-axes';
import { farVariant, type ShareKeys } from './statistic';
import type { ShareFinding } from './values';

/** How far below 0 the mean of T lies under the null: the bias of c′λ over its standard error. */
function meanShift(n: number, axes: Axes, keys: ShareKeys): number {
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

/** Sampling noise alone seldom makes the projection change an eigenvalue by such a factor. */
const SWAMPED = 6;
/** Near the null, the two statistics seldom differ by this much. */
const WEAKENED = 0.3;

export const distortedNull: Safeguard<ShareKeys, ShareFinding> = {
  name: 'far-null',
  trigger(data, keys, paper, variant) {
    if (!isRobust(keys)) return undefined;
    const axes = axesOf(data, keys);
    if (farVariant(data.sample, axes, keys) === 'wald') return { code: 'plain-share' };
    if (keys.standardize) return undefined;
    const [paperNull, rescaled] = [projected(axes, keys), rescaledBlocks(axes, keys)];
    const factors = paperNull.values.map((value, h) => value / sum(paperNull.values) / rescaled.values[h]);
    // A small eigenvalue that shrinks among those left out only weakens evidence for the null.
    const swamped = factors.some((factor, h) => factor > SWAMPED || (h < keys.keep && factor < 1 / SWAMPED));
    const weakened = (): boolean =>
      factors[keys.keep - 1] < 1 && (variant()?.statistic ?? 0) < Math.min(-1, paper.statistic - WEAKENED);
    if (!swamped && isOrdered(paperNull, keys) && !weakened()) return undefined;
    return { code: 'distorted-null' };
  },
};
