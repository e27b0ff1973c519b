import type { Sample } from '../../numeric/sample';
import { dot, norm, sum } from '../../numeric/vector';
import { isRobust, scatterOn, tailFactor, type Axes } from '../shared/pca/axes';
import { standardizedWeights, weightsOf, type Share } from '../shared/pca/share';
import type { ShapeKeys } from '../shared/standardize';
import { correlationWithShare, projected, rescaledBlocks } from './null-axes';

export type ShareKeys = ShapeKeys & Share;

/** With `rescaled`, the null's eigenvalues are those of the `far-null` safeguard. */
export function shareStatistic(
  sample: Sample,
  axes: Axes,
  keys: ShareKeys,
  rescaled: boolean,
): { statistic: number; n: number } {
  if (keys.standardize) return standardizedStatistic(sample, axes, keys);
  if (!isRobust(keys)) return { statistic: momentStatistic(sample, axes, keys), n: sample.n };
  // T = √(n·k(k+2)/(2m₂))·Σ wₕ(S_K)ₕₕ/‖w‖, with wₕ = cₕλ⁰ₕ (Hallin, Paindaveine and Verdebout, 2010)
  const nullAxes = (rescaled ? rescaledBlocks : projected)(axes, keys);
  const weights = weightsOf(nullAxes, keys);
  const { scatter, variance, n } = scatterOn(sample, axes, nullAxes, keys);
  return { statistic: (Math.sqrt(n / (2 * variance)) * dot(weights, scatter.diag())) / norm(weights), n };
}

/** T = √(n/2)·Σ wₕ/‖w‖, over √(1 + κ) for Davis's test. */
function momentStatistic(sample: Sample, axes: Axes, keys: ShareKeys): number {
  const weights = weightsOf(axes, keys);
  return (Math.sqrt(sample.n / (2 * tailFactor(sample, axes, keys))) * sum(weights)) / norm(weights);
}

/** T = √(n·k(k+2)/(2m₂))·tr(W·S_K)/‖W‖ */
function standardizedStatistic(sample: Sample, axes: Axes, keys: ShareKeys): { statistic: number; n: number } {
  const nullAxes = correlationWithShare(axes, keys);
  const weights = standardizedWeights(nullAxes, keys).to1DArray();
  const { scatter, variance, n } = scatterOn(sample, axes, nullAxes, keys);
  return { statistic: (Math.sqrt(n / (2 * variance)) * dot(weights, scatter.to1DArray())) / norm(weights), n };
}
