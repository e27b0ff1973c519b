import { attempt, EstimatorFailure, settle } from '../../numeric/failure';
import type { Memo } from '../../numeric/memo';
import type { Sample } from '../../numeric/sample';
import type { Assessment, ComputedTest } from '../framework/test';
import { isGaussian, type FittedKeys } from './keys';
import { residualsUnder, type Estimators, type Residuals } from './residuals';
import { centerScores, scoredSeries, type ScoredSeries } from './scored-series';
import { quadraticForm, type QuadraticForm } from './statistic';

export const ROBUST_FIT = 'robust-fit';
export const CENTERED_SCORES = 'centered-scores';

/** All that is estimated from a series on the way to its statistic. */
export interface FittedSeries extends Residuals {
  keys: FittedKeys;
  safeguards: readonly string[];
  scores: ScoredSeries;
  form: QuadraticForm;
}

export interface SeriesTest<Assessed extends Assessment = Assessment> extends ComputedTest<Assessed> {
  fitted: FittedSeries;
}

/** The framework hands back the tests that `run` made, under their general type. */
export function fittedOf(test: ComputedTest): FittedSeries {
  return (test as SeriesTest).fitted;
}

interface FitOptions {
  tolerance?: number;
  /** Where the residuals of this series are kept. */
  fits?: Memo;
}

export function fitSeries(
  series: Sample,
  keys: FittedKeys,
  safeguards: readonly string[],
  { tolerance, fits }: FitOptions,
): FittedSeries {
  const estimators = { robustFit: safeguards.includes(ROBUST_FIT), moments: isGaussian(keys), tolerance };
  const centering = safeguards.includes(CENTERED_SCORES);
  // Centred scores are valid about any centre and shape, so the moments serve where ties leave no robust ones.
  const residuals = centering
    ? (attempt(() => keptResiduals(series, keys, estimators, fits)) ??
      keptResiduals(series, keys, { ...estimators, moments: true }, fits))
    : keptResiduals(series, keys, estimators, fits);
  const scores = scoredSeries(residuals.polar, keys);
  if (centering) centerScores(scores);
  return { ...residuals, keys, safeguards, scores, form: quadraticForm(scores, residuals, keys) };
}

function keptResiduals(series: Sample, keys: FittedKeys, estimators: Estimators, fits?: Memo): Residuals {
  if (!fits) return residualsUnder(series, keys, estimators);
  const name = `residuals ${JSON.stringify([estimators, keys.fit, keys.ar, keys.ma, keys.center])}`;
  // A failure can take thousands of steps to show, so it is kept too.
  const residuals = fits.get(name, () => settle(() => residualsUnder(series, keys, estimators)));
  if (residuals instanceof EstimatorFailure) throw residuals;
  return residuals;
}
