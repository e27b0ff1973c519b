import { Matrix } from 'ml-matrix';
import { InputError } from '../../../common/input-error';
import { limits } from '../../../common/limits';
import { kurtosisFactor, singularCovariance } from '../../estimators/moments';
import type { Polar } from '../../estimators/polar';
import { EstimatorFailure } from '../../numeric/failure';
import { momentsIn } from '../../numeric/frame';
import { applied, cholesky, inverseForm, eigenvalueDispersion } from '../../numeric/matrix';
import { productMoments } from '../../numeric/product-moments';
import { dot, sum, times } from '../../numeric/vector';
import type { CommonKeys } from '../framework/hypothesis';
import { scoredShape, type ScoredShape } from '../shared/shape-scores';

export interface SphericityKeys extends CommonKeys {
  center?: number[];
  shape?: number[][];
  scale?: number;
}

export function usesMoments({ method }: SphericityKeys): boolean {
  return method.startsWith('john') || method.startsWith('mauchly');
}

/** `polar` holds the rows whitened by the null shape. */
export function sphericityStatistic(polar: Polar, keys: SphericityKeys): number {
  if (usesMoments(keys)) return momentStatistic(polar, keys.method);
  if (keys.method === 'sign-adjusted') return adjustedSign(polar);
  const scored = scoredShape(polar, keys, keys.scale);
  return keys.scale === undefined ? evenSpread(scored) : knownScale(scored);
}

/** Hallin and Paindaveine (2006): under sphericity, scored directions spread evenly. */
function evenSpread({ scatter, variance, n }: ScoredShape): number {
  return (n * eigenvalueDispersion(scatter)) / (2 * variance);
}

/** g′Γ⁻¹g in closed form, which a triangular whitener allows: it leaves the first entry, the scale, to itself. */
function knownScale({ scatter, variance, n }: ScoredShape): number {
  const k = scatter.rows;
  const departure = Matrix.sub(scatter, Matrix.eye(k)).set(0, 0, 0);
  const entries = departure.to1DArray();
  const coupling = (variance - 1) / (2 * variance + (k - 1) * (variance - 1));
  return (n / (2 * variance)) * (dot(entries, entries) - coupling * departure.trace() ** 2);
}

function momentStatistic({ sample, frame, distances }: Polar, method: string): number {
  const { n, k } = sample;
  const { scatter } = momentsIn(sample, frame);
  scatter.mul(k / scatter.trace());
  const adjustment = method.endsWith('adjusted') ? kurtosisFactor(distances, k) : 1;
  if (method.startsWith('john')) return (n * eigenvalueDispersion(scatter)) / (2 * adjustment);
  const root = cholesky(scatter);
  if (!root) throw singularCovariance();
  return Math.max(0, (-2 * n * sum(root.diag().map(Math.log))) / adjustment);
}

/** The sign test with the variance of UU′ estimated, not assumed. */
function adjustedSign(polar: Polar): number {
  const { n, k } = polar.sample;
  if (k > limits.signAdjustedColumns.most) {
    const message = `The sign-adjusted method has a limit of ${limits.signAdjustedColumns.most} columns, and there are ${k}.`;
    throw new InputError(message, { key: 'method' });
  }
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
  throw new EstimatorFailure('The sign-adjusted statistic does not exist: the rows point in too few directions.');
}
