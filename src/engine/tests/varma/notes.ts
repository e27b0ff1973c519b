import type { Fix, Note } from '../../../common/note';
import { assumptionNotes, needsMoments, noteOf, resampleFix } from '../diagnostics/assumptions';
import { about, allPositive, isUntransformed } from '../diagnostics/screening';
import type { Significance, TestData } from '../framework/test';
import { differenceFix } from './errors';
import { CENTERED_SCORES, type FittedSeries } from './fitted-series';
import { givenOrder, isGaussian, isPortmanteau, lastTestedLag, leastRows, type ModelKeys } from './keys';
import type { LawFault } from './law-faults';
import type { PickedOrder } from './order';
import { portmanteauFix, testedLags } from './verdict';

/** No fault of the large-sample law is known to explain a p-value this small. */
const BEYOND_DOUBT = 1e-10;

const faultNotes: Record<LawFault, [code: string, finding: string, error: 'small' | 'large' | 'off']> = {
  volatility: ['serial-dependence', 'Large residuals come in runs.', 'small'],
  'small-products': ['ties', 'Many residuals lie at the centre.', 'large'],
  'uneven-scores': ['not-elliptical', 'The cloud of points is not elliptical.', 'small'],
  'infinite-variance': [
    'heavy-tails',
    'The tails are too heavy for a fitted model to have a finite variance.',
    'small',
  ],
  'few-rows': ['small-sample', 'There are few rows for so many columns and lags.', 'off'],
};

/** A fault is a warning only if it pushes the p-value toward the verdict that was reached. */
export function lawNotes(faults: LawFault[], { pValue, rejected }: Significance): Note[] {
  return faults.map((fault) => {
    const [code, finding, error] = faultNotes[fault];
    const matters = rejected ? error !== 'large' && pValue > BEYOND_DOUBT : error !== 'small';
    const text = `That can make this p-value ${error === 'off' ? 'inaccurate' : `too ${error}`}. A resampled one allows for it.`;
    return noteOf(code, finding, { kind: matters ? 'warning' : 'info', text, fixes: [resampleFix] });
  });
}

/** Skew and ties harm the test only through the mean of its scores, which a safeguard checks. */
export function noiseNotes(
  { columns }: TestData,
  { polar, keys, safeguards }: FittedSeries,
  { rejected }: Significance,
): Note[] {
  if (safeguards.includes(CENTERED_SCORES)) return [];
  const text = 'The test is derived for symmetric, continuous noise, so its p-value is approximate.';
  const power = needsMoments(3, 'A few rows drive this test, so it has little power.');
  return assumptionNotes(polar.sample, columns, () => polar, {
    skewed: { kind: 'info', text },
    ties: { kind: 'info', text },
    moments: isGaussian(keys) && power ? { ...power, kind: rejected ? 'info' : 'warning' } : undefined,
  });
}

/** A series that trends is truly not white noise, so only a model's verdict, or a failure to reject, is in doubt. */
export function trendNote({ sample }: TestData, keys: ModelKeys, names: string[], { rejected }: Significance): Note {
  const logReturn: Fix = { label: 'Use log returns', set: { transform: 'log-return', center: null } };
  const raw = isUntransformed(keys);
  const offersLog = keys.transform === 'log' || (raw && !keys.minus && !keys.contrasts && allPositive(sample));
  return noteOf('trend', `${about(names, 'trends or wanders', 'trend or wander')} like a random walk.`, {
    kind: rejected && !keys.fit ? 'info' : 'warning',
    text: 'This test assumes a series that keeps to one level. Test its changes instead.',
    fixes: [...(offersLog ? [logReturn] : []), ...(raw ? [differenceFix] : [])],
  });
}

/** What to try next: a model where there is dependence, and more lags where there is none. */
export function nextStepNotes({ sample }: TestData, keys: ModelKeys, rejected: boolean, picked?: PickedOrder): Note[] {
  if (picked) return [];
  if (rejected) {
    const longer = { ...keys, fit: keys.fit + 1 };
    if (givenOrder(keys) > 0 || sample.n < leastRows(sample.k, longer)) return [];
    const text = `A${keys.fit ? ' longer' : 'n'} autoregression may account for the dependence.`;
    const fixes = [
      { label: `Fit a VAR(${longer.fit})`, set: { fit: longer.fit, center: null } },
      { label: 'Pick the order', set: { fit: 'auto', center: null } },
    ];
    return [{ kind: 'info', code: 'try-a-model', text, fixes }];
  }
  const lags = Math.min(keys.fit + keys.lags, Math.floor(sample.n / 3));
  if (isPortmanteau(keys) || lags <= lastTestedLag(keys)) return [];
  const text = `This test looks only at ${testedLags(keys)}. A portmanteau test looks at many lags together.`;
  return [{ kind: 'info', code: 'more-lags', text, fixes: [portmanteauFix(keys, lags)] }];
}

export function modelNotes(keys: ModelKeys, picked?: PickedOrder): Note[] {
  const notes: Note[] = [];
  if (picked) {
    const text = picked.whitens
      ? `The order ${picked.order} was picked from the data, as the smallest that leaves white noise. So the p-value describes the fit, and is no independent test of it.`
      : `No order up to ${picked.order} leaves white noise, so the highest that could be tried was picked.`;
    notes.push({ kind: 'info', code: 'picked-order', text });
  }
  if (keys.fit && keys.center) {
    const text = 'The known centre was not used: a fitted model has its own intercept.';
    notes.push({ kind: 'info', code: 'unused-key', text });
  }
  return notes;
}
