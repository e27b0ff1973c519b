import { rankMagnitudes } from '../../numeric/ranks';
import { divideByRoot, factorInPlace, subtractSquares } from '../../numeric/triangular';
import type { Score } from '../../scores/score';
import { designProducts, type Model, type ResponseSums } from './model';

/** A whitened residual shorter than this is the rounding error of an exact fit, and has no direction. */
const NO_DIRECTION = 1e-9;

/** A term against the terms that do not contain it (type II). */
export interface Comparison {
  /** D₀: the intercept and those terms. */
  reduced: Model;
  /** The columns of D₀, then `df` columns for the term, and then those of all other terms. */
  whole: Model;
  df: number;
}

/** K(uᵢ)/dᵢ, which turns a whitened residual into Tᵢ = K(uᵢ)Uᵢ. It overwrites `distances`. */
export function scoreFactors(distances: Float64Array, score: Score): Float64Array {
  for (let i = 0; i < distances.length; i++) if (distances[i] < NO_DIRECTION) distances[i] = 0;
  const scores = score.at(rankMagnitudes(distances, 'ranked'));
  for (let i = 0; i < scores.length; i++) scores[i] = distances[i] > 0 ? scores[i] / distances[i] : 0;
  return scores;
}

/**
 * For rows T with T′T = `squares`, let E be T less its fit on D₀, and H the fit of E on the term.
 * - `rank`: Q = (n − rank D₀)·tr((E′E)⁻¹H′H).
 * - `pillai`: V = tr((H′H + R′R)⁻¹H′H), with R the residuals of the whole model.
 *
 * Shuffling the rows keeps T′T, so the statistic is a function of their other sums. It is NaN if E is singular.
 */
export function termStatistic(
  { reduced, whole, df }: Comparison,
  squares: Float64Array,
  { n, k }: { n: number; k: number },
  pillai: boolean,
): (sums: ResponseSums) => number {
  const [first, p] = [reduced.columns.length, whole.columns.length];
  const [parts, error, tested] = [p * k, k * k, k * df].map((size) => new Float64Array(size));
  return (sums) => {
    // The coordinates of T in an orthonormal basis that follows the columns of the design.
    divideByRoot(designProducts(whole, sums, k, parts), whole.root, p);
    error.set(squares);
    subtractSquares(error, k, parts, 0, first);
    if (pillai) subtractSquares(error, k, parts, first + df, p);
    if (factorInPlace(error, k).length > 0) return NaN;
    for (let h = 0; h < df; h++) for (let j = 0; j < k; j++) tested[j * df + h] = parts[(first + h) * k + j];
    divideByRoot(tested, error, k);
    let trace = 0;
    for (let at = 0; at < tested.length; at++) trace += tested[at] * tested[at];
    return pillai ? trace : (n - first) * trace;
  };
}
