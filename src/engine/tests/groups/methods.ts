import { chiSquareLaw, pillaiTraceLaw, type Law } from '../../calibration/law';
import { meanOf } from '../../estimators/moments';
import type { Polar } from '../../estimators/polar';
import { shareOfTrace } from '../../inference/effect-size';
import type { ModelKeys } from '../../inference/model/keys';
import { LinearModel } from '../../inference/model/linear-model';
import { mainTerms } from '../../inference/model/terms';
import { median } from '../../numeric/quantiles';
import { centered, columnOf, type Labels, type Sample } from '../../numeric/sample';
import { times } from '../../numeric/vector';
import { scoreNamed } from '../../scores/score';
import type { CommonKeys } from '../framework/test';
import { diagonalScores, scaledColumns } from '../shared/diagonal';
import { isDiagonal } from '../shared/diagonal-safeguard';
import type { GroupData } from './grouped-rows';
import { shuffleCost, weightedShuffleCost } from './null-models';
import { betweenGroups, rankScores, standardized, weightedBetweenGroups, type LabelStatistic } from './statistic';

export type GroupKeys = CommonKeys & ModelKeys;

/** `weighted` is the rank test with the safeguard for unequal spreads. */
export type Variant = 'rank' | 'weighted' | 'diagonal' | 'pillai';

export function variantOf(keys: CommonKeys, safeguards: readonly string[]): Variant {
  if (isDiagonal(keys, safeguards)) return 'diagonal';
  if (isClassical(keys)) return 'pillai';
  return safeguards.includes('unequal-spreads') ? 'weighted' : 'rank';
}

/** The rows Tᵢ of one variant, whose mean is zero. */
export interface GroupScores {
  variant: Variant;
  scores: Sample;
  /** The degrees of freedom for each group beyond the first. */
  width: number;
}

export function scoreRows(sample: Sample, keys: CommonKeys, variant: Variant, pooled: () => Polar): GroupScores {
  const { k } = sample;
  if (variant === 'pillai') return { variant, scores: standardized(sample), width: k };
  const score = scoreNamed(keys.score as string, 'location', k);
  if (variant !== 'diagonal') return { variant, scores: rankScores(pooled(), score), width: k };
  const medians = times(k, (j) => median(columnOf(sample, j)));
  const { scores, df } = diagonalScores(scaledColumns(sample, medians), score, true);
  return { variant, scores, width: df };
}

/** The scores of some of the rows, as if they were all. */
export function rescored({ variant, width }: GroupScores, rows: Sample): GroupScores {
  return { variant, width, scores: variant === 'diagonal' ? centered(rows, meanOf(rows)) : standardized(rows) };
}

export function labelStatistic({ variant, scores }: GroupScores, sizes: number[]): LabelStatistic {
  if (variant === 'weighted') return weightedBetweenGroups(scores, sizes);
  const between = betweenGroups(scores, sizes);
  return variant === 'pillai' ? (codes) => between(codes) / scores.n : between;
}

export function lawOf({ variant, width }: GroupScores, rows: number, groupCount: number): Law {
  if (variant !== 'pillai') return chiSquareLaw(width * (groupCount - 1));
  return pillaiTraceLaw(width, groupCount - 1, rows - groupCount);
}

export function costOfShuffle({ variant, scores: { n, k } }: GroupScores, groupCount: number): number {
  return variant === 'weighted' ? weightedShuffleCost(n, k, groupCount) : shuffleCost(n, k);
}

/** The share of the scores' variance that lies between the groups, in the directions that groups can differ in. */
export function effectSizeOf({ variant, scores, width }: GroupScores, sizes: number[], codes: Int32Array): number {
  // The diagonal method does not whiten, so one direction can hold all of the variance.
  const directions = variant === 'diagonal' ? width : Math.min(width, sizes.length - 1);
  return shareOfTrace(betweenGroups(scores, sizes)(codes) / scores.n, directions);
}

export function isClassical({ method }: CommonKeys): boolean {
  return method === 'pillai' || method === 'classical';
}

/** The groups as the one factor of a linear model. Without clusters, each row is one. */
export function groupModel({ sample, labels, design, fits }: GroupData): LinearModel {
  return fits.get('group model', () => oneFactorModel(sample, labels, design?.clusters));
}

export function oneFactorModel(responses: Sample, labels: Labels, clusters?: Labels): LinearModel {
  return new LinearModel({ responses, factors: [labels], terms: mainTerms({ factors: [labels] }), clusters });
}
