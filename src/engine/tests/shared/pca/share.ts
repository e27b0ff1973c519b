import { Matrix } from 'ml-matrix';
import { sum, times } from '../../../numeric/vector';
import { matrixOf, rootOf, type Axes } from './axes';

/** The null: the first `keep` components explain the share `explained`. */
export interface Share {
  keep: number;
  explained: number;
}

/** The null is c′λ = 0. */
export function contrast(k: number, { keep, explained }: Share): number[] {
  return times(k, (h) => (h < keep ? explained - 1 : explained));
}

export function shareOf(values: number[], keep: number): number {
  return sum(values.slice(0, keep)) / sum(values);
}

export function logOdds(share: number): number {
  return Math.log(share / (1 - share));
}

/** wₕ = cₕλₕ */
export function weightsOf({ values }: Axes, share: Share): number[] {
  const c = contrast(values.length, share);
  return values.map((value, h) => c[h] * value);
}

/** W = diag(w) − Λ^½B′DBΛ^½, with D the diagonal of B·diag(w)·B′. The second term allows for the estimated scales. */
export function standardizedWeights(axes: Axes, share: Share): Matrix {
  const weights = weightsOf(axes, share);
  const byColumn = matrixOf({ ...axes, values: weights }).diag();
  const root = rootOf(axes);
  return Matrix.diag(weights).sub(root.clone().mulRowVector(byColumn).mmul(root.transpose()));
}

/**
 * n times the amount by which the sample flatters the eigenvalues kept, as they repel the rest (Lawley, 1956):
 * Σ λₐλ_b/(λₐ − λ_b). A gap counts as at least its own noise, which keeps this finite.
 */
export function repulsion(values: number[], keep: number, noise: number): number {
  const [kept, rest] = [values.slice(0, keep), values.slice(keep)];
  return sum(kept.flatMap((a) => rest.map((b) => (a * b) / Math.max(a - b, Math.sqrt(noise) * (a + b)))));
}
