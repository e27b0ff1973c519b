import type { Sample } from '../../numeric/sample';
import { dot, norm, sum } from '../../numeric/vector';
import { isRobust, scatterOn, tailFactor, type Axes } from '../shared/pca/axes';
import { logOdds, shareLogOdds, standardizedWeights, weightsOf, type Share } from '../shared/pca/share';
import type { ShapeKeys } from '../shared/shape-tests';
import { correlationWithShare, orderedBlocks, projected } from './null-axes';

export type ShareKeys = ShapeKeys & Share;

/** The paper's statistic, and the two of the `far-null` safeguard: on the ordered blocks, or Wald's on the log odds. */
export type ShareVariant = 'paper' | 'ordered' | 'wald';

/** Wald's statistic seldom falls below this unless the share is far larger than the one tested. */
const PLAINLY_LARGER = -3.5;

/** The rank statistic is bounded, so in few rows it cannot tell a large share from a huge one. Wald's can. */
export function farVariant(sample: Sample, axes: Axes, keys: ShareKeys): ShareVariant {
  return waldStatistic(sample, axes, keys) < PLAINLY_LARGER ? 'wald' : 'ordered';
}

function waldStatistic(sample: Sample, axes: Axes, keys: ShareKeys): number {
  const { estimate, error } = shareLogOdds(sample, axes, keys.keep, keys);
  return (logOdds(keys.explained) - estimate) / error;
}

export function shareStatistic(
  sample: Sample,
  axes: Axes,
  keys: ShareKeys,
  variant: ShareVariant,
): { statistic: number; n: number } {
  if (variant === 'wald') return { statistic: waldStatistic(sample, axes, keys), n: sample.n };
  if (keys.standardize) return standardizedStatistic(sample, axes, keys);
  if (!isRobust(keys)) return { statistic: momentStatistic(sample, axes, keys), n: sample.n };
  // T = √(n·k(k+2)/(2m₂))·Σ wₕ(S_K)ₕₕ/‖w‖, with wₕ = cₕλ⁰ₕ (Hallin, Paindaveine and Verdebout, 2010)
  const nullAxes = (variant === 'ordered' ? orderedBlocks : projected)(axes, keys);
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
