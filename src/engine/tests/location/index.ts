import { shareOfRatio, shareOfTrace } from '../../inference/effect-size';
import { EstimatorFailure } from '../../numeric/failure';
import { pickRows, type Sample } from '../../numeric/sample';
import { scaled, unitVector, zeros } from '../../numeric/vector';
import type { ComputedTest, Test, TestData } from '../framework/test';
import {
  diagonalLawFails,
  diagonalSafeguard,
  isDiagonal,
  LEAST_DIAGONAL_ROWS,
  refuseTooManyColumns,
} from '../shared/diagonal-safeguard';
import { farNullSafeguard, farTest } from '../shared/far-null';
import { assessLocation, type LocationAssessment } from './assess';
import { farLocation } from './far-null';
import { fitLocation, type LocationKeys } from './methods';
import { locationNulls } from './null-models';
import type { LocationFault } from './values';

export const location: Test<LocationKeys, LocationAssessment> = {
  safeguards: [diagonalSafeguard(() => 1), farNullSafeguard(({ sample }) => sample.n)],
  leastRows: ({ sample }, keys, safeguards) => (isDiagonal(keys, safeguards) ? LEAST_DIAGONAL_ROWS : sample.k + 1),
  run,
  scenario: (effect, k) => ({ keys: {}, population: { k, center: scaled(unitVector(k, 0), effect) } }),
};

function run(data: TestData, given: LocationKeys, safeguards: readonly string[]): ComputedTest<LocationAssessment> {
  const { k } = data.sample;
  const diagonal = isDiagonal(given, safeguards);
  if (!diagonal) refuseTooManyColumns(data);
  const keys = diagonal ? { ...given, method: 'diagonal' } : given;
  const center = keys.center ?? zeros(k);
  const ranked = keys.method !== 'hotelling';
  const sample = ranked ? awayFrom(center, data.sample, diagonal ? 1 : k + 1) : data.sample;
  const { n } = sample;
  const observed = fitLocation(sample, center, keys, data.fits);
  const far = safeguards.includes('far-null') ? farLocation(sample, center, keys) : undefined;
  return {
    statistic: observed.statistic,
    law: observed.law,
    lawFails: () => diagonal && diagonalLawFails(sample),
    nulls: locationNulls(sample, center, keys, observed),
    n,
    // Flipping every row leaves the statistic as it is.
    leastPValue: ranked ? 2 ** (1 - n) : undefined,
    symbol: ranked ? 'Q' : 'T²',
    effectSize: () =>
      ranked
        ? shareOfTrace(observed.statistic / n, diagonal ? Number(observed.law.df) : 1)
        : shareOfRatio(observed.statistic, 1, n - 1),
    ...(far && farTest(far, keys.alpha)),
    nullDistances: () => observed.distances(),
    assess: (significance) => assessLocation(data, keys, { fit: observed, used: sample, far }, significance),
  };
}

/** The sample without the rows that equal the centre, of which `least` must be left. */
function awayFrom(center: number[], sample: Sample, least: number): Sample {
  const { values, n, k } = sample;
  const away = new Int32Array(n);
  let found = 0;
  for (let i = 0; i < n; i++) {
    let j = 0;
    while (j < k && values[i * k + j] === center[j]) j++;
    if (j < k) away[found++] = i;
  }
  if (found < least) throw new EstimatorFailure<LocationFault>({ code: 'rows-at-center', away: found, n });
  return found === n ? sample : pickRows(sample, away.subarray(0, found));
}
