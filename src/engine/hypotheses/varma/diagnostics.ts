import type { Fix, Note } from '../../../common/note';
import type { Calibration } from '../../calibration/replicates';
import type { Polar } from '../../estimators/polar';
import { columnsOf, thinned } from '../../numeric/sample';
import { dot } from '../../numeric/vector';
import { assumptionNotes, needsMoments, noteOf, resampleFix } from '../diagnostics/assumptions';
import { about, allPositive, isUntransformed, SCREENED_ROWS } from '../diagnostics/screening';
import { centeredRanks, isSerial, lagCorrelation, middleColumns } from '../diagnostics/serial';
import type { TestData } from '../framework/hypothesis';
import { differenceFix, isGaussian, type VarmaKeys } from './residuals';

export function seriesNotes(
  data: TestData,
  keys: VarmaKeys,
  polar: Polar,
  { method }: Calibration,
  rejected: boolean,
): Note[] {
  const trend = trendNotes(data, keys, polar);
  // Every other check would only echo a trend.
  if (trend.length > 0) return trend;
  const flipped = method === 'resampled';
  const notes = assumptionNotes(polar.sample, data.columns, () => polar, {
    skewed: { text: 'This test assumes symmetric noise, so its p-value is only approximate.' },
    ties: { text: 'This test assumes continuous noise, so its p-value is only approximate.' },
    elliptical: flipped
      ? { kind: 'info', text: 'The sign-flip p-value needs only symmetry, so it still holds.' }
      : { text: 'This p-value assumes that it is. A resampled one needs only symmetry.', fixes: [resampleFix] },
    moments: isGaussian(keys)
      ? needsMoments(3, 'A few rows drive this test, so it has little power.')
      : keys.fit && !flipped
        ? {
            order: 2,
            text: 'After a least-squares fit this p-value needs finite variance, and may be too small.',
            fixes: [resampleFix],
          }
        : undefined,
  });
  const [sizes] = middleColumns({ values: polar.distances, n: polar.sample.n, k: 1 });
  if (!flipped && isSerial(sizes, 1)) {
    const text = 'That alone can make this p-value too small. A resampled one allows for it.';
    notes.push(noteOf('serial-dependence', 'Large residuals come in runs.', { text, fixes: [resampleFix] }));
  }
  if (rejected && !keys.ar?.length && !keys.ma?.length) {
    const fit = (keys.fit ?? 0) + 1;
    const text = `A${fit > 1 ? ' longer' : 'n'} autoregression may account for the dependence.`;
    notes.push({
      kind: 'info',
      code: 'try-a-model',
      text,
      fixes: [{ label: `Fit a VAR(${fit})`, set: { fit, center: null } }],
    });
  }
  if (keys.fit && keys.center) {
    notes.push({
      kind: 'info',
      code: 'unused-key',
      text: '"center" was not used: a fitted model has its own intercept.',
    });
  }
  return notes;
}

/** A given model may account for a series that wanders, so there the residuals are judged. */
function trendNotes({ sample, columns }: TestData, keys: VarmaKeys, polar: Polar): Note[] {
  const judged = keys.ar?.length ? polar.sample : sample;
  const wandering = columnsOf(thinned(judged, SCREENED_ROWS)).map(wanders);
  const names = columns.filter((_, j) => wandering[j]);
  if (names.length === 0) return [];
  const logReturn: Fix = { label: 'Use log returns', set: { transform: 'log-return', center: null } };
  const raw = isUntransformed(keys);
  const offersLog = keys.transform === 'log' || (raw && !keys.minus && !keys.contrasts && allPositive(sample));
  const fixes = [...(offersLog ? [logReturn] : []), ...(raw ? [differenceFix] : [])];
  const text = 'This test assumes a series that keeps to one level. Test its changes instead.';
  return [
    noteOf('trend', `${about(names, 'trends or wanders', 'trend or wander')} like a random walk.`, { text, fixes }),
  ];
}

function wanders(series: Float64Array): boolean {
  const n = series.length;
  const ranks = centeredRanks(series);
  const time = ranks.map((_, t) => t - (n - 1) / 2);
  const withTime = dot(ranks, time) / Math.sqrt(dot(ranks, ranks) * dot(time, time));
  // A random walk has n(1 − ρ) below 14 in 95% of samples (Dickey and Fuller); ranks add some noise.
  return lagCorrelation(series) > Math.max(0.8, 1 - 30 / n) || Math.abs(withTime) > Math.max(0.4, 4 / Math.sqrt(n));
}
