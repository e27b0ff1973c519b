import { fitVarRobustly, rowWeights } from '../../estimators/robust-var-fit';
import { fitVar } from '../../estimators/var-fit';
import { meanOf, momentFrame } from '../../estimators/moments';
import { chiSquareCritical } from '../../numeric/distributions';
import { attempt } from '../../numeric/failure';
import { momentsIn } from '../../numeric/frame';
import type { Sample } from '../../numeric/sample';
import { dot, sum, zeros } from '../../numeric/vector';
import type { Safeguard } from '../framework/test';
import { CENTERED_SCORES, fittedOf, ROBUST_FIT, type FittedSeries } from './fitted-series';
import { degreesOfFreedom, isGaussian, type VarmaKeys } from './keys';
import { ofBoth } from './scored-series';
import { valueOf } from './statistic';
import type { VarmaFinding } from './values';

/** A row with less weight than this lies twice as far out as the 97.5% point of Gaussian rows. */
const FAR_WEIGHT = 0.25;
/** The chance that a clean sample passes a trigger's test. */
const FALSE_ALARMS = 0.01;
/** A bias of Q below this, times the root of its degrees of freedom, moves a level of 5% to less than 5.3%. */
const HARMLESS_BIAS = 0.02;

function farRows(series: Sample): number {
  return rowWeights(series, 1e-3).weights.reduce((far, weight) => far + Number(weight < FAR_WEIGHT), 0);
}

/**
 * Σ wₜ‖Δₜ‖², for the differences Δ between the two fits' residuals, less their weighted mean and in units of the noise.
 * Where both estimate the same model it is no larger than a χ² with one degree of freedom for each coefficient.
 */
function distanceBetweenFits(series: Sample, order: number): number {
  const { residuals, weights } = fitVarRobustly(series, order, 1e-3);
  const { n, k } = residuals;
  const differences = fitVar(series, order).residuals;
  for (let at = 0; at < n * k; at++) differences.values[at] -= residuals.values[at];
  const total = sum(weights);
  const moments = momentsIn(differences, momentFrame(residuals, zeros(k), weights), weights);
  return ((moments.scatter.trace() - dot(moments.sum, moments.sum) / total) * total) / n;
}

const robustFit: Safeguard<VarmaKeys, VarmaFinding> = {
  name: ROBUST_FIT,
  trigger: ({ sample }, keys, current) => {
    const order = fittedOf(current).keys.fit;
    const far = order > 0 && !isGaussian(keys) ? farRows(sample) : 0;
    if (far === 0) return undefined;
    const distance = attempt(() => distanceBetweenFits(sample, order)) ?? 0;
    return distance > chiSquareCritical(FALSE_ALARMS, order * sample.k ** 2)
      ? { code: ROBUST_FIT, farRows: far }
      : undefined;
  },
  // A spike in the last rows can make least squares explosive. So can growth, but that puts many rows far out.
  rescue: ({ sample }, keys, failure) => {
    const far = failure.fault.code === 'nonstationary-fit' && !isGaussian(keys) ? farRows(sample) : 0;
    return far > 0 && far <= Math.max(1, 0.01 * sample.n) ? { code: ROBUST_FIT, farRows: far } : undefined;
  },
};

/** What the means of the scores alone add to Q: its value at Mᵢ = √(n−i)·L̄R̄′. */
function biasOf({ form, scores }: FittedSeries, later: number[], earlier: number[]): number {
  const { n, k } = scores.later;
  const stacked = new Float64Array(form.lags * k * k).map(
    (_, at) => Math.sqrt(n - 1 - Math.floor(at / (k * k))) * later[Math.floor(at / k) % k] * earlier[at % k],
  );
  return valueOf(form, stacked);
}

function scoresAreOffCenter(fitted: FittedSeries): boolean {
  const { scores, keys } = fitted;
  const { n, k } = scores.later;
  const [later, earlier] = ofBoth(scores, meanOf);
  // n‖L̄‖² is χ² about a known centre. Estimating the centre leaves this share of it under light tails, and less under others.
  const variance = keys.center && !keys.fit ? 1 : 0.75 / k ** 1.2;
  const size = n * Math.sqrt(dot(later, later) * dot(earlier, earlier));
  return (
    size > variance * chiSquareCritical(FALSE_ALARMS, k) &&
    biasOf(fitted, later, earlier) > HARMLESS_BIAS * Math.sqrt(degreesOfFreedom(k, keys))
  );
}

const centeredScores: Safeguard<VarmaKeys, VarmaFinding> = {
  name: CENTERED_SCORES,
  trigger: (_, keys, current) =>
    isGaussian(keys) || !scoresAreOffCenter(fittedOf(current))
      ? undefined
      : { code: CENTERED_SCORES, givenCenter: Boolean(keys.center && !keys.fit) },
  rescue: (_, keys) => (isGaussian(keys) ? undefined : { code: 'tied-series' }),
};

export const safeguards = [robustFit, centeredScores];
