import { normalQuantile } from '../../numeric/distributions';
import { attempt } from '../../numeric/failure';
import { rootFrom } from '../../numeric/root';
import type { Sample } from '../../numeric/sample';
import type { Significance } from '../framework/test';
import type { Axes } from '../shared/pca/axes';
import { logOdds, shareOf } from '../shared/pca/share';
import { shareLowerBound } from '../shared/pca/share-bound';
import { meanShift } from './laws';
import { shareStatistic, type ShareKeys } from './statistic';

/** The test on the data. `rescaled` says that the `far-null` safeguard acts. */
export interface ObservedShare {
  axes: Axes;
  statistic: number;
  n: number;
  rescaled: boolean;
}

/** The log odds of the largest share that is searched for. */
const MOST_LOG_ODDS = 25;

/**
 * The share and its lower bound. They come from the fitted shape and the delta method. Those weigh the rows otherwise
 * than the test does, so where they would contradict it, they are found by inverting the test.
 */
export function shareEstimates(
  sample: Sample,
  keys: ShareKeys,
  observed: ObservedShare,
  evidence: Significance,
): { explained: number; lowerBound: number } {
  const { keep, explained: tested } = keys;
  const { axes, statistic } = observed;
  const fitted = { explained: shareOf(axes.values, keep), lowerBound: shareLowerBound(sample, axes, keep, keys) };
  const critical = criticalValue(keys, observed, evidence);
  const agrees = evidence.rejected === fitted.lowerBound > tested;
  if (agrees || critical === undefined || tested <= keep / sample.k) return fitted;

  const shareWhere = (value: number): number => {
    const excess = (x: number): number =>
      (attempt(() => shareStatistic(sample, axes, { ...keys, explained: fromLogOdds(x) }, observed.rescaled))
        ?.statistic ?? value) - value;
    return fromLogOdds(rootFrom(excess, logOdds(tested), [logOdds(keep / sample.k), MOST_LOG_ODDS], 1e-4));
  };
  // Rounding must not carry the bound across the share tested.
  const lowerBound = (evidence.rejected ? Math.max : Math.min)(tested, shareWhere(critical));
  const contradicted = evidence.rejected ? fitted.explained <= lowerBound : statistic > 0;
  return { explained: contradicted ? Math.max(lowerBound, shareWhere(0)) : fitted.explained, lowerBound };
}

/** The T below which the test rejects; undefined if it has too few replicates ever to reject. */
function criticalValue(
  keys: ShareKeys,
  { axes, n }: ObservedShare,
  { drawn, calibration }: Significance,
): number | undefined {
  if (drawn.length === 0) return normalQuantile(keys.alpha) - (calibration.corrected ? meanShift(n, axes, keys) : 0);
  const sorted = drawn.filter((value) => !Number.isNaN(value)).sort();
  return sorted[Math.floor(keys.alpha * (sorted.length + 1) + 1e-9) - 1];
}

function fromLogOdds(x: number): number {
  return 1 / (1 + Math.exp(-x));
}
