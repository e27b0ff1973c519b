import { studentCritical } from '../../../numeric/distributions';
import { dot, scaled, sum } from '../../../numeric/vector';

/**
 * A lower bound, at level 1 − alpha, on the share of the first `keep` eigenvalues: the delta method on its log odds.
 * Each log eigenvalue has variance 2·`inflation`/n, where `inflation` is 1 for the covariance of Gaussian data.
 */
export function shareLowerBound(values: number[], keep: number, n: number, inflation: number, alpha: number): number {
  const df = n - 1 - values.length / 2;
  const noise = inflation / df;
  const [kept, rest] = [values.slice(0, keep), values.slice(keep)];
  const [keptSum, restSum] = [sum(kept), sum(rest)];
  const concentration = (block: number[]): number => dot(scaled(block, 1 / sum(block) ** 2), block);
  // Sample eigenvalues repel each other (Lawley), which flatters the first ones. The floor on a gap keeps this finite.
  const repulsion = sum(
    kept.flatMap((a) => rest.map((b) => (noise * a * b) / Math.max(a - b, Math.sqrt(noise) * (a + b)))),
  );
  const bias = repulsion * (1 / keptSum + 1 / restSum) - noise * (concentration(kept) - concentration(rest));
  const error = Math.sqrt(2 * noise * (concentration(kept) + concentration(rest)));
  const critical = alpha === 0.5 ? 0 : Math.sign(0.5 - alpha) * studentCritical(2 * Math.min(alpha, 1 - alpha), 4 * df);
  const bound = 1 / (1 + (restSum / keptSum) * Math.exp(bias + critical * error));
  return Math.max(keep / values.length, bound);
}
