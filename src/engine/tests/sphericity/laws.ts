import { chiSquareLaw, type Law } from '../../calibration/law';
import type { Polar } from '../../estimators/polar';
import { chiSquareTail } from '../../numeric/distributions';
import { dot, sum } from '../../numeric/vector';
import { scoreNamed } from '../../scores/score';
import { HARMFUL_SHIFT } from '../shared/shape-tests';
import type { SphericityKeys } from './statistic';

export function sphericityDf(k: number, { standardize }: SphericityKeys): number {
  return standardize ? (k * (k - 1)) / 2 : (k * (k + 1)) / 2 - 1;
}

/**
 * The Bartlett–Box law of −n·log W: p = P_f(z) + ω·(P_{f+4}(z) − P_f(z)), with z = −mρ·log W and P the tail of χ².
 * For Bartlett's test of a correlation matrix, mρ = m − (2k + 5)/6 and ω = 0.
 */
export function mauchlyLaw(n: number, k: number, keys: SphericityKeys): Law {
  const df = sphericityDf(k, keys);
  const m = keys.center ? n : n - 1;
  const factor = m - (keys.standardize ? (2 * k + 5) / 6 : (2 * k * k + k + 2) / (6 * k));
  // R counts the measures, not their contrasts, in one term of ω. We follow it, so that the p-values are equal.
  const measures = keys.contrasts ? k + 1 : k;
  const omega = keys.standardize
    ? 0
    : ((k + 2) * (k - 1) * (k - 2) * (2 * k ** 3 + 6 * k * k + 3 * measures + 2)) / (288 * (k * factor) ** 2);
  const pValue = (statistic: number): number => {
    const z = (factor * statistic) / n;
    const tail = chiSquareTail(z, df);
    return Math.min(1, tail + omega * (chiSquareTail(z, df + 4) - tail));
  };
  return { ...chiSquareLaw(df), pValue };
}

/**
 * The law of the rank statistic with its mean and variance matched, where χ² would reject too often. With r = mean(K²)/m₂,
 * the mean is f·r and the variance 2f·r²·(1 − ΣK⁴/(ΣK²)²). An estimated centre makes every two directions lean apart,
 * which adds f·mean(K)²/(m₂(n − 1)) to the mean: about k/2n standard deviations.
 */
export function manyColumnsLaw(polar: Polar, keys: SphericityKeys): Law | undefined {
  const { n, k } = polar.sample;
  if (keys.center || k / (2 * n) < HARMFUL_SHIFT) return undefined;
  const df = sphericityDf(k, keys);
  const score = scoreNamed(keys.score as string, 'shape', k);
  const scores = polar.scores(score);
  const squares = scores.map((value) => value * value);
  const ratio = sum(squares) / (polar.count * score.meanSquare);
  const mean = df * (ratio + (sum(scores) / polar.count) ** 2 / (score.meanSquare * (n - 1)));
  const sdRatio = ratio * Math.sqrt(1 - dot(squares, squares) / sum(squares) ** 2);
  return { ...chiSquareLaw(df), pValue: (q) => chiSquareTail(Math.max(0, df + (q - mean) / sdRatio), df) };
}
