import { Matrix } from 'ml-matrix';
import { EstimatorFailure } from '../numeric/failure';
import { momentsIn, plainFrame } from '../numeric/frame';
import { applied, cholesky, inverseLower } from '../numeric/matrix';
import { laggedProducts } from '../numeric/lagged-products';
import { centered, sliceRows, type Sample } from '../numeric/sample';
import { added, times, type Vector } from '../numeric/vector';
import { meanOf } from './moments';
import { residualsOf } from './varma-model';

export interface VarFit {
  ar: Matrix[];
  intercept: number[];
  /** For rows p+1 to n. */
  residuals: Sample;
}

/** Least squares for Xₜ = c + Σ AᵢXₜ₋ᵢ + εₜ, of order p. */
export function fitVar(series: Sample, p: number): VarFit {
  const { n } = series;
  const mean = meanOf(series);
  const deviations = centered(series, mean);
  const lagged = times(p + 1, (lag) => sliceRows(deviations, p - lag, n - lag));
  const means = lagged.flatMap(meanOf);
  const meanProducts = Matrix.columnVector(means)
    .mmul(Matrix.rowVector(means))
    .mul(n - p);
  return fitFromMoments(series, mean, means, windowProducts(deviations, p).sub(meanProducts));
}

/** Solves the normal equations, given the mean and the central products of the windows Xₜ, …, Xₜ₋ₚ less `origin`. */
export function fitFromMoments(series: Sample, origin: Vector, windowMean: number[], products: Matrix): VarFit {
  const { n, k } = series;
  const p = windowMean.length / k - 1;
  const means = times(p + 1, (lag) => windowMean.slice(lag * k, (lag + 1) * k));
  const last = k * (p + 1) - 1;
  const root = cholesky(products.subMatrix(k, last, k, last));
  if (!root) throw new EstimatorFailure({ code: 'collinear-lags', order: p });
  const solver = inverseLower(root);
  const stacked = products
    .subMatrix(0, k - 1, k, last)
    .mmul(solver.transpose())
    .mmul(solver);
  const ar = times(p, (i) => stacked.subMatrix(0, k - 1, i * k, (i + 1) * k - 1));

  const offset = ar.reduce((rest, matrix, i) => added(rest, applied(matrix, means[i + 1]), -1), means[0]);
  const intercept = ar.reduce((rest, matrix) => added(rest, applied(matrix, origin), -1), added(origin, offset));
  const residuals = sliceRows(residualsOf(series, origin, { ar, ma: [] }), p, n);
  return { ar, intercept, residuals: centered(residuals, offset, residuals) };
}

/** Σ vₜvₜ′ over t = p+1…n, where vₜ stacks Xₜ, …, Xₜ₋ₚ. Each block is a whole-series sum less its ends. */
function windowProducts(series: Sample, p: number): Matrix {
  const { values, n, k } = series;
  const whole = [...momentsIn(series, plainFrame(k)).scatter.to1DArray(), ...laggedProducts(series, series, p)];
  const products = new Matrix(k * (p + 1), k * (p + 1));
  for (let row = 0; row < products.rows; row++) {
    for (let column = row; column < products.rows; column++) {
      const [i, j, a, b] = [Math.floor(row / k), Math.floor(column / k), row % k, column % k];
      const term = (t: number): number => values[t * k + a] * values[(t - j + i) * k + b];
      let total = whole[((j - i) * k + a) * k + b];
      for (let t = j - i; t < p - i; t++) total -= term(t);
      for (let t = n - i; t < n; t++) total -= term(t);
      products.set(row, column, total).set(column, row, total);
    }
  }
  return products;
}
