import { InputError } from '../../../common/input-error';
import { sidakLaw, type LargestLaw } from '../../calibration/multiplicity';
import type { Calibration } from '../../calibration/observation';
import type { IntervalEstimate } from '../../estimators/inversion';
import { chiSquareCritical, chiSquareTail, fTail, studentCritical } from '../../numeric/distributions';
import { indexOfMax, indicesOfLargest, times } from '../../numeric/vector';
import { scoreNamed, type Score } from '../../scores/score';
import type { ComparedLevels } from '../model/values';

/** One of a family of comparisons that follow a test. Its interval and p-value hold for the whole family at once. */
export interface Compared extends IntervalEstimate {
  z: number;
  pValue: number;
}

/** How the comparisons that follow a test are made: with its score, and with its kind of p-value. */
export interface ComparisonMethod {
  /** Without one, means are compared. */
  score?: Score;
  /** Whether long columns may be binned. */
  mayBin: boolean;
  calibration: Calibration;
  alpha: number;
  compare: ComparedLevels;
}

/** While the test's own replicates are still to come, its comparisons take the large-sample law too. */
export function comparisonMethod(
  keys: { score: string | string[]; alpha: number; compare?: ComparedLevels },
  classical: boolean,
  { calibration, drawn }: { calibration: Calibration; drawn: Float64Array },
): ComparisonMethod {
  const score = columnScore(keys);
  return {
    score: classical ? undefined : score,
    // The sign score and its kin jump at the centre, so a whole bin would change sides.
    mayBin: Math.exp(score.logValue(0.01, 0.99)) < 0.1 * Math.sqrt(score.meanSquare),
    calibration: drawn.length > 0 ? calibration : { ...calibration, method: 'asymptotic' },
    alpha: keys.alpha,
    compare: keys.compare ?? 'pairs',
  };
}

/** The test's own score, for one column. A list of scores belongs to components, so columns take the default. */
export function columnScore({ score }: { score: string | string[] }): Score {
  try {
    return scoreNamed(Array.isArray(score) ? 'vdw' : score, 'location', 1);
  } catch (error) {
    // A few scores have a finite variance in several dimensions only.
    if (error instanceof InputError) return scoreNamed('vdw', 'location', 1);
    throw error;
  }
}

/** The levels to compare, each later one with an earlier one. */
export function comparedPairs(levels: number, compare: ComparedLevels = 'pairs'): [earlier: number, later: number][] {
  if (compare !== 'pairs') return times(levels - 1, (level) => [compare === 'previous' ? level : 0, level + 1]);
  return times(levels, (a) => times(levels - a - 1, (b): [number, number] => [a, a + b + 1])).flat();
}

/** The largest of `count` values of |z|, each normal with that variance. */
export function largestNormal(count: number, variance = 1): LargestLaw {
  return sidakLaw(count, {
    pValue: (z) => chiSquareTail((z * z) / variance, 1),
    critical: (alpha) => Math.sqrt(variance * chiSquareCritical(alpha, 1)),
  });
}

/** Student's test and interval of an estimate against `tested`, as one of `count` such. */
export function studentComparisons(
  count: number,
  df: number,
  alpha: number,
): (estimate: number, error: number, tested?: number) => Compared {
  const law = sidakLaw(count, { pValue: (t) => fTail(t * t, 1, df), critical: (tails) => studentCritical(tails, df) });
  const critical = law.critical(alpha);
  return (estimate, error, tested = 0) => {
    const z = (estimate - tested) / error || 0;
    return {
      estimate,
      interval: [estimate - critical * error, estimate + critical * error],
      z,
      pValue: law.pValue(Math.abs(z)),
    };
  };
}

/** The indices of up to `most` items, the strongest first if some must be left out, and else in their order. */
export function strongestIndices(strengths: number[], most: number): number[] {
  return strengths.length <= most ? [...strengths.keys()] : indicesOfLargest(strengths, most);
}

/**
 * The comparison that stands for a family: the largest of those that are clear, or of all where none is. Only sizes in
 * one unit can be set side by side, so it comes from the unit that has the clearest comparison.
 */
export function leadingComparison<Item extends { estimate: number; pValue: number; z?: number }>(
  items: Item[],
  alpha: number,
  unitOf: (item: Item) => unknown,
): Item | undefined {
  if (items.length === 0) return undefined;
  const clearest = items[indexOfMax(items.map(({ z, pValue }) => (z === undefined ? -pValue : Math.abs(z) || 0)))];
  const rivals = items.filter((item) => unitOf(item) === unitOf(clearest));
  const clear = rivals.filter(({ pValue }) => pValue <= alpha);
  const candidates = clear.length > 0 ? clear : rivals;
  const larger = (a: Item, b: Item): number =>
    Math.abs(b.estimate) - Math.abs(a.estimate) || Math.abs(b.z ?? 0) - Math.abs(a.z ?? 0);
  return candidates.toSorted(larger)[0];
}
