import { Matrix } from 'ml-matrix';
import { studentCritical } from '../../../numeric/distributions';
import type { Sample } from '../../../numeric/sample';
import { dot, scaled, sum, times } from '../../../numeric/vector';
import type { CommonKeys } from '../../framework/test';
import { isRobust, kurtosisOn, matrixOf, rootOf, type Axes } from './axes';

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

/**
 * The log odds of the share of the first `keep` eigenvalues, less its bias, with its standard error by the delta method.
 * Each log eigenvalue has variance 2·inflation/n, where the inflation is 1 for the covariance of Gaussian data.
 */
export function shareLogOdds(
  sample: Sample,
  axes: Axes,
  keep: number,
  keys: CommonKeys,
): { estimate: number; error: number; df: number } {
  const { n, k } = sample;
  const df = n - 1 - k / 2;
  const noise = (isRobust(keys) ? (k + 2) / k : kurtosisOn(sample, axes)) / df;
  const [kept, rest] = [axes.values.slice(0, keep), axes.values.slice(keep)];
  const [keptSum, restSum] = [sum(kept), sum(rest)];
  const concentration = (block: number[]): number => dot(scaled(block, 1 / sum(block) ** 2), block);
  const repelled = repulsion(axes.values, keep, noise) * (1 / keptSum + 1 / restSum);
  const bias = noise * (repelled - concentration(kept) + concentration(rest));
  const slope = axes.scales ? standardizedSlope(axes, keep) : Math.sqrt(concentration(kept) + concentration(rest));
  return { estimate: Math.log(keptSum / restSum) - bias, error: Math.sqrt(2 * noise) * slope, df: 4 * df };
}

/** A lower bound on that share, at level 1 − alpha. */
export function shareLowerBound(sample: Sample, axes: Axes, keep: number, keys: CommonKeys): number {
  const { alpha } = keys;
  if (keep === sample.k) return 1;
  const { estimate, error, df } = shareLogOdds(sample, axes, keep, keys);
  const critical = alpha === 0.5 ? 0 : Math.sign(0.5 - alpha) * studentCritical(2 * Math.min(alpha, 1 - alpha), df);
  return Math.max(keep / sample.k, 1 / (1 + Math.exp(critical * error - estimate)));
}

/** ‖W‖/(k·s·(1 − s)): how fast the log odds of a correlation matrix's share s move with the whitened shape. */
function standardizedSlope(axes: Axes, keep: number): number {
  const explained = shareOf(axes.values, keep);
  return standardizedWeights(axes, { keep, explained }).norm() / (axes.values.length * explained * (1 - explained));
}
