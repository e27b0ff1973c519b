import { limits } from '../../../common/limits';
import { ratioOfShare, shareOfRatio } from '../../inference/effect-size';
import { attempt } from '../../numeric/failure';
import { flippedSums } from '../../numeric/flipped-sums';
import { Memo } from '../../numeric/memo';
import { centered, columnsOf, type Sample } from '../../numeric/sample';
import { indexOfMax, norm, sum } from '../../numeric/vector';
import { largestFLaw, plainestStatistic, type FarStatistic } from '../shared/far-null';
import { gaussianSamples, passCost } from '../shared/null-models';
import { fitLocation, type LocationKeys } from './methods';
import { FLIPS, locationNulls } from './null-models';

/** Hotelling's T² or the largest t² of a column, whichever shows a large shift more plainly. */
export function farLocation(sample: Sample, center: number[], keys: LocationKeys): FarStatistic {
  const hasCovariance = sample.k > 1 && sample.n > sample.k && sample.k <= limits.columns.most;
  const joint = hasCovariance ? attempt(() => hotelling(sample, center, keys)) : undefined;
  return plainestStatistic([joint, largestColumn(centered(sample, center))]);
}

function hotelling(sample: Sample, center: number[], given: LocationKeys): FarStatistic {
  const keys = { ...given, method: 'hotelling' };
  const fit = fitLocation(sample, center, keys, new Memo());
  const { n } = sample;
  const fromSquares = (squares: number): number => ratioOfShare(squares / n ** 2, 1, n - 1);
  const statistic = fromSquares(sum(fit.terms().map((terms) => sum(terms) ** 2)));
  return {
    statistic,
    law: fit.law,
    nulls: locationNulls(sample, center, keys, { ...fit, fromSquares }),
    symbol: 'T²',
    effectSize: () => shareOfRatio(statistic, 1, n - 1),
    isLarge: () => statistic >= n,
  };
}

/** Each column over √(n·Σx²). The square of its sum is then the share that the mean explains, however it is flipped. */
function unitColumns(rows: Sample): Float64Array[] {
  return columnsOf(rows).map((column) => {
    const length = norm(column) * Math.sqrt(rows.n) || 1;
    return column.map((value) => value / length);
  });
}

function largestColumn(rows: Sample): FarStatistic {
  const { n, k } = rows;
  const largestF = (sums: Float64Array | number[]): number => {
    let share = 0;
    for (const total of sums) share = Math.max(share, total * total);
    return ratioOfShare(share, 1, n - 1);
  };
  const columns = unitColumns(rows);
  const sums = columns.map(sum);
  const statistic = largestF(sums);
  return {
    statistic,
    law: largestFLaw(k, 1, n - 1),
    nulls: {
      resampled: {
        ...FLIPS,
        cost: 300 + 1.5 * n * k,
        prepare: () => {
          const flip = flippedSums(columns);
          return (random) => largestF(flip(random));
        },
      },
      simulated: gaussianSamples(rows, passCost(rows, 1), (drawn) => largestF(unitColumns(drawn).map(sum))),
    },
    symbol: 'F',
    effectSize: () => shareOfRatio(statistic, 1, n - 1),
    column: indexOfMax(sums.map(Math.abs)),
    isLarge: () => statistic >= n,
  };
}
