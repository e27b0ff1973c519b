import { limits } from '../../../common/limits';
import { chiSquareCritical } from '../../numeric/distributions';
import { columnsOf, thinned, type Sample } from '../../numeric/sample';
import { dot } from '../../numeric/vector';
import { checkAssumptions, type AssumptionFinding } from '../diagnostics/assumptions';
import { allPositive, isUntransformed, SCREENED_ROWS } from '../diagnostics/screening';
import { centeredRanks, lagCorrelation } from '../diagnostics/serial';
import type { Significance, TestData } from '../framework/test';
import { CENTERED_SCORES, type FittedSeries } from './fitted-series';
import {
  degreesOfFreedom,
  givenOrder,
  isGaussian,
  isPortmanteau,
  lastTestedLag,
  leastRows,
  portmanteauOf,
  type FittedKeys,
} from './keys';
import type { LagCorrelation, LawFault, PickedOrder, VarmaFinding, WiderTest } from './values';

/** No fault of the large-sample law is known to explain a p-value this small. */
const BEYOND_DOUBT = 1e-10;
/** The squared correlation of the scores of two columns that are copies of each other, in a short series. */
const PERFECT_LINK = 0.65;

function widerTest(keys: FittedKeys, lags: number): WiderTest {
  return { lastLag: lastTestedLag(keys), portmanteau: { method: portmanteauOf(keys), lags } };
}

/** Why a failure to reject would not answer the question. */
export function doubtOf(
  { sample, columns }: TestData,
  keys: FittedKeys,
  missed?: LagCorrelation,
  picked?: PickedOrder,
): VarmaFinding | undefined {
  if (missed) {
    const lags = Math.min(limits.varmaLags.most, Math.max(missed.lag, keys.fit + 1));
    return { code: 'untested-lag', missed, columns, ...widerTest(keys, lags) };
  }
  if (picked?.whitens === false) return { code: 'no-order', order: keys.fit, ...widerTest(keys, keys.fit + keys.lags) };
  const needed = rowsForPlainEffect(sample.k, keys);
  return sample.n < needed ? { code: 'short-series', n: sample.n, needed } : undefined;
}

/**
 * The rows from which nine samples in ten reject when one column follows another exactly. That adds about
 * `PERFECT_LINK` to Q for each row, and the other terms of Q add a χ².
 */
function rowsForPlainEffect(k: number, keys: FittedKeys): number {
  const df = degreesOfFreedom(k, keys);
  const others = df > 1 ? chiSquareCritical(0.9, df - 1) : 0;
  return keys.fit + 1 + Math.ceil((chiSquareCritical(keys.alpha, df) - others) / PERFECT_LINK);
}

/** A fault is a warning only if it pushes the p-value toward the verdict that was reached. */
export function lawFindings(faults: LawFault[], { pValue, rejected }: Significance): VarmaFinding[] {
  return faults.map((code) => {
    const matters = rejected
      ? code !== 'small-products' && pValue > BEYOND_DOUBT
      : code === 'small-products' || code === 'few-lag-rows';
    return { code, harmless: !matters };
  });
}

/** Skew and ties harm the test only through the mean of its scores, which a safeguard checks. */
export function noiseFindings(
  { columns }: TestData,
  { polar, keys, safeguards }: FittedSeries,
  { rejected }: Significance,
): AssumptionFinding[] {
  if (safeguards.includes(CENTERED_SCORES)) return [];
  return checkAssumptions(polar.sample, columns, () => polar, {
    skewed: { consequence: 'approximate-noise', harmless: true },
    ties: { consequence: 'approximate-noise', harmless: true },
    moments: isGaussian(keys) ? { order: 3, consequence: 'drive-test', harmless: rejected } : undefined,
  });
}

/** The names of the columns that trend, or wander like a random walk. */
export function trendingColumns(series: Sample, columns: string[]): string[] {
  const wandering = columnsOf(thinned(series, SCREENED_ROWS)).map(wanders);
  return columns.filter((_, j) => wandering[j]);
}

function wanders(series: Float64Array): boolean {
  const n = series.length;
  const ranks = centeredRanks(series);
  const time = ranks.map((_, t) => t - (n - 1) / 2);
  const withTime = dot(ranks, time) / Math.sqrt(dot(ranks, ranks) * dot(time, time));
  // A random walk has n(1 − ρ) below 14 in 95% of samples (Dickey and Fuller); ranks add some noise.
  return lagCorrelation(series) > Math.max(0.8, 1 - 30 / n) || Math.abs(withTime) > Math.max(0.4, 4 / Math.sqrt(n));
}

/** A series that trends is truly not white noise, so only a model's verdict, or a failure to reject, is in doubt. */
export function trendFinding(
  { sample }: TestData,
  keys: FittedKeys,
  columns: string[],
  { rejected }: Significance,
): VarmaFinding {
  const raw = isUntransformed(keys);
  return {
    code: 'trend',
    columns,
    offersLogReturns: keys.transform === 'log' || (raw && !keys.minus && !keys.contrasts && allPositive(sample)),
    offersDifferences: raw,
    harmless: rejected && !keys.fit,
  };
}

/** What to try next: a model where there is dependence, and more lags where there is none. */
export function nextSteps({ sample }: TestData, keys: FittedKeys, rejected: boolean): VarmaFinding[] {
  if (rejected) {
    const longer = { ...keys, fit: keys.fit + 1 };
    return givenOrder(keys) > 0 || sample.n < leastRows(sample.k, longer)
      ? []
      : [{ code: 'try-a-model', order: longer.fit }];
  }
  const lags = Math.min(keys.fit + keys.lags, Math.floor(sample.n / 3));
  return isPortmanteau(keys) || lags <= lastTestedLag(keys) ? [] : [{ code: 'more-lags', ...widerTest(keys, lags) }];
}

export function modelFindings(keys: FittedKeys, picked?: PickedOrder): VarmaFinding[] {
  const findings: VarmaFinding[] = picked ? [{ code: 'picked-order', ...picked }] : [];
  return keys.fit && keys.center ? [...findings, { code: 'unused-center' }] : findings;
}
