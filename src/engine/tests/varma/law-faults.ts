import { distancesIn, plainFrame } from '../../numeric/frame';
import { dot, longDot, sum, times } from '../../numeric/vector';
import { fitTails } from '../../scores/tails';
import type { FittedSeries } from './fitted-series';
import { degreesOfFreedom, isGaussian, lastTestedLag } from './keys';
import { ofBoth, scoreMoments, type ScoredSeries } from './scored-series';
import type { LawFault } from './values';

/** A shift of Q by this many of its standard deviations moves a level of 5% to about 6%. */
const HARMFUL_SHIFT = 0.1;
const ROWS_FOR_EACH_COLUMN_AND_LAG = 5;
const MOST_LAGS = 10;

/**
 * The mean of ‖Lₜ‖²‖Rₜ₋ᵢ‖²/k² over the tested lags. It is the mean of Q under sign flips over its degrees of
 * freedom: 1 for independent noise, and more where large values come in runs.
 */
export function varianceInflation({ scores, keys }: FittedSeries): number {
  const { n, k } = scores.later;
  const [later, earlier] = ofBoth(scores, (rows) => squared(distancesIn(rows, plainFrame(k))));
  const lags = times(Math.min(MOST_LAGS, lastTestedLag(keys) - keys.fit), (i) => keys.fit + 1 + i);
  return sum(lags.map((lag) => longDot(later.subarray(lag), earlier) / (n - lag))) / (lags.length * k * k);
}

function squared(values: Float64Array): Float64Array {
  for (let i = 0; i < values.length; i++) values[i] *= values[i];
  return values;
}

/** The variance of Q over that of χ², where the scores vary more along some axes than others: k·tr Σ²/(tr Σ)², for L times R. */
function unevenness(scores: ScoredSeries): number {
  const [later, earlier] = ofBoth(scores, (rows) => {
    const { covariance } = scoreMoments(rows);
    const entries = covariance.to1DArray();
    return (rows.k * dot(entries, entries)) / covariance.trace() ** 2;
  });
  return later * earlier;
}

export function lawFaults(fitted: FittedSeries): LawFault[] {
  const { scores, keys, polar, form } = fitted;
  const { n, k } = scores.later;
  const faults: LawFault[] = [];
  // The Gaussian test divides by the observed variance of the lag-one products.
  if (form.kind !== 'gaussian' || lastTestedLag(keys) > 1) {
    const inflation = varianceInflation(fitted);
    const shift = (inflation - 1) * Math.sqrt(degreesOfFreedom(k, keys) / 2);
    // By chance alone the inflation has a standard error near 2/(k√n).
    if (shift > HARMFUL_SHIFT && inflation - 1 > 4 / (k * Math.sqrt(n))) faults.push('volatility');
    if (shift < -2 * HARMFUL_SHIFT && inflation < 0.7) faults.push('small-products');
  }
  if (isGaussian(keys)) return faults;
  if (unevenness(scores) > 1.15 + (4 * k) / n) faults.push('uneven-scores');
  if (keys.fit && n >= 20 && fitTails(polar.distances, k).moments <= 2) faults.push('infinite-variance');
  if (n < ROWS_FOR_EACH_COLUMN_AND_LAG * k * (lastTestedLag(keys) + 1)) faults.push('few-lag-rows');
  return faults;
}
