import { Convergence, FULL_PRECISION, Stretch } from '../../estimators/iteration';
import { attempt, EstimatorFailure } from '../../numeric/failure';
import { divideByRoot, divideByTransposedRoot, factorInPlace, subtractSquares } from '../../numeric/triangular';
import { sum } from '../../numeric/vector';
import { thinnedCells, type Cells } from './cells';
import { designProducts, designSquares, type Model } from './model';
import { residualSums, type Fit } from './residuals';

export const STUDENT_DF = 3;
/** Residuals this much smaller than their column's spread are an exact fit. */
const EXACT_FIT = 1e-9;
const PILOT_ROWS = 16384;
/** With many rows, the statistic is stable to nine digits by then. */
const LARGE_SAMPLE_PRECISION = 1e-7;

/** A fit with no terms, about the rough medians. */
export function roughFit({ k, scales, levels }: Cells, model?: Model): Fit {
  const whitener = new Float64Array(k * k);
  scales.forEach((scale, j) => (whitener[j * k + j] = 1 / scale));
  const coefficients = new Float64Array((model?.columns.length ?? 0) * k);
  return { model: model ?? { ones: levels.map(() => []), slopes: [] }, coefficients, whitener };
}

export function leastSquaresFit(cells: Cells, model: Model): Fit {
  const fit = roughFit(cells, model);
  // Large effects cancel the digits of the first step's scatter, so only the second's must be sound.
  attempt(() => step(cells, model, fit));
  step(cells, model, fit);
  return fit;
}

/** The fit with Student errors: from least squares, reweight by w = (k + 3)/(3 + d²) until nothing moves. */
export function studentFit(cells: Cells, model: Model, tolerance = FULL_PRECISION): Fit {
  const large = cells.rows.n >= 4 * PILOT_ROWS;
  const pilot = large ? attempt(() => reweighted(thinnedCells(cells, PILOT_ROWS), model, 1e-3)) : undefined;
  if (!pilot) return reweighted(cells, model, tolerance);
  // Each plain step covers about (k + 3)/(k + 5) of the way, so near the solution a longer one saves passes.
  const stretch = new Stretch((cells.k + STUDENT_DF + 2) / (cells.k + STUDENT_DF));
  return reweighted(cells, model, Math.max(tolerance, LARGE_SAMPLE_PRECISION), pilot, stretch);
}

function reweighted(cells: Cells, model: Model, tolerance: number, start?: Fit, stretch?: Stretch): Fit {
  // One wild row can make the scatter of least squares look singular.
  const fit = start ?? attempt(() => leastSquaresFit(cells, model)) ?? roughFit(cells, model);
  const convergence = new Convergence('robust-regression', tolerance);
  while (!convergence.reached(step(cells, model, fit, STUDENT_DF, stretch)));
  return fit;
}

/** One step of weighted least squares on the residuals, in place. It gives the step's length in whitened units. */
function step(cells: Cells, model: Model, fit: Fit, studentDf?: number, stretch?: Stretch): number {
  const { q, k } = cells;
  const p = model.columns.length;
  const sums = residualSums(cells, fit, { studentDf });
  const root = designSquares(model, sums, q);
  if (factorInPlace(root, p).length > 0) throw exactFit([]);
  const shift = designProducts(model, sums, k, new Float64Array(p * k));
  divideByRoot(shift, root, p);
  const [scatter, total] = [sums.zz, sum(sums.weights)];
  subtractSquares(scatter, k, shift, 0, p);

  const change = new Float64Array(p * k + k * k);
  for (let at = 0; at < p * k; at++) change[at] = shift[at] / Math.sqrt(total);
  for (let a = 0; a < k; a++) {
    for (let b = 0; b <= a; b++) change[p * k + a * k + b] = (scatter[a * k + b] /= total) - Number(a === b);
  }
  const extra = (stretch?.next(change) ?? 1) - 1;

  divideByTransposedRoot(shift, root, p);
  for (let column = 0; column < p; column++)
    divideByRoot(shift.subarray(column * k, (column + 1) * k), fit.whitener, k);
  for (let at = 0; at < p * k; at++) fit.coefficients[at] += (1 + extra) * shift[at];

  for (let at = 0; at < k * k; at++) scatter[at] += extra * change[p * k + at];
  const flat = factorInPlace(scatter, k);
  if (flat.length > 0) throw exactFit(flat);
  divideByRoot(fit.whitener, scatter, k);
  const collapsed = cells.scales.findIndex((scale, j) => !(fit.whitener[j * k + j] * scale * EXACT_FIT < 1));
  if (collapsed >= 0) throw exactFit([collapsed]);
  return Math.sqrt(change.reduce((squares, entry) => squares + entry * entry, 0));
}

export function exactFit(columns: number[]): EstimatorFailure {
  return new EstimatorFailure(
    'A tested column follows exactly from the factors, the covariates and the other columns, so it has nothing left to test.',
    columns,
  );
}
