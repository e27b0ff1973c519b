import type { Matrix } from 'ml-matrix';
import type { Polar } from '../../estimators/polar';
import { parametricWeights } from '../../scores/parametric';
import { scoreNamed } from '../../scores/score';
import type { CommonKeys } from '../framework/test';

/** The keys of a test about shape. */
export interface ShapeKeys extends CommonKeys {
  standardize?: boolean;
}

export interface ScoredShape {
  /** S_K, which is near a multiple of the identity when the frame has the true shape. */
  scatter: Matrix;
  /** m₂/(k(k+2)): n times the variance of an entry off its diagonal. */
  variance: number;
  n: number;
}

/** What the `rank` and `parametric` methods of all three shape tests are built from. */
export function scoredShape(polar: Polar, { method, score: name }: CommonKeys, scale?: number): ScoredShape {
  const { k } = polar.sample;
  const score = scoreNamed(name as string, 'shape', k);
  const weights =
    method === 'parametric' ? parametricWeights(name as string, k, polar.distances, scale) : polar.scores(score);
  return { scatter: polar.scoredScatter(weights), variance: score.meanSquare / (k * (k + 2)), n: polar.count };
}
