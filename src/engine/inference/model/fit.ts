import gammaln from '@stdlib/math-base-special-gammaln';
import { Convergence, FULL_PRECISION, StepLength } from '../../estimators/iteration';
import { attempt, EstimatorFailure, settle } from '../../numeric/failure';
import { quantile, sortedDistances } from '../../numeric/quantiles';
import { scaleRows } from '../../numeric/sample';
import type { Zeros } from '../../numeric/sort';
import { indexOfMax, longDot } from '../../numeric/vector';
import { rankMagnitudes } from '../../numeric/ranks';
import type { Weigher } from '../../numeric/residual-passes';
import { divideByRoot, divideByTransposedRoot, factorInPlace, subtractSquares } from '../../numeric/triangular';
import type { Score } from '../../scores/score';
import type { Fit, Regression, ResidualSums } from './regression';
import type { ModelFault } from './values';

/** The tails of the robust fit behind every test. */
export const STUDENT_DF = 3;
/** The tails among which a fit for estimates chooses. */
const TAILS = [STUDENT_DF, 5, 10, 20, Infinity];
/** Residuals this much smaller than their column's spread are an exact fit. */
const EXACT_FIT = 1e-9;
/** A whitened residual shorter than this is the rounding error of an exact fit, and has no direction. */
const NO_DIRECTION = 1e-8;
const PILOT_ROWS = 16384;
/** From here on the likelihood has one clear peak, so longer steps are safe. */
const STRETCHED_ROWS = 2000;
const SHORT_STEP = 0.5;
/** With many rows, the statistic is stable to nine digits by then. */
const LARGE_SAMPLE_PRECISION = 1e-7;

export interface FitOptions {
  /** A weight for each row, whatever its residual. */
  prior?: Float64Array;
  /** For the robust fit: how widely each row spreads, against the others. */
  spreads?: Float64Array;
  /** For the robust fit: the degrees of freedom of its errors. */
  df?: number;
  /** Where the robust fit begins. It is otherwise least squares. */
  start?: Fit;
  /** Least squares may leave no scatter, as only its coefficients are needed. */
  mayBeExact?: boolean;
  tolerance?: number;
}

export interface MethodFit extends Fit {
  /** False for least squares. */
  robust: boolean;
}

/**
 * The fit with Student errors, or by least squares. The first does not exist where it can pass through most rows
 * exactly, as with heavy ties or few rows to a cell, and least squares then stands in.
 */
export function fitOf(regression: Regression, robust: boolean, options: FitOptions = {}): MethodFit {
  const fit = robust ? attempt(() => studentFit(regression, options)) : undefined;
  return fit ? { ...fit, robust: true } : { ...leastSquaresFit(regression, options), robust: false };
}

/** No effects, and the columns' rough spreads. */
export function roughFit({ cells: { k, scales }, design }: Regression): Fit {
  const whitener = new Float64Array(k * k);
  scales.forEach((scale, j) => (whitener[j * k + j] = 1 / scale));
  return { coefficients: new Float64Array(design.columns.length * k), whitener };
}

export function fixedWeights(prior: Float64Array): Weigher {
  return (weights, _, first, count) => weights.set(prior.subarray(first, first + count));
}

/** Writes w = (k + ν)/(ν + d²) for the first `count` distances. */
export function writeStudentWeights(
  weights: Float64Array,
  distances: Float64Array,
  count: number,
  k: number,
  df: number,
): void {
  for (let i = 0; i < count; i++) weights[i] = (k + df) / (df + distances[i] * distances[i]);
}

/** The first `count` distances, each in units of its row's spread. */
export function overSpreads(
  distances: Float64Array,
  spreads: Float64Array,
  count = distances.length,
  out: Float64Array = new Float64Array(count),
): Float64Array {
  for (let i = 0; i < count; i++) out[i] = distances[i] / spreads[i];
  return out;
}

/** Sets the distances that are only rounding error to zero, and counts the others. */
function clearRounding(distances: Float64Array): number {
  let count = distances.length;
  for (let i = 0; i < distances.length; i++) {
    const isRounding = distances[i] < NO_DIRECTION;
    distances[i] = isRounding ? 0 : distances[i];
    count -= Number(isRounding);
  }
  return count;
}

/**
 * The degrees of freedom under which these distances are likeliest, whatever their unit. Normal errors have ∞. It sets
 * the distances that are only rounding error to zero.
 */
export function likeliestDf(distances: Float64Array, k: number): number {
  const count = clearRounding(distances);
  // Every row counts in the likelihood, so that no outlier is missed, and some are enough for the scale.
  const some = sortedDistances(distances, PILOT_ROWS / 4);
  const likelihoods = TAILS.map((df) => {
    let variance = (df === Infinity ? longDot(some, some) / some.length : quantile(some, 0.5) ** 2) / k;
    for (let round = 0; df < Infinity && round < 12; round++) variance = reweightedVariance(some, variance, k, df);
    const constant = df === Infinity ? 0 : gammaln((df + k) / 2) - gammaln(df / 2) - (k / 2) * Math.log(df / 2);
    const misfit =
      df === Infinity ? longDot(distances, distances) / variance : (df + k) * logKernels(distances, df * variance);
    return count * (constant - (k / 2) * Math.log(variance)) - misfit / 2;
  });
  return TAILS[indexOfMax(likelihoods)];
}

function reweightedVariance(distances: Float64Array, variance: number, k: number, df: number): number {
  let [weights, squares] = [0, 0];
  for (let i = 0; i < distances.length; i++) {
    const square = distances[i] * distances[i];
    const w = 1 / (df + square / variance);
    weights += w;
    squares += w * square;
  }
  return squares / (k * weights);
}

/** Σ log(1 + d²/scale) */
function logKernels(distances: Float64Array, scale: number): number {
  let total = 0;
  for (let i = 0; i < distances.length;) {
    // One logarithm serves many rows.
    let product = 1;
    for (; i < distances.length && product < 1e20; i++) product *= 1 + (distances[i] * distances[i]) / scale;
    total += Math.log(product);
  }
  return total;
}

function leastSquaresFit(regression: Regression, { prior, mayBeExact }: FitOptions): Fit {
  const [fit, weigh] = [roughFit(regression), prior && fixedWeights(prior)];
  // Large effects cancel the digits of the first step's scatter, so only the second's must be sound.
  attempt(() => step(regression, fit, regression.sums(fit, weigh)));
  const failure = settle(() => step(regression, fit, regression.sums(fit, weigh)));
  if (!(failure instanceof EstimatorFailure)) return fit;
  if (!mayBeExact) throw failure;
  return { ...fit, whitener: roughFit(regression).whitener };
}

/** From least squares, reweights by Student's weights until nothing moves. */
function studentFit(regression: Regression, options: FitOptions): Fit {
  const { prior, spreads, start, df = STUDENT_DF, tolerance = FULL_PRECISION } = options;
  const { rows, k } = regression.cells;
  const large = rows.n >= 4 * PILOT_ROWS;
  const part = large && !start ? regression.thinned?.(PILOT_ROWS) : undefined;
  const fit =
    (start && { coefficients: start.coefficients.slice(), whitener: start.whitener.slice() }) ??
    (part && attempt(() => studentFit(part, { df, tolerance: 1e-3 }))) ??
    // One wild row can make the scatter of least squares look singular.
    attempt(() => leastSquaresFit(regression, { prior })) ??
    roughFit(regression);
  const weigh: Weigher = (weights, distances, first, count) => {
    const scaled = spreads ? overSpreads(distances, spreads.subarray(first), count, weights) : distances;
    writeStudentWeights(weights, scaled, count, k, df);
    if (prior) scaleRows({ values: weights, n: count, k: 1 }, prior.subarray(first));
  };
  // Each plain step covers about (k + ν)/(k + ν + 2) of the way, so near the solution a longer one saves passes.
  const stretch = rows.n >= STRETCHED_ROWS ? new StepLength((k + df + 2) / (k + df)) : undefined;
  const convergence = new Convergence('robust-regression', Math.max(tolerance, large ? LARGE_SAMPLE_PRECISION : 0));
  // Once the steps are short the weights hardly move, and D′WD decides only the way to the solution, not its place.
  let settled: Float64Array | undefined;
  for (let length = Infinity; !convergence.reached(length);) {
    const sums: ResidualSums = (settled && regression.sumsGiven?.(settled, fit, weigh)) ?? regression.sums(fit, weigh);
    length = step(regression, fit, sums, stretch);
    settled = stretch && length < SHORT_STEP ? sums.squares : undefined;
  }
  return fit;
}

/**
 * One step of weighted least squares on the whitened residuals Z, in place: the coefficients move by (D′WD)⁻¹D′WZ,
 * and what is left of Z′WZ/Σw is whitened anew. It gives the step's length in whitened units.
 */
function step(regression: Regression, fit: Fit, sums: ResidualSums, stretch?: StepLength): number {
  const { k, scales } = regression.cells;
  const p = regression.design.columns.length;
  const { total, products: shift, scatter } = sums;
  const root = sums.squares.slice();
  if (factorInPlace(root, p).length > 0) throw exactFit([]);
  divideByRoot(shift, root, p);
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
  const collapsed = scales.findIndex((scale, j) => !(fit.whitener[j * k + j] * scale * EXACT_FIT < 1));
  if (collapsed >= 0) throw exactFit([collapsed]);
  return Math.sqrt(change.reduce((squares, entry) => squares + entry * entry, 0));
}

/**
 * K(uᵢ)/dᵢ, which turns a whitened residual into Tᵢ = K(uᵢ)Uᵢ. It overwrites `distances`. A residual of zero scores
 * zero, and either takes the lowest rank or stays out of the ranking.
 */
export function scoreFactors(distances: Float64Array, score: Score, zeros: Zeros): Float64Array {
  clearRounding(distances);
  return perDistance(score.at(rankMagnitudes(distances, zeros)), distances);
}

function perDistance(scores: Float64Array, distances: Float64Array): Float64Array {
  for (let i = 0; i < scores.length; i++) scores[i] = distances[i] > 0 ? scores[i] / distances[i] : 0;
  return scores;
}

export function exactFit(columns: number[]): EstimatorFailure {
  return new EstimatorFailure<ModelFault>({ code: 'exact-fit' }, columns);
}
