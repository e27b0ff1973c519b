import { studentCritical } from '../../../numeric/distributions';
import type { Sample } from '../../../numeric/sample';
import { dot, scaled, sum } from '../../../numeric/vector';
import type { CommonKeys } from '../../framework/test';
import { isRobust, kurtosisOn, type Axes } from './axes';
import { repulsion, shareOf, standardizedWeights } from './share';

/**
 * A lower bound, at level 1 − alpha, on the share of the first `keep` eigenvalues: the delta method on its log odds.
 * Each log eigenvalue has variance 2·inflation/n, where the inflation is 1 for the covariance of Gaussian data.
 */
export function shareLowerBound(sample: Sample, axes: Axes, keep: number, keys: CommonKeys): number {
  const { n, k } = sample;
  const { alpha } = keys;
  if (keep === k) return 1;
  const df = n - 1 - k / 2;
  const noise = (isRobust(keys) ? (k + 2) / k : kurtosisOn(sample, axes)) / df;
  const [kept, rest] = [axes.values.slice(0, keep), axes.values.slice(keep)];
  const [keptSum, restSum] = [sum(kept), sum(rest)];
  const concentration = (block: number[]): number => dot(scaled(block, 1 / sum(block) ** 2), block);
  const repelled = repulsion(axes.values, keep, noise) * (1 / keptSum + 1 / restSum);
  const bias = noise * (repelled - concentration(kept) + concentration(rest));
  const slope = axes.scales ? standardizedSlope(axes, keep) : Math.sqrt(concentration(kept) + concentration(rest));
  const critical = alpha === 0.5 ? 0 : Math.sign(0.5 - alpha) * studentCritical(2 * Math.min(alpha, 1 - alpha), 4 * df);
  const bound = 1 / (1 + (restSum / keptSum) * Math.exp(bias + critical * Math.sqrt(2 * noise) * slope));
  return Math.max(keep / k, bound);
}

/** ‖W‖/(k·s·(1 − s)): how fast the log odds of a correlation matrix's share s move with the whitened shape. */
function standardizedSlope(axes: Axes, keep: number): number {
  const explained = shareOf(axes.values, keep);
  return standardizedWeights(axes, { keep, explained }).norm() / (axes.values.length * explained * (1 - explained));
}
