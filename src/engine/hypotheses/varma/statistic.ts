import { Matrix } from 'ml-matrix';
import { InputError } from '../../../common/input-error';
import { limits } from '../../../common/limits';
import { count } from '../../../common/words';
import type { VarmaModel } from '../../estimators/varma-model';
import { EstimatorFailure } from '../../numeric/failure';
import { applied, cholesky, inverseLower } from '../../numeric/matrix';
import { productMoments } from '../../numeric/product-moments';
import { sliceRows, type Sample } from '../../numeric/sample';
import { dot, longDot, projectOut, times } from '../../numeric/vector';
import { alternativeBasis, lagsThatMatter } from './alternatives';
import type { VarmaKeys } from './residuals';
import type { ScoredSeries } from './scored-series';

/** Q as a function of the stacked cross-covariances. Flipping residual rows changes them, and not the form. */
export interface QuadraticForm {
  lags: number;
  of(stacked: Float64Array): number;
}

export function isPortmanteau({ method }: VarmaKeys): boolean {
  return method.endsWith('portmanteau');
}

export function degreesOfFreedom(k: number, keys: VarmaKeys): number {
  const { ar = [], ma = [], fit = 0, extra, lags } = keys;
  const parameters = k * k * (isPortmanteau(keys) ? Math.max(1, fit) : fit + ar.length + ma.length + extra);
  if (parameters > limits.varmaParameters.most) {
    const limit = `the limit is ${limits.varmaParameters.most}. Use fewer columns or a shorter model`;
    throw new InputError(`The test has ${count(parameters)} VARMA parameters, and ${limit}.`, { key: 'columns' });
  }
  const df = k * k * (isPortmanteau(keys) ? lags - fit : ar.length + ma.length + extra);
  if (df > 0) return df;
  const [key, least] = isPortmanteau(keys) ? ['lags', fit + 1] : ['extra', 1];
  throw new InputError(
    `The test has no degrees of freedom, so there is nothing to test. Set "${key}" to ${least} or more.`,
    { key },
  );
}

/** Hallin and Paindaveine (2004): the part of the cross-covariances that a longer model would explain. */
export function quadraticForm(
  { later, whitener }: ScoredSeries,
  { ar, ma }: VarmaModel,
  keys: VarmaKeys,
): QuadraticForm {
  const { n, k } = later;
  const { fit = 0 } = keys;
  const root = inverseLower(whitener);
  const whiten = (matrix: Matrix): Matrix => whitener.mmul(matrix).mmul(root);
  const model = { ar: ar.map(whiten), ma: ma.map(whiten) };
  if (isPortmanteau(keys)) {
    const fitted = fit ? alternativeBasis(model, k, fit, keys.lags) : [];
    const of = (stacked: Float64Array): number => {
      projectOut(stacked, fitted);
      return dot(stacked, stacked);
    };
    return { lags: keys.lags, of };
  }
  const arOrder = ar.length + keys.extra;
  const lags = lagsThatMatter(model, k, arOrder, n - 1);
  // Gram–Schmidt has already projected the fitted coefficients out of the columns after them.
  const basis = alternativeBasis(model, k, arOrder, lags).slice(fit * k * k);
  const standardize = keys.method === 'gaussian' ? gaussianWhitener(later, basis) : undefined;
  const of = (stacked: Float64Array): number => {
    const parts = basis.map((axis) => longDot(axis, stacked));
    const standard = standardize ? applied(standardize, parts) : parts;
    return dot(standard, standard);
  };
  return { lags, of };
}

/** The inverse root of D′(I⊗Γ)D, with Γ the observed variance of the lag-one products. */
function gaussianWhitener(rows: Sample, basis: Float64Array[]): Matrix {
  const { n, k } = rows;
  const size = k * k;
  const variance = productMoments(sliceRows(rows, 1, n), sliceRows(rows, 0, n - 1)).scatter.div(n - 1);
  const weighted = basis.map((axis) =>
    Matrix.from1DArray(axis.length / size, size, axis)
      .mmul(variance)
      .to1DArray(),
  );
  const root = cholesky(new Matrix(times(basis.length, (a) => weighted.map((column) => dot(basis[a], column)))));
  if (root) return inverseLower(root);
  const message =
    'The Gaussian test does not exist here: its variance is singular, as the rows are too few or their tails too heavy.';
  throw new EstimatorFailure(message, [], {
    key: 'method',
    fixes: [{ label: 'Use the rank test', set: { method: null } }],
  });
}
