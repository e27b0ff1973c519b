import { Matrix } from 'ml-matrix';
import { limits } from '../../../common/limits';
import { kurtosisFactor, singularCovariance } from '../../estimators/moments';
import type { Polar } from '../../estimators/polar';
import { EstimatorFailure, Refusal } from '../../numeric/failure';
import { momentsIn } from '../../numeric/frame';
import { productMoments } from '../../numeric/lagged-products';
import { applied, cholesky, eigenvalueDispersion, inverseForm } from '../../numeric/matrix';
import { dot, sum, times } from '../../numeric/vector';
import { scoredShape, type ScoredShape, type ShapeKeys } from '../shared/shape-tests';
import type { SphericityFault } from './values';

export interface SphericityKeys extends ShapeKeys {
  center?: number[];
  shape?: number[][];
  scale?: number;
}

/** The methods that have a form for standardized columns. */
export const STANDARDIZED_METHODS = ['rank', 'mauchly', 'mauchly-adjusted', 'john-adjusted'];

export function usesMoments({ method }: SphericityKeys): boolean {
  return method.startsWith('john') || method.startsWith('mauchly');
}

/** `polar` holds the rows whitened by the null shape. */
export function sphericityStatistic(polar: Polar, keys: SphericityKeys): number {
  if (usesMoments(keys)) return momentStatistic(polar, keys.method);
  if (keys.method === 'sign-adjusted') return adjustedSign(polar);
  const scored = scoredShape(polar, keys, keys.scale);
  if (keys.standardize) return offDiagonal(scored);
  return keys.scale === undefined ? evenSpread(scored) : knownScale(scored);
}

/** Q = n·k(k+2)/(2m₂)·(tr S_K² − (tr S_K)²/k) (Hallin and Paindaveine, 2006) */
function evenSpread({ scatter, variance, n }: ScoredShape): number {
  return (n * eigenvalueDispersion(scatter)) / (2 * variance);
}

/** Q = n·k(k+2)/m₂·Σ_{h<j} (S_K)ₕⱼ² */
function offDiagonal({ scatter, variance, n }: ScoredShape): number {
  return (n / variance) * sum(times(scatter.rows, (j) => sum(times(j, (h) => scatter.get(h, j) ** 2))));
}

/** g′Γ⁻¹g in closed form. A triangular whitener keeps the first entry, which is the scale, apart from the rest. */
function knownScale({ scatter, variance, n }: ScoredShape): number {
  const k = scatter.rows;
  const departure = Matrix.sub(scatter, Matrix.eye(k)).set(0, 0, 0);
  const entries = departure.to1DArray();
  const coupling = (variance - 1) / (2 * variance + (k - 1) * (variance - 1));
  return (n / (2 * variance)) * (dot(entries, entries) - coupling * departure.trace() ** 2);
}

/** John: n·(tr S² − k)/2. Mauchly: −n·log W. The adjusted forms divide by 1 + κ. */
function momentStatistic(polar: Polar, method: string): number {
  const { n, k } = polar.sample;
  const adjustment = method.endsWith('adjusted') ? kurtosisFactor(polar.distances, k) : 1;
  if (method.startsWith('john')) return (n * eigenvalueDispersion(secondMoments(polar))) / (2 * adjustment);
  return Math.max(0, (-n * logMauchly(polar)) / adjustment);
}

/** log W = log det S */
export function logMauchly(polar: Polar): number {
  const root = cholesky(secondMoments(polar));
  if (!root) throw singularCovariance();
  return 2 * sum(root.diag().map(Math.log));
}

/** S: the mean of ZZ′, scaled to trace k. */
function secondMoments({ sample, frame }: Polar): Matrix {
  const { scatter } = momentsIn(sample, frame);
  return scatter.mul(sample.k / scatter.trace());
}

/** g′(Σ tᵢtᵢ′)⁻¹g, with tᵢ the upper triangle of UᵢUᵢ′ − I/k less its first entry, and g = Σ tᵢ. */
function adjustedSign(polar: Polar): number {
  const { n, k } = polar.sample;
  if (k > limits.signAdjustedColumns.most)
    throw new Refusal<SphericityFault>({ code: 'many-sign-adjusted-columns', k });
  const directions = polar.scoredRows(new Float64Array(n).fill(1));
  const cells = times(k, (a) => times(k - a, (b): [number, number] => [a, a + b]))
    .flat()
    .slice(1);
  // Subtracting ‖U‖²/k in place of 1/k leaves a row at the centre out.
  const combine = new Matrix(cells.length, k * k);
  cells.forEach(([a, b], cell) => {
    if (a === b) times(k, (j) => combine.set(cell, j * k + j, -1 / k));
    combine.set(cell, a * k + b, combine.get(cell, a * k + b) + 1);
  });
  const { sum: total, scatter } = productMoments(directions, directions);
  const statistic = inverseForm(combine.mmul(scatter).mmul(combine.transpose()), applied(combine, total));
  if (statistic !== undefined) return statistic;
  throw new EstimatorFailure<SphericityFault>({ code: 'few-directions' });
}
