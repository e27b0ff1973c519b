import { InputError } from '../../../common/input-error';
import { limits } from '../../../common/limits';
import type { Fix } from '../../../common/note';
import { count } from '../../../common/words';
import { EstimatorFailure } from '../../numeric/failure';
import { degreesOfFreedom, givenOrder, isPortmanteau, parameterCount, type ModelKeys, type VarmaKeys } from './keys';

export const differenceFix: Fix = { label: 'Use differences', set: { transform: 'difference', center: null } };

export function checkOneModel(keys: VarmaKeys): void {
  if (!keys.fit || givenOrder(keys) === 0) return;
  throw new InputError('A model is either fitted or given by its matrices. Set "fit", or "ar" and "ma", not both.', {
    key: 'fit',
    fixes: [
      { label: 'Fit the model', set: { ar: null, ma: null } },
      { label: 'Use my matrices', set: { fit: null } },
    ],
  });
}

export function checkModelSize(k: number, keys: ModelKeys): void {
  const parameters = Math.max(k * k, parameterCount(k, keys));
  if (parameters > limits.varmaParameters.most) {
    const limit = `the limit is ${limits.varmaParameters.most}. Use fewer columns or a shorter model`;
    throw new InputError(`The test has ${count(parameters)} VARMA parameters, and ${limit}.`, { key: 'columns' });
  }
  if (degreesOfFreedom(k, keys) > 0) return;
  const [key, least] = isPortmanteau(keys) ? ['lags', keys.fit + 1] : ['extra', 1];
  throw new InputError(
    `The test has no degrees of freedom, so there is nothing to test. Set "${key}" to ${least} or more.`,
    { key, fixes: [{ label: 'Test one lag beyond the model', set: { [key]: least } }] },
  );
}

export function nonstationaryFit(order: number): EstimatorFailure {
  const message = `The fitted VAR(${order}) is not causal: the series is not stationary. It may trend or have a unit root, so test its differences or log returns.`;
  return new EstimatorFailure(message, [], { key: 'fit', fixes: [differenceFix] });
}

export function nearUnitRoot(lags: number): InputError {
  const cause = `It takes over ${count(lags)} lags to forget, which passes the limit of ${count(limits.varmaTerms.most)} terms.`;
  return new InputError(`The model is too close to a unit root. ${cause} Test the differences of the series.`, {
    key: 'ar',
    fixes: [differenceFix],
  });
}

export function unidentifiedModel(): EstimatorFailure {
  const cause = 'Its AR and MA parts may share a factor, or its last matrices may be singular. Use a shorter model.';
  return new EstimatorFailure(`The model is not identified: different matrices give the same series. ${cause}`, [], {
    key: 'ma',
  });
}

export function singularProducts(): EstimatorFailure {
  const message =
    'The Gaussian test does not exist here: its variance is singular, as the rows are too few or their tails too heavy.';
  return new EstimatorFailure(message, [], {
    key: 'method',
    fixes: [{ label: 'Use the rank test', set: { method: null } }],
  });
}
