import { InputError } from '../../../common/input-error';
import { limits } from '../../../common/limits';
import { BUDGETS } from '../../inference/budget';
import { Memo } from '../../numeric/memo';
import { guardedTest } from '../framework/safeguard';
import type { ComputedTest, Test, TestData } from '../framework/test';
import { untestedCorrelation } from './correlations';
import { fittedOf } from './fitted-series';
import { isPortmanteau, leastRows, parameterCount, portmanteauOf, type FittedKeys, type VarmaKeys } from './keys';
import { varianceInflation } from './law-faults';
import { refitCost } from './null-models';
import type { PickedOrder } from './values';

/** Two years of monthly rows. */
const HIGHEST_ORDER = 24;
const ROWS_FOR_EACH_COEFFICIENT = 4;
/** The portmanteau gives a second opinion, at this share of the level so that it seldom adds a lag by chance. */
const SECOND_OPINION = 0.2;

/** The smallest order of autoregression that leaves white noise, judged by large-sample p-values with safeguards. */
export function pickOrder(varma: Test, data: TestData, keys: VarmaKeys): PickedOrder {
  const { sample } = data;
  for (let order = 0, spent = 0; ; order++) {
    const candidate = { ...data, fits: new Memo() };
    const testOf = (model: FittedKeys): ComputedTest => guardedTest(varma, candidate, model).trusted;
    const model = { ...keys, fit: order };
    let test: ComputedTest;
    try {
      test = testOf(model);
    } catch (error) {
      // A series to which not even one lag can be fitted must say why.
      if (order <= 1 || !(error instanceof InputError)) throw error;
      return { order: order - 1, whitens: false };
    }
    const wider = { ...model, method: portmanteauOf(keys), lags: order + keys.lags };
    const asksWider = !isPortmanteau(keys) && sample.n >= 3 * wider.lags;
    const whitens =
      passes(test, keys.alpha) &&
      !untestedCorrelation(fittedOf(test)) &&
      (!asksWider || passes(testOf(wider), SECOND_OPINION * keys.alpha));
    spent += refitCost(sample, fittedOf(test));
    const goesOn = (order < 2 || spent < BUDGETS.orderSearch) && canFit(sample, { ...keys, fit: order + 1 });
    if (whitens || !goesOn) return { order, whitens };
  }
}

/** Runs of large values inflate Q, and no longer model would mend that. */
function passes(test: ComputedTest, level: number): boolean {
  const fitted = fittedOf(test);
  const inflation = fitted.form.kind === 'gaussian' ? 1 : varianceInflation(fitted);
  return test.law.pValue(test.statistic / inflation) > level;
}

function canFit({ n, k }: TestData['sample'], keys: FittedKeys): boolean {
  return (
    keys.fit <= (isPortmanteau(keys) ? Math.min(HIGHEST_ORDER, keys.lags - 1) : HIGHEST_ORDER) &&
    n >= Math.max(leastRows(k, keys), ROWS_FOR_EACH_COEFFICIENT * (k * keys.fit + 1)) &&
    parameterCount(k, keys) <= limits.varmaParameters.most
  );
}
