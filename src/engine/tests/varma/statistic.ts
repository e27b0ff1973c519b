import { Matrix } from 'ml-matrix';
import type { VarmaModel } from '../../estimators/varma-model';
import { EstimatorFailure } from '../../numeric/failure';
import { productMoments } from '../../numeric/lagged-products';
import { applied, cholesky, inverseLower } from '../../numeric/matrix';
import { sliceRows, type Sample } from '../../numeric/sample';
import { dot, longDot, projectOut, times } from '../../numeric/vector';
import { alternativeBasis, lagsThatMatter } from './alternatives';
import { isPortmanteau, type FittedKeys } from './keys';
import type { Residuals } from './residuals';
import { stackedCovariances, type ScoredSeries } from './scored-series';
import type { VarmaFault } from './values';

/** What turns the stacked cross-covariances s of `lags` lags into Q. Flipping residual rows changes s, and not this. */
export type QuadraticForm = { lags: number } & (
  | { kind: 'portmanteau'; fittedAxes: Float64Array[] }
  | { kind: 'rank'; axes: Float64Array[] }
  | { kind: 'gaussian'; axes: Float64Array[]; whitener: Matrix }
);

/** Hallin and Paindaveine (2004): Q = s′D(D′D)⁻¹D′s, the part of s that a longer model would explain. */
function projectedStatistic(stacked: Float64Array, axes: Float64Array[]): number {
  const parts = axes.map((axis) => longDot(axis, stacked));
  return dot(parts, parts);
}

/** Q = s′D(D′(I⊗Γ)D)⁻¹D′s, where `whitener` is the inverse root of the middle matrix. */
function gaussianStatistic(stacked: Float64Array, axes: Float64Array[], whitener: Matrix): number {
  const parts = applied(
    whitener,
    axes.map((axis) => longDot(axis, stacked)),
  );
  return dot(parts, parts);
}

/** Q = ‖s‖², once the columns of D for the fitted coefficients are projected out of s, in place. */
function portmanteauStatistic(stacked: Float64Array, fittedAxes: Float64Array[]): number {
  projectOut(stacked, fittedAxes);
  return longDot(stacked, stacked);
}

/** It may change `stacked`. */
export function valueOf(form: QuadraticForm, stacked: Float64Array): number {
  if (form.kind === 'portmanteau') return portmanteauStatistic(stacked, form.fittedAxes);
  if (form.kind === 'gaussian') return gaussianStatistic(stacked, form.axes, form.whitener);
  return projectedStatistic(stacked, form.axes);
}

export function statisticOf(series: ScoredSeries, form: QuadraticForm): number {
  return valueOf(form, stackedCovariances(series, form.lags));
}

export function quadraticForm({ later }: ScoredSeries, residuals: Residuals, keys: FittedKeys): QuadraticForm {
  const { n, k } = later;
  const { fit } = keys;
  const model = whitenedModel(residuals.model, residuals.polar.frame.whitener);
  if (isPortmanteau(keys))
    return { kind: 'portmanteau', lags: keys.lags, fittedAxes: fit ? alternativeBasis(model, k, fit, keys.lags) : [] };
  // Under white noise D is the identity, so nothing is projected.
  if (keys.method !== 'gaussian' && model.ar.length + model.ma.length === 0)
    return { kind: 'portmanteau', lags: lagsThatMatter(model, k, keys.extra, n - 1), fittedAxes: [] };
  const arOrder = model.ar.length + keys.extra;
  const lags = lagsThatMatter(model, k, arOrder, n - 1);
  // Gram–Schmidt has already projected the fitted coefficients out of the columns after them.
  const axes = alternativeBasis(model, k, arOrder, lags).slice(fit * k * k);
  if (keys.method !== 'gaussian') return { kind: 'rank', lags, axes };
  return { kind: 'gaussian', lags, axes, whitener: gaussianWhitener(later, axes) };
}

/** Each matrix M becomes CMC⁻¹, for the whitener C of the noise. */
function whitenedModel({ ar, ma }: VarmaModel, whitener: Matrix): VarmaModel {
  const root = inverseLower(whitener);
  const [whiteAr, whiteMa] = [ar, ma].map((matrices) => matrices.map((matrix) => whitener.mmul(matrix).mmul(root)));
  return { ar: whiteAr, ma: whiteMa };
}

/** The inverse root of D′(I⊗Γ)D, with Γ the observed variance of the lag-one products. */
function gaussianWhitener(rows: Sample, axes: Float64Array[]): Matrix {
  const { n, k } = rows;
  const size = k * k;
  const variance = productMoments(sliceRows(rows, 1, n), sliceRows(rows, 0, n - 1)).scatter.div(n - 1);
  const weighted = axes.map((axis) =>
    Matrix.from1DArray(axis.length / size, size, axis)
      .mmul(variance)
      .to1DArray(),
  );
  const root = cholesky(new Matrix(times(axes.length, (a) => weighted.map((column) => dot(axes[a], column)))));
  if (!root) throw new EstimatorFailure<VarmaFault>({ code: 'singular-products' });
  return inverseLower(root);
}
