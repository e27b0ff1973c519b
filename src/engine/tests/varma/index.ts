import { Matrix } from 'ml-matrix';
import { chiSquareLaw } from '../../calibration/law';
import { canResample } from '../../inference/budget';
import { lazy } from '../../numeric/memo';
import { informativeRows } from '../framework/informative-rows';
import type { Test, TestData } from '../framework/test';
import { varmaAssessor, type VarmaAssessment } from './assess';
import { fitSeries, type SeriesTest } from './fitted-series';
import { checkModelSize, checkOneModel, degreesOfFreedom, leastRows, type VarmaKeys } from './keys';
import { lawFaults } from './law-faults';
import { nullModels } from './null-models';
import { pickOrder } from './order';
import { safeguards } from './safeguards';
import { statisticOf } from './statistic';
import type { PickedOrder } from './values';

/** Where not even this many replicates can be paid for, the result warns, and offers to resample. */
const FEWEST_REPLICATES = 25;

export const varma: Test<VarmaKeys, VarmaAssessment> = {
  safeguards,
  leastRows: ({ sample }, keys) => leastRows(sample.k, { ...keys, fit: typeof keys.fit === 'number' ? keys.fit : 0 }),
  run,
  scenario: (effect, k) => ({ keys: {}, population: { k, ar: [Matrix.eye(k, k, effect).to2DArray()] } }),
};

function run(data: TestData, asked: VarmaKeys, acting: readonly string[]): SeriesTest<VarmaAssessment> {
  const { sample, fits } = data;
  checkOneModel(asked);
  const picked = asked.fit === 'auto' ? keptOrder(data, asked) : undefined;
  const keys = { ...asked, fit: picked?.order ?? Number(asked.fit ?? 0) };
  checkModelSize(sample.k, keys);
  const fitted = fitSeries(sample, keys, acting, { fits });
  const nulls = nullModels(sample, fitted);
  const faults = lazy(() => lawFaults(fitted));
  return {
    fitted,
    statistic: statisticOf(fitted.scores, fitted.form),
    law: chiSquareLaw(degreesOfFreedom(sample.k, keys)),
    lawFails: () => canResample({ nulls }, FEWEST_REPLICATES) && faults().length > 0,
    // A lag pairs the series with itself.
    informativeRows: () => informativeRows({ ...data, design: { against: data } }),
    nulls,
    n: sample.n - keys.fit,
    offset: keys.fit,
    symbol: 'Q',
    nullDistances: () => fitted.polar.distances,
    assess: varmaAssessor(data, fitted, picked, faults),
  };
}

function keptOrder(data: TestData, keys: VarmaKeys): PickedOrder {
  const { method, score, extra, lags, center, alpha } = keys;
  const name = `order ${JSON.stringify([method, score, extra, lags, center, alpha])}`;
  return data.fits.get(name, () => pickOrder(varma, data, keys));
}
