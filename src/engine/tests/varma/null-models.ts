import type { NullModel, Observation } from '../../calibration/observation';
import { REPLICATE_PRECISION } from '../../estimators/iteration';
import { driveSeries } from '../../estimators/varma-model';
import { drawOrder, drawSigns, flipRows } from '../../numeric/draws';
import { rowsIn } from '../../numeric/frame';
import { inverseLower } from '../../numeric/matrix';
import type { Random } from '../../numeric/random';
import { centered, emptySample, pickRows, sliceRows, type Sample } from '../../numeric/sample';
import { scaled, zeros } from '../../numeric/vector';
import { gaussianSamples, passCost } from '../shared/null-models';
import { CENTERED_SCORES, fitSeries, ROBUST_FIT, type FittedSeries } from './fitted-series';
import { degreesOfFreedom, givenOrder, lastTestedLag, parameterCount, type FittedKeys } from './keys';
import { statisticOf } from './statistic';

/** A shift of Q by this many standard deviations takes a level of 5% to about 6.5%. */
const HARMLESS_CENTERING = 0.15;

export function nullModels(sample: Sample, fitted: FittedSeries): Observation['nulls'] {
  const resample = fitted.keys.fit ? refittedFlips : centeringShows(fitted) ? shuffledOrder : signFlips;
  return {
    resampled: resample(sample, fitted),
    simulated: gaussianSeries(sample, fitted),
  };
}

/** Roughly the nanoseconds to compute Q from the scores. */
function lagCost({ n, k }: Sample, { form: { lags }, keys }: FittedSeries): number {
  return lags * k * k * (0.3 * n + 30 + 2 * degreesOfFreedom(k, keys)) + n * k * (6 + lags / 8) + 3000;
}

/** Roughly the nanoseconds to compute Q from the rows. */
export function refitCost(sample: Sample, fitted: FittedSeries): number {
  const { n, k } = sample;
  const { form, keys, safeguards } = fitted;
  const weighing = safeguards.includes(ROBUST_FIT)
    ? passCost(sample, 20) + passCost({ n, k: k * (keys.fit + 1) }, 10) + 400 * n
    : 0;
  const parameters = parameterCount(k, keys);
  const basis = form.lags * k * k * parameters * (keys.ma?.length ? parameters : 6);
  return passCost(sample, 30) + 40 * n + lagCost(sample, fitted) + basis + weighing;
}

/** Estimates everything again. */
function refittedStatistic(drawn: Sample, keys: FittedKeys, safeguards: readonly string[]): number {
  const { scores, form } = fitSeries(drawn, keys, safeguards, { tolerance: REPLICATE_PRECISION });
  return statisticOf(scores, form);
}

/**
 * Scores about an estimated centre sum to zero, which adds about k²/n to Q for each lag. Flipped scores do not,
 * so with many columns for the rows the flips would give too small a p-value.
 */
function centeringShows({ scores, keys, safeguards }: FittedSeries): boolean {
  const { n, k } = scores.later;
  if (keys.center && !safeguards.includes(CENTERED_SCORES)) return false;
  return (Math.sqrt(lastTestedLag(keys) / 2) * k) / (n - k) > HARMLESS_CENTERING;
}

/** The statistic of rearranged scores. One `draw` serves both sets of scores. */
function rearranged(
  { scores, form }: FittedSeries,
  draw: (random: Random) => void,
  rearrange: (rows: Sample, out: Sample) => void,
): (random: Random) => number {
  const { n, k } = scores.later;
  const later = emptySample(n, k);
  const earlier = scores.earlier === scores.later ? later : emptySample(n, k);
  return (random) => {
    draw(random);
    rearrange(scores.later, later);
    if (earlier !== later) rearrange(scores.earlier, earlier);
    return statisticOf({ later, earlier }, form);
  };
}

/** The centre and the shape do not depend on the order of the rows, so nothing is fitted again. */
function shuffledOrder(sample: Sample, fitted: FittedSeries): NullModel {
  return {
    draws: 'permutations',
    exactUnder: givenOrder(fitted.keys) === 0 ? 'independence' : undefined,
    cost: lagCost(sample, fitted),
    prepare: () => {
      const order = new Int32Array(fitted.scores.later.n);
      const pick = (rows: Sample, out: Sample): Sample => pickRows(rows, order, out);
      return rearranged(fitted, (random) => drawOrder(order, random), pick);
    },
  };
}

function signFlips(sample: Sample, fitted: FittedSeries): NullModel {
  const { keys, safeguards } = fitted;
  return {
    draws: 'sign-flips',
    exactUnder: keys.center && givenOrder(keys) === 0 && safeguards.length === 0 ? 'symmetry' : undefined,
    cost: lagCost(sample, fitted),
    prepare: () => {
      const signs = new Float64Array(fitted.scores.later.n);
      const flip = (rows: Sample, out: Sample): Sample => flipRows(rows, signs, out);
      return rearranged(fitted, (random) => drawSigns(signs, random), flip);
    },
  };
}

/** Rebuilds the series from its first rows and the flipped residuals, and fits it again. */
function refittedFlips(sample: Sample, fitted: FittedSeries): NullModel {
  const { model, polar, level, keys, safeguards } = fitted;
  const noise = polar.sample;
  return {
    draws: 'sign-flips',
    cost: refitCost(sample, fitted),
    prepare: () => {
      const [signs, rebuilt] = [new Float64Array(noise.n), { ...sample, values: sample.values.slice() }];
      const [shocks, minusLevel] = [sliceRows(rebuilt, keys.fit, sample.n), scaled(level, -1)];
      return (random) => {
        centered(flipRows(noise, drawSigns(signs, random), shocks), minusLevel, shocks);
        return refittedStatistic(driveSeries(rebuilt, model, keys.fit), keys, safeguards);
      };
    },
  };
}

/** Drives the model with Gaussian noise of the fitted shape. */
function gaussianSeries(sample: Sample, fitted: FittedSeries): NullModel {
  const { model, polar, keys, safeguards } = fitted;
  const origin = zeros(sample.k);
  const noiseShape = { center: origin, whitener: inverseLower(polar.frame.whitener) };
  const aboutZero = { ...keys, center: keys.center && origin };
  return gaussianSamples(sample, refitCost(sample, fitted), (noise) =>
    refittedStatistic(driveSeries(rowsIn(noise, noiseShape, undefined, noise), model), aboutZero, safeguards),
  );
}
