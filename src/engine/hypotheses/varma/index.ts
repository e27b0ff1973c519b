import { Matrix } from 'ml-matrix';
import { chiSquareLaw } from '../../calibration/law';
import type { NullModel } from '../../calibration/replicates';
import { REPLICATE_PRECISION } from '../../estimators/iteration';
import { driveSeries } from '../../estimators/varma-model';
import { drawSigns, flipRows } from '../../numeric/draws';
import { rowsIn } from '../../numeric/frame';
import { inverseLower } from '../../numeric/matrix';
import { centered, emptySample, sliceRows, type Sample } from '../../numeric/sample';
import { scaled, zeros } from '../../numeric/vector';
import type { Hypothesis, TestData, ComputedTest } from '../framework/hypothesis';
import { gaussianSamples, passCost } from '../shared/null-models';
import { descriptor } from './descriptor';
import { explainVarma } from './explain';
import { isGaussian, residualsUnder, type Residuals, type VarmaKeys } from './residuals';
import { scoredSeries, stackedCovariances, whitenedNoise, type ScoredSeries } from './scored-series';
import { degreesOfFreedom, isPortmanteau, quadraticForm, type QuadraticForm } from './statistic';

export const varma: Hypothesis<VarmaKeys> = {
  descriptor,
  leastRows: ({ sample: { k } }, keys) => {
    const { ar = [], ma = [], fit = 0 } = keys;
    const lags = isPortmanteau(keys) ? keys.lags : fit + ar.length + ma.length + keys.extra;
    return fit + Math.max(k * (fit + 1) + 2, lags + 1);
  },
  run,
  scenario: (effect, k) => ({ keys: {}, population: { k, ar: [Matrix.eye(k, k, effect).to2DArray()] } }),
};

function run(data: TestData, keys: VarmaKeys): ComputedTest {
  const { sample } = data;
  const { n, k } = sample;
  const df = degreesOfFreedom(k, keys);
  const [residuals, polar] = data.fits.get(
    `residuals ${JSON.stringify([isGaussian(keys), keys.fit, keys.ar, keys.ma, keys.center])}`,
    () => {
      const fitted = residualsUnder(sample, keys);
      return [fitted, whitenedNoise(fitted, keys)] as const;
    },
  );
  const series = scoredSeries(polar, keys);
  const form = quadraticForm(series, residuals.model, keys);

  const lagCost = form.lags * k * k * (0.3 * n + 30 + 2 * df) + n * k * (6 + form.lags / 8) + 3000;
  const basisSize = (isPortmanteau(keys) ? 0 : df) + k * k * (keys.fit ?? 0);
  const refitCost = passCost(sample, 30) + 40 * n + lagCost + form.lags * k * k * basisSize ** 2;
  const colour = { center: zeros(k), whitener: inverseLower(series.whitener) };
  const aboutZero = { ...keys, center: keys.center && zeros(k) };
  const [statistic, law] = [form.of(stackedCovariances(series, form.lags)), chiSquareLaw(df)];
  return {
    statistic,
    law,
    nulls: {
      resampled: keys.fit ? refittedFlips(sample, residuals, keys, refitCost) : signFlips(series, form, keys, lagCost),
      simulated: gaussianSamples(sample, refitCost, (noise) =>
        statisticOf(driveSeries(rowsIn(noise, colour, undefined, noise), residuals.model), aboutZero),
      ),
    },
    n: residuals.noise.n,
    offset: n - residuals.noise.n,
    symbol: 'Q',
    nullDistances: () => polar.distances,
    explain: ({ calibration }) =>
      explainVarma(
        data,
        keys,
        { residuals, polar, series, rejected: law.pValue(statistic) <= keys.alpha },
        calibration,
      ),
  };
}

/** Estimates everything again. */
function statisticOf(drawn: Sample, keys: VarmaKeys): number {
  const residuals = residualsUnder(drawn, keys, REPLICATE_PRECISION);
  const series = scoredSeries(whitenedNoise(residuals, keys, REPLICATE_PRECISION), keys);
  const form = quadraticForm(series, residuals.model, keys);
  return form.of(stackedCovariances(series, form.lags));
}

function signFlips(series: ScoredSeries, form: QuadraticForm, keys: VarmaKeys, cost: number): NullModel {
  const { n, k } = series.later;
  return {
    noun: 'sign flips',
    exactUnder: keys.center && !keys.ar?.length && !keys.ma?.length ? 'symmetry' : undefined,
    cost,
    prepare: () => {
      const [signs, later] = [new Float64Array(n), emptySample(n, k)];
      const earlier = series.earlier === series.later ? later : emptySample(n, k);
      return (random) => {
        flipRows(series.later, drawSigns(signs, random), later);
        if (earlier !== later) flipRows(series.earlier, signs, earlier);
        return form.of(stackedCovariances({ later, earlier }, form.lags));
      };
    },
  };
}

/** Rebuilds the series from its first rows and the flipped residuals, and fits it again. */
function refittedFlips(sample: Sample, { model, noise, level }: Residuals, keys: VarmaKeys, cost: number): NullModel {
  const order = sample.n - noise.n;
  return {
    noun: 'sign flips',
    cost,
    prepare: () => {
      const [signs, rebuilt] = [new Float64Array(noise.n), { ...sample, values: sample.values.slice() }];
      const [shocks, minusLevel] = [sliceRows(rebuilt, order, sample.n), scaled(level, -1)];
      return (random) => {
        centered(flipRows(noise, drawSigns(signs, random), shocks), minusLevel, shocks);
        return statisticOf(driveSeries(rebuilt, model, order), keys);
      };
    },
  };
}
